//! Where a program's output goes, and how its work can end.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::source::Source;
use super::system::END_OF_INPUT;
use crate::api::engine::Stop;
use crate::api::{self, Log};
use crate::diagnostic::{Diagnostic, Remark, Severity, visible};
use crate::input::{Decoder, Decoding, Text, cause};
use crate::render;

/// The exit code. With several inputs the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Good = 0,
    Rejected = 1,
    Failed = 2,
}

impl Outcome {
    pub fn good_if(good: bool) -> Self {
        if good { Self::Good } else { Self::Rejected }
    }
}

/// Why a job could not be done. Only errors from writing may be turned into one with `?`.
#[derive(Debug)]
pub enum Failure {
    Fatal(api::Error),
    Write(io::Error),
}

impl Failure {
    /// For a file or folder that the user named.
    pub fn unwritable(path: &Path, error: &io::Error) -> Self {
        Diagnostic::error(format!("cannot write: {}", cause(error)))
            .in_file(&path.to_string_lossy())
            .into()
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Fatal(api::Error::new(diagnostic))
    }
}

impl From<Box<Diagnostic>> for Failure {
    fn from(diagnostic: Box<Diagnostic>) -> Self {
        (*diagnostic).into()
    }
}

impl From<api::Error> for Failure {
    fn from(error: api::Error) -> Self {
        Self::Fatal(error)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Failed(error) => Self::Fatal(error),
            Stop::Sink(error) => Self::Write(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

/// What is known about the two output streams.
#[derive(Clone, Copy)]
pub struct Screen {
    pub program: &'static str,
    /// The width of standard output, if it is a terminal.
    pub width: Option<usize>,
    /// Whether diagnostics get colour.
    pub colour: bool,
    /// Standard error gets lines of JSON, and nothing else.
    pub is_json: bool,
}

pub struct Console<'a> {
    /// Buffered.
    pub out: &'a mut dyn Write,
    pub err: &'a mut dyn Write,
    pub screen: Screen,
}

impl Console<'_> {
    pub fn report(&mut self, diagnostic: &Diagnostic) {
        let Screen { program, colour, is_json, .. } = self.screen;
        let worded = super::hints::worded(diagnostic);
        let text = if is_json {
            render::diagnostic::json(&worded)
        } else {
            render::diagnostic::render(&worded, program, colour)
        };
        self.write_rendered(text.as_bytes());
    }

    /// Lines for a person to read on standard error. Among lines of JSON they are one note.
    pub fn write_err(&mut self, lines: &[u8]) {
        if self.screen.is_json {
            self.report(&Diagnostic::new(
                Severity::Note,
                String::from_utf8_lossy(lines).trim_end(),
            ));
        } else {
            self.write_rendered(lines);
        }
    }

    /// What cannot be written here is dropped, since there is nowhere left to say so.
    pub fn write_rendered(&mut self, bytes: &[u8]) {
        if self.screen.width.is_some() {
            // On a terminal, results and diagnostics must appear in the order they were made.
            _ = self.out.flush();
        }
        _ = self.err.write_all(bytes);
    }

    pub fn report_each(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            self.report(diagnostic);
        }
    }

    pub fn report_all(&mut self, text: &Text, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            self.report(&text.locate(remark));
        }
    }

    /// Reports the first notes and warnings, and counts the rest.
    pub fn report_some(&mut self, text: &Text, remarks: Vec<Remark>) {
        let mut log = Log::new(text);
        log.add_first(remarks);
        self.report_each(&log.diagnostics);
    }

    /// Writes a grammar or a sentence. On a terminal, what could upset it is shown escaped.
    pub fn write_lines(&mut self, text: &str) -> io::Result<()> {
        if self.screen.width.is_none() {
            return self.out.write_all(text.as_bytes());
        }
        text.lines()
            .try_for_each(|line| writeln!(self.out, "{}", visible(&line.replace('\t', "    "))))
    }

    pub fn open<'s>(
        &mut self,
        source: &'s Source,
        decoding: Decoding,
    ) -> Result<Decoder<'s>, Failure> {
        if source.can_pause() {
            // The results of the inputs before this one must not wait for it.
            self.out.flush()?;
        }
        self.prompt(source);
        Ok(source.open(decoding).map_err(|error| source.unreadable(&error))?)
    }

    /// Reads an input whole, with the note about its encoding if that was a guess.
    pub fn read(&mut self, source: &Source, decoding: Decoding) -> Result<Text, Failure> {
        let decoder = self.open(source, decoding)?;
        let (text, note) = Text::read(&source.name(), decoder)?;
        self.report_all(&text, note);
        Ok(text)
    }

    pub fn prompt(&mut self, source: &Source) {
        if *source == Source::Stdin && io::stdin().is_terminal() {
            self.report(&Diagnostic::new(
                Severity::Note,
                format!("reading from the terminal; end with {END_OF_INPUT}, or see --help"),
            ));
        }
    }

    /// Runs a stage that works on `text`, reports its remarks, and fails with its error.
    pub fn stage<T>(
        &mut self,
        text: &Text,
        run: impl FnOnce(&mut Vec<Remark>) -> Result<T, Remark>,
    ) -> Result<T, Failure> {
        let mut log = Log::new(text);
        let result = log.stage(run)?;
        self.report_each(&log.diagnostics);
        Ok(result)
    }

    /// The outcome of one input among several: its failure is reported, and the rest still run.
    pub fn carry_on(&mut self, result: Result<Outcome, Failure>) -> io::Result<Outcome> {
        match result {
            Ok(outcome) => Ok(outcome),
            Err(Failure::Write(error)) => Err(error),
            Err(Failure::Fatal(error)) => {
                self.report_each(error.earlier());
                self.report(error.diagnostic());
                Ok(Outcome::Failed)
            }
        }
    }
}
