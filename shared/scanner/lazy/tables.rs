//! What all inputs of a lazily scanned language share, and which languages are scanned so.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::automaton::Dfa;
use crate::automaton::ordered::{LazyDfa, OrderedNfa};
use crate::lexicon::Lexicon;

/// Whole DFAs are built if that takes no more work than this, about a hundredth of a second. It is
/// enough for the lexer of a programming language, and not for the thousand keywords of some SQLs.
const CHEAP_WORK: u64 = 1_000_000;

/// The work that may go into each mode's DFA where it is only shown, or used to make up lexemes.
const SAMPLE_WORK: u64 = 40_000_000;

const ASCII: usize = 128;

/// The minimal DFA of each mode, if plain DFAs can do the work and are cheap to build.
pub fn cheap_dfas(lexicon: &Lexicon, lazy: &mut LazyDfa) -> Option<Vec<Dfa>> {
    if !lazy.is_regular() || lexicon.rules.iter().any(|rule| rule.more) {
        return None;
    }
    let mut dfas = Vec::new();
    for mode in 0..lexicon.modes.len() {
        let explored = lazy.explore(mode, CHEAP_WORK);
        if !explored.is_whole {
            return None;
        }
        dfas.push(explored.dfa);
    }
    Some(dfas.iter().map(Dfa::minimal).collect())
}

pub struct LazyTables {
    nfa: Arc<OrderedNfa>,
    ascii_classes: [Option<usize>; ASCII],
    /// The automata that no input is using now. The next input starts with all that one has built.
    idle: Mutex<Vec<LazyDfa>>,
    samples: OnceLock<Vec<Dfa>>,
}

impl LazyTables {
    pub fn new(dfa: LazyDfa) -> Self {
        let nfa = dfa.nfa.clone();
        Self {
            ascii_classes: std::array::from_fn(|code| nfa.class_of(char::from(code as u8))),
            nfa,
            idle: Mutex::new(vec![dfa]),
            samples: OnceLock::new(),
        }
    }

    pub fn borrow_dfa(&self) -> LazyDfa {
        self.idle().pop().unwrap_or_else(|| LazyDfa::new(self.nfa.clone()))
    }

    pub fn return_dfa(&self, dfa: LazyDfa) {
        self.idle().push(dfa);
    }

    fn idle(&self) -> MutexGuard<'_, Vec<LazyDfa>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The class of the character that starts `text`, if it has one, and the character's length.
    #[inline]
    pub fn first_class(&self, text: &[u8]) -> (Option<usize>, usize) {
        if let Some(&class) = self.ascii_classes.get(usize::from(text[0])) {
            return (class, 1);
        }
        let (character, length) = bstr::decode_utf8(text);
        (character.and_then(|character| self.nfa.class_of(character)), length)
    }

    /// As much of the DFA of `mode` as is finite and affordable. It is built on first use.
    pub fn sample(&self, mode: usize) -> &Dfa {
        let explore =
            |mode| LazyDfa::new(self.nfa.clone()).explore(mode, SAMPLE_WORK).dfa.minimal();
        &self.samples.get_or_init(|| (0..self.nfa.modes()).map(explore).collect())[mode]
    }
}
