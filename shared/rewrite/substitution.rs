//! Substitution, which brings out a common prefix that is hidden in other rules.
//!
//! ```text
//! S -> P u | k n      becomes      S -> k m u | k n      which can be left-factored.
//! P -> k m
//! ```

use super::analysis::{Analysis, ConflictCell};
use super::left_factor::left_factor;
use super::rules::Rules;
use crate::grammar::NonterminalId;
use crate::sets::recursion::LeftRecursion;

/// One step against a FIRST/FIRST conflict. It returns false if there is nothing to substitute.
pub fn substitute_leader(rules: &mut Rules, analysis: &Analysis, cell: &ConflictCell) -> bool {
    let recursion = LeftRecursion::new(&analysis.grammar, &analysis.sets);
    let Some(leader) = outermost_leader(analysis, &recursion, cell) else { return false };
    if analysis.grammar.productions_of(leader).any(|id| recursion.is_recursive(id)) {
        return false;
    }
    rules.substitute(cell.head, leader);
    let reason = format!(
        "several productions of {} fit the token {}, so {} is substituted to bring out their common prefix",
        rules.name(cell.head),
        analysis.grammar[cell.terminal].spelling,
        rules.name(leader)
    );
    rules.log(reason, [cell.head]);
    left_factor(rules, cell.head);
    true
}

/// Of the non-terminals that the cell's productions start with, one that no other can begin with.
/// Substituting `Expr` before `Term` lets the two meet in `Term`, rather than pass each other.
pub fn outermost_leader(
    analysis: &Analysis,
    recursion: &LeftRecursion,
    cell: &ConflictCell,
) -> Option<NonterminalId> {
    let bodies = cell.productions.iter().map(|&id| &analysis.grammar[id].body);
    let leaders = bodies.filter_map(|body| body.first()?.nonterminal());
    leaders.max_by_key(|&id| recursion.group(id))
}
