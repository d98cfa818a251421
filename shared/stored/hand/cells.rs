//! Reads all the cells of a frame, and then settles what only the whole table can tell.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::errors::{self, Sort};
use super::frame::Frame;
use super::layout::Cell;
use super::numbered;
use super::reading::{Flaw, Reading};
use super::written::Style;
use crate::diagnostic::{Remark, Severity};
use crate::grammar::{Form, Word, spelling};
use crate::stored::rule::Rule;
use crate::stored::words;

/// Blank cells can mean ε only in a table that has at least one cell in this many filled.
const CELLS_FOR_EACH_FILLED: usize = 4;

/// The cells that are no error entries. Notes and errors go to the frame's own.
pub fn read(frame: &mut Frame, context: &Context) -> Vec<Reading> {
    let mut remarks = Vec::new();
    let sorts = errors::sort(frame, context, &mut remarks);
    let mut readings = match read_sorted(frame, &sorts, context) {
        Ok(readings) => readings,
        Err(error) => {
            // The numbers make sense in this layout, though they cannot be read.
            remarks.push(error);
            frame.cells.iter().map(|cell| reading(cell, Vec::new(), None)).collect()
        }
    };
    if !readings.iter().any(|cell| cell.bodies.iter().any(Vec::is_empty)) {
        take_letter_for_empty(frame, &mut readings, context, &mut remarks);
        take_blanks_for_empty(frame, &sorts, &mut readings, context, &mut remarks);
    }
    if frame.is_list && !context.is_marking {
        add_terminals_without_cells(frame, &mut readings, &mut remarks);
    }
    for remark in remarks {
        match remark.severity {
            Severity::Error => frame.errors.push(remark),
            _ => frame.notes.push(remark),
        }
    }
    readings
}

fn reading(cell: &Cell, bodies: Vec<Vec<Word>>, flaw: Option<Flaw>) -> Reading {
    Reading { row: cell.row, column: cell.column, span: cell.span, bodies, flaw }
}

fn read_sorted(frame: &Frame, sorts: &[Sort], context: &Context) -> Result<Vec<Reading>, Remark> {
    let mut readings = Vec::new();
    let mut productions = Vec::new();
    for (cell, sort) in frame.cells.iter().zip(sorts) {
        match sort {
            Sort::Error => {}
            Sort::Empty => readings.push(reading(cell, vec![Vec::new()], None)),
            Sort::Doubtful => {
                let reason = format!(
                    "{} may mean ε or an error; write ε, or leave the cell blank",
                    cell.text
                );
                readings.push(reading(cell, Vec::new(), Some(Flaw::Unreadable(reason))));
            }
            Sort::Other => productions.push(cell),
        }
    }
    if numbered::are_numbers(frame, &productions) {
        readings.extend(numbered::read(frame, &productions, context)?);
    } else {
        let style = Style::new(frame, context, &productions);
        readings.extend(style.read_all(&productions));
    }
    readings.sort_by_key(|cell| cell.span);
    Ok(readings)
}

/// ε may be written as the first letter of a word for it, such as `V` for `vazio`. A letter is
/// that if it is the table's only unknown word, stands alone in several cells, and every row that
/// has it has the production ε.
fn take_letter_for_empty(
    frame: &Frame,
    readings: &mut [Reading],
    context: &Context,
    notes: &mut Vec<Remark>,
) {
    let mut unknown: Vec<&mut Reading> = readings
        .iter_mut()
        .filter(|cell| matches!(cell.flaw, Some(Flaw::UnknownSymbol { .. })))
        .collect();
    let lone_word = |cell: &Reading| match &cell.bodies[..] {
        [body] if body.len() == 1 => Some(body[0].name.clone()),
        _ => None,
    };
    let Some(letter) = unknown.first().and_then(|cell| lone_word(cell)) else { return };
    let is_letter = letter.chars().count() == 1 && letter.starts_with(char::is_alphabetic);
    let fits = |cell: &Reading| {
        lone_word(cell).as_ref() == Some(&letter)
            && context.has_empty_production(&frame.rows[cell.row].name)
    };
    if !is_letter || unknown.len() < 2 || !unknown.iter().all(|cell| fits(cell)) {
        return;
    }
    let message = format!(
        "{letter} is no symbol, and stands only in rows that have the production ε, so it is read as ε"
    );
    notes.push(Remark::note(unknown[0].span, message));
    for cell in &mut unknown {
        cell.bodies = vec![Vec::new()];
        cell.flaw = None;
    }
}

/// A program that prints right sides prints nothing for ε, and must then spell out the errors.
fn take_blanks_for_empty(
    frame: &Frame,
    sorts: &[Sort],
    readings: &mut Vec<Reading>,
    context: &Context,
    remarks: &mut Vec<Remark>,
) {
    let is_spelt_error =
        |(cell, sort): &(&Cell, &Sort)| **sort == Sort::Error && !words::is_recovery(&cell.text);
    let Some((error, _)) = frame.cells.iter().zip(sorts).find(is_spelt_error) else { return };
    let size = frame.rows.len().saturating_mul(frame.columns.len());
    let has_empty = readings.iter().any(|cell| cell.bodies.iter().any(Vec::is_empty));
    if frame.is_list || has_empty || size > CELLS_FOR_EACH_FILLED * frame.cells.len() {
        return;
    }
    // Whoever writes `A -> α` in full does not leave out the whole of `A -> ε`.
    let has_head = |cell: &Cell| {
        Rule::read(&cell.text).is_some_and(|rule| frame.symbols.nonterminal(rule.head).is_some())
    };
    if frame.cells.iter().any(has_head) {
        return;
    }
    let filled: FxHashSet<(usize, usize)> =
        frame.cells.iter().map(|cell| (cell.row, cell.column)).collect();
    let mut blanks = Vec::new();
    for (row, name) in frame.rows.iter().enumerate() {
        for column in (0..frame.columns.len()).filter(|&column| !filled.contains(&(row, column))) {
            blanks.push(Reading {
                row,
                column,
                span: name.span,
                bodies: vec![Vec::new()],
                flaw: None,
            });
        }
    }
    let can_be_empty = |row: usize| {
        let name = &frame.rows[row].name;
        let is_in_grammar = context.is_marking || context.is_nonterminal(name);
        !is_in_grammar || context.has_empty_production(name)
    };
    let possible = blanks.iter().filter(|blank| can_be_empty(blank.row)).count();
    if possible == 0 {
        return;
    }
    // If every mark stands where ε could too, it and the blank may be meant the other way round.
    // Where there is nothing but marks, they may be ticks.
    let may_be_empty_mark =
        |(cell, _): (&Cell, &Sort)| !spelling::means_error(&cell.text) && can_be_empty(cell.row);
    let may_be_reversed = context.is_marking
        && (readings.is_empty()
            || frame.cells.iter().zip(sorts).filter(is_spelt_error).all(may_be_empty_mark));
    remarks.push(if possible == blanks.len() && !may_be_reversed {
        let message = "errors are spelt out and nothing spells empty, so a blank cell is read as the empty production";
        Remark::note(error.span, message)
    } else {
        let message = "errors are spelt out and nothing spells empty, so a blank cell may mean either; write ε where it is meant";
        Remark::error(error.span, message)
    });
    readings.append(&mut blanks);
}

/// A list names only the terminals that choose a production, and `)` in `( E )` may choose none.
/// An unknown word is such a terminal if it stands beside other symbols and has no capital letter.
fn add_terminals_without_cells(
    frame: &mut Frame,
    readings: &mut [Reading],
    notes: &mut Vec<Remark>,
) {
    for cell in readings {
        if !matches!(cell.flaw, Some(Flaw::UnknownSymbol { .. })) {
            continue;
        }
        let [body] = &cell.bodies[..] else { continue };
        let is_new = |word: &&Word| !frame.symbols.knows(&word.name);
        let new: Vec<Word> = body.iter().filter(is_new).cloned().collect();
        let is_terminal =
            |word: &Word| word.form == Form::Quoted || !word.name.contains(char::is_uppercase);
        if new.len() == body.len() || !new.iter().all(is_terminal) || body.len() == 1 {
            continue;
        }
        for word in new {
            if !frame.symbols.knows(&word.name) {
                let message =
                    format!("{} has no cell of its own, and is read as a terminal", word.name);
                notes.push(Remark::note(cell.span, message));
                frame.symbols.add_terminal(&word.name);
                frame.columns.push(word);
            }
        }
        cell.flaw = None;
    }
}
