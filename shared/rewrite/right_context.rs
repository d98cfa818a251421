//! Absorbing a right context, which turns a FIRST/FOLLOW conflict into a matter of left factoring.
//!
//! ```text
//! S -> A a          becomes      S -> J
//! A -> a | ε                     J -> a a | a
//! ```
//!
//! The conflict is in `A`, but its cause is the place `A a`, where what follows `A` can begin with a
//! token that could also go on with `A`. The new rule `J` stands for the two together.

use super::analysis::{Analysis, ConflictCell};
use super::left_factor::left_factor;
use super::rules::{Rules, followed_by};
use crate::grammar::{NonterminalId, Symbol};
use crate::sets::follow_causes::{self, Place};

/// Absorbs all the rest of the production that causes the conflict. It returns false if none does.
pub fn absorb_rest(rules: &mut Rules, analysis: &Analysis, cell: &ConflictCell) -> bool {
    let Some(&Place { production, at }) = causes(analysis, cell).first() else { return false };
    let head = analysis.grammar[production].head;
    let old_body = &analysis.grammar[production].body;
    let (prefix, absorbed) = old_body.split_at(at);
    let (joined, is_new) = rules.helper(head, rules.expand_first(absorbed));

    let mut bodies = rules.bodies(head).to_vec();
    for body in &mut bodies {
        if body == old_body {
            *body = followed_by(prefix, joined);
        }
    }
    rules.set(head, bodies);
    let changed = if is_new { vec![head, joined] } else { vec![head] };
    rules.log(reason(rules, cell, absorbed, joined), changed);
    left_factor(rules, joined);
    true
}

/// The places `X β` where `X` can end with the cell's rule, and `β` can begin with its token.
pub fn causes(analysis: &Analysis, cell: &ConflictCell) -> Vec<Place> {
    follow_causes::places(&analysis.grammar, &analysis.sets, cell.head, &[cell.terminal])
}

fn reason(
    rules: &Rules,
    cell: &ConflictCell,
    absorbed: &[Symbol],
    joined: NonterminalId,
) -> String {
    format!(
        "{} can both go on with {} and follow it, so {} becomes one rule, {}",
        rules.original[cell.terminal].spelling,
        rules.spell(&absorbed[..1]),
        rules.spell(absorbed),
        rules.name(joined)
    )
}
