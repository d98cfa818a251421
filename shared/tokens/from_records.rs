//! Tokens from a stream of records, which may hold several inputs.

use std::borrow::Cow;
use std::io;

use super::producer::{Place, Producer, Side};
use super::source::NoTerminal;
use super::source_lines::{Reopen, SourceLines};
use crate::diagnostic::{Diagnostic, Position, Severity, quoted, readable};
use crate::grammar::Grammar;
use crate::input::Pager;
use crate::lexicon::columns::Columns;
use crate::records::line::Record;
use crate::records::read::{Others, Reader};
use crate::scanner::Batch;
use crate::vector::Level;

pub struct FromRecords<'a> {
    reader: Reader<'a>,
    names: &'a Columns,
    /// A record's kind is its terminal already, so this maps each number to itself.
    terminal_of: Vec<u16>,
    stream: String,
    /// The source file of the current input, where its records name one.
    file: Option<String>,
    /// No record of the current input has been read yet.
    is_fresh: bool,
    warning: Option<Diagnostic>,
    source_lines: SourceLines<'a>,
}

impl<'a> FromRecords<'a> {
    /// `reopen` opens the source files that the records name.
    pub fn new(
        pager: Pager<'a>,
        stream: String,
        grammar: &Grammar,
        names: &'a Columns,
        level: Option<Level>,
        reopen: Reopen<'a>,
    ) -> Self {
        let others = Others {
            foreign: NoTerminal::Foreign.id(grammar).index() as u16,
            fault: NoTerminal::LexicalError.id(grammar).index() as u16,
        };
        Self {
            reader: Reader::new(pager, names, others, level),
            names,
            terminal_of: (0..NoTerminal::lookaheads(grammar) as u16).collect(),
            stream,
            file: None,
            is_fresh: true,
            warning: None,
            source_lines: SourceLines::new(reopen),
        }
    }

    /// Moves on to the stream's next input, if it has one.
    pub fn next_input(&mut self) -> io::Result<bool> {
        self.file = None;
        self.is_fresh = true;
        self.reader.next_input()
    }

    /// `id + id` on one line would pass for the record of a single `id`.
    fn check_is_record(&self, batch: &Batch) -> Option<Diagnostic> {
        let line = std::str::from_utf8(batch.text(0)).ok()?;
        let words: Vec<&str> = line.split_whitespace().collect();
        let is_name = |word: &&str| self.names.find(word).is_some();
        let is_sentence = words.len() > 1
            && words.iter().all(is_name)
            && self.names.find(words[0]) != self.names.find(words[1])
            && record(batch, 0).place.is_none();
        // Two words may also be a NAME and its lexeme.
        let is_sure = words.len() > 2 || !words.last()?.starts_with(char::is_alphanumeric);
        let severity = if is_sure { Severity::Error } else { Severity::Warning };
        let warning = Diagnostic::new(
            severity,
            format!("this line is read as one record, of the token {}", words[0]),
        )
        .detail("write one token on each line, or use --source for source text");
        let span = batch.span(0);
        is_sentence.then(|| batch.page.locate(warning.in_file(&self.stream), span.start, span.end))
    }
}

fn record<'b>(batch: &'b Batch, index: usize) -> Record<'b> {
    Record::parse(batch.text(index)).unwrap_or_default()
}

impl<'a> Producer<'a> for FromRecords<'a> {
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        let is_filled = self.reader.fill(batch)?;
        if is_filled && self.is_fresh {
            self.is_fresh = false;
            self.file = record(batch, 0).place.map(|(file, _)| readable(file));
            self.warning = self.check_is_record(batch);
        }
        Ok(is_filled)
    }

    fn terminal_of(&self) -> &[u16] {
        &self.terminal_of
    }

    fn input_name(&self) -> String {
        self.file.as_deref().or(self.reader.ended_file()).unwrap_or(&self.stream).to_owned()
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

    fn place(&mut self, batch: &Batch, index: usize, side: Side) -> Place {
        let record = record(batch, index);
        let position = self.position(batch, index);
        let Some((file, _)) = record.place else {
            return Place { file: self.stream.clone(), position, excerpt: None, is_record: true };
        };
        let file = readable(file);
        let lexeme = record.lexeme();
        let excerpt = self.source_lines.excerpt(&file, position, &lexeme, side);
        let position = if side == Side::After { position.after(&lexeme) } else { position };
        Place { file, position, excerpt, is_record: false }
    }

    fn lexical_error(&self, batch: &Batch, index: usize) -> String {
        format!("lexical error: {} is no token", quoted(&record(batch, index).lexeme()))
    }

    fn take_remark(&mut self) -> Option<Diagnostic> {
        if self.warning.is_some() {
            return self.warning.take();
        }
        Some(self.reader.take_note()?.in_file(&self.stream))
    }
}
