//! Tokens straight from the scanner.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use super::producer::{Place, Producer, Side};
use super::source::NoTerminal;
use super::terminals::Terminals;
use crate::diagnostic::{Diagnostic, Excerpt, Position};
use crate::grammar::Grammar;
use crate::input::{Pager, Transcript};
use crate::scanner::{Batch, Batches, Scanner};

/// What each kind of a scanner's tokens is to the parser.
pub struct Kinds {
    pub terminal_of: Vec<u16>,
    /// The kinds that the scanner hands on, but that do not reach the parser. Mostly there is none.
    pub hidden: Vec<u16>,
}

impl Kinds {
    pub fn new(scanner: &Scanner, grammar: &Grammar, is_handed_on: impl Fn(u16) -> bool) -> Self {
        let terminals = Terminals::new(grammar);
        let mut kinds = Self { terminal_of: Vec::new(), hidden: Vec::new() };
        for kind in 0..scanner.kinds() as u16 {
            let terminal = terminals.of(scanner.name(kind), scanner.category(kind));
            if terminal.is_none() && is_handed_on(kind) {
                kinds.hidden.push(kind);
            }
            let terminal = terminal.unwrap_or(NoTerminal::Foreign.id(grammar));
            kinds.terminal_of.push(terminal.index() as u16);
        }
        kinds
    }
}

pub struct FromScanner<'a> {
    scanner: &'a Scanner,
    scan: Box<dyn Batches<'a> + 'a>,
    kinds: &'a Kinds,
    name: String,
    /// The text from the end of the last token on, if the gaps are wanted.
    transcript: Option<Rc<RefCell<Transcript>>>,
}

impl<'a> FromScanner<'a> {
    pub fn new(
        scanner: &'a Scanner,
        kinds: &'a Kinds,
        name: &str,
        mut text: Pager<'a>,
        with_gaps: bool,
    ) -> Self {
        let transcript = if with_gaps { Some(text.transcribe()) } else { None };
        Self { transcript, ..Self::of_batches(scanner, kinds, name, Box::new(scanner.scan(text))) }
    }

    /// For a scan that has been started elsewhere. It knows no gaps.
    pub fn of_batches(
        scanner: &'a Scanner,
        kinds: &'a Kinds,
        name: &str,
        scan: Box<dyn Batches<'a> + 'a>,
    ) -> Self {
        Self { scanner, scan, kinds, name: name.to_owned(), transcript: None }
    }

    fn remove_hidden(&self, batch: &mut Batch) {
        let mut kept = 0;
        for index in 0..batch.len {
            if !self.kinds.hidden.contains(&batch.kinds[index]) {
                batch.kinds[kept] = batch.kinds[index];
                batch.starts[kept] = batch.starts[index];
                batch.ends[kept] = batch.ends[index];
                kept += 1;
            }
        }
        batch.len = kept;
    }
}

impl<'a> Producer<'a> for FromScanner<'a> {
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        while self.scan.fill(batch)? {
            if !self.kinds.hidden.is_empty() {
                self.remove_hidden(batch);
            }
            if batch.len > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn terminal_of(&self) -> &[u16] {
        &self.kinds.terminal_of
    }

    fn input_name(&self) -> String {
        self.name.clone()
    }

    fn name(&self, batch: &Batch, index: usize) -> Cow<'_, str> {
        self.scanner.name(batch.kinds[index]).into()
    }

    fn lexeme<'b>(&self, batch: &'b Batch, index: usize) -> Cow<'b, [u8]> {
        batch.text(index).into()
    }

    fn position(&self, batch: &Batch, index: usize) -> Position {
        batch.page.position(batch.span(index).start)
    }

    fn gap_before(&mut self, batch: &Batch, index: usize, gap: &mut Vec<u8>) {
        let Some(transcript) = &self.transcript else { return };
        let mut transcript = transcript.borrow_mut();
        let span = batch.span(index);
        gap.extend_from_slice(transcript.take_until(batch.page.offset + span.start as u64));
        transcript.take_until(batch.page.offset + span.end as u64);
    }

    fn place(&mut self, batch: &Batch, index: usize, side: Side) -> Place {
        if let (Some(place), Side::At) = (&batch.error_place, side) {
            let (position, excerpt) = (place.position, Some(place.excerpt.clone()));
            return Place { file: self.name.clone(), position, excerpt, is_record: false };
        }
        let span = batch.span(index);
        let start = if side == Side::After { span.end } else { span.start };
        Place {
            file: self.name.clone(),
            position: batch.page.position(start),
            excerpt: Some(Excerpt::new(batch.page.text(), start, span.end)),
            is_record: false,
        }
    }

    fn lexical_error(&self, batch: &Batch, index: usize) -> String {
        self.scanner.complaint(batch.kinds[index], batch.text(index))
    }

    fn take_remark(&mut self) -> Option<Diagnostic> {
        Some(self.scan.take_note()?.in_file(&self.name))
    }
}
