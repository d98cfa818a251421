//! Trailing context: whether what follows a lexeme is what its rule asks for.
//!
//! Each regex in a `(?=…)` or `(?!…)` has a small DFA of its own. It runs from the lexeme's end
//! until it first accepts, or dies.

use rustc_hash::FxHashMap;

use super::bytes::{ByteDfa, DEAD, NO_RULE};
use super::memo::{Memo, STRIDE, Visit};
use super::window::Window;
use crate::automaton::{Dfa, Nfa, TooLarge};
use crate::lexicon::ParsedPattern;
use crate::limits;

pub struct Contexts {
    /// One for each distinct regex.
    automata: Vec<ByteDfa>,
    /// For each rule, all that must hold.
    conditions: Vec<Vec<Condition>>,
}

#[derive(Clone, Copy)]
struct Condition {
    automaton: usize,
    must_match: bool,
}

impl Contexts {
    /// The error is the rule with which the automata grow too large.
    pub fn new(patterns: &[ParsedPattern]) -> Result<Self, usize> {
        let mut contexts = Self { automata: Vec::new(), conditions: Vec::new() };
        let mut numbers = FxHashMap::default();
        let mut states_left = limits::DFA_STATES;
        for (rule, pattern) in patterns.iter().enumerate() {
            let mut conditions = Vec::new();
            for context in &pattern.contexts {
                let new = contexts.automata.len();
                let automaton = *numbers.entry(context.regex.to_string()).or_insert(new);
                if automaton == new {
                    let dfa = automaton_of(&context.regex, states_left).map_err(|TooLarge| rule)?;
                    states_left -= dfa.next.len();
                    contexts.automata.push(dfa);
                }
                conditions.push(Condition { automaton, must_match: context.is_present });
            }
            contexts.conditions.push(conditions);
        }
        Ok(contexts)
    }

    /// Whether the context of `rule` holds at `at`. `memo` has the earlier runs on this input.
    pub fn holds(&self, rule: usize, window: &Window, at: usize, memo: &mut Memo) -> Option<bool> {
        for condition in &self.conditions[rule] {
            if self.matches(condition.automaton, window, at, memo)? != condition.must_match {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether it holds before `byte`, if that byte alone decides it.
    pub fn holds_before(&self, rule: usize, byte: u8) -> Option<bool> {
        let window = Window { text: &[byte], ended: false, offset: 0 };
        self.holds(rule, &window, 0, &mut Memo::default())
    }

    /// Whether some text that starts at `at` matches.
    fn matches(&self, number: usize, window: &Window, at: usize, memo: &mut Memo) -> Option<bool> {
        let dfa = &self.automata[number];
        let mut trail = Vec::new();
        let mut state = 0;
        let mut index = at;
        let matches = loop {
            // Most runs end within a few bytes, and those need no memo.
            if index - at >= STRIDE {
                let visit =
                    Visit { offset: window.offset_of(index), automaton: number as u16, state };
                if let Some(known) = memo.get(visit) {
                    break known;
                }
                if visit.is_on_stride() {
                    trail.push(visit);
                }
            }
            let Some(&byte) = window.text.get(index) else {
                window.end()?;
                break false;
            };
            state = dfa.step(state, byte);
            if state == DEAD {
                break false;
            }
            if dfa.accept[usize::from(state)] != NO_RULE {
                break true;
            }
            index += 1;
        };
        for visit in trail {
            memo.insert(visit, matches);
        }
        Some(matches)
    }
}

fn automaton_of(regex: &regex_syntax::hir::Hir, most_states: usize) -> Result<ByteDfa, TooLarge> {
    let mut nfa = Nfa::new();
    let end = nfa.add_regex(0, regex)?;
    nfa.states[end].accept = Some(0);
    ByteDfa::new(&Dfa::new(&nfa, most_states)?.minimal(), most_states)
}
