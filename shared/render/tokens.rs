//! The lexer's results as sheets: counts, the symbol table and the tape.

use std::io::{self, Write};

use super::sheet::{Cell, Sheet, Style};
use crate::diagnostic::readable;
use crate::scanner::symbols::SymbolTable;
use crate::scanner::{Batch, Scanner};

pub fn counts(out: &mut dyn Write, style: Style, counts: &[(&str, usize)]) -> io::Result<()> {
    let mut sheet = Sheet::new(out, style, &["name", "count"])?;
    for &(name, count) in counts {
        sheet.row(&[Cell::text(name), Cell::Number(count)])?;
    }
    sheet.finish()
}

/// With several inputs, a sheet has the file in a last column.
fn header<'a>(columns: &[&'a str], with_file: bool) -> Vec<&'a str> {
    let mut header = columns.to_vec();
    if with_file {
        header.push("file");
    }
    header
}

pub fn symbols(
    out: &mut dyn Write,
    style: Style,
    table: &SymbolTable,
    with_file: bool,
) -> io::Result<()> {
    let header = header(&["index", "lexeme", "name", "line", "column", "count"], with_file);
    let mut sheet = Sheet::new(out, style, &header)?;
    for (index, entry) in table.entries.iter().enumerate() {
        let row = [
            Cell::Number(index),
            Cell::text(&entry.lexeme),
            Cell::text(&entry.name),
            Cell::Number(entry.first.line),
            Cell::Number(entry.first.column),
            Cell::Number(entry.count),
            Cell::text(&entry.file),
        ];
        sheet.row(&row[..header.len()])?;
    }
    sheet.finish()
}

pub fn tape_header(with_file: bool) -> Vec<&'static str> {
    header(&["name", "lexeme", "line", "column", "state", "symbol"], with_file)
}

/// `symbol` is the token's index in the symbol table.
pub fn tape_row<'a>(
    scanner: &'a Scanner,
    batch: &Batch,
    token: usize,
    symbol: Option<usize>,
    file: Option<&'a str>,
) -> Vec<Cell<'a>> {
    let (kind, lexeme, position) =
        (batch.kinds[token], batch.text(token), batch.page.position(batch.span(token).start));
    let row = [
        Cell::text(scanner.name(kind)),
        Cell::text(readable(lexeme)),
        Cell::Number(position.line),
        Cell::Number(position.column),
        scanner.final_state(kind, lexeme).map_or(Cell::Empty, Cell::Number),
        symbol.map_or(Cell::Empty, Cell::Number),
    ];
    row.into_iter().chain(file.map(Cell::text)).collect()
}
