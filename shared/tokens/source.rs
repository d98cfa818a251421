//! All that the parser knows of its input.

use std::io;

use crate::diagnostic::Position;
use crate::grammar::{Grammar, TerminalId};

/// Tokens are numbered from 0. A source holds those between the last one that was released and the
/// last one that was loaded, so memory stays flat however long the input is.
pub trait TokenSource {
    /// Reads on until the token `number` is held, and returns whether the input has that many.
    fn load(&mut self, number: usize) -> io::Result<bool>;

    /// Held tokens from `from` on, thousands at a time. It is empty only if `from` is not held.
    fn stretch(&self, from: usize) -> Stretch<'_>;

    /// A token that is held.
    fn token(&self, number: usize) -> Option<Token>;

    /// The position of that token alone, which costs no copy of its text.
    fn position(&self, number: usize) -> Option<Position>;

    /// How many bytes of input come before a token that is held.
    fn offset(&self, number: usize) -> u64;

    /// Whether the positions are those of a source text. Records may come without them.
    fn has_positions(&self) -> bool;

    /// No token before `number` will be asked for again, but for the few that a message shows.
    fn release(&mut self, number: usize);
}

/// Consecutive tokens, as the terminals that they are. A hot loop looks each kind up by itself, which
/// saves a pass over the tokens.
#[derive(Clone, Copy)]
pub struct Stretch<'a> {
    pub kinds: &'a [u16],
    /// For each kind, the number of a terminal or of a [`NoTerminal`]. All stretches of one input
    /// have the same.
    pub terminal_of: &'a [u16],
}

impl Stretch<'_> {
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn terminal(&self, index: usize) -> TerminalId {
        TerminalId::new(self.terminal_of[usize::from(self.kinds[index])].into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// `None` for a [`NoTerminal`].
    pub terminal: Option<TerminalId>,
    pub name: Box<str>,
    pub lexeme: Box<[u8]>,
    pub position: Position,
}

impl Token {
    /// The position just past it.
    pub fn end(&self) -> Position {
        self.position.after(&self.lexeme)
    }

    /// Whether the lexeme of a lexical error is more than one bad word, as that of an open string or
    /// comment is.
    pub fn is_phrase(lexeme: &[u8]) -> bool {
        lexeme.iter().any(|byte| byte.is_ascii_whitespace() || b"\"'`".contains(byte))
    }
}

/// The tokens that are no terminal of the grammar. They get the two numbers after `$`, for which no
/// table has an entry, so a parser stops at them with no test of its own.
#[derive(Clone, Copy)]
pub enum NoTerminal {
    /// A token that no production uses.
    Foreign = 0,
    LexicalError = 1,
}

impl NoTerminal {
    pub fn id(self, grammar: &Grammar) -> TerminalId {
        TerminalId::new(grammar.terminals().len() + self as usize)
    }

    /// How many different lookaheads there are: the terminals, and these.
    pub fn lookaheads(grammar: &Grammar) -> usize {
        Self::LexicalError.id(grammar).index() + 1
    }
}
