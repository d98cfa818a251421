//! What a grammar says of an input, by plain iteration over its spans.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::Shortest;

/// The productions of a leftmost derivation. They sort as the parser is to choose.
type Derivation = Vec<(bool, ProductionId)>;

/// For each non-terminal and start, the ends that it can reach, each with a derivation.
type Spans = BTreeMap<(NonterminalId, usize), BTreeMap<usize, Derivation>>;

pub struct Reference<'a> {
    grammar: &'a Grammar,
    input: &'a [TerminalId],
    spans: Spans,
}

impl<'a> Reference<'a> {
    /// Each span keeps its least derivation. A cyclic grammar has none, so there it keeps any.
    pub fn new(grammar: &'a Grammar, input: &'a [TerminalId]) -> Self {
        let mut reference = Self { grammar, input, spans: Spans::new() };
        let wants_least = !is_cyclic(grammar);
        for start in (0..=input.len()).rev() {
            let mut has_changed = true;
            while has_changed {
                has_changed = false;
                for id in grammar.productions() {
                    for (end, rest) in reference.ends(&grammar[id].body, start) {
                        let derivation = [vec![(!grammar[id].preferred, id)], rest].concat();
                        let known = reference.spans.entry((grammar[id].head, start)).or_default();
                        if known.get(&end).is_none_or(|old| wants_least && derivation < *old) {
                            known.insert(end, derivation);
                            has_changed = true;
                        }
                    }
                }
            }
        }
        reference
    }

    fn ends(&self, symbols: &[Symbol], start: usize) -> BTreeMap<usize, Derivation> {
        let mut reached = BTreeMap::from([(start, Vec::new())]);
        for &symbol in symbols {
            let mut next: BTreeMap<usize, Derivation> = BTreeMap::new();
            for (at, before) in reached {
                let steps = match symbol {
                    Symbol::Terminal(id) if self.input.get(at) == Some(&id) => {
                        [(at + 1, Vec::new())].into()
                    }
                    Symbol::Terminal(id) if id == self.grammar.end() && at == self.input.len() => {
                        [(at, Vec::new())].into()
                    }
                    Symbol::Terminal(_) => BTreeMap::new(),
                    Symbol::Nonterminal(id) => {
                        self.spans.get(&(id, at)).cloned().unwrap_or_default()
                    }
                };
                for (end, own) in steps {
                    let both = [&before[..], &own].concat();
                    if next.get(&end).is_none_or(|old| both < *old) {
                        next.insert(end, both);
                    }
                }
            }
            reached = next;
        }
        reached
    }

    pub fn derivation(&self) -> Option<Vec<ProductionId>> {
        let derivation = self.spans.get(&(Grammar::START, 0))?.get(&self.input.len())?;
        Some(derivation.iter().map(|&(_, id)| id).collect())
    }

    /// Whether some sentence begins with the input.
    pub fn is_prefix(&self) -> bool {
        let (grammar, length) = (self.grammar, self.input.len());
        let shortest = Shortest::new(grammar);
        // The non-terminals and starts that derive the rest of the input, and maybe more.
        let mut run_out = BTreeSet::new();
        loop {
            let before = run_out.len();
            for id in
                grammar.productions().filter(|&id| shortest.length(&grammar[id].body).is_some())
            {
                let body = &grammar[id].body;
                for (start, split) in
                    (0..=length).flat_map(|i| (0..=body.len()).map(move |j| (i, j)))
                {
                    let runs_out = |at: usize| match body.get(split) {
                        Some(&Symbol::Nonterminal(next)) => {
                            at == length || run_out.contains(&(next, at))
                        }
                        _ => at == length,
                    };
                    if self.ends(&body[..split], start).into_keys().any(runs_out) {
                        run_out.insert((grammar[id].head, start));
                    }
                }
            }
            if run_out.len() == before {
                return run_out.contains(&(Grammar::START, 0));
            }
        }
    }
}

/// Whether a non-terminal derives itself alone, if `$` counts as nothing.
pub fn is_cyclic(grammar: &Grammar) -> bool {
    let only_ends = Shortest::using(grammar, |id| id == grammar.end());
    let can_be_empty = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) => id == grammar.end(),
        Symbol::Nonterminal(id) => only_ends.production(id).is_some(),
    };
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions().map(|id| &grammar[id]) {
        for (at, symbol) in production.body.iter().enumerate() {
            let mut others = production.body[..at].iter().chain(&production.body[at + 1..]);
            if let Symbol::Nonterminal(id) = symbol
                && others.all(can_be_empty)
            {
                edges[production.head.index()].push(id.index());
            }
        }
    }
    let returns =
        |node: usize| edges[node].iter().any(|&next| crate::graph::reached(&edges, next)[node]);
    (0..edges.len()).any(returns)
}
