//! The directives that travel as rows of the sets and of the table.

use super::grid::Field;
use crate::diagnostic::{Remark, Span};
use crate::grammar::Draft;
use crate::notation::token::Names;
use crate::notation::{directive, line};

/// A draft of nothing but the directives in `fields`.
pub fn read_directives(fields: &[Field], names: &Names) -> Result<Draft, Remark> {
    // A cell's text may differ from the file's by its quotes. So the directives are read from a
    // text of their own, one to a line, and every span is then moved to its cell.
    let mut text = String::new();
    for field in fields {
        text += &field.text.replace('\n', " ");
        text.push('\n');
    }
    let lines: Vec<Span> = line::lines(&text).take(fields.len()).collect();
    let cell_of = |span: Span| {
        let line = lines.partition_point(|line| line.end < span.start);
        fields[line.min(fields.len() - 1)].span
    };
    let mut draft = Draft::default();
    for &line in &lines {
        directive::read(&text, line, names, &mut draft)
            .map_err(|error| Remark { span: cell_of(error.span), ..error })?;
    }
    draft.for_each_span(|span| *span = cell_of(*span));
    Ok(draft)
}
