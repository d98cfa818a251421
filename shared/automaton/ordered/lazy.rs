//! A DFA that is built while it runs: a move is worked out the first time that it is taken.
//!
//! Its memory is bounded. When the table is full it is thrown away, all but the present state, and
//! then filled again. The worst that an input can do is to make each move a new one.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::nfa::OrderedNfa;
use super::threads::{Stepper, Thread, accepted};
use crate::automaton::alphabet::TooLarge;
use crate::limits;

/// In place of a state: no rule can match any more.
pub const DEAD: u32 = u32::MAX;
/// In place of a state: the rules recurse too deep, or in too many ways at once.
pub const TOO_INTRICATE: u32 = u32::MAX - 1;
/// In the table: a move that has not been taken yet.
const UNKNOWN: u32 = u32::MAX - 2;

/// The memory for states and moves. The largest lexers for SQL fit whole.
const MOST_BYTES: usize = 32 << 20;
/// What a state costs besides its threads and its row: the entries that point to it.
const STATE_BYTES: usize = 80;

pub struct LazyDfa {
    pub nfa: Arc<OrderedNfa>,
    pub(super) stepper: Stepper,
    /// For each state, the threads that it stands for.
    pub(super) threads: Vec<Arc<[Thread]>>,
    numbers: FxHashMap<Arc<[Thread]>, u32>,
    accepts: Vec<Option<u32>>,
    /// A row for each state, with a column for each class.
    targets: Vec<u32>,
    columns: usize,
    /// The first state of each mode.
    starts: Vec<u32>,
    bytes: usize,
    pub(super) most_bytes: usize,
    /// Once [`LazyDfa::work`] has passed this, each new move is [`TOO_INTRICATE`].
    pub most_work: u64,
    /// How often the table has been thrown away. A state's number holds only until the next time.
    pub clearings: u64,
}

impl LazyDfa {
    pub fn new(nfa: Arc<OrderedNfa>) -> Self {
        Self {
            stepper: Stepper::default(),
            threads: Vec::new(),
            numbers: FxHashMap::default(),
            accepts: Vec::new(),
            targets: Vec::new(),
            columns: nfa.end_class() + 1,
            starts: vec![UNKNOWN; nfa.modes()],
            bytes: 0,
            most_bytes: MOST_BYTES,
            most_work: u64::MAX,
            clearings: 0,
            nfa,
        }
    }

    /// The state in which a token of `mode` starts.
    #[inline]
    pub fn start(&mut self, mode: usize) -> u32 {
        // Frames can be dropped only between tokens, when no thread is in a call.
        if self.stepper.frames() > limits::LEXER_CALLS / 2 {
            self.clear();
            self.stepper.forget_frames();
        }
        if self.starts[mode] == UNKNOWN {
            let threads = self.stepper.start(&self.nfa, mode);
            self.starts[mode] = self.state_of(threads);
        }
        self.starts[mode]
    }

    #[inline]
    pub fn next(&mut self, state: u32, class: usize) -> u32 {
        match self.targets[state as usize * self.columns + class] {
            UNKNOWN => self.add_move(state, class),
            target => target,
        }
    }

    /// The rule that has matched on reaching `state`.
    #[inline]
    pub fn accept(&self, state: u32) -> Option<usize> {
        self.accepts[state as usize].map(|rule| rule as usize)
    }

    /// The threads that have been looked at so far, which is a measure of the time taken.
    pub fn work(&self) -> u64 {
        self.stepper.work
    }

    pub(super) fn is_full(&self) -> bool {
        self.bytes > self.most_bytes
    }

    #[cold]
    fn add_move(&mut self, state: u32, class: usize) -> u32 {
        if self.work() > self.most_work {
            return TOO_INTRICATE;
        }
        let reached = self.stepper.step(&self.nfa, &self.threads[state as usize], class);
        if self.is_full() {
            self.clear();
            return self.state_of(reached);
        }
        let target = self.state_of(reached);
        if target != TOO_INTRICATE {
            self.targets[state as usize * self.columns + class] = target;
        }
        target
    }

    fn state_of(&mut self, threads: Result<Vec<Thread>, TooLarge>) -> u32 {
        let Ok(threads) = threads else { return TOO_INTRICATE };
        if threads.is_empty() {
            return DEAD;
        }
        if let Some(&known) = self.numbers.get(&threads[..]) {
            return known;
        }
        let state = self.threads.len() as u32;
        let threads: Arc<[Thread]> = threads.into();
        self.bytes += STATE_BYTES + size_of_val(&*threads) + self.columns * size_of::<u32>();
        self.accepts.push(accepted(&self.nfa, &threads).map(|rule| rule as u32));
        self.targets.resize(self.targets.len() + self.columns, UNKNOWN);
        self.numbers.insert(threads.clone(), state);
        self.threads.push(threads);
        state
    }

    fn clear(&mut self) {
        self.threads.clear();
        self.numbers.clear();
        self.accepts.clear();
        self.targets.clear();
        self.starts.fill(UNKNOWN);
        self.bytes = 0;
        self.clearings += 1;
    }
}
