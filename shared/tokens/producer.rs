//! What the scanner and a stream of records have in common.

use std::borrow::Cow;
use std::io;

use crate::diagnostic::{Diagnostic, Excerpt, Position};
use crate::scanner::Batch;

/// Makes batches of tokens, and says what a token of one of its batches is.
pub trait Producer<'a> {
    /// Reads as much as it takes to know the input's name.
    fn begin(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Puts the next tokens in `batch`, or returns false at the end of the input.
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool>;

    /// For each kind of its tokens, the number of a terminal or of a `NoTerminal`.
    fn terminal_of(&self) -> &[u16];

    /// What the verdict calls the input.
    fn input_name(&self) -> String;

    fn name(&self, batch: &Batch, index: usize) -> Cow<'_, str>;

    fn lexeme<'b>(&self, batch: &'b Batch, index: usize) -> Cow<'b, [u8]>;

    fn position(&self, batch: &Batch, index: usize) -> Position;

    /// Whether the positions of the tokens so far are those of a source text.
    fn has_positions(&self) -> bool {
        true
    }

    /// Whether it reads records that no file holds.
    fn is_pipe(&self) -> bool {
        false
    }

    /// Appends the text between a token and the one before it, if the producer was made to know
    /// that. It is asked for each token in turn.
    fn gap_before(&mut self, batch: &Batch, index: usize, gap: &mut Vec<u8>);

    fn place(&mut self, batch: &Batch, index: usize, side: Side) -> Place;

    /// What is wrong with a token that is a lexical error.
    fn lexical_error(&self, batch: &Batch, index: usize) -> String;

    /// A finding about the input as a whole that has come up since the last call.
    fn take_remark(&mut self) -> Option<Diagnostic>;

    /// Sees the input's first error before it is reported, and may add to it. If the input is not
    /// of the producer's kind at all, it fails, and the input gets no verdict.
    fn review_first_error(&self, _error: &mut Diagnostic) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// The token itself.
    At,
    /// The place just after it.
    After,
}

/// Where a message points.
pub struct Place {
    pub file: String,
    pub position: Position,
    pub excerpt: Option<Excerpt>,
    /// The position is among the records, for lack of one in the source.
    pub is_record: bool,
}
