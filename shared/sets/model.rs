//! The sets of a grammar's non-terminals, and from them those of any string of symbols.

use std::sync::Arc;

use crate::grammar::{Symbol, TerminalId};

/// Sorted, and shared between the non-terminals of a cycle. A grammar may have tens of thousands
/// of terminals and few in each set, where bit sets would take quadratic time.
pub type Set = Arc<[TerminalId]>;

/// Indexed by non-terminal. `ε` is in no set: `nullable` says it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Set>,
    pub follow: Vec<Set>,
}

impl Sets {
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable[id.index()])
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The symbols that can come first in `symbols`: all through the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        match symbols.iter().position(|&symbol| !self.is_nullable(symbol)) {
            Some(non_nullable) => &symbols[..=non_nullable],
            None => symbols,
        }
    }

    /// FIRST of `symbols`, sorted.
    pub fn first_of(&self, symbols: &[Symbol]) -> Vec<TerminalId> {
        let mut first = Vec::new();
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(id) => first.push(id),
                Symbol::Nonterminal(id) => first.extend_from_slice(&self.first[id.index()]),
            }
        }
        first.sort();
        first.dedup();
        first
    }

    /// Whether `terminal` is in FIRST of `symbols`.
    pub fn begins_with(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        self.leading(symbols).iter().any(|&symbol| match symbol {
            Symbol::Terminal(id) => id == terminal,
            Symbol::Nonterminal(id) => self.first[id.index()].binary_search(&terminal).is_ok(),
        })
    }
}
