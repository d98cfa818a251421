//! Reads sets and tables: the CSV that the toolkit writes, and what people type in a spreadsheet.
//!
//! `grid` cuts a file into cells. For a table, `frame` finds the rows and columns, `cells` reads
//! the productions, and `table` makes a grammar and a table of them, or names the fault.

pub mod cells;
pub mod frame;
mod general;
pub mod grid;
pub mod sets;
pub mod table;
#[cfg(test)]
mod tests;

use crate::diagnostic::{Remark, Span};
use crate::grammar::Draft;
use crate::notation::directive;
use crate::notation::token::{self, Names, Symbols, Token};
use grid::Field;

pub const SETS_HEADER: [&str; 5] = ["nonterminal", "nullable", "first", "follow", "productions"];

/// Whether `text` starts as the tables do that the toolkit writes.
pub fn is_own_table(text: &str) -> bool {
    text.strip_prefix(SETS_HEADER[0]).is_some_and(|rest| rest.starts_with(','))
}

/// A draft of nothing but the directives in `fields`.
fn read_directives(fields: &[&Field], names: &Names) -> Result<Draft, Remark> {
    // A cell's text may differ from the file's by its quotes, so each is read as a line of its own.
    let text: String =
        fields.iter().map(|field| format!("{}\n", field.text.replace('\n', " "))).collect();
    let lines: Vec<Span> = crate::notation::line::lines(&text).collect();
    let place = |span: Span| {
        fields[lines.partition_point(|line| line.end < span.start).min(fields.len() - 1)].span
    };
    let mut draft = Draft::default();
    for &line in &lines[..fields.len()] {
        directive::read(&text, line, names, &mut draft)
            .map_err(|error| Remark { span: place(error.span), ..error })?;
    }
    draft.for_each_span(|span| *span = place(*span));
    Ok(draft)
}

/// The tokens of `text`, which is part of the cell at `span`.
fn tokens(text: &str, span: Span, symbols: Symbols, names: &Names) -> Result<Vec<Token>, Remark> {
    let mut tokens = Vec::new();
    token::split(text, Span::new(0, text.len()), symbols, names, &mut tokens)
        .map_err(|error| Remark { span, ..error })?;
    tokens.iter_mut().for_each(|token| token.word.span = span);
    Ok(tokens)
}
