//! A textbook's NFA and DFA for patterns that need no more, so that they can be drawn.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::explore::Explored;
use super::lazy::LazyDfa;
use super::nfa::State;
use super::threads::Thread;
use crate::automaton::alphabet::{Ranges, TooLarge};
use crate::automaton::dfa::Dfa;
use crate::automaton::nfa::Nfa;
use crate::limits;

impl LazyDfa {
    /// The NFA has a state for each thread, so each call is written out in its place. It shows
    /// neither the order of preference nor the moves on the end of input.
    pub fn flattened(&mut self, mode: usize) -> Result<(Nfa, Dfa), TooLarge> {
        let Explored { mut dfa, threads, is_whole } = self.explore(mode, limits::DFA_WORK as u64);
        if !is_whole {
            return Err(TooLarge);
        }
        let mut nfa = Nfa::new();
        let mut numbers: FxHashMap<Thread, usize> = FxHashMap::default();
        let mut order = Vec::new();
        for (members, threads) in dfa.members.iter_mut().zip(&threads) {
            for &thread in threads.iter() {
                if let Entry::Vacant(number) = numbers.entry(thread) {
                    number.insert(nfa.add_state()?);
                    order.push(thread);
                }
                members.push(numbers[&thread] as u32);
            }
            members.sort_unstable();
        }
        for thread in threads[0].iter() {
            nfa.link(0, numbers[thread]);
        }
        dfa.members[0].insert(0, 0);

        for thread in order {
            let from = numbers[&thread];
            match self.nfa.states[thread.state as usize] {
                State::Return => nfa.states[from].accept = Some(thread.rule as usize),
                State::Read { label, .. } => {
                    let Some(&class) = self.nfa.label_classes[label].first() else { continue };
                    let ranges: &Ranges = &self.nfa.labels[label];
                    for next in self.stepper.step(&self.nfa, &[thread], class)? {
                        if let Some(&to) = numbers.get(&next) {
                            nfa.add_move(from, ranges, to);
                        }
                    }
                }
                _ => {}
            }
        }
        Ok((nfa, dfa))
    }
}
