//! One way to see a text as rows, columns and cells. Nothing here has a meaning yet.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Remark, Span};
use crate::stored::grid::Field;
use crate::stored::markup;

#[derive(Clone, Default)]
pub struct Layout {
    pub rows: Vec<Label>,
    pub columns: Vec<Label>,
    pub cells: Vec<Cell>,
    pub directives: Vec<Field>,
    /// The lines that are no part of the table.
    pub outside: Vec<Outside>,
    /// What does not fit this layout.
    pub errors: Vec<Remark>,
    /// The file lists its cells one by one, so it says nothing of the others.
    pub is_list: bool,
    row_numbers: FxHashMap<String, usize>,
    column_numbers: FxHashMap<String, usize>,
}

/// The name of a row, or the heading of a column, without markup.
#[derive(Clone)]
pub struct Label {
    pub text: String,
    pub span: Span,
}

/// A cell that is not blank.
#[derive(Clone)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    /// Without markup.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Outside {
    pub line: Span,
    /// It stands where a row could: below the header, or anywhere in a list.
    pub is_among_rows: bool,
}

impl Label {
    pub fn new(written: &str, span: Span) -> Self {
        Self { text: markup::plain(written), span }
    }
}

impl Layout {
    /// The number of the row with this label. It is added if it is new.
    pub fn row(&mut self, label: Label) -> usize {
        number_of(label, &mut self.rows, &mut self.row_numbers)
    }

    /// The number of the column with this label. It is added if it is new.
    pub fn column(&mut self, label: Label) -> usize {
        number_of(label, &mut self.columns, &mut self.column_numbers)
    }

    pub fn add_cell(&mut self, row: usize, column: usize, written: &str, span: Span) {
        self.cells.push(Cell { row, column, text: markup::plain(written), span });
    }

    pub fn fail(&mut self, span: Span, message: impl Into<String>) {
        self.errors.push(Remark::error(span, message));
    }

    /// The same table, read with the terminals down the side.
    pub fn transposed(&self) -> Self {
        let mut turned = self.clone();
        std::mem::swap(&mut turned.rows, &mut turned.columns);
        std::mem::swap(&mut turned.row_numbers, &mut turned.column_numbers);
        for cell in &mut turned.cells {
            std::mem::swap(&mut cell.row, &mut cell.column);
        }
        turned
    }
}

fn number_of(
    label: Label,
    labels: &mut Vec<Label>,
    numbers: &mut FxHashMap<String, usize>,
) -> usize {
    *numbers.entry(label.text.clone()).or_insert_with(|| {
        labels.push(label);
        labels.len() - 1
    })
}

/// Whether `label` could name a non-terminal: it is one word that starts as names do, or `<…>`.
pub fn is_name(label: &str) -> bool {
    if label.starts_with('<') && label.ends_with('>') {
        return label.contains(char::is_alphanumeric);
    }
    label.starts_with(|c: char| c == '_' || (c.is_alphabetic() && c != 'ε'))
        && !label.contains(|c: char| c.is_whitespace() || ",;|=([".contains(c))
}
