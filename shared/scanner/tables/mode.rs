//! The automata of one mode.

use std::sync::OnceLock;

use crate::automaton::{Dfa, TooLarge};
use crate::lexicon::{Lexicon, Role};
use crate::limits;
use crate::scanner::bytes::{ByteDfa, DEAD};

/// An error that starts with one of these is reported as a bad string.
const QUOTES: [u8; 3] = *b"\"'`";

pub struct ModeTables {
    pub minimal: Dfa,
    pub bytes: ByteDfa,
    /// Some rule of the mode has trailing context.
    pub has_context: bool,
    /// The marks that open a string, found at the first error.
    quotes: OnceLock<Vec<u8>>,
}

impl ModeTables {
    /// The limit on states is for all modes together.
    pub fn of_each(minimals: impl Iterator<Item = Dfa>) -> Result<Vec<Self>, TooLarge> {
        let mut modes = Vec::new();
        let mut states_left = limits::DFA_STATES;
        for minimal in minimals {
            let tables = Self::new(minimal, states_left)?;
            states_left -= tables.bytes.next.len();
            modes.push(tables);
        }
        Ok(modes)
    }

    fn new(minimal: Dfa, most_states: usize) -> Result<Self, TooLarge> {
        Ok(Self {
            bytes: ByteDfa::new(&minimal, most_states)?,
            has_context: minimal.accept_if.iter().any(|rules| !rules.is_empty()),
            minimal,
            quotes: OnceLock::new(),
        })
    }

    /// The rules that `state` accepts if their trailing context holds.
    #[inline]
    pub fn rules_with_context(&self, state: u16) -> &[usize] {
        self.minimal.accept_if.get(usize::from(state)).map_or(&[], Vec::as_slice)
    }

    /// The rules whose matches can hold a byte that is `wanted`.
    pub fn rules_that_hold(&self, wanted: impl Fn(u8) -> bool) -> Vec<usize> {
        let is_after = self.bytes.states_after(wanted);
        let states = (0..self.minimal.states()).filter(|&state| is_after[state]);
        states.flat_map(|state| self.minimal.candidates(state)).collect()
    }

    /// Whether `byte` is a quotation mark with which a token can start.
    pub fn opens_string(&self, lexicon: &Lexicon, byte: u8) -> bool {
        if !QUOTES.contains(&byte) || self.bytes.step(0, byte) == DEAD {
            return false;
        }
        let is_in_token = |quote: &u8| {
            let holders = self.rules_that_hold(|byte| byte == *quote);
            holders.into_iter().any(|rule| lexicon.rules[rule].role == Role::Token)
        };
        let quotes = self.quotes.get_or_init(|| QUOTES.into_iter().filter(is_in_token).collect());
        quotes.contains(&byte)
    }
}
