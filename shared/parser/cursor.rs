//! The parser's place in its input, and the repairs that it has made beyond that place.

use std::io;

use super::brackets::Brackets;
use super::error::Edit;
use super::pairs::Pairs;
use crate::grammar::TerminalId;
use crate::tokens::TokenSource;

/// How many tokens before an error a repair may lie. A forgotten `end` is often noticed only at the
/// end of the file, and this many tokens are about 1,000 lines.
const REACH: usize = 8000;
/// Tokens within reach stay in memory, and so does the text between them. Where that text is long,
/// the reach shrinks to this many bytes, but never below [`LEAST_REACH`] tokens.
const REACH_IN_BYTES: u64 = 512 << 10;
pub const LEAST_REACH: usize = 24;

pub struct Cursor<'a, T> {
    pub tokens: &'a mut T,
    /// No repair will go back before this token.
    pub at: usize,
    /// The repairs from `at` on, in the order of their places. A later one may yet go before them.
    pub edits: Vec<Edit>,
    pub brackets: Brackets<'a>,
    /// `$`.
    pub end: TerminalId,
}

impl<'a, T: TokenSource> Cursor<'a, T> {
    pub fn new(tokens: &'a mut T, pairs: &'a Pairs, end: TerminalId) -> Self {
        Self { tokens, at: 0, edits: Vec::new(), brackets: Brackets::new(pairs), end }
    }

    /// Moves on to the token `number`, past all that is inserted before it, and lets go of the
    /// earlier tokens. No edit may delete both that token and the one before.
    pub fn commit(&mut self, number: usize) {
        let passed = self.edits.partition_point(|edit| edit.next() <= number);
        for edit in self.edits.drain(..passed) {
            self.brackets.advance(self.tokens, edit.at);
            self.brackets.edit(&edit);
        }
        self.at = number;
        self.brackets.advance(self.tokens, number);
        self.tokens.release(number);
    }

    /// The terminal of a token. Past the last one it is `$`.
    pub fn terminal(&mut self, number: usize) -> io::Result<TerminalId> {
        if !self.tokens.load(number)? {
            return Ok(self.end);
        }
        Ok(self.tokens.stretch(number).terminal(0))
    }

    /// Whether the repair for an error at the token `later`, or at any after it, must lie after the
    /// token `earlier`. Both are held, or `later` is the end of input.
    pub fn is_out_of_reach(&self, earlier: usize, later: usize) -> bool {
        let distance = later - earlier;
        if distance <= LEAST_REACH {
            return false;
        }
        // The end of input has no offset, so the token before `later` is measured.
        distance > REACH
            || self.tokens.offset(later - 1) - self.tokens.offset(earlier) > REACH_IN_BYTES
    }

    /// The first token that the repair for an error at the token `error` may change.
    pub fn first_in_reach(&self, error: usize) -> usize {
        let mut first = self.at.max(error.saturating_sub(REACH));
        while first < error && (self.is_out_of_reach(first, error) || self.is_deleted(first)) {
            first += 1;
        }
        first
    }

    pub fn add_edit(&mut self, edit: Edit) {
        let earlier = self.edits.partition_point(|other| other.at <= edit.at);
        self.edits.insert(earlier, edit);
    }

    pub fn is_deleted(&self, number: usize) -> bool {
        self.edits.iter().any(|edit| edit.at <= number && number < edit.next())
    }

    /// Whether an edit deletes the token `number`, or ends just before it.
    pub fn is_at_an_edit(&self, number: usize) -> bool {
        self.edits.iter().any(|edit| edit.at <= number && number <= edit.next())
    }

    /// The edits that end just before the token `number`.
    pub fn edits_before(&self, number: usize) -> impl Iterator<Item = &Edit> {
        self.edits.iter().filter(move |edit| edit.next() == number)
    }
}
