//! Tries sentences that are too long for `compare`.
//!
//! In a large grammar, a mistake in a deeply nested rule first shows in a long sentence. So each
//! grammar gives sentences for the other to judge: one for each production at each place where its head
//! stands, and some random ones.

use super::language::{Language, Token, Witness};
use crate::advice::Context;
use crate::generate::dice::Dice;
use crate::generate::random::Random;
use crate::grammar::{Grammar, Symbol, TerminalId};

/// One random sentence of each size up to this, which nests every construct of a usual language.
const MAX_RANDOM_TOKENS: usize = 150;
/// Making a sentence may take a walk through the whole grammar, so a grammar of N rules gives at most
/// this many divided by N, and none of more than `MAX_TOKENS`.
const MAX_RULES_VISITED: usize = 1_000_000;
const MAX_TOKENS: usize = 1000;
/// Earley's items for all sentences together: a fraction of a second.
const MAX_ITEMS: usize = 10_000_000;

/// The shortest of the sentences tried that only one language has.
pub fn witness(first: &Language, second: &Language) -> Option<Witness> {
    let mut candidates = Vec::new();
    for (language, is_in_first) in [(first, true), (second, false)] {
        candidates
            .extend(sentences(language).into_iter().map(|tokens| Witness { tokens, is_in_first }));
    }
    candidates.sort_by_key(|candidate| candidate.tokens.len());
    let mut items_left = MAX_ITEMS;
    for candidate in candidates {
        let other = if candidate.is_in_first { second } else { first };
        if !other.has(&candidate.tokens, &mut items_left)? {
            return Some(candidate);
        }
    }
    None
}

fn sentences(language: &Language) -> Vec<Vec<Token>> {
    let grammar = language.grammar;
    let Some(context) = Context::new(grammar, &language.sets) else { return Vec::new() };
    let mut sentences = each_production_at_each_place(&context);
    if let Some(least) = context.shortest.length(&[Symbol::Nonterminal(Grammar::START)]) {
        let random = Random::new(grammar, &context.shortest);
        let mut dice = Dice::new(0);
        sentences.extend((least..=MAX_RANDOM_TOKENS).map(|size| random.sentence(size, &mut dice)));
    }
    let mut all = Vec::new();
    for mut sentence in sentences {
        while sentence.last() == Some(&grammar.end()) {
            sentence.pop();
        }
        if !sentence.contains(&grammar.end()) {
            all.push(sentence.into_iter().map(|terminal| language.token(terminal)).collect());
        }
    }
    all
}

fn each_production_at_each_place(context: &Context) -> Vec<Vec<TerminalId>> {
    let grammar = context.grammar;
    // First each production at its nearest place, so that a cut leaves the least untried.
    let mut nearest = Vec::new();
    for id in grammar.productions() {
        nearest.extend(context.surroundings(grammar[id].head).map(|around| (around.place, id)));
    }
    let all = grammar.productions().flat_map(|id| {
        context.places(grammar[id].head).iter().map(move |&place| (Some(place), id))
    });
    let pairs =
        nearest.into_iter().chain(all).take(MAX_RULES_VISITED / grammar.nonterminals().len());
    pairs
        .filter_map(|(place, id)| context.sentence_around(place, &grammar[id].body, MAX_TOKENS))
        .collect()
}
