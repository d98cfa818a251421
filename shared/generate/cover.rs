//! A small set of sentences that uses every production, after Purdom.
//!
//! While a rule has an unused production, derive a sentence that goes straight down to that rule.
//! Every other rule on the way takes an unused production too if it has one, or else its shortest.

use std::collections::VecDeque;

use super::sentence::{Sentence, productive, too_long};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::limits;
use crate::sets::Shortest;

/// The steps of all derivations together, which allows a few for each token of a longest sentence.
const MAX_STEPS: usize = 4 * limits::SENTENCE_TOKENS;

/// A production, and the place in its body of the next rule on the way down.
#[derive(Clone, Copy)]
struct Way {
    production: ProductionId,
    at: usize,
}

struct Cover<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    /// For each rule, the last step of the way down to it.
    ways: Vec<Option<Way>>,
    /// For each rule, the productions still to be used, the first one last.
    unused: Vec<Vec<ProductionId>>,
    steps_left: usize,
}

pub fn sentences(
    grammar: &Grammar,
    shortest: &Shortest,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Sentence>, Remark> {
    let (order, ways) = ways_down(grammar, shortest);
    let mut unused = vec![Vec::new(); ways.len()];
    let mut is_coverable = vec![false; grammar.productions().len()];
    for &id in &order {
        for (production, _) in productive(grammar, shortest, id) {
            unused[id.index()].push(production);
            is_coverable[production.index()] = true;
        }
        unused[id.index()].reverse();
    }
    let mut uncoverable = grammar.productions().filter(|id| !is_coverable[id.index()]);
    if let Some(first) = uncoverable.next() {
        let mut message = format!("no sentence can use {}", grammar.spell_production(first));
        let others = uncoverable.count();
        if others > 0 {
            message += &format!(", nor {others} more");
        }
        remarks.push(Remark::warning(grammar[first].span, message));
    }

    let mut cover = Cover { grammar, shortest, ways, unused, steps_left: MAX_STEPS };
    let mut sentences = Vec::new();
    for &target in &order {
        while !cover.unused[target.index()].is_empty() {
            sentences.push(cover.derive_through(target).ok_or_else(|| too_long(grammar))?);
        }
    }
    Ok(sentences)
}

/// The rules that sentences can use, breadth first, and the way into each.
fn ways_down(grammar: &Grammar, shortest: &Shortest) -> (Vec<NonterminalId>, Vec<Option<Way>>) {
    let mut ways = vec![None; grammar.nonterminals().len()];
    let mut order = Vec::new();
    let mut pending = VecDeque::from([Grammar::START]);
    while let Some(head) = pending.pop_front() {
        order.push(head);
        for (production, _) in productive(grammar, shortest, head) {
            for (at, &symbol) in grammar[production].body.iter().enumerate() {
                if let Symbol::Nonterminal(id) = symbol
                    && id != Grammar::START
                    && ways[id.index()].is_none()
                {
                    ways[id.index()] = Some(Way { production, at });
                    pending.push_back(id);
                }
            }
        }
    }
    (order, ways)
}

impl Cover<'_> {
    /// A sentence whose derivation has `target`, or `None` once the steps have run out.
    fn derive_through(&mut self, target: NonterminalId) -> Option<Sentence> {
        let mut path = self.path_up_from(target);
        let mut sentence = Vec::new();
        let mut stack = vec![(Symbol::Nonterminal(Grammar::START), true)];
        while let Some((symbol, is_on_path)) = stack.pop() {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let id = match symbol {
                Symbol::Nonterminal(id) => id,
                Symbol::Terminal(id) => {
                    sentence.push(id);
                    continue;
                }
            };
            let way = if is_on_path { path.pop() } else { None };
            let production = match way {
                Some(way) => Some(way.production),
                None => self.free_choice(id),
            };
            let Some(production) = production else { continue };
            for (at, &symbol) in self.grammar[production].body.iter().enumerate().rev() {
                stack.push((symbol, way.is_some_and(|way| way.at == at)));
            }
        }
        Some(sentence)
    }

    fn path_up_from(&self, mut id: NonterminalId) -> Vec<Way> {
        let mut path = Vec::new();
        while let Some(way) = self.ways[id.index()] {
            path.push(way);
            id = self.grammar[way.production].head;
        }
        path
    }

    /// An unused production, or else the shortest. `None` stands for a derivation of `ε`.
    fn free_choice(&mut self, id: NonterminalId) -> Option<ProductionId> {
        if let Some(unused) = self.unused[id.index()].pop() {
            return Some(unused);
        }
        if self.shortest.is_nullable(id) { None } else { self.shortest.production(id) }
    }
}
