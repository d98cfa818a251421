//! Where the members of a FOLLOW set come from.
//!
//! A token is in FOLLOW(A) because some body has `X β`, where `X` can end with `A` and `β` can begin
//! with the token. That place is the cause of a FIRST/FOLLOW conflict in `A`, and may be far from it.

use super::{Sets, useless};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::graph;

/// One symbol of one body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub production: ProductionId,
    pub at: usize,
}

/// Each `X` that puts one of `tokens` into FOLLOW(`id`), in the grammar's order.
pub fn places(
    grammar: &Grammar,
    sets: &Sets,
    id: NonterminalId,
    tokens: &[TerminalId],
) -> Vec<Place> {
    find(grammar, sets, id, tokens, false)
}

/// The same, and the places through which the tokens are handed down from there to `id`.
pub fn places_on_the_way(
    grammar: &Grammar,
    sets: &Sets,
    id: NonterminalId,
    tokens: &[TerminalId],
) -> Vec<Place> {
    find(grammar, sets, id, tokens, true)
}

fn find(
    grammar: &Grammar,
    sets: &Sets,
    id: NonterminalId,
    tokens: &[TerminalId],
    counts_follow_of_head: bool,
) -> Vec<Place> {
    let can_end_with_id = graph::reached(&enders(grammar, sets), id.index());
    let reachable = useless::reachable(grammar);
    let mut places = Vec::new();
    for production in grammar.productions().filter(|&own| reachable[grammar[own].head.index()]) {
        let follow_of_head = &sets.follow[grammar[production].head.index()];
        // Going from right to left: whether one of the tokens can come after the current symbol.
        let mut can_follow = counts_follow_of_head
            && tokens.iter().any(|token| follow_of_head.binary_search(token).is_ok());
        for (at, &symbol) in grammar[production].body.iter().enumerate().rev() {
            if can_follow && symbol.nonterminal().is_some_and(|x| can_end_with_id[x.index()]) {
                places.push(Place { production, at });
            }
            can_follow = (can_follow && sets.is_nullable(symbol))
                || tokens.iter().any(|&token| sets.begins_with(&[symbol], token));
        }
    }
    places.sort_unstable();
    places
}

/// The graph in which each non-terminal points to the heads of the bodies that can end with it.
fn enders(grammar: &Grammar, sets: &Sets) -> Vec<Vec<usize>> {
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for id in grammar.productions() {
        for &symbol in grammar[id].body.iter().rev() {
            if let Some(last) = symbol.nonterminal() {
                edges[last.index()].push(grammar[id].head.index());
            }
            if !sets.is_nullable(symbol) {
                break;
            }
        }
    }
    edges
}
