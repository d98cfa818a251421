//! Rules that derive nothing but runs of one terminal.
//!
//! ```text
//! S -> a S a | a      becomes      S -> a a S | a
//! ```
//!
//! No amount of lookahead finds the middle of `a a a a a`. But only the length of such a sentence
//! matters, so the symbols of a body may stand in any order, and the recursion can move to the end.

use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use super::left_factor::left_factor;
use super::rules::Rules;
use crate::grammar::{NonterminalId, Symbol};
use crate::graph;
use crate::sets::useless;

/// Moves the terminals to the front in `head` and all that it reaches. It returns false if these have
/// several terminals, or nothing moves.
pub fn move_terminals_first(rules: &mut Rules, analysis: &Analysis, head: NonterminalId) -> bool {
    let is_reached = graph::reached(&useless::uses(&analysis.grammar), head.index());
    let reached: Vec<NonterminalId> = rules.ids().filter(|id| is_reached[id.index()]).collect();
    let mut terminals = FxHashSet::default();
    for &id in &reached {
        terminals.extend(rules.bodies(id).iter().flatten().filter_map(|symbol| symbol.terminal()));
    }
    let [only] = terminals.into_iter().collect::<Vec<_>>()[..] else { return false };

    let mut changed = Vec::new();
    for id in reached {
        let mut bodies = rules.bodies(id).to_vec();
        for body in &mut bodies {
            body.sort_by_key(|&symbol| symbol != Symbol::Terminal(only));
        }
        if bodies != *rules.bodies(id) {
            rules.set(id, bodies);
            changed.push(id);
        }
    }
    if changed.is_empty() {
        return false;
    }
    let reason = format!(
        "{} derives nothing but runs of {}, so the order within a production does not matter",
        rules.name(head),
        rules.original[only].spelling
    );
    rules.log(reason, changed.iter().copied());
    for id in changed {
        left_factor(rules, id);
    }
    true
}
