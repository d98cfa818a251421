//! A shortest sentence that only one of two grammars derives.
//!
//! It feeds the same input to a parser for each, until one accepts and the other does not. Inputs that
//! leave both parsers in the same states are one case: after `a + b` nothing can happen that could not
//! after `a`. So the work grows with the depth of nesting, not with the number of sentences. The cases
//! are taken in the order of the shortest sentence that they can become, which is A*.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::FxHashMap;

use super::language::{Language, Token, Witness};
use super::stacks::{Stacks, State};

/// A longer sentence would tell a reader nothing, and a list would otherwise use up every step.
const MAX_LENGTH: usize = 1000;

/// How far two languages are known to agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// On all sentences of up to this many tokens.
    UpTo(usize),
    /// On all sentences: the parsers have finitely many states, and every one was visited.
    Everywhere,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Comparison {
    Differ(Witness),
    Agree(Extent),
    /// The steps ran out before any sentence was compared.
    Unknown,
}

/// An input, and the states of the two parsers after it.
struct Case {
    /// The case before the last token, and that token.
    origin: Option<(usize, Token)>,
    length: usize,
    states: [State; 2],
}

pub fn compare(first: &Language, second: &Language, mut steps_left: usize) -> Comparison {
    let mut parsers = [Stacks::new(first), Stacks::new(second)];
    let states = [parsers[0].start(), parsers[1].start()];
    let shortest_sentence = fewest_tokens(&parsers, &states);
    let mut shortest_inputs = FxHashMap::from_iter([(states.clone(), 0)]);
    let mut cases = vec![Case { origin: None, length: 0, states }];
    let mut pending = BinaryHeap::from([Reverse((shortest_sentence, 0))]);

    while let Some(Reverse((bound, number))) = pending.pop() {
        let Case { length, states, .. } = &cases[number];
        let next_length = length + 1;
        let accepts = |side: usize| parsers[side].fewest_tokens(&states[side]) == 0;
        if accepts(0) != accepts(1) {
            let tokens = input(&cases, number);
            return Comparison::Differ(Witness { tokens, is_in_first: accepts(0) });
        }
        let successors = successors(&mut parsers, states, &mut steps_left);
        let Some(successors) = successors.filter(|all| bound <= MAX_LENGTH || all.is_empty())
        else {
            // Every sentence below the bound has had its turn.
            let has_compared_any = bound > shortest_sentence;
            let extent = Extent::UpTo(bound.saturating_sub(1).min(MAX_LENGTH));
            return if has_compared_any { Comparison::Agree(extent) } else { Comparison::Unknown };
        };
        for (token, states) in successors {
            if shortest_inputs.get(&states).is_some_and(|&known| known <= next_length) {
                continue;
            }
            shortest_inputs.insert(states.clone(), next_length);
            let bound = next_length.saturating_add(fewest_tokens(&parsers, &states));
            pending.push(Reverse((bound, cases.len())));
            cases.push(Case { origin: Some((number, token)), length: next_length, states });
        }
    }
    Comparison::Agree(Extent::Everywhere)
}

fn fewest_tokens(parsers: &[Stacks; 2], states: &[State; 2]) -> usize {
    parsers[0].fewest_tokens(&states[0]).min(parsers[1].fewest_tokens(&states[1]))
}

/// Each token that either parser can take, and the states after it.
fn successors(
    parsers: &mut [Stacks; 2],
    states: &[State; 2],
    steps_left: &mut usize,
) -> Option<Vec<(Token, [State; 2])>> {
    let mut first = parsers[0].successors(&states[0], steps_left)?;
    let mut second = parsers[1].successors(&states[1], steps_left)?;
    let tokens: BTreeSet<Token> = first.keys().chain(second.keys()).copied().collect();
    let mut successors = Vec::new();
    for token in tokens {
        let states = [first.remove(&token), second.remove(&token)];
        successors.push((token, states.map(Option::unwrap_or_default)));
    }
    Some(successors)
}

fn input(cases: &[Case], mut number: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    while let Some((before, token)) = cases[number].origin {
        tokens.push(token);
        number = before;
    }
    tokens.reverse();
    tokens
}
