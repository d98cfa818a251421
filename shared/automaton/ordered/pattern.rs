//! Thompson's construction for the patterns of `%lexer antlr`, in one pass from left to right.
//!
//! A pattern is made of characters, escapes and classes as in any regex; `.` for any character;
//! groups and `|`; `?`, `*` and `+`, each with a lazy form; `{NAME}`; and `\z`.

use regex_syntax::hir::{Class, HirKind};
use rustc_hash::FxHashMap;

use super::case::both_cases;
use super::nfa::{OrderedNfa, State, StateId};
use super::recursion::{is_recursive, left_recursive};
use crate::automaton::alphabet::Alphabet;
use crate::automaton::alphabet::Ranges;
use crate::diagnostic::shorten;
use crate::limits;

pub struct Patterns<'a> {
    /// The name and the regex of each pattern that can be called.
    pub named: Vec<(&'a str, &'a str)>,
    pub rules: Vec<Source<'a>>,
    /// For each mode, the numbers of its rules, in the order that settles ties.
    pub modes: Vec<Vec<usize>>,
    /// It applies to literals. A regex spells out the cases that it takes.
    pub ignore_case: bool,
}

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Literal(&'a str),
    Regex(&'a str),
}

#[derive(Debug)]
pub struct Mistake {
    pub place: Place,
    /// The rest of a sentence whose subject is the pattern.
    pub why: String,
}

/// An index into [`Patterns::named`] or [`Patterns::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Named(usize),
    Rule(usize),
}

const TOO_LARGE: &str = "makes the automaton too large";

impl OrderedNfa {
    pub fn new(patterns: &Patterns) -> Result<Self, Mistake> {
        // The first states are the entries of the named patterns, so that a call can come first.
        let mut builder = Builder::default();
        for &(name, _) in &patterns.named {
            let entry = builder.add_choice();
            builder.entries.insert(name, entry);
        }
        for (index, &(_, regex)) in patterns.named.iter().enumerate() {
            let mistake = |why| Mistake { place: Place::Named(index), why };
            builder.add_pattern(index as StateId, Source::Regex(regex), false).map_err(mistake)?;
        }
        let mut entries = Vec::new();
        for (index, &source) in patterns.rules.iter().enumerate() {
            let mistake = |why| Mistake { place: Place::Rule(index), why };
            entries.push(builder.add_choice());
            builder.add_pattern(entries[index], source, patterns.ignore_case).map_err(mistake)?;
        }

        let Builder { states, labels, .. } = builder;
        if let Some(index) = left_recursive(&states, patterns.named.len()) {
            let why = "is left-recursive: it can reach itself before it reads a character";
            return Err(Mistake { place: Place::Named(index), why: why.to_owned() });
        }
        let (alphabet, label_classes) = Alphabet::new(&labels).map_err(|_| Mistake {
            place: Place::Rule(entries.len().saturating_sub(1)),
            why: TOO_LARGE.to_owned(),
        })?;
        let with_entries =
            |rules: &Vec<usize>| rules.iter().map(|&rule| (rule as u32, entries[rule])).collect();
        Ok(Self {
            modes: patterns.modes.iter().map(with_entries).collect(),
            is_recursive: is_recursive(&states, patterns.named.len()),
            states,
            alphabet,
            labels,
            label_classes,
        })
    }
}

/// A part of the NFA with one way in. Its exit is a choice that leads nowhere yet.
#[derive(Clone, Copy)]
struct Fragment {
    entry: StateId,
    exit: StateId,
}

/// A group whose `)` is still to come, or the whole pattern.
struct OpenGroup {
    whole: Fragment,
    /// The end of the present alternative so far.
    tail: StateId,
}

#[derive(Default)]
struct Builder<'a> {
    states: Vec<State>,
    labels: Vec<Ranges>,
    label_numbers: FxHashMap<Ranges, usize>,
    entries: FxHashMap<&'a str, StateId>,
}

impl Builder<'_> {
    fn add_pattern(
        &mut self,
        entry: StateId,
        source: Source,
        ignore_case: bool,
    ) -> Result<(), String> {
        let body = match source {
            Source::Literal(text) => self.add_literal(text, ignore_case),
            Source::Regex(regex) => self.add_regex(regex)?,
        };
        let end = self.add(State::Return);
        self.link(entry, body.entry);
        self.link(body.exit, end);
        if self.states.len() > limits::NFA_STATES { Err(TOO_LARGE.to_owned()) } else { Ok(()) }
    }

    fn add_literal(&mut self, text: &str, ignore_case: bool) -> Fragment {
        let exit = self.add_choice();
        let mut entry = exit;
        for code in text.chars().rev().map(u32::from) {
            let label =
                self.label(if ignore_case { both_cases(code, code) } else { vec![(code, code)] });
            entry = self.add(State::Read { label, next: entry });
        }
        Fragment { entry, exit }
    }

    fn add_regex(&mut self, regex: &str) -> Result<Fragment, String> {
        let mut rest = regex;
        let mut group = self.open_group();
        let mut outer_groups = Vec::new();
        while !rest.is_empty() && self.states.len() <= limits::NFA_STATES {
            if take(&mut rest, "(?:") || take(&mut rest, "(") {
                outer_groups.push(std::mem::replace(&mut group, self.open_group()));
            } else if take(&mut rest, "|") {
                self.link(group.tail, group.whole.exit);
                group.tail = self.branch(group.whole.entry);
            } else {
                let operand = if take(&mut rest, ")") {
                    let outer = outer_groups.pop().ok_or("has a ) that closes nothing")?;
                    self.close_group(std::mem::replace(&mut group, outer))
                } else {
                    self.add_atom(&mut rest)?
                };
                let repeated = self.add_repetition(operand, &mut rest);
                self.link(group.tail, repeated.entry);
                group.tail = repeated.exit;
            }
        }
        if rest.is_empty() && !outer_groups.is_empty() {
            return Err("has a ( that is never closed".to_owned());
        }
        Ok(self.close_group(group))
    }

    fn open_group(&mut self) -> OpenGroup {
        let whole = Fragment { entry: self.add_choice(), exit: self.add_choice() };
        OpenGroup { whole, tail: self.branch(whole.entry) }
    }

    fn close_group(&mut self, group: OpenGroup) -> Fragment {
        self.link(group.tail, group.whole.exit);
        group.whole
    }

    /// A character, a class, a call or `\z`.
    fn add_atom(&mut self, rest: &mut &str) -> Result<Fragment, String> {
        let next = self.add_choice();
        let state = if take(rest, r"\z") {
            State::AtEnd { next }
        } else if take(rest, "{") {
            let (name, after) = rest.split_once('}').ok_or("has a { that is never closed")?;
            *rest = after;
            let unknown = || format!("uses {{{}}}, which is not defined", shorten(name));
            State::Call { entry: *self.entries.get(name).ok_or_else(unknown)?, next }
        } else {
            let (class, after) = rest.split_at(class_length(rest));
            *rest = after;
            State::Read { label: self.label(characters_of(class)?), next }
        };
        Ok(Fragment { entry: self.add(state), exit: next })
    }

    /// Applies the operator that comes next, if one does. Each has one choice: to enter the operand,
    /// or to leave. A greedy operator prefers the first, and a lazy one the second.
    fn add_repetition(&mut self, operand: Fragment, rest: &mut &str) -> Fragment {
        let Some(mark) = ["?", "*", "+"].into_iter().find(|mark| take(rest, mark)) else {
            return operand;
        };
        let is_lazy = take(rest, "?");
        let exit = self.add_choice();
        let targets = if is_lazy { vec![exit, operand.entry] } else { vec![operand.entry, exit] };
        let choice = self.add(State::Choice { targets, is_lazy });
        self.link(operand.exit, if mark == "?" { exit } else { choice });
        Fragment { entry: if mark == "+" { operand.entry } else { choice }, exit }
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        (self.states.len() - 1) as StateId
    }

    fn add_choice(&mut self) -> StateId {
        self.add(State::Choice { targets: Vec::new(), is_lazy: false })
    }

    /// Gives the choice `from` an empty move that it likes less than those it has.
    fn link(&mut self, from: StateId, to: StateId) {
        if let State::Choice { targets, .. } = &mut self.states[from as usize] {
            targets.push(to);
        }
    }

    fn branch(&mut self, from: StateId) -> StateId {
        let to = self.add_choice();
        self.link(from, to);
        to
    }

    fn label(&mut self, ranges: Ranges) -> usize {
        *self.label_numbers.entry(ranges).or_insert_with_key(|ranges| {
            self.labels.push(ranges.clone());
            self.labels.len() - 1
        })
    }
}

/// Takes `mark` from the front of `rest`, if it is there.
fn take(rest: &mut &str, mark: &str) -> bool {
    let after = rest.strip_prefix(mark);
    *rest = after.unwrap_or(rest);
    after.is_some()
}

/// The length of the character, the escape or the bracketed class that starts `regex`.
fn class_length(regex: &str) -> usize {
    let mut depth = 0;
    let mut at = 0;
    while let Some(c) = regex[at..].chars().next() {
        at += if c == '\\' { escape_length(&regex[at..]) } else { c.len_utf8() };
        match c {
            '[' => depth += 1,
            ']' => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            break;
        }
    }
    at
}

/// The length of `\n`, `\pL`, `\x41`, `\u00E9` or `\x{1F600}`.
fn escape_length(regex: &str) -> usize {
    let characters = match regex.as_bytes() {
        [_, b'x' | b'u' | b'p' | b'P', b'{', ..] => {
            return regex.find('}').map_or(regex.len(), |close| close + 1);
        }
        [_, b'p' | b'P', ..] => 3,
        [_, b'x', ..] => 4,
        [_, b'u', ..] => 6,
        _ => 2,
    };
    regex.chars().take(characters).map(char::len_utf8).sum()
}

fn characters_of(class: &str) -> Result<Ranges, String> {
    if class == "." {
        return Ok(vec![(0, char::MAX.into())]);
    }
    let not_a_character = || format!("has {} where a character should be", shorten(class));
    let parsed = regex_syntax::parse(class).map_err(|_| not_a_character())?;
    Ok(match parsed.kind() {
        HirKind::Literal(bytes) => {
            String::from_utf8_lossy(&bytes.0).chars().map(|c| (c.into(), c.into())).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        HirKind::Class(class) if class.is_empty() => Vec::new(),
        _ => return Err(not_a_character()),
    })
}
