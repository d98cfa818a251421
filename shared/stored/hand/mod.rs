//! Reads a parse table, however it is laid out and whatever its cells are written like.
//!
//! 1. `layout` finds each way in which the text could be a table: as a grid (`from_grid`), upright
//!    or transposed, or as a list of cells (`from_list`).
//! 2. `frame` gives a layout's rows and columns their meaning, and checks the lines around them.
//! 3. `cells` reads the cells: `errors` knows the error entries, `numbered` reads production
//!    numbers, and `written` and `bodies` productions that are written out.
//!
//! The layout that accounts for most cells is the table. If it leaves anything unaccounted for,
//! that is an error. No layout is ever chosen because it makes more cells right.

mod bodies;
mod cells;
mod context;
mod errors;
mod frame;
mod from_grid;
mod from_list;
mod grid_rows;
mod header;
mod labels;
mod layout;
mod numbered;
mod outside;
mod reading;
mod written;

pub use context::Context;
pub use frame::Frame;
pub use reading::{Flaw, Reading};

use std::cmp::Reverse;

use super::grid;
use crate::diagnostic::{Remark, Span};
use layout::Layout;

/// A table as it was typed.
pub struct Typed {
    pub frame: Frame,
    /// The cells that are no error entries.
    pub readings: Vec<Reading>,
}

/// Reads the table in `text`. A cell that cannot be read has a [`Flaw`]; the error is for all else.
pub fn read(text: &str, context: &Context, notes: &mut Vec<Remark>) -> Result<Typed, Remark> {
    grid::refuse_latex(text)?;
    let mut best: Option<Attempt> = None;
    for layout in from_grid::layouts(text, context).chain(from_list::layouts(text, context)) {
        let attempt = Attempt::new(text, layout, context);
        if !attempt.is_table() {
            continue;
        }
        let is_flawless = attempt.is_flawless();
        if best.as_ref().is_none_or(|best| attempt.merit() > best.merit()) {
            best = Some(attempt);
        }
        if is_flawless {
            break;
        }
    }
    let Some(Attempt { mut frame, readings, .. }) = best else {
        let message = "this is no table: expected a row of terminals, and under it a row for each \
                       non-terminal";
        return Err(Remark::error(Span::default(), message));
    };
    if let Some(error) = frame.errors.first() {
        return Err(error.clone());
    }
    notes.append(&mut frame.notes);
    Ok(Typed { frame, readings })
}

/// What comes of reading the text in one layout.
struct Attempt {
    frame: Frame,
    readings: Vec<Reading>,
    /// How many cells make sense where they stand.
    accounted_for: usize,
    /// How many cells and other things do not.
    troubles: usize,
    lines_outside: usize,
}

impl Attempt {
    fn new(text: &str, layout: Layout, context: &Context) -> Self {
        let lines_outside = layout.outside.len();
        let mut frame = Frame::new(text, layout, context);
        let readings = cells::read(&mut frame, context);
        let accounted_for =
            readings.iter().filter(|cell| makes_sense(cell, &frame, context)).count();
        let troubles = frame.errors.len() + readings.len() - accounted_for;
        Self { frame, readings, accounted_for, troubles, lines_outside }
    }

    /// A table may have no cell filled, but then it must be most of the text.
    fn is_table(&self) -> bool {
        let Frame { rows, columns, .. } = &self.frame;
        let has_content = !self.readings.is_empty()
            || !self.frame.errors.is_empty()
            || self.lines_outside <= rows.len();
        !rows.is_empty() && !columns.is_empty() && has_content
    }

    /// All its cells make sense, and it is most of the text, so no other layout need be tried.
    fn is_flawless(&self) -> bool {
        self.accounted_for > 0 && self.troubles == 0 && self.lines_outside <= self.frame.rows.len()
    }

    /// A wrong layout makes sense of some cells by chance, and has errors to set against them. The
    /// layouts that come out with nothing are all equal, so the error is that of the first.
    fn merit(&self) -> (usize, Reverse<usize>) {
        let balance = self.accounted_for.saturating_sub(self.frame.errors.len());
        let troubles = if balance == 0 { 0 } else { self.troubles };
        (balance, Reverse(troubles))
    }
}

fn makes_sense(cell: &Reading, frame: &Frame, context: &Context) -> bool {
    let (row, column) = (&frame.rows[cell.row], &frame.columns[cell.column]);
    if context.is_nonterminal(&row.name) && context.is_terminal(&column.name) {
        return true;
    }
    // With no `$` to show the direction, a transposed table gives itself away by bodies that start
    // with their own row's name.
    let starts_with_row =
        cell.bodies.iter().any(|body| body.first().is_some_and(|first| first.name == row.name));
    cell.flaw.is_none() && (frame.has_end || !starts_with_row) && !context.is_marking
}
