//! Reads a table whose cells are the numbers of productions.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::frame::Frame;
use super::layout::Cell;
use super::reading::{Flaw, Reading};
use super::written::Style;
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Word};
use crate::stored::rule::Rule;
use crate::stored::vocabulary::Vocabulary;

/// A slip puts a number in the wrong row. Where more than one cell in this many has such a number,
/// and more than one cell, the table numbers the productions in some other way.
const CELLS_FOR_EACH_SLIP: usize = 5;

/// Whether most of `cells` are numbers.
pub fn are_numbers(frame: &Frame, cells: &[&Cell]) -> bool {
    let is_number =
        |cell: &&&Cell| numbers(&cell.text).is_some() && !frame.symbols.knows(&cell.text);
    // Zeros may fill the error cells of any table, so they decide only where there is nothing else.
    let others: Vec<&Cell> = cells.iter().copied().filter(|cell| cell.text != "0").collect();
    let cells = if others.is_empty() { cells } else { &others };
    cells.iter().filter(is_number).count() * 2 > cells.len()
}

/// `3`, `P3`, `(3)`, or `3/4` for a conflict.
fn numbers(text: &str) -> Option<Vec<usize>> {
    let mut numbers = Vec::new();
    for word in text.split([',', '/', '|', ' ', '\n', '(', ')', '[', ']', '{', '}']) {
        if !word.is_empty() && !word.eq_ignore_ascii_case("rule") {
            let digits = word.trim_start_matches(['P', 'R', 'p', 'r', '#']);
            // A program that keeps its table in floating point writes `3.0`.
            let digits = digits.strip_suffix(".0").unwrap_or(digits);
            numbers.push(digits.parse().ok()?);
        }
    }
    (!numbers.is_empty()).then_some(numbers)
}

/// The numbers are those of the rules beside the table, or else of the grammar's productions.
pub fn read(frame: &Frame, cells: &[&Cell], context: &Context) -> Result<Vec<Reading>, Remark> {
    let cells = without_zeros_for_errors(cells);
    if !frame.legend.is_empty() {
        return Ok(by_legend(frame, &cells, context));
    }
    let Some(vocabulary) = context.vocabulary else {
        let span = cells.first().map(|cell| cell.span).unwrap_or_default();
        let message = "the cells are production numbers, so the productions are needed";
        return Err(
            Remark::error(span, message).hint(Hint::new(Setting::Grammar, "gives their grammar"))
        );
    };
    let grammar = vocabulary.grammar;
    check_order_of_rules(frame, vocabulary)?;
    let productions = grammar.productions_as_written();
    let read_all = |first_number: usize| -> Vec<Reading> {
        let numbering =
            Numbering { frame, context, grammar, productions: &productions, first_number };
        cells.iter().map(|cell| numbering.read(cell)).collect()
    };
    let flawed =
        |readings: &Vec<Reading>| readings.iter().filter(|cell| cell.flaw.is_some()).count();
    let mut readings = std::cmp::min_by_key(read_all(1), read_all(0), flawed);

    let is_slip = |cell: &Reading| matches!(cell.flaw, Some(Flaw::OtherRow(_)));
    let slips = readings.iter().filter(|cell| is_slip(cell)).count();
    if slips > 1 && slips * CELLS_FOR_EACH_SLIP > readings.len() {
        for cell in &mut readings {
            if let Some(Flaw::OtherRow(reason)) = &cell.flaw {
                let reason = format!(
                    "{reason}; so many cells are like this that the table must number the \
                     productions in another order; list them under it, as 1. A -> a B"
                );
                cell.flaw = Some(Flaw::Unreadable(reason));
            }
        }
    }
    Ok(readings)
}

/// Rules beside the table that have no numbers may be counted in their own order. That must then be
/// the grammar's too.
fn check_order_of_rules(frame: &Frame, vocabulary: &Vocabulary) -> Result<(), Remark> {
    let mut last: Option<ProductionId> = None;
    for (span, line) in &frame.other_lines {
        let head_above = last.map(|id| vocabulary.grammar[id].head);
        for id in productions_in(line, head_above, vocabulary) {
            let place = |id: ProductionId| vocabulary.grammar[id].written_index;
            if id.is_none() || id.map(place) <= last.map(place) {
                let message = "the cells are production numbers, and this line may number them in \
                               another way than the grammar; write each rule as 1. A -> a B";
                return Err(Remark::error(*span, message));
            }
            last = id;
        }
    }
    Ok(())
}

/// The productions that `line` states, with `None` for what may be one and cannot be read.
fn productions_in(
    line: &str,
    head_above: Option<NonterminalId>,
    vocabulary: &Vocabulary,
) -> Vec<Option<ProductionId>> {
    if let (Some(right_side), Some(head)) = (line.strip_prefix('|'), head_above) {
        return vocabulary.productions(head, right_side);
    }
    if let Some(rule) = Rule::read(line)
        && let Some(head) = vocabulary.nonterminal(rule.head)
        && (rule.has_plain_arrow() || vocabulary.are_productions(head, rule.right_side))
    {
        return vocabulary.productions(head, rule.right_side);
    }
    // A sentence about `A -> α` in general states no rule.
    let has_head_before = |arrow: &str| {
        let (before, _) = line.split_once(arrow).unwrap_or_default();
        let last_word = before.trim_end().rsplit([' ', '\t', '|', ',', ';', ':']).next();
        last_word.is_some_and(|word| vocabulary.nonterminal(word).is_some())
    };
    if ["->", "→", "::="].into_iter().any(has_head_before) { vec![None] } else { Vec::new() }
}

/// A production belongs to one row, so a 0 in several rows is the error entry.
fn without_zeros_for_errors<'a>(cells: &[&'a Cell]) -> Vec<&'a Cell> {
    let is_zero = |cell: &Cell| numbers(&cell.text) == Some(vec![0]);
    let rows: FxHashSet<usize> =
        cells.iter().filter(|cell| is_zero(cell)).map(|cell| cell.row).collect();
    cells.iter().copied().filter(|cell| rows.len() < 2 || !is_zero(cell)).collect()
}

fn flawed(cell: &Cell, flaw: Flaw) -> Reading {
    Reading {
        row: cell.row,
        column: cell.column,
        span: cell.span,
        bodies: Vec::new(),
        flaw: Some(flaw),
    }
}

fn no_number(cell: &Cell) -> Reading {
    flawed(
        cell,
        Flaw::Unreadable("expected a production's number, as in the other cells".to_owned()),
    )
}

fn by_legend(frame: &Frame, cells: &[&Cell], context: &Context) -> Vec<Reading> {
    let style = Style::new(frame, context, &[]);
    let read = |cell: &&Cell| {
        let Some(numbers) = numbers(&cell.text) else { return no_number(cell) };
        let mut rules = Vec::new();
        for number in numbers {
            match frame.legend.get(&number) {
                Some(rule) if !rule.contains(" | ") => rules.push(rule.as_str()),
                _ => {
                    let reason = format!(
                        "the rules beside the table give no one production the number {number}"
                    );
                    return flawed(cell, Flaw::Unreadable(reason));
                }
            }
        }
        style.read(&Cell { text: rules.join("\n"), ..(*cell).clone() })
    };
    cells.iter().map(read).collect()
}

/// The grammar's productions in the order of its file, counted from 1 or from 0.
struct Numbering<'a> {
    frame: &'a Frame,
    context: &'a Context<'a>,
    grammar: &'a Grammar,
    productions: &'a [ProductionId],
    first_number: usize,
}

impl Numbering<'_> {
    fn read(&self, cell: &Cell) -> Reading {
        let Some(numbers) = numbers(&cell.text) else { return no_number(cell) };
        let grammar = self.grammar;
        let row = &self.frame.rows[cell.row].name;
        let mut bodies = Vec::new();
        for number in numbers {
            let index = number.checked_sub(self.first_number);
            let Some(&id) = index.and_then(|index| self.productions.get(index)) else {
                let count = self.productions.len();
                let reason = format!("there is no production {number}; the grammar has {count}");
                return flawed(cell, Flaw::Unreadable(reason));
            };
            if self.context.nonterminal(row) != Some(grammar[id].head) {
                let production = grammar.spell_production(id);
                let reason = format!(
                    "production {number} is {production}, which does not belong in the row of {row}"
                );
                return flawed(cell, Flaw::OtherRow(reason));
            }
            let word = |&symbol| Word { span: cell.span, ..grammar.word(symbol) };
            bodies.push(grammar[id].body.iter().map(word).collect());
        }
        Reading { row: cell.row, column: cell.column, span: cell.span, bodies, flaw: None }
    }
}
