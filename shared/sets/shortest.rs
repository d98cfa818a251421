//! Each non-terminal's shortest sentence. It also says which are nullable and which productive.
//!
//! This is Knuth's generalisation of Dijkstra's algorithm. A production is ready once the lengths of
//! all its symbols are known, and the shortest ready production gives its head's length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

pub struct Shortest {
    /// `None` for an unproductive non-terminal.
    best: Vec<Option<Derivation>>,
}

/// Derivations are compared by length, and then by the height of their trees.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Derivation {
    length: usize,
    height: usize,
    /// The one at the root.
    production: ProductionId,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        Self::using(grammar, |_| true)
    }

    /// Counts only the sentences that consist of `usable` terminals.
    pub fn using(grammar: &Grammar, usable: impl Fn(TerminalId) -> bool) -> Self {
        let mut users = vec![Vec::new(); grammar.nonterminals().len()];
        // For each production: how many symbols are still unknown, and the sum of the others.
        let mut unknown = Vec::new();
        let mut partial = Vec::new();
        let mut ready = BinaryHeap::new();
        for production in grammar.productions() {
            let body = &grammar[production].body;
            let mut length = 0;
            for &symbol in body {
                match symbol {
                    Symbol::Nonterminal(id) => users[id.index()].push(production),
                    Symbol::Terminal(id) if usable(id) => length += 1,
                    // It stays unknown, so this production is never ready.
                    Symbol::Terminal(_) => {}
                }
            }
            let derivation = Derivation { length, height: 0, production };
            unknown.push(body.len() - length);
            partial.push(derivation);
            if length == body.len() {
                ready.push(Reverse(derivation));
            }
        }

        let mut best = vec![None; users.len()];
        while let Some(Reverse(derivation)) = ready.pop() {
            let head = grammar[derivation.production].head.index();
            if best[head].is_some() {
                continue;
            }
            best[head] = Some(derivation);
            for user in &users[head] {
                let sum = &mut partial[user.index()];
                sum.length = sum.length.saturating_add(derivation.length);
                sum.height = sum.height.max(derivation.height + 1);
                unknown[user.index()] -= 1;
                if unknown[user.index()] == 0 {
                    ready.push(Reverse(*sum));
                }
            }
        }
        Self { best }
    }

    /// The first step to the shortest sentence, or `None` for an unproductive non-terminal.
    pub fn production(&self, id: NonterminalId) -> Option<ProductionId> {
        self.best[id.index()].map(|best| best.production)
    }

    pub fn is_nullable(&self, id: NonterminalId) -> bool {
        self.length(&[Symbol::Nonterminal(id)]) == Some(0)
    }

    /// It saturates, since a grammar's shortest sentence can be exponentially long.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let mut sum: usize = 0;
        for symbol in symbols {
            let length = match symbol {
                Symbol::Terminal(_) => 1,
                Symbol::Nonterminal(id) => self.best[id.index()]?.length,
            };
            sum = sum.saturating_add(length);
        }
        Some(sum)
    }

    /// The shortest sentence of productive `symbols`. The caller has looked at its length.
    pub fn sentence(&self, grammar: &Grammar, symbols: &[Symbol]) -> Vec<TerminalId> {
        let mut sentence = Vec::new();
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = stack.pop() {
            match symbol {
                Symbol::Terminal(id) => sentence.push(id),
                Symbol::Nonterminal(id) => {
                    // A derivation of `ε` is left out, since it may be exponentially long.
                    if let Some(best) = self.best[id.index()]
                        && best.length > 0
                    {
                        stack.extend(grammar[best.production].body.iter().rev());
                    }
                }
            }
        }
        sentence
    }
}
