//! A token, as callers get it.

use std::borrow::Cow;

use crate::diagnostic::Position;

/// A piece of source text, with the name of what it is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token<'a> {
    pub(crate) name: &'a str,
    pub(crate) lexeme: Cow<'a, [u8]>,
    pub(crate) position: Position,
}

impl<'a> Token<'a> {
    /// From a lexer, the NAME of its token rule. In a tree, the terminal that it is.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// Its text, in UTF-8. Only a comment can hold bytes that are not.
    pub fn lexeme(&self) -> &[u8] {
        &self.lexeme
    }

    /// The lexeme as a string, with U+FFFD for any byte that is not UTF-8.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.lexeme)
    }

    /// Where it starts.
    pub fn position(&self) -> Position {
        self.position
    }

    /// Just past its last character.
    pub fn end(&self) -> Position {
        self.position.after(&self.lexeme)
    }
}
