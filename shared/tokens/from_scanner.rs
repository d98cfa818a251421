//! Tokens straight from the scanner.

use std::borrow::Cow;
use std::io;

use super::producer::{Place, Producer, Side};
use super::source::NoTerminal;
use crate::diagnostic::{Diagnostic, Excerpt, Position};
use crate::grammar::Grammar;
use crate::lexicon::COMMENT;
use crate::lexicon::columns::Columns;
use crate::scanner::{Batch, Scan, Scanner};

/// The terminal for each kind of `scanner`'s tokens. Comments that have none are passed over.
pub fn terminals_of_kinds(scanner: &mut Scanner, grammar: &Grammar) -> Vec<u16> {
    let columns = Columns::new(grammar);
    let mut terminal_of = Vec::new();
    for kind in 0..scanner.kinds() as u16 {
        let terminal = if scanner.is_fault(kind) {
            NoTerminal::LexicalError.id(grammar)
        } else if let Some(terminal) = columns.find(scanner.name(kind)) {
            terminal
        } else {
            if scanner.name(kind) == COMMENT {
                scanner.pass_over(kind);
            }
            NoTerminal::Foreign.id(grammar)
        };
        terminal_of.push(terminal.index() as u16);
    }
    terminal_of
}

pub struct FromScanner<'a> {
    pub scan: Scan<'a>,
    /// From [`terminals_of_kinds`].
    pub terminal_of: &'a [u16],
    pub name: String,
}

impl<'a> Producer<'a> for FromScanner<'a> {
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        self.scan.fill(batch)
    }

    fn terminal_of(&self) -> &[u16] {
        self.terminal_of
    }

    fn input_name(&self) -> String {
        self.name.clone()
    }

    fn name(&self, batch: &Batch, index: usize) -> Cow<'_, str> {
        self.scan.scanner.name(batch.kinds[index]).into()
    }

    fn lexeme<'b>(&self, batch: &'b Batch, index: usize) -> Cow<'b, [u8]> {
        batch.text(index).into()
    }

    fn position(&self, batch: &Batch, index: usize) -> Position {
        batch.page.position(batch.span(index).start)
    }

    fn place(&mut self, batch: &Batch, index: usize, side: Side) -> Place {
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
        self.scan.scanner.complaint(batch.kinds[index], batch.text(index))
    }

    fn take_remark(&mut self) -> Option<Diagnostic> {
        Some(self.scan.take_note()?.in_file(&self.name))
    }
}
