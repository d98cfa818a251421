//! Precedence declarations, as yacc has them.

use crate::diagnostic::Span;

/// One line such as `%left "+" "-"`. Later lines bind tighter.
#[derive(Clone, Debug)]
pub struct PrecedenceLevel {
    pub associativity: Associativity,
    /// Terminals, and names that only `%prec` uses, without quotes.
    pub names: Vec<String>,
    pub span: Span,
}

/// How `a - b - c` is grouped when both operators are of one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `(a - b) - c`.
    Left,
    /// `a - (b - c)`.
    Right,
    /// Neither: it is a syntax error.
    Nonassoc,
    /// The level does not say, like bison's `%precedence`.
    Unstated,
}

impl Associativity {
    /// The name of its directive, without the `%`.
    pub fn directive(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Unstated => "precedence",
        }
    }
}
