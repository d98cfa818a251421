//! Rules that are of no use: unreachable ones and unproductive ones.

use super::Shortest;
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::{Grammar, NonterminalId};
use crate::graph;

/// For each non-terminal, those that its productions hold.
pub fn uses(grammar: &Grammar) -> Vec<Vec<usize>> {
    let of = |id: NonterminalId| {
        let symbols = grammar.productions_of(id).flat_map(|production| &grammar[production].body);
        symbols.filter_map(|symbol| symbol.nonterminal()).map(NonterminalId::index).collect()
    };
    grammar.nonterminals().map(of).collect()
}

pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    if grammar.has_rules() {
        graph::reached(&uses(grammar), Grammar::START.index())
    } else {
        Vec::new()
    }
}

/// A helper gets no warning of its own, since the rule that it came from has one.
pub fn warnings(grammar: &Grammar) -> Vec<Remark> {
    let (reachable, shortest) = (reachable(grammar), Shortest::new(grammar));
    let mut suggestion = better_start(grammar, &reachable);
    let mut warnings = Vec::new();
    for id in grammar.nonterminals().filter(|&id| !grammar[id].helper) {
        let (name, span) = (&grammar[id].name, grammar[id].span);
        if !reachable[id.index()] {
            let start = &grammar[Grammar::START].name;
            let mut warning = Remark::warning(
                span,
                format!("{name} is unreachable from the start symbol {start}"),
            );
            if let Some(better) = suggestion.take() {
                let better = grammar[better].name.trim_matches(['<', '>']);
                warning =
                    warning.hint(Hint::new(Setting::Start, "may be what you meant").with(better));
            }
            warnings.push(warning);
        }
        if shortest.production(id).is_none() {
            warnings.push(Remark::warning(
                span,
                format!("{name} is unproductive: no derivation from it ever ends"),
            ));
        }
    }
    warnings
}

/// The first rule that reaches the most others, if that is more than the start symbol does.
pub fn better_start(grammar: &Grammar, reachable: &[bool]) -> Option<NonterminalId> {
    const TRIED: usize = 32;
    if !reachable.contains(&false) {
        return None;
    }
    let uses = uses(grammar);
    let mut used = reachable.to_vec();
    let mut roots = Vec::new();
    for component in graph::components(&uses).iter().rev() {
        roots.extend(
            component.iter().min().filter(|_| component.iter().all(|&node| !used[node])).copied(),
        );
        component.iter().flat_map(|&node| &uses[node]).for_each(|&node| used[node] = true);
    }
    roots.sort_unstable();
    let reach =
        |root: usize| graph::reached(&uses, root).iter().filter(|&&reached| reached).count();
    let best = std::iter::once(0)
        .chain(roots)
        .take(TRIED)
        .min_by_key(|&root| std::cmp::Reverse(reach(root)))?;
    (best != Grammar::START.index()).then(|| NonterminalId::new(best))
}
