//! Useless non-terminals: the unreachable ones and the unproductive ones.

use super::Shortest;
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::{Grammar, NonterminalId};
use crate::graph;

/// How many rules are tried as a better start symbol. Each try walks the whole grammar.
const MAX_STARTS_TRIED: usize = 31;

/// The graph in which each non-terminal points to those in its bodies.
pub fn uses(grammar: &Grammar) -> Vec<Vec<usize>> {
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for id in grammar.productions() {
        for used in grammar[id].body.iter().filter_map(|symbol| symbol.nonterminal()) {
            edges[grammar[id].head.index()].push(used.index());
        }
    }
    edges
}

/// For each non-terminal, whether the start symbol reaches it.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    if grammar.has_rules() {
        graph::reached(&uses(grammar), Grammar::START.index())
    } else {
        Vec::new()
    }
}

/// A helper gets no warning of its own, since the rule that it came from has one.
pub fn warnings(grammar: &Grammar) -> Vec<Remark> {
    let reachable = reachable(grammar);
    let shortest = Shortest::new(grammar);
    let mut suggestion = better_start(grammar, &reachable);
    let mut warnings = Vec::new();
    for id in grammar.nonterminals().filter(|&id| !grammar[id].helper) {
        let name = &grammar[id].name;
        if !reachable[id.index()] {
            let start = &grammar[Grammar::START].name;
            let message = format!("{name} is unreachable from the start symbol {start}");
            let mut warning = Remark::warning(grammar[id].span, message);
            if let Some(better) = suggestion.take() {
                let better = grammar[better].name.trim_matches(['<', '>']);
                warning =
                    warning.hint(Hint::new(Setting::Start, "may be what you meant").with(better));
            }
            warnings.push(warning);
        }
        if shortest.production(id).is_none() {
            let message = format!("{name} is unproductive: no derivation from it ever ends");
            warnings.push(Remark::warning(grammar[id].span, message));
        }
    }
    warnings
}

/// The first rule that reaches the most others, if that is more than the start symbol does.
pub fn better_start(grammar: &Grammar, reachable: &[bool]) -> Option<NonterminalId> {
    if !reachable.contains(&false) {
        return None;
    }
    let uses = uses(grammar);
    let count_reached =
        |root: usize| graph::reached(&uses, root).iter().filter(|&&reached| reached).count();
    let mut best = None;
    let mut most = count_reached(Grammar::START.index());
    for root in unused_roots(&uses, reachable).into_iter().take(MAX_STARTS_TRIED) {
        let count = count_reached(root);
        if count > most {
            best = Some(NonterminalId::new(root));
            most = count;
        }
    }
    best
}

/// The first rule of each unreachable component that no other component uses, in order.
fn unused_roots(uses: &[Vec<usize>], reachable: &[bool]) -> Vec<usize> {
    let mut is_used = reachable.to_vec();
    let mut roots = Vec::new();
    for component in graph::components(uses).iter().rev() {
        if component.iter().all(|&node| !is_used[node]) {
            roots.extend(component.iter().min());
        }
        for &used in component.iter().flat_map(|&node| &uses[node]) {
            is_used[used] = true;
        }
    }
    roots.sort_unstable();
    roots
}
