//! The nondeterministic finite automaton, and the steps from which one is built.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;

use super::alphabet::{Ranges, TooLarge};
use crate::limits;

/// State 0 is the start.
#[derive(Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    /// Each distinct label once.
    pub labels: Vec<Ranges>,
    label_numbers: FxHashMap<Ranges, usize>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// A label's number, and the target.
    pub moves: Vec<(usize, usize)>,
    /// The targets of its ε-moves.
    pub empty_moves: Vec<usize>,
    /// What it accepts. Where a DFA state stands for several, the least wins.
    pub accept: Option<usize>,
    /// What it accepts only if that rule's trailing context holds.
    pub accept_if: Option<usize>,
    /// The rule of a regular grammar that it stands for.
    pub name: Option<String>,
}

impl Nfa {
    pub fn new() -> Self {
        Self {
            states: vec![State::default()],
            labels: Vec::new(),
            label_numbers: FxHashMap::default(),
        }
    }

    pub fn add_state(&mut self) -> Result<usize, TooLarge> {
        if self.states.len() >= limits::NFA_STATES {
            return Err(TooLarge);
        }
        self.states.push(State::default());
        Ok(self.states.len() - 1)
    }

    /// Adds an ε-move.
    pub fn link(&mut self, from: usize, to: usize) {
        self.states[from].empty_moves.push(to);
    }

    /// A new state that `from` leads to by an ε-move.
    pub fn branch(&mut self, from: usize) -> Result<usize, TooLarge> {
        let to = self.add_state()?;
        self.link(from, to);
        Ok(to)
    }

    pub fn add_move(&mut self, from: usize, label: &[(u32, u32)], to: usize) {
        let number = self.label_number(label);
        self.states[from].moves.push((number, to));
    }

    fn label_number(&mut self, label: &[(u32, u32)]) -> usize {
        if let Some(&number) = self.label_numbers.get(label) {
            return number;
        }
        self.label_numbers.insert(label.to_vec(), self.labels.len());
        self.labels.push(label.to_vec());
        self.labels.len() - 1
    }

    /// A new state that `from` leads to on `label`.
    pub fn step(&mut self, from: usize, label: &[(u32, u32)]) -> Result<usize, TooLarge> {
        let to = self.add_state()?;
        self.add_move(from, label, to);
        Ok(to)
    }

    /// Adds a path for `text` after `from`, and returns its end.
    pub fn add_text(
        &mut self,
        from: usize,
        text: &str,
        ignore_case: bool,
    ) -> Result<usize, TooLarge> {
        let mut state = from;
        for character in text.chars() {
            state = self.step(state, &Self::character(character, ignore_case))?;
        }
        Ok(state)
    }

    /// The label for one character.
    pub fn character(character: char, ignore_case: bool) -> Ranges {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        if ignore_case {
            class.case_fold_simple();
        }
        ranges(&Class::Unicode(class))
    }
}

/// The label for a regex's class.
pub(super) fn ranges(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
    }
}
