//! Puts the rows of a grid into a layout, each cell under its heading.

use super::context::Context;
use super::header::{check_is_header, counts_rows, names_column, with_corner};
use super::layout::{Label, Layout, Outside, is_name};
use crate::diagnostic::shorten;
use crate::notation::directive;
use crate::stored::grid::{Field, Row, cell_at, span_of};
use crate::stored::markup;
use crate::stored::rule::Rule;
use rustc_hash::{FxHashMap, FxHashSet};

pub fn add_grid(layout: &mut Layout, header: &Row, body: &[Row], context: &Context) {
    let header = with_corner(header, body, context);
    let names = names_column(&header, body);
    check_is_header(layout, &header, names, body, context);
    let mut grid = Grid {
        names,
        has_row_numbers: names > 0 && counts_rows(body, 0),
        columns: FxHashMap::default(),
    };
    grid.add_columns(layout, &header);
    grid.add_rows(layout, body);
}

struct Grid {
    /// The column that names the rows.
    names: usize,
    /// The first column holds 1, 2, 3…
    has_row_numbers: bool,
    /// For each column of the grid that has a heading, its number in the layout.
    columns: FxHashMap<usize, usize>,
}

impl Grid {
    fn is_in_margin(&self, field: &Field) -> bool {
        field.column == self.names || (self.has_row_numbers && field.column == 0)
    }

    fn add_columns(&mut self, layout: &mut Layout, header: &Row) {
        for heading in header {
            if self.is_in_margin(heading) {
                continue;
            }
            let known = layout.columns.len();
            let column = layout.column(Label::new(&heading.text, heading.span));
            if column < known {
                layout
                    .fail(heading.span, format!("{} has a column already", shorten(&heading.text)));
            } else {
                self.columns.insert(heading.column, column);
            }
        }
    }

    fn add_rows(&self, layout: &mut Layout, body: &[Row]) {
        let mut named = FxHashSet::default();
        let mut current = None;
        for fields in body {
            let name = cell_at(fields, self.names);
            if let Some(field) = fields
                .first()
                .into_iter()
                .chain(name)
                .find(|field| directive::starts_one(&field.text))
            {
                layout.directives.push(field.clone());
                continue;
            }
            // A line with no name goes on with the row above, as for a conflict in a textbook.
            if let Some(name) = name {
                if !is_row(name, fields) {
                    layout.outside.push(Outside { line: span_of(fields), is_among_rows: true });
                    current = None;
                    continue;
                }
                let row = layout.row(Label::new(&name.text, name.span));
                if !named.insert(row) {
                    layout.fail(name.span, format!("{} has a row already", shorten(&name.text)));
                    continue;
                }
                current = Some(row);
            }
            match current {
                Some(row) => self.add_cells(layout, row, fields),
                None => {
                    layout.fail(fields[0].span, "expected a non-terminal at the start of this row")
                }
            }
        }
    }

    fn add_cells(&self, layout: &mut Layout, row: usize, fields: &Row) {
        let mut strays = Vec::new();
        for field in fields.iter().filter(|field| !self.is_in_margin(field)) {
            match self.columns.get(&field.column) {
                Some(&column) => layout.add_cell(row, column, &field.text, field.span),
                None => strays.push(field.span),
            }
        }
        if let Some(&first) = strays.first() {
            layout.fail(first, "this cell lies under no terminal");
        }
    }
}

/// Whether the line `fields` is a row of the table, and no sentence, title or numbered rule.
pub fn is_row(name: &Field, fields: &Row) -> bool {
    let name = markup::plain(&name.text);
    match &fields[..] {
        [_] => is_name(&name) && !name.ends_with(':') && Rule::read(&name).is_none(),
        [_, other] if name.parse::<usize>().is_ok() => Rule::read(&other.text).is_none(),
        // In a transposed table, a row is named by a terminal.
        _ => {
            is_name(&name)
                || !(name.contains(char::is_whitespace) || name.starts_with(char::is_alphabetic))
        }
    }
}
