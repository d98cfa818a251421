//! The lines around a table. A title or a sentence is passed over, and a numbered rule says what
//! its number means. A line that may be meant for a row or a cell is an error.

use rustc_hash::FxHashMap;

use super::layout::Outside;
use crate::diagnostic::{Remark, Span};
use crate::stored::rule::Rule;
use crate::stored::symbols::Symbols;
use crate::stored::{markup, passed_over};

/// The numbered rules beside a table, by their numbers.
pub type Legend = FxHashMap<usize, String>;

pub struct Surroundings {
    pub legend: Legend,
    /// Those that are passed over, without markup.
    pub other_lines: Vec<(Span, String)>,
    pub notes: Vec<Remark>,
    pub errors: Vec<Remark>,
}

pub fn read(text: &str, lines: &[Outside], symbols: &Symbols) -> Surroundings {
    let mut legend = Legend::default();
    let mut other_lines = Vec::new();
    let mut errors = Vec::new();
    let mut passed: Vec<Span> = Vec::new();
    for outside in lines {
        let line = markup::plain(outside.line.of(text));
        if let Some((number, rule)) = numbered_rule(&line, symbols) {
            // A number that two rules have is no one production's.
            let known = legend.entry(number).or_insert_with(|| rule.clone());
            if *known != rule {
                *known = format!("{known} | {rule}");
            }
        } else if may_be_part(&line, outside.is_among_rows, symbols)
            || (outside.is_among_rows && may_go_on_with_cell(text, outside.line, symbols))
        {
            let message =
                "this line seems to be part of the table, but is not written as the rest is";
            errors.push(Remark::error(outside.line, message));
        } else {
            passed.push(outside.line);
            other_lines.push((outside.line, line));
        }
    }
    passed.sort();
    let notes = passed_over::notes(text, &passed, "part of the table");
    Surroundings { legend, other_lines, notes, errors }
}

/// `3. A -> a B`, `A -> a B (3)`, or `3,A -> a B` in CSV.
fn numbered_rule(line: &str, symbols: &Symbols) -> Option<(usize, String)> {
    let line = match line.split_once([',', ';']) {
        Some((number, rest)) if number.parse::<usize>().is_ok() => {
            format!("{number}. {}", markup::unquoted(rest).unwrap_or_else(|| rest.to_owned()))
        }
        _ => line.to_owned(),
    };
    let rule = Rule::read(&line)?;
    symbols.nonterminal(rule.head)?;
    let (number, right_side) = match rule.number {
        Some(number) => (number, rule.right_side),
        None => {
            let (right_side, digits) = rule.right_side.strip_suffix(')')?.rsplit_once(" (")?;
            if symbols.knows(digits) {
                return None;
            }
            (digits.parse().ok()?, right_side.trim_end())
        }
    };
    Some((number, format!("{} -> {right_side}", rule.head)))
}

/// Whether `line` is indented and has only symbols, as the rest of a long right side has.
fn may_go_on_with_cell(text: &str, line: Span, symbols: &Symbols) -> bool {
    let is_indented = text[..line.start].ends_with([' ', '\t']);
    is_indented && line.of(text).split_whitespace().all(|word| symbols.knows(word))
}

fn may_be_part(line: &str, is_among_rows: bool, symbols: &Symbols) -> bool {
    if names_a_cell(line, symbols) {
        return true;
    }
    if Rule::read(line).is_some_and(|rule| rule.has_plain_arrow()) || symbols.is_sentence(line) {
        return false;
    }
    let mut parts = line.split(|c: char| c.is_whitespace() || ",;|:".contains(c));
    let first = parts.next().unwrap_or_default();
    let has_more = parts.any(|part| !part.is_empty());
    let starts_as_row = symbols.nonterminal(first).is_some() && has_more;
    if is_among_rows {
        starts_as_row || line.contains("->") || line.contains('→')
    } else {
        // Above a table, the sets are often listed: `S: {a, b}`.
        starts_as_row && line[first.len()..].starts_with([',', ';', '\t'])
    }
}

/// Whether `line` has `M[A, …` or `M[A][…` for a non-terminal `A`, and is no sentence about it.
fn names_a_cell(line: &str, symbols: &Symbols) -> bool {
    let is_index = |after_bracket: &str| {
        let Some((name, _)) = after_bracket.split_once([',', ']']) else { return false };
        let has_second_index = after_bracket[name.len()..].starts_with(',') || line.contains("][");
        symbols.nonterminal(name.trim()).is_some() && has_second_index
    };
    line.split('[').skip(1).any(is_index) && !symbols.is_sentence(line)
}
