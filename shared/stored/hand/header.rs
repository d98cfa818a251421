//! Finds the header of a grid, and in it the column that names the rows.

use super::context::Context;
use super::layout::Layout;
use crate::diagnostic::Remark;
use crate::grammar::spelling;
use crate::stored::grid::{Field, Row, cell_at, span_of};
use crate::stored::rule::Rule;
use crate::stored::{markup, words};

/// The first row that is mostly terminals, the first with a column for the end of input, and the
/// first of the widest. There is a row under each.
pub fn possible_headers(rows: &[Row], context: &Context) -> Vec<usize> {
    let rows = &rows[..rows.len().saturating_sub(1)];
    let width = |row: &Row| row.iter().filter(|field| field.column > 0).count();
    let is_mostly_terminals = |row: &Row| {
        let terminals = row.iter().filter(|field| is_terminal_heading(field, context)).count();
        width(row) > 0 && terminals * 2 > width(row)
    };
    let has_end =
        |row: &Row| row.iter().any(|field| field.column > 0 && is_end(&markup::plain(&field.text)));
    let widest = rows.iter().map(width).max().unwrap_or(0);
    let mut headers = Vec::new();
    if context.vocabulary.is_some() {
        headers.extend(rows.iter().position(is_mostly_terminals));
    }
    headers.extend(rows.iter().position(has_end));
    headers.extend(rows.iter().position(|row| widest > 0 && width(row) == widest));
    headers.sort_unstable();
    headers.dedup();
    headers
}

pub fn is_end(heading: &str) -> bool {
    let name = heading.trim_matches('\'');
    name == spelling::END || spelling::END_WORDS.contains(&name)
}

pub fn is_terminal_heading(field: &Field, context: &Context) -> bool {
    let heading = markup::plain(&field.text);
    is_end(&heading) || context.is_terminal(&heading)
}

/// A header may start with its first terminal, and leave out the corner over the rows' names.
pub fn with_corner(header: &Row, body: &[Row], context: &Context) -> Row {
    let first = markup::plain(&header[0].text);
    let starts_a_cell = |row: &Row| {
        row[1..].iter().any(|cell| cell.text.split_whitespace().any(|word| word == first))
    };
    let is_terminal = match context.vocabulary {
        Some(vocabulary) => vocabulary.symbols.is_terminal(&first),
        None => body.iter().any(starts_a_cell) && !words::is_error_entry(&first),
    };
    let is_elsewhere =
        header[1..].iter().chain(body.iter().map(|row| &row[0])).any(|field| field.text == first);
    let has_names_heading = header.iter().any(|field| words::heads_nonterminals(&field.text));
    let lacks_corner = header[0].column == 0 && is_terminal && !is_elsewhere && !has_names_heading;
    let shifted = |field: &Field| Field {
        column: field.column.saturating_add(lacks_corner.into()),
        ..field.clone()
    };
    header.iter().map(shifted).collect()
}

/// The column that is headed `nonterminal`, or else the first that holds no sets or row numbers.
pub fn names_column(header: &Row, body: &[Row]) -> usize {
    if let Some(field) = header.iter().find(|field| words::heads_nonterminals(&field.text)) {
        return field.column;
    }
    let mut column = body.iter().map(|row| row[0].column).min().unwrap_or(0);
    if counts_rows(body, column) {
        column += 1;
    }
    while cell_at(header, column).is_some_and(|field| words::column_kind(&field.text).is_some()) {
        column += 1;
    }
    column
}

/// Whether `column` holds 1, 2, 3… or 0, 1, 2…, as a program's numbers for its rows.
pub fn counts_rows(body: &[Row], column: usize) -> bool {
    let number = |row: &Row| cell_at(row, column)?.text.parse::<usize>().ok();
    let Some(first @ (0 | 1)) = number(&body[0]) else { return false };
    body.iter().zip(first..).all(|(row, expected)| number(row) == Some(expected))
}

/// The row of a non-terminal must not pass for the header.
pub fn check_is_header(
    layout: &mut Layout,
    header: &Row,
    names_column: usize,
    body: &[Row],
    context: &Context,
) {
    let Some(corner) = cell_at(header, names_column) else { return };
    let name = markup::plain(&corner.text);
    let has_own_row = body
        .iter()
        .any(|row| cell_at(row, names_column).is_some_and(|field| field.text == corner.text));
    let is_cell = |field: &Field| {
        let text = markup::plain(&field.text);
        let has_head = Rule::read(&text).is_some_and(|rule| rule.head == name);
        let is_sequence = text.contains(' ')
            && text
                .split(' ')
                .any(|word| word == name || body.iter().any(|row| row[0].text == word));
        has_head || (is_sequence && markup::unquoted(&text).is_none())
    };
    // With no grammar and no `$`, a row of numbers, or one that names other rows, is no header.
    let headings = || header.iter().filter(|field| field.column != names_column);
    let is_number = |field: &Field| field.text.parse::<usize>().is_ok();
    let are_numbers = headings().chain(&body[0][1..]).all(is_number);
    let names_row =
        |field: &Field| body.iter().any(|row| row[0].text == field.text && row.len() > 1);
    let is_doubtful = context.vocabulary.is_none()
        && !headings().any(|field| is_end(&field.text))
        && (are_numbers || headings().any(names_row));
    if (context.is_nonterminal(&name) && !has_own_row) || header.iter().any(is_cell) || is_doubtful
    {
        let message = "this table has no header: the first line must name each column's terminal";
        layout.errors.insert(0, Remark::error(span_of(header), message));
    }
}
