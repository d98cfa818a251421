//! The parser's place in its input.

use std::io;

use super::brackets::Brackets;
use crate::grammar::TerminalId;
use crate::tokens::TokenSource;

pub struct Cursor<'a, T> {
    pub tokens: &'a mut T,
    /// No repair will go back before this token.
    pub at: usize,
    pub brackets: Brackets<'a>,
    /// `$`.
    pub end: TerminalId,
}

impl<T: TokenSource> Cursor<'_, T> {
    /// Moves on to the token `number`, and lets go of those before it.
    pub fn commit(&mut self, number: usize) {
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

    /// The terminals of the next `most` tokens, or of those up to and including the first `$`.
    pub fn window(&mut self, most: usize) -> io::Result<Vec<TerminalId>> {
        let mut window = Vec::new();
        while window.len() < most && window.last() != Some(&self.end) {
            window.push(self.terminal(self.at + window.len())?);
        }
        Ok(window)
    }
}
