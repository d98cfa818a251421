//! Tokens from a stream of records, which may hold several inputs.

use std::borrow::Cow;
use std::io;

use super::gaps::Gaps;
use super::not_records::{self, LINES_SAMPLED, Likeness, SourceText};
use super::producer::{Place, Producer, Side};
use super::records::line::Record;
use super::records::read::Reader;
use super::source::NoTerminal;
use super::source_lines::{Reopen, SourceLines};
use crate::diagnostic::{Diagnostic, Position, Severity, quoted, readable};
use crate::grammar::Grammar;
use crate::scanner::Batch;

pub struct FromRecords<'a> {
    reader: Reader<'a>,
    grammar: &'a Grammar,
    /// A record's kind is its terminal already, so this maps each number to itself.
    terminal_of: Vec<u16>,
    stream: String,
    /// The stream's name has an extension of the language's source files.
    pub is_named_as_source: bool,
    /// No file holds the stream.
    pub is_pipe: bool,
    /// The gaps between the tokens are wanted.
    pub with_gaps: bool,
    reopen: Reopen<'a>,
    input: CurrentInput<'a>,
}

struct CurrentInput<'a> {
    /// Its source file, where its records name one.
    file: Option<String>,
    /// Its first lines, by which to tell whether it is records at all.
    first_lines: Vec<Vec<u8>>,
    /// About its first line, until that is taken.
    remark: Option<Diagnostic>,
    is_one_sentence: bool,
    /// Its first batch, if that was read for the sake of its name.
    read_early: Option<Batch<'a>>,
    source_lines: SourceLines<'a>,
    gaps: Gaps<'a>,
}

impl<'a> CurrentInput<'a> {
    fn new(reopen: Reopen<'a>) -> Self {
        Self {
            file: None,
            first_lines: Vec::new(),
            remark: None,
            is_one_sentence: false,
            read_early: None,
            source_lines: SourceLines::new(reopen),
            gaps: Gaps::new(reopen),
        }
    }
}

impl<'a> FromRecords<'a> {
    /// `reopen` opens the source files that the records name.
    pub fn new(
        reader: Reader<'a>,
        stream: String,
        grammar: &'a Grammar,
        reopen: Reopen<'a>,
    ) -> Self {
        Self {
            reader,
            grammar,
            terminal_of: (0..NoTerminal::lookaheads(grammar) as u16).collect(),
            stream,
            is_named_as_source: false,
            is_pipe: false,
            with_gaps: false,
            reopen,
            input: CurrentInput::new(reopen),
        }
    }

    /// Moves on to the stream's next input, if it has one.
    pub fn next_input(&mut self) -> io::Result<bool> {
        self.input = CurrentInput::new(self.reopen);
        self.reader.next_input()
    }

    fn begin_input(&mut self, batch: &Batch) {
        self.input.file = record(batch, 0).place.map(|(file, _)| readable(file));
        if let Some(remark) =
            not_records::check_is_no_sentence(batch.text(0), self.grammar, self.reader.terminals)
        {
            self.input.is_one_sentence = remark.severity == Severity::Error;
            let line = batch.span(0);
            self.input.remark =
                Some(batch.page.locate(remark.in_file(&self.stream), line.start, line.end));
        }
    }
}

fn record<'b>(batch: &'b Batch, index: usize) -> Record<'b> {
    Record::parse(batch.text(index)).unwrap_or_default()
}

impl<'a> Producer<'a> for FromRecords<'a> {
    fn begin(&mut self) -> io::Result<()> {
        let mut batch = Batch::default();
        if self.fill(&mut batch)? {
            self.input.read_early = Some(batch);
        }
        Ok(())
    }

    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        if let Some(early) = self.input.read_early.take() {
            *batch = early;
            return Ok(true);
        }
        let is_filled = self.reader.fill(batch)?;
        if !is_filled {
            return Ok(false);
        }
        if self.input.first_lines.is_empty() {
            self.begin_input(batch);
        }
        let wanted = LINES_SAMPLED - self.input.first_lines.len();
        self.input
            .first_lines
            .extend((0..batch.len.min(wanted)).map(|index| batch.text(index).to_vec()));
        Ok(true)
    }

    fn terminal_of(&self) -> &[u16] {
        &self.terminal_of
    }

    fn input_name(&self) -> String {
        self.input.file.as_deref().or(self.reader.ended_file()).unwrap_or(&self.stream).to_owned()
    }

    fn name(&self, batch: &Batch, index: usize) -> Cow<'_, str> {
        record(batch, index).name().into()
    }

    fn lexeme<'b>(&self, batch: &'b Batch, index: usize) -> Cow<'b, [u8]> {
        record(batch, index).lexeme().into()
    }

    fn position(&self, batch: &Batch, index: usize) -> Position {
        match record(batch, index).place {
            Some((_, position)) => position,
            None => batch.page.position(batch.span(index).start),
        }
    }

    fn has_positions(&self) -> bool {
        self.input.file.is_some()
    }

    fn is_pipe(&self) -> bool {
        self.is_pipe
    }

    fn gap_before(&mut self, batch: &Batch, index: usize, gap: &mut Vec<u8>) {
        if self.with_gaps {
            self.input.gaps.append_before(&record(batch, index), gap);
        }
    }

    fn place(&mut self, batch: &Batch, index: usize, side: Side) -> Place {
        let record = record(batch, index);
        let position = self.position(batch, index);
        let Some((file, _)) = record.place else {
            return Place { file: self.stream.clone(), position, excerpt: None, is_record: true };
        };
        let file = readable(file);
        let lexeme = record.lexeme();
        let excerpt = self.input.source_lines.excerpt(&file, position, &lexeme, side);
        let position = if side == Side::After { position.after(&lexeme) } else { position };
        Place { file, position, excerpt, is_record: false }
    }

    fn lexical_error(&self, batch: &Batch, index: usize) -> String {
        format!("lexical error: {} is no token", quoted(&record(batch, index).lexeme()))
    }

    fn take_remark(&mut self) -> Option<Diagnostic> {
        if self.input.remark.is_some() {
            return self.input.remark.take();
        }
        Some(self.reader.take_note()?.in_file(&self.stream))
    }

    fn review_first_error(&self, error: &mut Diagnostic) -> io::Result<()> {
        let lines: Vec<Record> =
            self.input.first_lines.iter().filter_map(|line| Record::parse(line)).collect();
        match not_records::likeness(&lines, self.grammar, self.reader.terminals) {
            Likeness::PlainlyRecords => Ok(()),
            _ if self.is_named_as_source => Err(io::Error::other(SourceText)),
            // The remark about its first line says it already.
            _ if self.input.is_one_sentence => Ok(()),
            Likeness::Records => Ok(()),
            Likeness::Either => {
                error.hints.push(not_records::source_hint());
                Ok(())
            }
            Likeness::PlainlySource => Err(io::Error::other(SourceText)),
        }
    }
}
