//! The deterministic finite automaton.

use super::alphabet::{Alphabet, Ranges, rule_of_signal, signal};

/// State 0 is the start, the rest are numbered breadth first, and there is no dead state.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// The transition table: a row of targets for each state, with a column for each class.
    pub(super) targets: Vec<u32>,
    pub accept: Vec<Option<usize>>,
    /// For each state, the rules that it accepts only if their trailing context holds, in order.
    pub accept_if: Vec<Vec<usize>>,
    /// The states of the automaton that it was made from, which each state stands for.
    pub members: Vec<Vec<u32>>,
}

/// The target where there is no move.
pub(super) const NOWHERE: u32 = u32::MAX;

impl Dfa {
    /// One with no state yet.
    pub(super) fn empty(alphabet: Alphabet) -> Self {
        Self {
            alphabet,
            targets: Vec::new(),
            accept: Vec::new(),
            accept_if: Vec::new(),
            members: Vec::new(),
        }
    }

    pub fn states(&self) -> usize {
        self.accept.len()
    }

    pub fn target(&self, state: usize, class: usize) -> Option<usize> {
        let target = self.targets[state * self.alphabet.classes + class];
        (target != NOWHERE).then_some(target as usize)
    }

    pub fn step(&self, state: usize, character: char) -> Option<usize> {
        self.target(state, self.alphabet.class_of(character.into())?)
    }

    /// Where `state` goes once the trailing context of `rule` is found to hold. Only a lazy rule's
    /// context leads to another state.
    pub fn after_context(&self, state: usize, rule: usize) -> usize {
        let class = self.alphabet.class_of(signal(rule));
        class.and_then(|class| self.target(state, class)).unwrap_or(state)
    }

    /// The rules that `state` may accept, in the order in which they are tried.
    pub fn candidates(&self, state: usize) -> impl Iterator<Item = usize> {
        let sure = self.accept[state];
        let can_win = move |&rule: &usize| sure.is_none_or(|sure| rule < sure);
        self.accept_if[state].iter().copied().filter(can_win).chain(sure)
    }

    /// The state that all of `text` leads to.
    pub fn run(&self, text: &str) -> Option<usize> {
        let mut state = 0;
        for character in text.chars() {
            state = self.step(state, character)?;
        }
        Some(state)
    }

    /// Each class that leads on from `state`, with its target.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.alphabet.classes)
            .filter_map(move |class| Some((class, self.target(state, class)?)))
    }

    /// The longest ranges that lead on from `state`, in order, each with its target.
    pub fn runs(&self, state: usize) -> Vec<(u32, u32, usize)> {
        let mut runs: Vec<(u32, u32, usize)> = Vec::new();
        for &(low, high, class) in &self.alphabet.pieces {
            if rule_of_signal(low).is_some() {
                break;
            }
            let Some(target) = self.target(state, class) else { continue };
            if let Some((_, last_high, last_target)) = runs.last_mut()
                && *last_high + 1 == low
                && *last_target == target
            {
                *last_high = high;
            } else {
                runs.push((low, high, target));
            }
        }
        runs
    }

    /// One label for each target of `state`.
    pub fn edges(&self, state: usize) -> Vec<(Ranges, usize)> {
        let mut runs = self.runs(state);
        runs.sort_by_key(|&(_, _, target)| target);
        let mut edges: Vec<(Ranges, usize)> = Vec::new();
        for (low, high, target) in runs {
            match edges.last_mut() {
                Some((label, last_target)) if *last_target == target => label.push((low, high)),
                _ => edges.push((vec![(low, high)], target)),
            }
        }
        edges
    }
}
