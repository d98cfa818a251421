//! The lexer's steps: the minimal DFA, run a character at a time over each lexeme.
//!
//! The scanner says where tokens, comments and errors lie. What it leaves between them is skipped
//! text, which the DFA alone divides.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::sample::{Sample, Scanned};
use super::words::shown;
use super::{automata, limits};
use crate::diagnostic::readable;
use crate::lexicon::Role;
use crate::render::label::label;
use crate::scanner::Scanner;

pub fn data(scanner: &Scanner, sample: &Sample) -> Value {
    let mut lexing = Lexing { scanner, sample, steps: Vec::new(), lexemes: Vec::new() };
    lexing.step("start", 0, 0);
    let is_whole = lexing.all().is_some();
    let cut = (!is_whole && !sample.is_cut).then(|| {
        format!(
            "Only the lexer's first {} steps are shown; lex --tape gives all tokens.",
            lexing.steps.len()
        )
    });

    let visited: BTreeSet<usize> = lexing.steps.iter().map(|&(.., state)| state).collect();
    let states: Value =
        visited.into_iter().map(|state| (state.to_string(), lexing.state(state))).collect();
    let symbols = sample.symbols.entries.iter();
    let symbols =
        symbols.map(|entry| [shown(&entry.lexeme), shown(&entry.name), entry.first.to_string()]);
    json!({
        "steps": lexing.steps,
        "lexemes": lexing.lexemes,
        "states": states,
        "symbols": symbols.collect::<Vec<_>>(),
        "cuts": cut.as_slice(),
    })
}

struct Lexing<'a> {
    scanner: &'a Scanner,
    sample: &'a Sample,
    /// What happened, to which lexeme, and the next character and the state after it.
    steps: Vec<(&'static str, usize, usize, usize)>,
    lexemes: Vec<Value>,
}

impl Lexing<'_> {
    /// `None` where it stops at a limit.
    fn all(&mut self) -> Option<()> {
        let mut at = 0;
        for token in &self.sample.scanned {
            while at < token.span.start {
                at = self.lexeme(at, None)?;
            }
            at = self.lexeme(at, Some(token))?;
        }
        while at < self.sample.scanned_until {
            at = self.lexeme(at, None)?;
        }
        Some(())
    }

    /// Steps through `token`, or through skipped text. Returns its end.
    fn lexeme(&mut self, start: usize, token: Option<&Scanned>) -> Option<usize> {
        let dfa = self.scanner.minimal(0);
        // The state after each number of characters.
        let mut path = vec![0];
        for &character in &self.sample.characters[start..] {
            let Some(next) = character.and_then(|c| dfa.step(path[path.len() - 1], c)) else {
                break;
            };
            path.push(next);
        }
        let (stop, last) = (start + path.len() - 1, path[path.len() - 1]);
        let is_unfinished = self.sample.is_cut && stop == self.sample.characters.len();
        if is_unfinished || self.steps.len() + path.len() > limits::LEXER_STEPS {
            return None;
        }
        let matched = path.iter().rposition(|&state| dfa.accept[state].is_some());
        let end = token.map(|token| token.span.end).or(matched.map(|length| start + length))?;

        (1..path.len()).for_each(|length| self.step("read", start + length, path[length]));
        self.step("stop", stop, last);
        let mut state = last;
        if let Some(length) = matched {
            state = path[length];
            if start + length < stop {
                self.step("back", start + length, state);
            }
            if start + length < end {
                self.step("search", end, state);
            }
        }
        self.step("emit", end, state);
        let mut lexeme =
            token.map_or_else(|| json!({ "role": "skip" }), |token| self.describe(token));
        (lexeme["start"], lexeme["end"]) = (start.into(), end.into());
        self.lexemes.push(lexeme);
        Some(end)
    }

    fn step(&mut self, kind: &'static str, at: usize, state: usize) {
        self.steps.push((kind, self.lexemes.len(), at, state));
    }

    fn describe(&self, Scanned { kind, lexeme, position, symbol, .. }: &Scanned) -> Value {
        let role = match self.scanner.rule(*kind).map(|rule| &rule.role) {
            Some(Role::Token) => "token",
            Some(Role::Comment(_)) => "comment",
            _ => "error",
        };
        let complaint = || shown(&self.scanner.complaint(*kind, lexeme));
        json!({
            "role": role,
            "record": {
                "name": shown(self.scanner.name(*kind)),
                "text": shown(&readable(lexeme)),
                "place": position.to_string(),
                "symbol": symbol,
                "complaint": self.scanner.is_fault(*kind).then(complaint),
            },
        })
    }

    fn state(&self, state: usize) -> Value {
        let (minimal, lexicon) = (self.scanner.minimal(0), &self.scanner.lexicon);
        let edges = minimal.edges(state);
        let labelled = edges.iter().map(|(ranges, target)| (label(ranges), *target));
        automata::listing(minimal.accept[state].map(|rule| &*lexicon.rules[rule].name), labelled)
    }
}
