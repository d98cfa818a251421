//! Sorts a table's cells into error entries, cells that spell ε, and the rest.
//!
//! Some marks are used for both: `∅`, `null` or `~` fills the error cells of one table, and is ε
//! in the next. A table has one way to say each, so the other cells tell which is meant.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use super::frame::Frame;
use super::layout::Cell;
use crate::diagnostic::Remark;
use crate::stored::rule::Rule;
use crate::stored::words;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Error,
    Empty,
    /// A mark that may be either of those.
    Doubtful,
    /// A production, or its number.
    Other,
}

/// The sort of each cell of `frame`. What was deduced goes to `remarks`, as a note or an error.
pub fn sort(frame: &Frame, context: &Context, remarks: &mut Vec<Remark>) -> Vec<Sort> {
    let has_head = |cell: &&Cell| {
        Rule::read(&cell.text).is_some_and(|rule| frame.symbols.nonterminal(rule.head).is_some())
    };
    let is_unmarked =
        |cell: &&Cell| !words::is_error_entry(&cell.text) && !words::may_be_empty(&cell.text);
    let sorter = Sorter {
        frame,
        context,
        cells_have_heads: frame.cells.iter().filter(has_head).count() * 2
            > frame.cells.iter().filter(is_unmarked).count(),
        has_blanks: frame.is_list || frame.cells.len() < frame.rows.len() * frame.columns.len(),
    };
    let mut sorts: Vec<Sort> = frame.cells.iter().map(|cell| sorter.sort_alone(cell)).collect();
    sorter.check_marks_that_are_terminals(&sorts, remarks);
    sorter.decide_doubtful(&mut sorts);
    sorts
}

struct Sorter<'a> {
    frame: &'a Frame,
    context: &'a Context<'a>,
    /// Most productions are written `A -> α`, so a lone symbol is none.
    cells_have_heads: bool,
    has_blanks: bool,
}

impl Sorter<'_> {
    fn sort_alone(&self, cell: &Cell) -> Sort {
        let text = cell.text.as_str();
        let is_symbol = self.frame.symbols.knows(text);
        if text.is_empty() {
            Sort::Error
        } else if self.context.epsilon == Some(text) || (!is_symbol && words::surely_empty(text)) {
            Sort::Empty
        } else if words::is_error_entry(text) {
            if is_symbol && self.is_production(cell) { Sort::Other } else { Sort::Error }
        } else if !is_symbol && words::may_be_empty(text) {
            Sort::Doubtful
        } else {
            Sort::Other
        }
    }

    /// Whether a cell such as `-` or `x`, which is both a symbol and an error entry, is the symbol.
    fn is_production(&self, cell: &Cell) -> bool {
        if self.cells_have_heads {
            return false;
        }
        let is_nonterminal = !self.frame.symbols.is_terminal(&cell.text);
        let may_stand_here = is_nonterminal || self.frame.columns[cell.column].name == cell.text;
        let row = &self.frame.rows[cell.row].name;
        if let (Some(vocabulary), Some(head)) =
            (self.context.vocabulary, self.context.nonterminal(row))
            && !self.has_blanks
        {
            return may_stand_here && vocabulary.are_productions(head, &cell.text);
        }
        // Beside blank cells, a dash is an error entry from habit, but an `x` is a misplaced symbol.
        let is_habit = cell.text == "-" || crate::grammar::spelling::means_error(&cell.text);
        may_stand_here || (self.has_blanks && !is_habit)
    }

    /// With no grammar, nothing tells whether a `-` under the column `-` is a production.
    fn check_marks_that_are_terminals(&self, sorts: &[Sort], remarks: &mut Vec<Remark>) {
        if self.context.vocabulary.is_some() && !self.has_blanks {
            return;
        }
        let cells = || self.frame.cells.iter().zip(sorts);
        let errors: FxHashSet<&str> = cells()
            .filter(|(_, sort)| **sort == Sort::Error)
            .map(|(cell, _)| cell.text.as_str())
            .collect();
        let mut both = cells()
            .filter(|(cell, sort)| **sort == Sort::Other && errors.contains(cell.text.as_str()));
        let Some((cell, _)) = both.next() else { return };
        let mark = &cell.text;
        remarks.push(if both.next().is_none() {
            let message = format!("this {mark} is read as a production; leave the cell blank for an error");
            Remark::note(cell.span, message)
        } else {
            let message = format!(
                "{mark} is both a symbol and the error entry here; leave errors blank, or write A -> {mark}"
            );
            Remark::error(cell.span, message)
        });
    }

    fn decide_doubtful(&self, sorts: &mut [Sort]) {
        let ends_empty = |cell: &Cell| {
            let right_side = Rule::read(&cell.text).map(|rule| rule.right_side);
            right_side.is_some_and(|side| side.is_empty() || words::may_be_empty(side))
        };
        let needs_empty = !self.context.is_marking
            || self.frame.rows.iter().any(|row| self.context.has_empty_production(&row.name));
        let says_empty_otherwise =
            !needs_empty || sorts.contains(&Sort::Empty) || self.frame.cells.iter().any(ends_empty);
        let says_error_otherwise = self.has_blanks || sorts.contains(&Sort::Error);

        let mut decided: FxHashMap<&str, Sort> = FxHashMap::default();
        for (cell, sort) in self.frame.cells.iter().zip(sorts) {
            if *sort != Sort::Doubtful {
                continue;
            }
            *sort = *decided.entry(&cell.text).or_insert_with(|| {
                match (says_empty_otherwise, says_error_otherwise) {
                    (false, true) => Sort::Empty,
                    (true, false) => Sort::Error,
                    _ if words::usually_empty(&cell.text) => Sort::Empty,
                    _ if cell.text == "∅" => Sort::Error,
                    _ => Sort::Doubtful,
                }
            });
        }
    }
}
