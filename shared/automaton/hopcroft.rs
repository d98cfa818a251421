//! Hopcroft's algorithm: the minimal DFA, by refining a partition of the states.
//!
//! ```text
//! start with a block of states for each thing that is accepted, and one for the rest
//! for each block S, new ones included
//!     for each class of characters a
//!         split each block into the states that go into S on a, and the others
//! each block is a state of the minimal DFA
//! ```
//!
//! A split leaves the old number to the larger half, so only the smaller half is a new block. A
//! state is therefore in S at most log n times, which makes this faster than the dragon book's
//! Algorithm 3.39.

use std::ops::Range;

use super::dfa::{Dfa, NOWHERE};

/// A move, seen from its target.
#[derive(Clone, Copy)]
struct Incoming {
    source: u32,
    class: u32,
}

impl Dfa {
    /// The smallest DFA that accepts each text as this one does.
    pub fn minimal(&self) -> Self {
        let incoming = self.incoming_moves();
        let mut partition = Partition::new(self, &self.live_states(&incoming));
        let mut sources_by_class = vec![Vec::new(); self.alphabet.classes];
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            for &state in partition.states_of(splitter) {
                for &Incoming { source, class } in &incoming[state] {
                    sources_by_class[class as usize].push(source as usize);
                }
            }
            for sources in &mut sources_by_class {
                partition.split(sources);
                sources.clear();
            }
            splitter += 1;
        }
        self.merge_blocks(&partition)
    }

    /// For each state, the moves that lead to it.
    fn incoming_moves(&self) -> Vec<Vec<Incoming>> {
        let mut incoming = vec![Vec::new(); self.states()];
        for source in 0..self.states() {
            for (class, target) in self.moves(source) {
                incoming[target].push(Incoming { source: source as u32, class: class as u32 });
            }
        }
        incoming
    }

    /// For each state, whether an accepting one can be reached from it. The others are dead.
    fn live_states(&self, incoming: &[Vec<Incoming>]) -> Vec<bool> {
        let mut live: Vec<bool> =
            (0..self.states()).map(|state| self.candidates(state).next().is_some()).collect();
        let mut stack: Vec<usize> = (0..self.states()).filter(|&state| live[state]).collect();
        while let Some(state) = stack.pop() {
            for &Incoming { source, .. } in &incoming[state] {
                if !live[source as usize] {
                    live[source as usize] = true;
                    stack.push(source as usize);
                }
            }
        }
        live
    }

    /// The DFA with a state for each block. Any member of a block can stand for it.
    fn merge_blocks(&self, partition: &Partition) -> Self {
        let mut minimal = Self::empty(self.alphabet.clone());
        let mut state_of_block = vec![NOWHERE; partition.blocks.len()];
        match partition.block_of[0] {
            Some(block) => {
                state_of_block[block] = 0;
                minimal.members.push(partition.sorted_states_of(block));
            }
            // Even a DFA that accepts nothing has a start.
            None => minimal.members.push(vec![0]),
        }

        let mut state = 0;
        while state < minimal.members.len() {
            let representative = minimal.members[state][0] as usize;
            minimal.accept.push(self.accept[representative]);
            minimal.accept_if.push(self.accept_if[representative].clone());
            for class in 0..self.alphabet.classes {
                let target = self.target(representative, class);
                let Some(block) = target.and_then(|target| partition.block_of[target]) else {
                    minimal.targets.push(NOWHERE);
                    continue;
                };
                if state_of_block[block] == NOWHERE {
                    state_of_block[block] = minimal.members.len() as u32;
                    minimal.members.push(partition.sorted_states_of(block));
                }
                minimal.targets.push(state_of_block[block]);
            }
            state += 1;
        }
        minimal
    }
}

/// The live states, ordered so that each block is a range. A split then takes time only for the
/// states that it is given.
struct Partition {
    states: Vec<usize>,
    blocks: Vec<Range<usize>>,
    /// `None` for a dead state.
    block_of: Vec<Option<usize>>,
    /// Where each state is in `states`.
    index_of: Vec<usize>,
    /// During a split, how many states have been moved to the front of each block.
    moved: Vec<usize>,
}

impl Partition {
    /// A block for each thing that is accepted, and one for the rest.
    fn new(dfa: &Dfa, live: &[bool]) -> Self {
        let mut states: Vec<usize> = (0..dfa.states()).filter(|&state| live[state]).collect();
        let accepted = |state: usize| (dfa.accept[state], &dfa.accept_if[state]);
        states.sort_by_key(|&state| accepted(state));
        let mut block_of = vec![None; dfa.states()];
        let mut index_of = vec![0; dfa.states()];
        let mut blocks = Vec::new();
        let mut index = 0;
        for alike in states.chunk_by(|&a, &b| accepted(a) == accepted(b)) {
            blocks.push(index..index + alike.len());
            for &state in alike {
                block_of[state] = Some(blocks.len() - 1);
                index_of[state] = index;
                index += 1;
            }
        }
        Self { moved: vec![0; states.len()], states, blocks, block_of, index_of }
    }

    fn states_of(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].clone()]
    }

    fn sorted_states_of(&self, block: usize) -> Vec<u32> {
        let mut states: Vec<u32> = self.states_of(block).iter().map(|&s| s as u32).collect();
        states.sort_unstable();
        states
    }

    /// Parts the `chosen` states of each block from its others.
    fn split(&mut self, chosen: &[usize]) {
        for &state in chosen {
            self.move_to_front(state);
        }
        for &state in chosen {
            if let Some(block) = self.block_of[state] {
                self.cut_off_front(block);
            }
        }
    }

    fn move_to_front(&mut self, state: usize) {
        let Some(block) = self.block_of[state] else { return };
        let from = self.index_of[state];
        let to = self.blocks[block].start + self.moved[block];
        self.states.swap(from, to);
        self.index_of[self.states[from]] = from;
        self.index_of[state] = to;
        self.moved[block] += 1;
    }

    /// Cuts `block` after the states that were moved, unless those are all or none.
    fn cut_off_front(&mut self, block: usize) {
        let Range { start, end } = self.blocks[block];
        let cut = start + self.moved[block];
        self.moved[block] = 0;
        if cut == start || cut == end {
            return;
        }
        let mut smaller = start..cut;
        let mut larger = cut..end;
        if smaller.len() > larger.len() {
            std::mem::swap(&mut smaller, &mut larger);
        }
        for &state in &self.states[smaller.clone()] {
            self.block_of[state] = Some(self.blocks.len());
        }
        self.blocks[block] = larger;
        self.blocks.push(smaller);
    }
}
