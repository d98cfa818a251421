//! A cell of a grid, before anything is known of what it says.

use std::collections::BTreeMap;

use crate::diagnostic::Span;

/// A cell that is not blank, without its padding.
#[derive(Clone, Debug)]
pub struct Field {
    pub column: usize,
    pub text: String,
    pub span: Span,
}

impl Field {
    /// The column of a cell that stands between two headings, or past the last.
    pub const NO_COLUMN: usize = usize::MAX;
}

/// The fields of one line, from the left. There is at least one.
pub type Row = Vec<Field>;

pub fn cell_at(row: &Row, column: usize) -> Option<&Field> {
    row.iter().find(|field| field.column == column)
}

pub fn span_of(row: &Row) -> Span {
    Span::new(row[0].span.start, row[row.len() - 1].span.end)
}

/// The grid whose rows are the columns of `rows`.
pub fn transposed(rows: &[Row]) -> Vec<Row> {
    let mut columns: BTreeMap<usize, Row> = BTreeMap::new();
    for (number, row) in rows.iter().enumerate() {
        for field in row {
            columns
                .entry(field.column)
                .or_default()
                .push(Field { column: number, ..field.clone() });
        }
    }
    columns.into_values().collect()
}
