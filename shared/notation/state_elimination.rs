//! Turns an automaton into a regex, by the textbook's elimination of states.
//!
//! Edges are labelled with regexes. To take out a state with a loop `b`, each pair of an edge `a`
//! into it and an edge `c` out of it becomes one edge `ab*c`. In the end one edge is left.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::grammar::RegularState;
use crate::limits;

/// The label of the edge from one state to another.
type Edges = BTreeMap<(usize, usize), Regex>;

const TOO_LARGE: &str = "is too large for a token";

/// The first state is the start. An error is the rest of a sentence about the token.
pub fn to_regex(states: &[RegularState]) -> Result<String, &'static str> {
    if states.len() > limits::REGULAR_STATES {
        return Err(TOO_LARGE);
    }
    let (entry, exit) = (states.len(), states.len() + 1);
    let mut edges = Edges::from([((entry, 0), Regex::EMPTY)]);
    for (from, state) in states.iter().enumerate() {
        let mut texts: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for (text, to) in &state.moves {
            texts.entry(to.unwrap_or(exit)).or_default().push(text);
        }
        for (to, texts) in texts {
            edges.insert((from, to), Regex::any_of(&texts));
        }
    }
    let mut left: BTreeSet<usize> = (0..states.len()).collect();
    while let Some(state) = with_fewest_paths(&left, &edges, exit + 1) {
        left.remove(&state);
        edges = eliminate(state, edges)?;
    }
    edges.remove(&(entry, exit)).map(|regex| regex.text).ok_or("never ends, so it matches no text")
}

/// Taking that state out first keeps the regex small.
fn with_fewest_paths(left: &BTreeSet<usize>, edges: &Edges, state_count: usize) -> Option<usize> {
    let mut edges_out = vec![0; state_count];
    let mut edges_in = vec![0; state_count];
    for &(from, to) in edges.keys() {
        edges_out[from] += 1;
        edges_in[to] += 1;
    }
    left.iter().copied().min_by_key(|&state| edges_in[state] * edges_out[state])
}

fn eliminate(state: usize, mut edges: Edges) -> Result<Edges, &'static str> {
    let around = edges.remove(&(state, state)).map_or(Regex::EMPTY, |around| around.with('*'));
    let (touching, mut edges): (Edges, Edges) =
        edges.into_iter().partition(|((from, to), _)| *from == state || *to == state);
    let mut size: usize = edges.values().map(|regex| regex.text.len()).sum();
    for (&(from, _), into) in touching.iter().filter(|((_, to), _)| *to == state) {
        for (&(_, to), out) in touching.iter().filter(|((from, _), _)| *from == state) {
            let path = into.then(&around).then(out);
            size += path.text.len() + "|".len();
            if size > limits::REGULAR_REGEX_BYTES {
                return Err(TOO_LARGE);
            }
            let label = match edges.remove(&(from, to)) {
                Some(old) => old.or(&path),
                None => path,
            };
            edges.insert((from, to), label);
        }
    }
    Ok(edges)
}

/// A regex's text, and how tightly it holds together.
#[derive(Clone)]
struct Regex {
    text: String,
    binding: Binding,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

impl Regex {
    const EMPTY: Self = Self { text: String::new(), binding: Binding::Sequence };

    /// Single characters become one class.
    fn any_of(texts: &[&str]) -> Self {
        let single = |text: &&str| text.parse::<char>().ok();
        let class = ClassUnicode::new(
            texts.iter().filter_map(single).map(|c| ClassUnicodeRange::new(c, c)),
        );
        let atom = |text: String| Self { text, binding: Binding::Atom };
        let class = match class.ranges() {
            [] => None,
            [only] if only.len() == 1 => Some(atom(escape(only.start()))),
            ranges => {
                Some(atom(format!("[{}]", ranges.iter().map(class_range).collect::<String>())))
            }
        };
        let longer = texts.iter().filter(|text| single(text).is_none());
        let longer = longer.map(|text| Self {
            text: text.chars().map(escape).collect(),
            binding: Binding::Sequence,
        });
        class.into_iter().chain(longer).reduce(|a, b| a.or(&b)).unwrap_or(Self::EMPTY)
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    fn with(&self, operator: char) -> Self {
        if self.text.is_empty() {
            return Self::EMPTY;
        }
        Self {
            text: format!("{}{operator}", self.within(Binding::Atom)),
            binding: Binding::Sequence,
        }
    }

    fn then(&self, next: &Self) -> Self {
        match (self.text.is_empty(), next.text.is_empty()) {
            (true, _) => next.clone(),
            (_, true) => self.clone(),
            _ => Self {
                text: self.within(Binding::Sequence) + &next.within(Binding::Sequence),
                binding: Binding::Sequence,
            },
        }
    }

    fn or(&self, other: &Self) -> Self {
        match (self.text.is_empty(), other.text.is_empty()) {
            (true, _) => other.with('?'),
            (_, true) => self.with('?'),
            _ => Self { text: format!("{}|{}", self.text, other.text), binding: Binding::Choice },
        }
    }
}

fn class_range(range: &ClassUnicodeRange) -> String {
    let (low, high) = (escape(range.start()), escape(range.end()));
    match range.len() {
        1 => low,
        2 => low + &high,
        _ => format!("{low}-{high}"),
    }
}

fn escape(c: char) -> String {
    match c {
        _ if c.is_control() || (c.is_whitespace() && c != ' ') => {
            format!("\\x{{{:X}}}", u32::from(c))
        }
        _ if c == '/' || regex_syntax::is_meta_character(c) => format!("\\{c}"),
        _ => c.to_string(),
    }
}
