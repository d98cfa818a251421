//! Sorts a table's cells into error entries, cells that spell ε, and the rest.
//!
//! Some marks are used for both: `∅`, `null` or `~` fills the error cells of one table, and is ε
//! in the next. A table has one way to say each, so the other cells tell which is meant.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::context::Context;
use super::frame::Frame;
use super::layout::Cell;
use crate::diagnostic::Remark;
use crate::grammar::spelling;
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
    let is_more_than_body = |cell: &&Cell| {
        let is_number = cell.text.parse::<usize>().is_ok() && !frame.symbols.knows(&cell.text);
        is_number
            || Rule::read(&cell.text)
                .is_some_and(|rule| frame.symbols.nonterminal(rule.head).is_some())
    };
    let is_unmarked =
        |cell: &&Cell| !words::is_error_entry(&cell.text) && !words::may_be_empty(&cell.text);
    let sorter = Sorter {
        frame,
        context,
        are_bodies_alone: frame.cells.iter().filter(is_more_than_body).count() * 2
            <= frame.cells.iter().filter(is_unmarked).count(),
        has_blanks: frame.is_list || frame.cells.len() < frame.rows.len() * frame.columns.len(),
    };
    let mut sorts: Vec<Sort> = frame.cells.iter().map(|cell| sorter.sort_alone(cell)).collect();
    sorter.check_marks_that_are_terminals(&sorts, remarks);
    sorter.decide_doubtful(&mut sorts);
    sorter.doubt_dashes(&mut sorts);
    sorts
}

struct Sorter<'a> {
    frame: &'a Frame,
    context: &'a Context<'a>,
    /// Most cells are right sides alone, not `A -> α` or numbers, so a lone symbol may be one.
    are_bodies_alone: bool,
    has_blanks: bool,
}

impl Sorter<'_> {
    fn sort_alone(&self, cell: &Cell) -> Sort {
        let text = cell.text.as_str();
        let is_symbol = self.frame.symbols.knows(text);
        if text.is_empty() || self.is_error_with_head(text) {
            Sort::Error
        } else if self.context.epsilon == Some(text) || (!is_symbol && words::surely_empty(text)) {
            Sort::Empty
        } else if !is_symbol && words::may_be_empty(text) {
            Sort::Doubtful
        } else if words::is_error_entry(text) && !(is_symbol && self.is_production(cell)) {
            Sort::Error
        } else {
            Sort::Other
        }
    }

    /// A program may print `A -> synch` as it prints a production.
    fn is_error_with_head(&self, text: &str) -> bool {
        Rule::read(text).is_some_and(|rule| {
            spelling::means_error(rule.right_side) && !self.frame.symbols.knows(rule.right_side)
        })
    }

    /// Whether a cell such as `-` or `x`, which is both a symbol and an error entry, is the symbol.
    fn is_production(&self, cell: &Cell) -> bool {
        if !self.are_bodies_alone {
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
        let is_habit = cell.text == "-" || spelling::means_error(&cell.text);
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

    /// Decides each mark that may be ε or an error, the same in all its cells.
    fn decide_doubtful(&self, sorts: &mut [Sort]) {
        let mut cells_by_mark: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (at, cell) in self.frame.cells.iter().enumerate() {
            if sorts[at] == Sort::Doubtful {
                cells_by_mark.entry(&cell.text).or_default().push(at);
            }
        }
        // A mark that fills rows which have no production ε is the error entry.
        cells_by_mark.retain(|_, cells| {
            let misplaced = cells.iter().filter(|&&at| self.cannot_be_empty(at)).count();
            let is_error = misplaced > 1 && !self.has_blanks;
            if is_error {
                set_all(sorts, cells, Sort::Error);
            }
            !is_error
        });

        let says_empty = self.says_empty(sorts);
        let says_error = self.has_blanks || sorts.contains(&Sort::Error);
        let is_only_mark = cells_by_mark.len() == 1;
        for (&mark, cells) in &cells_by_mark {
            let is_usually_error = mark == "∅" || mark == "!";
            let fits_rows = self.context.vocabulary.is_some()
                && !cells.iter().any(|&at| self.cannot_be_empty(at));
            let sort = match (says_empty, says_error) {
                (true, false) => Sort::Error,
                _ if words::usually_empty(mark) => Sort::Empty,
                (false, true) if is_only_mark && (fits_rows || !is_usually_error) => Sort::Empty,
                (false, true) if self.context.vocabulary.is_none() => Sort::Doubtful,
                _ if is_usually_error => Sort::Error,
                _ => Sort::Doubtful,
            };
            set_all(sorts, cells, sort);
        }
    }

    /// Whether the grammar rules out ε in the cell with this number.
    fn cannot_be_empty(&self, cell: usize) -> bool {
        let row = &self.frame.rows[self.frame.cells[cell].row].name;
        self.context.is_nonterminal(row) && !self.context.has_empty_production(row)
    }

    /// Whether some cell surely spells ε, or none needs to.
    fn says_empty(&self, sorts: &[Sort]) -> bool {
        let ends_empty = |cell: &Cell| {
            let right_side = Rule::read(&cell.text).map(|rule| rule.right_side);
            right_side.is_some_and(|side| side.is_empty() || words::may_be_empty(side))
        };
        let needs_empty = !self.context.is_marking
            || self.frame.rows.iter().any(|row| self.context.has_empty_production(&row.name));
        !needs_empty || sorts.contains(&Sort::Empty) || self.frame.cells.iter().any(ends_empty)
    }

    /// Where errors are blank and nothing spells ε, a dash that stands only where ε could may be ε.
    fn doubt_dashes(&self, sorts: &mut [Sort]) {
        let is_dash =
            |&at: &usize| sorts[at] == Sort::Error && words::is_dashes(&self.frame.cells[at].text);
        let dashes: Vec<usize> = (0..sorts.len()).filter(is_dash).collect();
        let mut filled = vec![0; self.frame.rows.len()];
        for cell in &self.frame.cells {
            filled[cell.row] += 1;
        }
        let has_blank_error = self.frame.rows.iter().zip(filled).any(|(row, filled)| {
            filled < self.frame.columns.len() && !self.context.has_empty_production(&row.name)
        });
        if self.context.is_marking
            && has_blank_error
            && !dashes.iter().any(|&at| self.cannot_be_empty(at))
            && !self.says_empty(sorts)
        {
            set_all(sorts, &dashes, Sort::Doubtful);
        }
    }
}

fn set_all(sorts: &mut [Sort], cells: &[usize], sort: Sort) {
    for &at in cells {
        sorts[at] = sort;
    }
}
