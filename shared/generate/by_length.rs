//! The first sentences of a language, by length and then in the order of the terminals.
//!
//! A sentence's **excess** is how many tokens it has beyond the shortest of its symbol. With
//! `S -> a S b | c`, the sentence `c` has excess 0 and `a c b` has excess 2. The sentences of every
//! rule are built for one excess after another, each time up to a fixed point. Keeping only the first
//! `count` of each excess loses none of the first `count` in all.

use std::collections::BTreeSet;

use super::sentence::{Sentence, productive};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::graph;
use crate::sets::{Shortest, useless};

/// A few seconds' work, in the units below. They are in proportion to the time that each takes.
const MAX_WORK: usize = 150_000_000;
const WORK_PER_SPLIT: usize = 4;
const WORK_PER_SENTENCE: usize = 20;
const WORK_PER_TOKEN: usize = 2;

/// Sentences, indexed by their excess.
type ByExcess = Vec<BTreeSet<Sentence>>;

pub fn sentences(
    grammar: &Grammar,
    shortest: &Shortest,
    count: usize,
) -> Result<Vec<Sentence>, Remark> {
    let reachable = useless::reachable(grammar);
    let mut components = graph::components(&useless::uses(grammar));
    components.retain(|component| reachable[component[0]]);
    let mut tables = Tables {
        grammar,
        shortest,
        count,
        rules: vec![Vec::new(); reachable.len()],
        prefixes: vec![Vec::new(); grammar.productions().len()],
        work: 0,
    };
    let mut widest_step = 0;
    for id in grammar.nonterminals().filter(|id| reachable[id.index()]) {
        for (_, step) in tables.steps(id) {
            widest_step = widest_step.max(step);
        }
    }

    let mut sentences = Vec::new();
    let mut excess = 0;
    let mut last_filled = 0;
    // A longer sentence is two shorter parts and a step, so after a gap that wide none can come.
    while sentences.len() < count && excess <= widest_step.saturating_add(2 * last_filled) {
        tables.fill(&components, excess);
        if tables.work > MAX_WORK {
            let message = format!(
                "listing by length is too much work past {} sentences; ask for fewer, or for random ones",
                sentences.len()
            );
            return Err(Remark::error(grammar[Grammar::START].span, message));
        }
        if tables.has_any(excess) {
            last_filled = excess;
        }
        let found = &tables.rules[Grammar::START.index()][excess];
        sentences.extend(found.iter().take(count - sentences.len()).cloned());
        excess += 1;
    }
    Ok(sentences)
}

struct Tables<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    count: usize,
    /// For each non-terminal, its sentences.
    rules: Vec<ByExcess>,
    /// For each production, those of each prefix of its body, the empty one first.
    prefixes: Vec<Vec<ByExcess>>,
    work: usize,
}

impl Tables<'_> {
    /// Each productive production, with its step: the excess of its shortest sentence in its head.
    fn steps(&self, head: NonterminalId) -> Vec<(ProductionId, usize)> {
        let least = self.shortest.length(&[Symbol::Nonterminal(head)]).unwrap_or(0);
        productive(self.grammar, self.shortest, head)
            .map(|(production, length)| (production, length - least))
            .collect()
    }

    /// Finds every rule's sentences at `excess`. A component comes after all that it uses.
    fn fill(&mut self, components: &[Vec<usize>], excess: usize) {
        for rule in &mut self.rules {
            rule.push(BTreeSet::new());
        }
        for component in components {
            let mut changed = true;
            while changed {
                changed = false;
                for &id in component {
                    changed |= self.update(NonterminalId::new(id), excess);
                }
            }
        }
    }

    fn has_any(&self, excess: usize) -> bool {
        let mut tables = self.rules.iter().chain(self.prefixes.iter().flatten());
        tables.any(|table| table.get(excess).is_some_and(|found| !found.is_empty()))
    }

    /// Works out a rule's sentences at `excess` from what is known, and says whether they changed.
    fn update(&mut self, head: NonterminalId, excess: usize) -> bool {
        let mut found = BTreeSet::new();
        for (production, step) in self.steps(head) {
            let body = &self.grammar[production].body;
            let mut prefixes = std::mem::take(&mut self.prefixes[production.index()]);
            prefixes.resize(body.len() + 1, Vec::new());
            for prefix in &mut prefixes {
                prefix.resize(excess + 1, BTreeSet::new());
            }
            prefixes[0][0].insert(Vec::new());
            for (at, &symbol) in body.iter().enumerate() {
                prefixes[at + 1][excess] = self.concatenate(&prefixes[at], symbol, excess);
            }
            if step <= excess {
                found.extend(prefixes[body.len()][excess - step].iter().cloned());
            }
            self.prefixes[production.index()] = prefixes;
        }
        let found: BTreeSet<Sentence> = found.into_iter().take(self.count).collect();
        let has_changed = found != self.rules[head.index()][excess];
        self.rules[head.index()][excess] = found;
        has_changed && self.work <= MAX_WORK
    }

    /// The sentences of `prefix` and then `symbol`, for each way to split `excess` between the two.
    fn concatenate(
        &mut self,
        prefix: &ByExcess,
        symbol: Symbol,
        excess: usize,
    ) -> BTreeSet<Sentence> {
        let of_symbol = match symbol {
            Symbol::Terminal(id) => &vec![BTreeSet::from([vec![id]])],
            Symbol::Nonterminal(id) => &self.rules[id.index()],
        };
        let mut joined = BTreeSet::new();
        for (starts, ends) in prefix[..=excess].iter().rev().zip(of_symbol) {
            self.work += WORK_PER_SPLIT;
            let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
            for (start, end) in pairs.take(self.count) {
                if self.work > MAX_WORK {
                    break;
                }
                self.work += WORK_PER_SENTENCE + WORK_PER_TOKEN * (start.len() + end.len());
                joined.insert([&start[..], end].concat());
            }
        }
        joined.into_iter().take(self.count).collect()
    }
}
