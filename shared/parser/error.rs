//! The parser's errors, as data.

use crate::diagnostic::Position;
use crate::grammar::TerminalId;
use crate::tokens::Token;

pub struct ParseError {
    /// The number of the token at which it was noticed.
    pub at: usize,
    pub kind: ErrorKind,
    /// The parser went on as if this had been made. `None` where it went into panic mode.
    pub repair: Option<Repair>,
    /// Another repair that is nearly as likely.
    pub runner_up: Option<Repair>,
}

pub enum ErrorKind {
    /// The token is a lexical error.
    Lexical,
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
}

/// An edit, with what it takes to describe it and to make it in the text.
pub struct Repair {
    pub edit: Edit,
    pub placement: Placement,
    pub deleted: Vec<Token>,
    /// The token before the edit, unless that is at the start of the input.
    pub previous: Option<Token>,
    /// The token after the edit, unless that is at the end of input.
    pub next: Option<Token>,
    /// It replaces a word with a keyword that is spelt almost the same.
    pub is_misspelling: bool,
    /// It drops a lexical error that was meant to say something, such as an open string.
    pub loses_text: bool,
    /// The opener that an inserted terminal closes.
    pub closes: Option<Opener>,
    /// A keyword as this input writes it, which shows whether it prefers capitals.
    pub keyword_sample: Option<Token>,
}

#[derive(Clone, Copy)]
pub struct Opener {
    pub terminal: TerminalId,
    /// The number of its token.
    pub number: usize,
    pub position: Position,
}

/// A change to the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The number of the first token that is deleted, or that the insertion comes before.
    pub at: usize,
    pub delete: usize,
    pub insert: Vec<TerminalId>,
}

impl Edit {
    /// The number of the first token after the edit.
    pub fn next(&self) -> usize {
        self.at + self.delete
    }
}

/// The line on which inserted terminals go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// That of the tokens which they replace, or else of the token before them.
    Inline,
    /// The next line, which they then start.
    NextLine,
    /// A new one. It is indented as the line of their partner is, if they have one.
    OwnLine { indentation: Option<usize> },
}
