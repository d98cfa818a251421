//! What reading a `%general` table takes besides: the order of its productions, which chooses among trees.

use rustc_hash::FxHashSet;

use crate::grammar::{Draft, DraftProduction};
use crate::graph;

/// Puts the productions in the order in which each cell lists them, and renumbers `cells` to match.
/// Two productions that share no cell never compete, so their order does not matter.
pub fn restore_order(draft: &mut Draft, cells: &mut [Vec<usize>]) {
    let mut comes_after = vec![Vec::new(); draft.productions.len()];
    for pair in cells.iter().flat_map(|cell| cell.windows(2)) {
        comes_after[pair[1]].push(pair[0]);
    }
    // Where cells that were typed by hand disagree, the production that is met first comes first.
    let mut order = Vec::new();
    for mut component in graph::components(&comes_after) {
        component.sort_unstable();
        order.extend(component);
    }

    let mut new_number = vec![0; order.len()];
    for (new, &old) in order.iter().enumerate() {
        new_number[old] = new;
    }
    draft.productions = order.iter().map(|&old| draft.productions[old].clone()).collect();
    for number in cells.iter_mut().flatten() {
        *number = new_number[*number];
    }
}

/// A production that derives no sentence may be in no cell, while `%prefer` or `%prec` still names it.
pub fn drop_stale_directives(draft: &mut Draft) {
    let names = |production: &DraftProduction| -> Vec<String> {
        let words = [&production.head].into_iter().chain(&production.body);
        words.map(|word| word.name.clone()).collect()
    };
    let present: FxHashSet<Vec<String>> = draft.productions.iter().map(names).collect();
    draft.preferred.retain(|production| present.contains(&names(production)));
    draft.precs.retain(|(production, _)| present.contains(&names(production)));
}
