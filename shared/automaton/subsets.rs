//! The subset construction: a DFA from an NFA (the dragon book's Algorithm 3.20).
//!
//! Each state of the DFA is the set of states in which the NFA could be.
//!
//! ```text
//! the first state is ε-closure({start})
//! for each state T, new ones included
//!     for each class of characters a
//!         U = ε-closure(move(T, a))
//!         add U as a state if it is new
//!         T goes to U on a
//! ```

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, TooLarge};
use super::dfa::{Dfa, NOWHERE};
use super::nfa::Nfa;
use crate::limits;

/// States of the NFA.
type Set = Vec<u32>;

impl Dfa {
    /// The DFA for `nfa`, unless it has more than `most_states`.
    pub fn new(nfa: &Nfa, most_states: usize) -> Result<Self, TooLarge> {
        let (alphabet, classes_of_label) = Alphabet::new(&nfa.labels)?;
        let mut moved = vec![Set::new(); alphabet.classes];
        let mut dfa = Self::empty(alphabet);
        let mut subsets = Subsets::new(nfa, classes_of_label);
        subsets.state_for(&[0]);

        let mut state = 0;
        while state < subsets.sets.len() {
            dfa.accept.push(subsets.accept(state));
            dfa.accept_if.push(subsets.accept_if(state));
            subsets.move_on_each_class(state, &mut moved);
            for reached in &moved {
                let target = if reached.is_empty() { NOWHERE } else { subsets.state_for(reached) };
                dfa.targets.push(target);
                let work = subsets.work + dfa.targets.len();
                if subsets.sets.len() > most_states || work > limits::DFA_WORK {
                    return Err(TooLarge);
                }
            }
            state += 1;
        }
        dfa.members = subsets.sets;
        Ok(dfa)
    }
}

/// The states that have been found so far.
struct Subsets<'a> {
    nfa: &'a Nfa,
    classes_of_label: Vec<Vec<usize>>,
    /// The set of each state, sorted.
    sets: Vec<Set>,
    state_of_set: FxHashMap<Set, u32>,
    /// The same before the ε-closure. Many moves reach the same set, which is then closed once.
    state_of_reached: FxHashMap<Set, u32>,
    /// All false between two closures.
    in_closure: Vec<bool>,
    work: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa, classes_of_label: Vec<Vec<usize>>) -> Self {
        Self {
            nfa,
            classes_of_label,
            sets: Vec::new(),
            state_of_set: FxHashMap::default(),
            state_of_reached: FxHashMap::default(),
            in_closure: vec![false; nfa.states.len()],
            work: 0,
        }
    }

    /// The first of the rules that the members of `state` accept.
    fn accept(&self, state: usize) -> Option<usize> {
        self.sets[state].iter().filter_map(|&member| self.nfa.states[member as usize].accept).min()
    }

    /// The rules that they accept if those rules' trailing context holds.
    fn accept_if(&self, state: usize) -> Vec<usize> {
        let members = self.sets[state].iter().map(|&member| &self.nfa.states[member as usize]);
        members.filter_map(|member| member.accept_if).collect()
    }

    /// Makes `moved[a]` the book's move(T, a), for all classes in one pass over T.
    fn move_on_each_class(&mut self, state: usize, moved: &mut [Set]) {
        for reached in moved.iter_mut() {
            reached.clear();
        }
        for &member in &self.sets[state] {
            for &(label, target) in &self.nfa.states[member as usize].moves {
                for &class in &self.classes_of_label[label] {
                    moved[class].push(target as u32);
                    self.work += 1;
                }
            }
        }
    }

    /// The state for the ε-closure of `reached`, which is added if it is new.
    fn state_for(&mut self, reached: &[u32]) -> u32 {
        if let Some(&state) = self.state_of_reached.get(reached) {
            return state;
        }
        let set = self.epsilon_closure(reached);
        let new_state = self.sets.len() as u32;
        let state = *self.state_of_set.entry(set.clone()).or_insert(new_state);
        if state == new_state {
            self.sets.push(set);
        }
        self.state_of_reached.insert(reached.to_vec(), state);
        state
    }

    /// All that ε-moves reach from `states`, sorted.
    fn epsilon_closure(&mut self, states: &[u32]) -> Set {
        let mut closure = Set::new();
        let mut stack = states.to_vec();
        while let Some(state) = stack.pop() {
            self.work += 1;
            if self.in_closure[state as usize] {
                continue;
            }
            self.in_closure[state as usize] = true;
            closure.push(state);
            for &target in &self.nfa.states[state as usize].empty_moves {
                stack.push(target as u32);
            }
        }
        for &state in &closure {
            self.in_closure[state as usize] = false;
        }
        closure.sort_unstable();
        closure
    }
}
