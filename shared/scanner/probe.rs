//! Asks the plain scanner single questions about a short text, for `ll1gen` and `ll1view`.

use bstr::ByteSlice;

use super::bytes::NO_RULE;
use super::plain::Plain;
use super::tables::Scanner;
use super::window::Window;

pub struct Probe<'a> {
    scanner: &'a Scanner,
    plain: Plain<'a>,
    window: Window<'a>,
}

impl<'a> Probe<'a> {
    pub fn new(scanner: &'a Scanner, text: &'a [u8]) -> Self {
        Self { scanner, plain: Plain::new(scanner), window: Window::whole(text) }
    }

    /// The rule and the end of the lexeme at `at` in `mode`, unless it is an error of no rule.
    pub fn lexeme(&mut self, mode: usize, at: usize) -> Option<(usize, usize)> {
        if self.scanner.lazy.is_some() {
            return self.longest_match_in_known_part(mode, at);
        }
        if at == self.window.text.len() {
            return None;
        }
        let lexeme = self.plain.lexeme(mode, &self.window, at)?;
        self.scanner.rule(lexeme.kind)?;
        Some((usize::from(lexeme.kind), lexeme.end))
    }

    fn longest_match_in_known_part(&self, mode: usize, at: usize) -> Option<(usize, usize)> {
        let dfa = self.scanner.minimal(mode);
        let mut longest = None;
        let mut state = 0;
        for (_, length, character) in self.window.text[at..].char_indices() {
            let Some(next) = dfa.step(state, character) else { break };
            state = next;
            if let Some(rule) = dfa.accept[state] {
                longest = Some((rule, at + length));
            }
        }
        longest
    }

    /// The minimal DFA of `mode` has entered `state` just before `at`. Returns the state from which
    /// it goes on once any trailing context is tested, and whether it accepts.
    pub fn enter(&mut self, mode: usize, state: usize, at: usize) -> (usize, bool) {
        let dfa = self.scanner.minimal(mode);
        if !dfa.accept_if[state].is_empty()
            && let tables = &self.scanner.modes[mode]
            && let Some((next, rule)) =
                self.plain.matcher.test_contexts(tables, state as u16, &self.window, at)
        {
            return (usize::from(next), rule != NO_RULE);
        }
        (state, dfa.accept[state].is_some())
    }
}
