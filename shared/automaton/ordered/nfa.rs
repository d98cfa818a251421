//! An NFA whose empty moves are in order of preference, and whose parts can call each other.

use crate::automaton::alphabet::{Alphabet, Ranges};

pub type StateId = u32;

#[derive(Debug)]
pub struct OrderedNfa {
    pub(super) states: Vec<State>,
    /// For each mode, its rules in the order that settles ties, each with its first state.
    pub(super) modes: Vec<Vec<(u32, StateId)>>,
    pub(super) alphabet: Alphabet,
    /// Each distinct label once.
    pub(super) labels: Vec<Ranges>,
    /// For each label, its classes of characters, sorted.
    pub(super) label_classes: Vec<Vec<usize>>,
    /// Some rule reaches a pattern that calls itself, directly or not.
    pub(super) is_recursive: bool,
}

#[derive(Clone, Debug)]
pub enum State {
    /// Reads a character of the label.
    Read { label: usize, next: StateId },
    /// Goes on only at the end of input.
    AtEnd { next: StateId },
    /// Empty moves, the preferred one first. A lazy choice is that of `*?`, `+?` or `??`.
    Choice { targets: Vec<StateId>, is_lazy: bool },
    /// Enters a named pattern, and goes on at `next` when that returns.
    Call { entry: StateId, next: StateId },
    /// The end of a pattern. With no call to return from, the rule has matched.
    Return,
}

impl OrderedNfa {
    /// The end of input counts as one more class of characters, the last.
    pub fn end_class(&self) -> usize {
        self.alphabet.classes
    }

    pub fn class_of(&self, character: char) -> Option<usize> {
        self.alphabet.class_of(character.into())
    }

    pub fn modes(&self) -> usize {
        self.modes.len()
    }
}
