//! Whether a token can still come in a production's body, after some of its symbols.
//!
//! ```text
//! Program -> Block "."            after Block:  a token comes       after ".":     none does
//! Block   -> Consts Statement     after Consts: one may come
//! ```

use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::sets::Shortest;

/// The rest of two stretches, one after the other, is the greater of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rest {
    /// It has no token.
    Bare,
    /// It has one or none, depending on the input.
    Either,
    WithToken,
}

/// For each production, and each length, the rest that its last so many symbols are.
#[derive(Clone, Debug)]
pub struct Rests(Vec<Vec<Rest>>);

impl Rests {
    pub fn new(grammar: &Grammar) -> Self {
        let end = Symbol::Terminal(grammar.end());
        let shortest = Shortest::new(&without_end(grammar));
        let mut all = Vec::new();
        for production in grammar.productions() {
            let mut rest = Rest::Bare;
            let mut rests = vec![rest];
            for &symbol in grammar[production].body.iter().rev() {
                if symbol != end {
                    let is_nullable = shortest.length(&[symbol]) == Some(0);
                    rest = rest.max(if is_nullable { Rest::Either } else { Rest::WithToken });
                }
                rests.push(rest);
            }
            all.push(rests);
        }
        Self(all)
    }

    pub fn of(&self, production: ProductionId, symbols_left: u32) -> Rest {
        self.0[production.index()][symbols_left as usize]
    }
}

/// `$` has no token, so a symbol that derives nothing else counts as nullable.
fn without_end(grammar: &Grammar) -> Grammar {
    let end = Symbol::Terminal(grammar.end());
    let mut rules: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        let body = grammar[production].body.iter().copied().filter(|&symbol| symbol != end);
        rules[grammar[production].head.index()].push(body.collect());
    }
    grammar.with_bodies(rules.iter().map(Vec::as_slice))
}
