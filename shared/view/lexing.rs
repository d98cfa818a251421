//! The lexer's steps: the minimal DFA of the present mode, run a character at a time over each
//! lexeme.
//!
//! The scanner says where tokens, comments and errors lie. What it leaves between them is skipped
//! text, which it is asked for a lexeme at a time.

use std::collections::BTreeSet;
use std::ops::Range;

use serde_json::{Value, json};

use super::sample::{Sample, Scanned};
use super::words::{object, shown};
use super::{automata, limits};
use crate::diagnostic::readable;
use crate::lexicon::Role;
use crate::render::label::label;
use crate::scanner::{ModeStack, Probe, Scanner};

/// A byte that is not UTF-8, to stand for any such byte.
const NO_CHARACTER: u8 = 0xFF;

pub fn data(scanner: &Scanner, sample: &Sample) -> Value {
    let (text, offsets) = bytes_of(&sample.characters);
    let mut lexing = Lexing {
        scanner,
        sample,
        probe: Probe::new(scanner, &text),
        offsets,
        modes: ModeStack::default(),
        steps: Vec::new(),
        lexemes: Vec::new(),
        visited: vec![BTreeSet::new(); scanner.lexicon.modes.len()],
    };
    lexing.step("start", 0, 0);
    let mut cuts = Vec::new();
    if lexing.all().is_none() && !sample.is_cut {
        let steps = lexing.steps.len();
        cuts.push(format!("Only the lexer's first {steps} steps are shown."));
    }

    let mut modes = Vec::new();
    for (mode, visited) in lexing.visited.iter().enumerate() {
        let states: Value = visited
            .iter()
            .map(|&state| (state.to_string(), listing(scanner, mode, state)))
            .collect();
        modes.push(object([
            ("name", shown(&scanner.lexicon.modes[mode].name).into()),
            ("states", states),
            ("drawing", automata::followed_drawing(scanner, mode).into()),
        ]));
    }
    let mut symbols = Vec::new();
    for entry in &sample.symbols.entries {
        symbols.push([shown(&entry.lexeme), shown(&entry.name), entry.first.to_string()]);
    }
    object([
        ("steps", json!(lexing.steps)),
        ("lexemes", lexing.lexemes.into()),
        ("modes", modes.into()),
        ("symbols", json!(symbols)),
        ("cuts", cuts.into()),
    ])
}

/// The text, and the offset in it of each character and of the end.
fn bytes_of(characters: &[Option<char>]) -> (Vec<u8>, Vec<usize>) {
    let mut text = Vec::new();
    let mut offsets = vec![0];
    for character in characters {
        match character {
            Some(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => text.push(NO_CHARACTER),
        }
        offsets.push(text.len());
    }
    (text, offsets)
}

fn listing(scanner: &Scanner, mode: usize, state: usize) -> Value {
    let dfa = scanner.minimal(mode);
    let edges = dfa.edges(state);
    let labelled: Vec<_> = edges.iter().map(|(ranges, target)| (label(ranges), *target)).collect();
    automata::listing(scanner.lexicon.accepted_in(dfa, state).as_deref(), &labelled)
}

/// All places count characters.
struct Lexing<'a> {
    scanner: &'a Scanner,
    sample: &'a Sample,
    probe: Probe<'a>,
    offsets: Vec<usize>,
    modes: ModeStack,
    /// What happened, to which lexeme, and the next character and the state after it.
    steps: Vec<(&'static str, usize, usize, usize)>,
    lexemes: Vec<Value>,
    /// For each mode, the states that its steps name.
    visited: Vec<BTreeSet<usize>>,
}

/// How the DFA reads on from a place.
struct Path {
    /// The state after each number of characters.
    states: Vec<usize>,
    /// The length of the longest match.
    matched: Option<usize>,
}

impl Lexing<'_> {
    /// `None` where it stops at a limit.
    fn all(&mut self) -> Option<()> {
        let mut at = 0;
        for token in &self.sample.scanned {
            // Layout and some errors are not matched, but made once the text before them is read.
            let is_layout =
                self.scanner.rule(token.kind).is_some_and(|rule| rule.role == Role::Layout);
            let is_made = is_layout || token.span.is_empty();
            while at < if is_made { token.span.end } else { token.span.start } {
                at = self.lexeme(at, None)?;
            }
            if is_made {
                self.emit(at..at, 0, Some(token), None);
            } else {
                at = self.lexeme(at, Some(token))?;
            }
        }
        while at < self.sample.scanned_until {
            at = self.lexeme(at, None)?;
        }
        Some(())
    }

    /// Steps through `token`, or through skipped text. Returns its end.
    fn lexeme(&mut self, start: usize, token: Option<&Scanned>) -> Option<usize> {
        let Path { states, matched } = self.path(start);
        let stop = start + states.len() - 1;
        let is_unfinished = self.sample.is_cut && stop == self.sample.characters.len();
        if is_unfinished || self.steps.len() + states.len() > limits::LEXER_STEPS {
            return None;
        }
        let (kind, end) = match token {
            Some(token) => (token.kind, token.span.end),
            None => {
                let (rule, end) = self.probe.lexeme(self.modes.mode, self.offsets[start])?;
                (rule as u16, self.offsets.partition_point(|&offset| offset < end))
            }
        };

        for (length, &state) in states.iter().enumerate().skip(1) {
            self.step("read", start + length, state);
        }
        let mut state = states[states.len() - 1];
        self.step("stop", stop, state);
        if let Some(length) = matched {
            state = states[length];
            if start + length < stop {
                self.step("back", start + length, state);
            }
            if start + length < end {
                self.step("search", end, state);
            }
        } else if stop < end && !self.scanner.is_error(kind) {
            // A recursive token goes on where its DFA ends.
            self.step("search", end, state);
        }
        self.emit(start..end, state, token, Some(kind));
        Some(end)
    }

    fn path(&mut self, start: usize) -> Path {
        let mode = self.modes.mode;
        let dfa = self.scanner.minimal(mode);
        let mut path = Path { states: vec![0], matched: None };
        let mut state = 0;
        for (at, &character) in self.sample.characters.iter().enumerate().skip(start) {
            let Some(next) = character.and_then(|character| dfa.step(state, character)) else {
                break;
            };
            let (entered, accepts) = self.probe.enter(mode, next, self.offsets[at + 1]);
            state = entered;
            if accepts {
                path.matched = Some(path.states.len());
            }
            path.states.push(state);
        }
        path
    }

    /// Ends a lexeme, and makes the changes of mode of the `kind` that it matched.
    fn emit(
        &mut self,
        span: Range<usize>,
        state: usize,
        token: Option<&Scanned>,
        kind: Option<u16>,
    ) {
        self.step("emit", span.end, state);
        self.lexemes.push(object([
            ("role", token.map_or("skip", |token| self.role(token.kind)).into()),
            ("start", span.start.into()),
            ("end", span.end.into()),
            ("mode", self.modes.mode.into()),
            ("record", token.map(|token| self.record(token)).into()),
        ]));
        if let Some(kind) = kind {
            // A change that cannot be made is an error token already, or ends the input.
            _ = self.modes.apply(self.scanner.mode_changes(kind), span);
        }
    }

    fn step(&mut self, kind: &'static str, at: usize, state: usize) {
        self.steps.push((kind, self.lexemes.len(), at, state));
        self.visited[self.modes.mode].extend([0, state]);
    }

    fn role(&self, kind: u16) -> &'static str {
        match self.scanner.rule(kind).map(|rule| &rule.role) {
            Some(Role::Token) => "token",
            Some(Role::Layout) => "layout",
            Some(Role::Comment(_)) => "comment",
            _ => "error",
        }
    }

    fn record(&self, Scanned { kind, lexeme, position, symbol, .. }: &Scanned) -> Value {
        let complaint = || shown(&self.scanner.complaint(*kind, lexeme));
        object([
            ("name", shown(self.scanner.name(*kind)).into()),
            ("text", shown(&readable(lexeme)).into()),
            ("place", position.to_string().into()),
            ("symbol", (*symbol).into()),
            ("complaint", self.scanner.is_error(*kind).then(complaint).into()),
        ])
    }
}
