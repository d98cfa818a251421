//! Earley's recogniser, which judges a sentence by any grammar, LL(1) or not.
//!
//! It is the plain algorithm, with its three steps: predict, scan and complete. The set at each place
//! in the sentence holds the items `A -> α • β` whose `α` has been read up to there.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::Sets;

/// The items that one sentence may take. An ambiguous grammar needs cubic time, but one that is
/// nearly LL(1) a few items for each token, however long the sentence.
const MAX_ITEMS: usize = 1_000_000;
const EXTRA_ITEMS_PER_TOKEN: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    /// The place where the production started.
    origin: usize,
}

impl Item {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

/// Whether `sentence` is in the language; `None` if finding out is too much work.
pub fn accepts(grammar: &Grammar, sets: &Sets, sentence: &[TerminalId]) -> Option<bool> {
    let mut items_left = MAX_ITEMS + EXTRA_ITEMS_PER_TOKEN * sentence.len();
    accepts_using(grammar, sets, sentence, |_, _| true, &mut items_left)
}

/// The same, for derivations that expand by a production only before a token that `may_predict`.
pub fn accepts_using(
    grammar: &Grammar,
    sets: &Sets,
    sentence: &[TerminalId],
    may_predict: impl Fn(ProductionId, TerminalId) -> bool,
    items_left: &mut usize,
) -> Option<bool> {
    let end = grammar.end();
    let predict = |id: NonterminalId, origin: usize, pending: &mut Vec<Item>| {
        let token = sentence.get(origin).copied().unwrap_or(end);
        for production in grammar.productions_of(id) {
            if may_predict(production, token) {
                pending.push(Item { production, dot: 0, origin });
            }
        }
    };
    // The items that wait for each non-terminal, by the place where it would start.
    let mut waiting: FxHashMap<(usize, NonterminalId), Vec<Item>> = FxHashMap::default();
    let mut pending = Vec::new();
    predict(Grammar::START, 0, &mut pending);
    for (at, &token) in sentence.iter().chain([&end]).enumerate() {
        let mut set = FxHashSet::default();
        let mut derived_empty = FxHashSet::default();
        let mut next_set = Vec::new();
        while let Some(item) = pending.pop() {
            *items_left = items_left.checked_sub(1)?;
            if !set.insert(item) {
                continue;
            }
            let head = grammar[item.production].head;
            match grammar[item.production].body.get(item.dot) {
                // Predict.
                Some(&Symbol::Nonterminal(id)) => {
                    let waiters = waiting.entry((at, id)).or_default();
                    if waiters.is_empty() {
                        predict(id, at, &mut pending);
                    }
                    waiters.push(item);
                    if derived_empty.contains(&id) {
                        pending.push(item.advanced());
                    }
                }
                // Scan. Matching `$` consumes nothing.
                Some(&Symbol::Terminal(id)) => {
                    if id == token && token == end {
                        pending.push(item.advanced());
                    } else if id == token {
                        next_set.push(item.advanced());
                    }
                }
                // Complete. Doing so only where the token can follow keeps right recursion linear.
                None => {
                    if token == end && item.origin == 0 && head == Grammar::START {
                        return Some(true);
                    }
                    if sets.follow[head.index()].binary_search(&token).is_err() {
                        continue;
                    }
                    if item.origin == at {
                        derived_empty.insert(head);
                    }
                    if let Some(waiters) = waiting.get(&(item.origin, head)) {
                        pending.extend(waiters.iter().map(|waiter| waiter.advanced()));
                    }
                }
            }
        }
        pending = next_set;
    }
    Some(false)
}
