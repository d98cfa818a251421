//! Takes the moves of a [`LazyDfa`] ahead of any input.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lazy::{DEAD, LazyDfa, TOO_INTRICATE};
use super::nfa::State;
use super::threads::Thread;
use crate::automaton::dfa::{Dfa, NOWHERE};

/// The search for a text with which a rule wins gives up after this many states. A real token wins
/// within a few dozen.
const SEARCHED_STATES: usize = 300;

/// All these searches together give up after this much work, a few hundredths of a second.
const SEARCH_WORK: u64 = 5_000_000;

/// A rule that wins with no text.
#[derive(Debug, PartialEq, Eq)]
pub struct Loser {
    pub rule: usize,
    /// An earlier rule that matches a text of its, unless it matches none.
    pub winner: Option<usize>,
}

/// A DFA that has been built ahead of any input.
pub struct Explored {
    pub dfa: Dfa,
    /// For each of its states, the threads that it stands for.
    pub(super) threads: Vec<Arc<[Thread]>>,
    /// No move is missing.
    pub is_whole: bool,
}

impl LazyDfa {
    /// Whether a plain DFA could do this one's work: no pattern recurses, has `\z`, or is nullable.
    pub fn is_regular(&mut self) -> bool {
        let has_end = self.nfa.states.iter().any(|state| matches!(state, State::AtEnd { .. }));
        let is_nullable = (0..self.nfa.modes()).any(|mode| !self.empty_winners(mode).is_empty());
        !self.nfa.is_recursive && !has_end && !is_nullable
    }

    /// The rules of `mode` that can win with the empty text, before or at the end of input.
    pub fn empty_winners(&mut self, mode: usize) -> Vec<usize> {
        let start = self.start(mode);
        if !is_state(start) {
            return Vec::new();
        }
        let mut winners = Vec::from_iter(self.accept(start));
        let at_end = self.next(start, self.nfa.end_class());
        if is_state(at_end) {
            winners.extend(self.accept(at_end));
        }
        winners
    }

    /// The DFA of `mode`, breadth first. It lacks the moves that would
    /// take the work past `most_work`, and those on from a call within a call of itself.
    pub fn explore(&mut self, mode: usize, most_work: u64) -> Explored {
        let classes = self.nfa.end_class();
        let start = self.start(mode);
        let mut is_whole = start != TOO_INTRICATE;
        let mut order = vec![start];
        let mut numbers = FxHashMap::from_iter([(start, 0)]);
        let mut dfa = Dfa::empty(self.nfa.alphabet.clone());
        while let Some(&state) = order.get(dfa.states()) {
            let row = dfa.targets.len();
            dfa.targets.resize(row + classes, NOWHERE);
            dfa.members.push(Vec::new());
            dfa.accept_if.push(Vec::new());
            if !is_state(state) {
                dfa.accept.push(None);
                continue;
            }
            dfa.accept.push(self.accept(state));
            for class in 0..classes {
                if self.is_full() || self.work() >= most_work {
                    is_whole = false;
                    break;
                }
                let target = self.next(state, class);
                if is_state(target) && !self.has_recursed(target) {
                    dfa.targets[row + class] = *numbers.entry(target).or_insert_with(|| {
                        order.push(target);
                        order.len() as u32 - 1
                    });
                } else if target != DEAD {
                    is_whole = false;
                }
            }
        }
        Explored {
            dfa,
            threads: order.into_iter().map(|state| self.threads_of(state)).collect(),
            is_whole,
        }
    }

    fn threads_of(&self, state: u32) -> Arc<[Thread]> {
        self.threads.get(state as usize).cloned().unwrap_or_default()
    }

    fn has_recursed(&self, state: u32) -> bool {
        let threads = &self.threads[state as usize];
        self.nfa.is_recursive && threads.iter().any(|thread| self.stepper.has_recursed(thread))
    }

    /// The rules of `mode` that are sure to win with no text.
    pub fn losers(&mut self, mode: usize) -> Vec<Loser> {
        let rules = self.nfa.modes[mode].clone();
        rules.iter().filter_map(|&(rule, _)| self.loser(mode, rule)).collect()
    }

    /// Searches the states in which `rule` is alive for one that accepts it.
    fn loser(&mut self, mode: usize, rule: u32) -> Option<Loser> {
        let mut loser = Loser { rule: rule as usize, winner: None };
        let mut order = vec![self.start(mode)];
        let mut seen = FxHashSet::default();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            if state == DEAD {
                continue;
            }
            if state == TOO_INTRICATE || self.accept(state) == Some(loser.rule) {
                return None;
            }
            let (classes, has_matched) = self.ways_on(state, rule);
            if has_matched {
                loser.winner = loser.winner.or(self.accept(state));
            }
            for class in classes {
                if self.is_full() || self.work() > SEARCH_WORK || done > SEARCHED_STATES {
                    return None;
                }
                let target = self.next(state, class);
                if seen.insert(target) {
                    order.push(target);
                }
            }
        }
        Some(loser)
    }

    /// The classes on which `rule` goes on from `state`, and whether it has matched there.
    fn ways_on(&self, state: u32, rule: u32) -> (Vec<usize>, bool) {
        let threads = &self.threads[state as usize];
        let first = threads.partition_point(|thread| thread.rule < rule);
        let mut classes = Vec::new();
        let mut has_matched = false;
        for thread in threads[first..].iter().take_while(|thread| thread.rule == rule) {
            match self.nfa.states[thread.state as usize] {
                State::Read { label, .. } => classes.extend(&self.nfa.label_classes[label]),
                State::AtEnd { .. } => classes.push(self.nfa.end_class()),
                _ => has_matched = true,
            }
        }
        classes.sort_unstable();
        classes.dedup();
        (classes, has_matched)
    }
}

fn is_state(target: u32) -> bool {
    target != DEAD && target != TOO_INTRICATE
}
