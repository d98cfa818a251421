//! For each member of a set, the shortest chain of productions that puts it there.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Sets, Shortest, useless};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A set. FIRST of a terminal is that terminal, which is where each chain ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Named {
    First(Symbol),
    Follow(NonterminalId),
}

/// One inclusion. Positions are in the production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The head begins with the symbol at `at`.
    Begins { production: ProductionId, at: usize },
    /// The symbol at `at` is followed by the one at `next`.
    Precedes { production: ProductionId, at: usize, next: usize },
    /// The symbol at `at` ends the head.
    Ends { production: ProductionId, at: usize },
    /// `$` follows the start symbol.
    Start,
}

pub struct Explainer<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    shortest: Shortest,
    /// Where each non-terminal stands in the productions that the start symbol reaches.
    places: Vec<Vec<(ProductionId, usize)>>,
}

/// The shortest chains from one set to all that it includes. Each of those has the set before it
/// in its chain, and the step between the two.
pub struct Chains(FxHashMap<Named, Option<(Named, Step)>>);

impl<'a> Explainer<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let reachable = useless::reachable(grammar);
        let mut places = vec![Vec::new(); reachable.len()];
        for id in grammar.productions().filter(|&id| reachable[grammar[id].head.index()]) {
            for (at, symbol) in grammar[id].body.iter().enumerate() {
                if let Some(used) = symbol.nonterminal() {
                    places[used.index()].push((id, at));
                }
            }
        }
        Self { grammar, sets, shortest: Shortest::new(grammar), places }
    }

    /// A breadth-first search from `set`.
    pub fn chains(&self, set: Named) -> Chains {
        let mut came_from = FxHashMap::from_iter([(set, None)]);
        let mut pending = VecDeque::from([set]);
        while let Some(whole) = pending.pop_front() {
            let parts = match whole {
                Named::First(Symbol::Terminal(_)) => continue,
                Named::First(Symbol::Nonterminal(id)) => self.parts_of_first(id),
                Named::Follow(id) => self.parts_of_follow(id),
            };
            for (part, step) in parts {
                if let Entry::Vacant(unseen) = came_from.entry(part) {
                    unseen.insert(Some((whole, step)));
                    pending.push_back(part);
                }
            }
        }
        Chains(came_from)
    }

    /// The shortest chain that puts `terminal` into FIRST of `symbols`.
    pub fn chain_into_first(&self, symbols: &[Symbol], terminal: TerminalId) -> Vec<Step> {
        let mut chains = Vec::new();
        for &symbol in self.sets.leading(symbols) {
            if self.sets.begins_with(&[symbol], terminal) {
                chains.push(self.chains(Named::First(symbol)).to(terminal));
            }
        }
        chains.into_iter().min_by_key(Vec::len).unwrap_or_default()
    }

    /// The sets that FIRST(`id`) includes in one step.
    fn parts_of_first(&self, id: NonterminalId) -> Vec<(Named, Step)> {
        let mut parts = Vec::new();
        for production in self.grammar.productions_of(id) {
            let leading = self.sets.leading(&self.grammar[production].body);
            for (at, &symbol) in leading.iter().enumerate() {
                parts.push((Named::First(symbol), Step::Begins { production, at }));
            }
        }
        parts
    }

    /// The sets that FOLLOW(`id`) includes in one step.
    fn parts_of_follow(&self, id: NonterminalId) -> Vec<(Named, Step)> {
        let Self { grammar, sets, .. } = *self;
        let mut parts = Vec::new();
        if id == Grammar::START {
            parts.push((Named::First(Symbol::Terminal(grammar.end())), Step::Start));
        }
        for &(production, at) in &self.places[id.index()] {
            let rest = &grammar[production].body[at + 1..];
            for (next, &symbol) in (at + 1..).zip(sets.leading(rest)) {
                parts.push((Named::First(symbol), Step::Precedes { production, at, next }));
            }
            if sets.all_nullable(rest) {
                let head = grammar[production].head;
                parts.push((Named::Follow(head), Step::Ends { production, at }));
            }
        }
        parts
    }

    /// The productions by which nullable `symbols` derive `ε`, each once, from the top down.
    pub fn derivation_of_empty(&self, symbols: &[Symbol]) -> Vec<ProductionId> {
        let mut seen = FxHashSet::default();
        let mut productions = Vec::new();
        let mut pending: VecDeque<Symbol> = symbols.iter().copied().collect();
        while let Some(symbol) = pending.pop_front() {
            if let Symbol::Nonterminal(id) = symbol
                && self.shortest.is_nullable(id)
                && seen.insert(id)
                && let Some(production) = self.shortest.production(id)
            {
                productions.push(production);
                pending.extend(&self.grammar[production].body);
            }
        }
        productions
    }
}

impl Chains {
    /// Empty if `member` is not in the set, or is the set's own terminal.
    pub fn to(&self, member: TerminalId) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut set = Named::First(Symbol::Terminal(member));
        while let Some(&Some((whole, step))) = self.0.get(&set) {
            steps.push(step);
            set = whole;
        }
        steps.reverse();
        steps
    }
}
