//! An automaton as a transition table and as a Graphviz picture.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::label::{label, merged};
use super::sheet::{Cell, Sheet, Style};
use super::{Format, escape};
use crate::automaton::{Dfa, Nfa, NfaState, Ranges, rule_of_signal};
use crate::grammar::spelling::EMPTY;
use crate::lexicon::{Automata, Lexicon};

/// A column of moves is at least this wide, and this far from the next.
const NARROWEST_COLUMN: usize = 3;
const COLUMN_GAP: usize = 2;
/// About what the columns other than the moves need of a screen's width.
const OTHER_COLUMNS: usize = 40;
/// A state's members are broken into lines of this many, which keeps its circle small.
const MEMBERS_PER_LINE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

/// Any of the three automata, ready to show. State 0 is the start.
pub struct Picture {
    pub states: Vec<State>,
    /// The heading for [`State::stands_for`], if any state has that.
    pub origin: Option<&'static str>,
    /// The headings of the table's columns of moves.
    columns: Vec<String>,
}

pub struct State {
    pub accepts: Option<String>,
    pub stands_for: Vec<String>,
    /// One for each target.
    pub edges: Vec<(String, usize)>,
    /// Each target by its column.
    moves: Vec<(usize, usize)>,
}

impl Picture {
    pub fn new(lexicon: &Lexicon, automata: &Automata, stage: Stage) -> Self {
        match stage {
            Stage::Nfa => Self::of_nfa(lexicon, &automata.nfa),
            Stage::Dfa => Self::of_dfa(lexicon, &automata.dfa, "nfa_states"),
            Stage::Minimal => Self::of_dfa(lexicon, &automata.minimal, "dfa_states"),
        }
    }

    fn of_nfa(lexicon: &Lexicon, nfa: &Nfa) -> Self {
        let mut columns: Vec<String> =
            nfa.labels.iter().map(|ranges| move_label(lexicon, ranges)).collect();
        columns.push(EMPTY.to_owned());
        let mut states = Vec::new();
        for (number, state) in nfa.states.iter().enumerate() {
            states.push(nfa_state(lexicon, nfa, number, state));
        }
        let has_names = nfa.states.iter().any(|state| state.name.is_some());
        Self { states, origin: has_names.then_some("rule"), columns }
    }

    fn of_dfa(lexicon: &Lexicon, dfa: &Dfa, origin: &'static str) -> Self {
        let mut states = Vec::new();
        for state in 0..dfa.states() {
            let mut edges = Vec::new();
            for (ranges, target) in dfa.edges(state) {
                edges.push((label(&ranges), target));
            }
            for &rule in &dfa.accept_if[state] {
                let target = dfa.after_context(state, rule);
                if target != state {
                    edges.push((signal_label(lexicon, rule), target));
                }
            }
            states.push(State {
                accepts: lexicon.accepted_in(dfa, state),
                stands_for: dfa.members[state].iter().map(u32::to_string).collect(),
                edges,
                moves: Vec::new(),
            });
        }
        let mut columns = Vec::new();
        for (number, column) in dfa_columns(dfa).into_iter().enumerate() {
            for (state, target) in column.moves {
                states[state].moves.push((number, target));
            }
            columns.push(move_label(lexicon, &merged(column.characters)));
        }
        Self { states, origin: Some(origin), columns }
    }

    pub fn write(&self, out: &mut dyn Write, style: Style) -> io::Result<()> {
        let column_width =
            |heading: &String| heading.chars().count().max(NARROWEST_COLUMN) + COLUMN_GAP;
        let width = self.columns.iter().map(column_width).sum::<usize>() + OTHER_COLUMNS;
        let is_too_wide = style.width.is_some_and(|screen| width > screen);
        match style.format {
            Format::Dot => self.dot(out),
            Format::Text if is_too_wide => {
                self.table(out, style, &["moves".to_owned()], listed_moves)
            }
            _ => self.table(out, style, &self.distinct_headings(), targets_by_column),
        }
    }

    /// Two large sets may be cut to the same label, and headings must differ.
    fn distinct_headings(&self) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let mut headings = Vec::new();
        for (number, heading) in self.columns.iter().enumerate() {
            let is_new = seen.insert(heading);
            headings.push(if is_new { heading.clone() } else { format!("{heading} ({number})") });
        }
        headings
    }

    /// `fill` puts a state's moves in the cells under `headings`.
    fn table(
        &self,
        out: &mut dyn Write,
        style: Style,
        headings: &[String],
        fill: fn(&State, &mut [Vec<String>]),
    ) -> io::Result<()> {
        let mut header = vec!["state", "start", "accepts"];
        header.extend(headings.iter().map(String::as_str));
        header.extend(self.origin);
        let mut sheet = Sheet::new(out, style, &header)?;
        for (number, state) in self.states.iter().enumerate() {
            let mut row = vec![
                Cell::Number(number),
                if number == 0 { Cell::text("start") } else { Cell::Empty },
                state.accepts.as_ref().map_or(Cell::Empty, Cell::text),
            ];
            let mut cells = vec![Vec::new(); headings.len()];
            fill(state, &mut cells);
            for targets in cells {
                row.push(if targets.is_empty() { Cell::Empty } else { Cell::list(targets, " ") });
            }
            if self.origin.is_some() {
                row.push(Cell::list(&state.stands_for, " "));
            }
            sheet.row(&row)?;
        }
        sheet.finish()
    }

    fn dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];")?;
        writeln!(out, "  start [shape=point];\n  start -> 0;")?;
        for (number, state) in self.states.iter().enumerate() {
            let mut lines = vec![number.to_string()];
            lines.extend(state.accepts.as_deref().map(escape::dot));
            if !state.stands_for.is_empty() {
                let chunks = state.stands_for.chunks(MEMBERS_PER_LINE);
                let members: Vec<String> =
                    chunks.map(|line| escape::dot(&line.join(","))).collect();
                lines.push(format!("{{{}}}", members.join(",\\n")));
            }
            let shape = if state.accepts.is_some() { ", shape=doublecircle" } else { "" };
            writeln!(out, "  {number} [label=\"{}\"{shape}];", lines.join("\\n"))?;
            for (label, target) in &state.edges {
                writeln!(out, "  {number} -> {target} [label=\"{}\"];", escape::dot(label))?;
            }
        }
        writeln!(out, "}}")
    }
}

fn targets_by_column(state: &State, cells: &mut [Vec<String>]) {
    for &(column, target) in &state.moves {
        cells[column].push(target.to_string());
    }
}

/// All in one cell, for a table that would be too wide for the screen.
fn listed_moves(state: &State, cells: &mut [Vec<String>]) {
    for (label, target) in &state.edges {
        cells[0].push(format!("{label} → {target} "));
    }
}

/// The label of a set of characters, or of a signal.
fn move_label(lexicon: &Lexicon, ranges: &[(u32, u32)]) -> String {
    match signalled_rule(ranges) {
        Some(rule) => signal_label(lexicon, rule),
        None => label(ranges),
    }
}

fn signalled_rule(ranges: &[(u32, u32)]) -> Option<usize> {
    rule_of_signal(ranges.first()?.0)
}

fn signal_label(lexicon: &Lexicon, rule: usize) -> String {
    format!("if {}", lexicon.rules[rule].name_with_context())
}

fn nfa_state(lexicon: &Lexicon, nfa: &Nfa, number: usize, state: &NfaState) -> State {
    let mut moves = Vec::new();
    let mut characters_to: BTreeMap<usize, Ranges> = BTreeMap::new();
    let mut signal_edges = Vec::new();
    for &(label, target) in &state.moves {
        match signalled_rule(&nfa.labels[label]) {
            // That a signal changes nothing here is not worth an arrow.
            Some(_) if target == number => continue,
            Some(rule) => signal_edges.push((signal_label(lexicon, rule), target)),
            None => characters_to.entry(target).or_default().extend(&nfa.labels[label]),
        }
        moves.push((label, target));
    }
    let mut edges = Vec::new();
    for (target, characters) in characters_to {
        edges.push((label(&merged(characters)), target));
    }
    edges.extend(signal_edges);
    for &target in &state.empty_moves {
        edges.push((EMPTY.to_owned(), target));
        moves.push((nfa.labels.len(), target));
    }
    let accepts = match (state.accept, state.accept_if) {
        (Some(rule), _) => Some(lexicon.rules[rule].name.clone()),
        (None, rule) => rule.map(|rule| lexicon.rules[rule].name_with_context()),
    };
    State { accepts, stands_for: state.name.iter().cloned().collect(), edges, moves }
}

/// A column of a DFA's table.
struct Column {
    characters: Ranges,
    /// Each state that has a move on them, with its target.
    moves: Vec<(usize, usize)>,
}

/// Classes that every state treats alike share a column.
fn dfa_columns(dfa: &Dfa) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    let mut numbers = FxHashMap::default();
    for (class, characters) in dfa.alphabet.characters_by_class().into_iter().enumerate() {
        let signal = signalled_rule(&characters);
        let mut moves = Vec::new();
        for state in 0..dfa.states() {
            if let Some(target) = dfa.target(state, class)
                && (signal.is_none() || target != state)
            {
                moves.push((state, target));
            }
        }
        if moves.is_empty() {
            continue;
        }
        let number = *numbers.entry((signal, moves.clone())).or_insert(columns.len());
        if number == columns.len() {
            columns.push(Column { characters, moves });
        } else {
            columns[number].characters.extend(characters);
        }
    }
    columns
}
