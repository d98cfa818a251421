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
use super::rules::{Body, Rules, followed_by};
use crate::grammar::{NonterminalId, Symbol};
use crate::sets::follow_causes::{self, Place};
use crate::sets::recursion::LeftRecursion;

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

/// Absorbs just the next symbol. In `T -> ; S ; T`, all the rest would be `S ; T`, then `S ; T T`, and
/// so on for ever, where the one rule for `S ;` serves every time. It returns false if it cannot.
pub fn absorb_next_symbol(rules: &mut Rules, analysis: &Analysis, cell: &ConflictCell) -> bool {
    let grammar = &analysis.grammar;
    let causes = causes(analysis, cell);
    let Some(&Place { production, at }) = causes.first() else { return false };
    let pair = &grammar[production].body[at..at + 2];
    // With left recursion, the new rule could come to be defined as itself.
    let recursion = LeftRecursion::new(grammar, &analysis.sets);
    for id in pair.iter().filter_map(|symbol| symbol.nonterminal()) {
        if grammar.productions_of(id).any(|own| recursion.is_recursive(own)) {
            return false;
        }
    }

    let (joined, _) = rules.helper(grammar[production].head, vec![pair.to_vec()]);
    let mut changed = Vec::new();
    if *rules.bodies(joined) == [pair] {
        rules.set(joined, rules.expand_first(pair));
        changed.push(joined);
    }
    changed.extend(causes.iter().map(|place| grammar[place.production].head));
    changed.sort_unstable();
    changed.dedup();
    for &head in &changed {
        let bodies = rules.bodies(head).iter().map(|body| replace(body, pair, joined)).collect();
        rules.set(head, bodies);
    }
    rules.log(reason(rules, cell, pair, joined), changed);
    left_factor(rules, joined);
    true
}

fn replace(body: &[Symbol], pair: &[Symbol], joined: NonterminalId) -> Body {
    let mut replaced = Body::new();
    for &symbol in body {
        replaced.push(symbol);
        if let Some(before) = replaced.strip_suffix(pair) {
            replaced = followed_by(before, joined);
        }
    }
    replaced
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
