//! What comes of marking one file.

use crate::diagnostic::Span;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

#[derive(Default)]
pub struct Marks {
    pub right: usize,
    pub mistakes: Vec<Mistake>,
    /// The names of the answers that were not given.
    pub left_out: Vec<String>,
}

pub struct Mistake {
    /// `FOLLOW(X)` or `M[A, t]`.
    pub name: String,
    pub span: Span,
    pub wrong: WrongAnswer,
}

/// How an answer differs from the true one.
pub enum WrongAnswer {
    /// `None` among the missing is `ε`.
    Set {
        set: Subject,
        missing: Vec<Option<TerminalId>>,
        excess: Vec<String>,
    },
    Nullable(NonterminalId),
    Cell {
        terminal: TerminalId,
        missing: Vec<ProductionId>,
        excess: Vec<String>,
    },
    /// The cell is understood, and cannot be right where it stands, for this reason.
    Misplaced(String),
}

/// What an answer is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    First(Vec<Symbol>),
    Follow(NonterminalId),
    Nullable(NonterminalId),
}

impl Subject {
    /// The symbols whose set it is.
    pub fn symbols(&self) -> Vec<Symbol> {
        match self {
            Self::First(symbols) => symbols.clone(),
            Self::Follow(id) | Self::Nullable(id) => vec![Symbol::Nonterminal(*id)],
        }
    }

    pub fn name(&self, grammar: &Grammar) -> String {
        match self {
            Self::First(symbols) => format!("FIRST({})", grammar.spell_all(symbols)),
            Self::Follow(id) => format!("FOLLOW({})", grammar[*id].name),
            Self::Nullable(id) => format!("nullable({})", grammar[*id].name),
        }
    }
}
