//! What all programs do around their work: arguments, help, streams and the exit code.

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use bpaf::doc::Section;
use bpaf::{Args, OptionParser, ParseFailure, Parser, construct, long};

use super::completion;
use super::console::{Console, Failure, Outcome, Screen};
use super::progress::{Progress, Sharing};
use super::system;
use crate::diagnostic::Diagnostic;
use crate::input::cause;

pub struct Program {
    pub name: &'static str,
    /// One line, for `--help` and the man page.
    pub summary: &'static str,
    /// Two or three command lines, with which `--help` ends.
    pub examples: &'static [&'static str],
    /// A better error than the parser's, for a command line that it refuses.
    pub explain_mistake: fn(&[OsString]) -> Option<Diagnostic>,
}

impl Program {
    pub const PLAIN: Self =
        Self { name: "", summary: "", examples: &[], explain_mistake: |_| None };

    /// Parses the process's arguments with `arguments`, and gives them to `work`.
    pub fn run<A: 'static>(
        &self,
        arguments: impl Parser<A> + 'static,
        work: impl FnOnce(A, &mut Console) -> Result<Outcome, Failure>,
    ) -> ExitCode {
        let parser = self.document(arguments);
        let mut out = BufWriter::with_capacity(1 << 15, standard_output());
        let words = command_line();
        let screen = self.screen(asks_for_json(&words));
        let mut console = Console { out: &mut out, err: &mut Sharing::new(io::stderr()), screen };
        let _progress = if screen.is_json { None } else { Some(Progress::start(self.name)) };
        let result = match self.read_arguments(&words, &parser) {
            Ok(arguments) => work(arguments, &mut console),
            Err(answer) => self.answer(answer, &words, &parser, &mut console),
        };
        let (outcome, written) = match console.carry_on(result) {
            Ok(outcome) => (outcome, console.out.flush()),
            Err(error) => (Outcome::Good, Err(error)),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                console.report(&Diagnostic::error(format!("cannot write: {}", cause(&error))));
                ExitCode::from(Outcome::Failed as u8)
            }
            _ => ExitCode::from(outcome as u8),
        }
    }

    fn document<A: 'static>(&self, arguments: impl Parser<A> + 'static) -> OptionParser<A> {
        // bpaf keeps a line break only where a space follows it.
        let examples: String = self.examples.iter().map(|line| format!("\n   {line}")).collect();
        let diagnostics = diagnostics_flag();
        construct!(diagnostics, arguments)
            .map(|(_, arguments)| arguments)
            .to_options()
            .descr(self.summary)
            .version(concat!("ll1kit ", env!("CARGO_PKG_VERSION")))
            .footer(format!("Examples:{examples}").as_str())
    }

    fn read_arguments<A>(
        &self,
        words: &[OsString],
        parser: &OptionParser<A>,
    ) -> Result<A, ParseFailure> {
        if let Some(script) = completion::script(words, self.name, parser) {
            return Err(ParseFailure::Completion(script));
        }
        let arguments = parser.run_inner(Args::from(words).set_name(self.name))?;
        if completion::is_query(words) {
            return Err(ParseFailure::Completion(String::new()));
        }
        Ok(arguments)
    }

    /// Handles a command line that starts no work: help, version, completion, man page or mistake.
    fn answer<A>(
        &self,
        answer: ParseFailure,
        words: &[OsString],
        parser: &OptionParser<A>,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let text = match answer {
            ParseFailure::Stdout(help, full) => format!("{}\n", help.monochrome(full).trim_end()),
            ParseFailure::Completion(text) => text,
            ParseFailure::Stderr(_) if words == ["--man-page"] => {
                parser.render_manpage(self.name, Section::General, None, Some("ll1kit"), None)
            }
            ParseFailure::Stderr(mistake) => {
                let mistake =
                    mistake.monochrome(true).replace('\n', " ").replace("check failed: ", "");
                let hint = format!("see {} --help", self.name);
                let plain = || Diagnostic::error(mistake.trim_end()).detail(hint);
                return Err((self.explain_mistake)(words).unwrap_or_else(plain).into());
            }
        };
        console.out.write_all(text.as_bytes())?;
        Ok(Outcome::Good)
    }

    fn screen(&self, is_json: bool) -> Screen {
        let colour = system::can_draw()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        Screen { program: self.name, width: system::terminal_width(), colour, is_json }
    }
}

/// This documents and checks the flag, and [`asks_for_json`] reads it.
fn diagnostics_flag() -> impl Parser<Option<String>> {
    const FORMATS: [&str; 2] = ["text", "json"];
    let starting_with = |typed: &String| {
        let formats = FORMATS.into_iter().filter(|format| format.starts_with(typed.as_str()));
        formats.map(|format| (format, None)).collect::<Vec<_>>()
    };
    long("diagnostics")
        .help("Write errors, warnings and notes as text, or as json: one object on each line")
        .argument::<String>("FORMAT")
        .complete(starting_with)
        .guard(|format| FORMATS.contains(&format.as_str()), "--diagnostics takes text or json")
        .optional()
        .hide_usage()
}

/// It is known before the command line is parsed, so that a mistake there is reported in JSON too.
fn asks_for_json(words: &[OsString]) -> bool {
    let flags = words.split(|word| word == "--").next().unwrap_or_default();
    flags.iter().any(|word| word == "--diagnostics=json")
        || flags.windows(2).any(|pair| pair == ["--diagnostics", "json"])
}

/// Standard output without the standard library's line buffering, which would search all that is
/// written for line ends.
fn standard_output() -> Box<dyn Write> {
    match system::standard_output_file() {
        Some(file) => Box::new(Sharing::new(file)),
        None => Box::new(Sharing::new(io::stdout())),
    }
}

/// The process's arguments. A flag that takes any text is joined to it, or `-e -1` and
/// `--arrow '->'` would be read as two flags.
fn command_line() -> Vec<OsString> {
    const TAKE_ANY_TEXT: [&str; 7] =
        ["--select", "--text", "--arrow", "--epsilon", "--token", "--why", "--start"];
    let mut given = std::env::args_os().skip(1).peekable();
    let mut words = Vec::new();
    while let Some(mut word) = given.next_if(|word| word != "--") {
        let flag = if word == "-e" { "--text" } else { word.to_str().unwrap_or_default() };
        if let Some(text) = given.next_if(|text| {
            TAKE_ANY_TEXT.contains(&flag) && text.as_encoded_bytes().starts_with(b"-")
        }) {
            word = [OsString::from(format!("{flag}=")), text].into_iter().collect();
        }
        words.push(word);
    }
    words.extend(given);
    words
}
