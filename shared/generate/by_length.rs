//! The first sentences of a language, by length and then in the order of the terminals.
//!
//! It builds them up from those of each rule, for one length after another. Keeping only the first
//! `count` of each length loses none of the first `count` in all.

use std::collections::BTreeSet;

use super::{Sentence, usable};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::graph;
use crate::sets::{Shortest, useless};

/// The tokens that may be copied in all.
const WORK: usize = 150_000_000;

/// Sentences by how many tokens they have beyond the fewest that their symbols can derive.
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
    let widest_step = grammar
        .nonterminals()
        .filter(|id| reachable[id.index()])
        .flat_map(|id| tables.steps(id))
        .map(|(_, step)| step)
        .max()
        .unwrap_or(0);

    let (mut sentences, mut last_filled) = (Vec::new(), 0);
    // A longer sentence is two shorter parts and a step, so after a gap that wide none can come.
    for excess in (0_usize..).take_while(|_| count > 0) {
        if sentences.len() >= count || excess > widest_step.saturating_add(2 * last_filled) {
            break;
        }
        tables.rules.iter_mut().for_each(|rule| rule.push(BTreeSet::new()));
        for component in &components {
            while component
                .iter()
                .fold(false, |grown, &id| tables.extend(NonterminalId::new(id), excess) | grown)
            {
            }
        }
        if tables.work > WORK {
            let message = format!(
                "listing by length is too much work past {} sentences; ask for fewer, or for random ones",
                sentences.len()
            );
            return Err(Remark::error(grammar[Grammar::START].span, message));
        }
        let mut all = tables.rules.iter().chain(tables.prefixes.iter().flatten());
        last_filled = if all.any(|table| table.get(excess).is_some_and(|found| !found.is_empty())) {
            excess
        } else {
            last_filled
        };
        sentences.extend(tables.rules[0][excess].iter().take(count - sentences.len()).cloned());
    }
    Ok(sentences)
}

struct Tables<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    count: usize,
    rules: Vec<ByExcess>,
    /// For each production, those of each prefix of its body, the empty one first.
    prefixes: Vec<Vec<ByExcess>>,
    work: usize,
}

impl Tables<'_> {
    /// Each usable production, with how much longer its shortest sentence is than its head's.
    fn steps(&self, head: NonterminalId) -> Vec<(usize, usize)> {
        let least = self.shortest.length(&[Symbol::Nonterminal(head)]).unwrap_or(0);
        usable(self.grammar, self.shortest, head)
            .map(|(production, length)| (production.index(), length - least))
            .collect()
    }

    /// Works out a rule's sentences at `excess` from what is known, and says whether they changed.
    fn extend(&mut self, head: NonterminalId, excess: usize) -> bool {
        let mut found = BTreeSet::new();
        for (production, step) in self.steps(head) {
            let body = &self.grammar[crate::grammar::ProductionId::new(production)].body;
            let mut prefixes = std::mem::take(&mut self.prefixes[production]);
            prefixes.resize(body.len() + 1, Vec::new());
            prefixes.iter_mut().for_each(|prefix| prefix.resize(excess + 1, BTreeSet::new()));
            prefixes[0][0].insert(Vec::new());
            for (at, &symbol) in body.iter().enumerate() {
                prefixes[at + 1][excess] = self.join(&prefixes[at], symbol, excess);
            }
            found.extend(
                excess
                    .checked_sub(step)
                    .into_iter()
                    .flat_map(|own| prefixes[body.len()][own].iter().cloned()),
            );
            self.prefixes[production] = prefixes;
        }
        let found: BTreeSet<Sentence> = found.into_iter().take(self.count).collect();
        let has_changed = found != self.rules[head.index()][excess] && self.work <= WORK;
        self.rules[head.index()][excess] = found;
        has_changed
    }

    fn join(&mut self, prefix: &ByExcess, symbol: Symbol, excess: usize) -> BTreeSet<Sentence> {
        let terminal: ByExcess =
            symbol.terminal().map(|id| BTreeSet::from([vec![id]])).into_iter().collect();
        let endings = symbol.nonterminal().map_or(&terminal, |id| &self.rules[id.index()]);
        let mut joined = BTreeSet::new();
        for (starts, ends) in prefix[..=excess].iter().rev().zip(endings) {
            self.work += 4;
            for (start, end) in starts
                .iter()
                .flat_map(|start| ends.iter().map(move |end| (start, end)))
                .take(self.count)
            {
                self.work += 20 + 2 * (start.len() + end.len());
                if self.work > WORK {
                    break;
                }
                joined.insert([&start[..], end].concat());
            }
        }
        joined.into_iter().take(self.count).collect()
    }
}
