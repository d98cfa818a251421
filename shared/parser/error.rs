//! The parser's errors, as data.

use crate::diagnostic::Position;
use crate::grammar::TerminalId;
use crate::tokens::Token;

pub struct ParseError {
    /// The number of the token at which it was noticed.
    pub at: usize,
    pub kind: ErrorKind,
}

pub enum ErrorKind {
    /// The token is a lexical error. The parser went on as if this edit had been made.
    Lexical(Option<Edit>),
    Syntax(Box<SyntaxError>),
    /// The token comes after one that stands for the end of input.
    AfterEnd,
}

pub struct SyntaxError {
    pub expected: Vec<TerminalId>,
    /// `None` at the start of the input.
    pub after: Option<Token>,
    /// `None` at the end of input.
    pub found: Option<Token>,
    /// `None` where the parser goes into panic mode.
    pub repair: Option<Repair>,
}

pub struct Repair {
    pub edit: Edit,
    /// The tokens that it deletes; for an insertion, the one that it comes before.
    pub tokens: Vec<Token>,
    /// It replaces a word with a keyword that is spelt almost the same.
    pub is_misspelling: bool,
    /// The opening bracket that an inserted terminal closes.
    pub closes: Option<(TerminalId, Position)>,
}

/// A change to the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The number of the first token that is deleted, or that the insertion comes before.
    pub at: usize,
    pub delete: usize,
    pub insert: Vec<TerminalId>,
}

impl ParseError {
    /// How the parser went on, unless that was in panic mode.
    pub fn edit(&self) -> Option<&Edit> {
        match &self.kind {
            ErrorKind::Lexical(edit) => edit.as_ref(),
            ErrorKind::Syntax(error) => error.repair.as_ref().map(|repair| &repair.edit),
            ErrorKind::AfterEnd => None,
        }
    }
}
