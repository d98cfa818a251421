//! Tokens that wait for their turn, first in and first out.

use std::collections::VecDeque;

use crate::diagnostic::Position;
use crate::tokens::TokenText;

/// Their texts lie end to end in one vector, which spares an allocation for each.
#[derive(Default)]
pub struct TokenBuffer {
    waiting: VecDeque<Waiting>,
    text: Vec<u8>,
    /// Where the text of the first waiting token starts.
    front: usize,
}

struct Waiting {
    gap_length: usize,
    lexeme_length: usize,
    position: Position,
}

impl TokenBuffer {
    pub fn push(&mut self, token: TokenText) {
        // Moving the rest down only when half is spent keeps the time linear.
        if self.front > self.text.len() / 2 {
            self.text.drain(..self.front);
            self.front = 0;
        }
        self.text.extend_from_slice(token.gap);
        self.text.extend_from_slice(token.lexeme);
        self.waiting.push_back(Waiting {
            gap_length: token.gap.len(),
            lexeme_length: token.lexeme.len(),
            position: token.position,
        });
    }

    #[inline]
    pub fn pop(&mut self) -> Option<TokenText<'_>> {
        let Waiting { gap_length, lexeme_length, position } = self.waiting.pop_front()?;
        let (gap, rest) = self.text[self.front..].split_at(gap_length);
        self.front += gap_length + lexeme_length;
        Some(TokenText { gap, lexeme: &rest[..lexeme_length], position })
    }
}
