//! The lexer's results as sheets: counts, the symbol table and the tape.

use std::io::{self, Write};

use super::sheet::{Cell, Sheet, Style};
use crate::diagnostic::readable;
use crate::scanner::symbols::SymbolTable;
use crate::scanner::tape::Row;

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

/// The cells under [`tape_header`]. The last is the file's, for a header that has it.
pub fn tape_row<'a>(row: &Row<'a>, file: &'a str) -> [Cell<'a>; 7] {
    let lexeme = match std::str::from_utf8(row.lexeme) {
        Ok(text) => Cell::text(text),
        Err(_) => Cell::text(readable(row.lexeme)),
    };
    [
        Cell::text(row.name),
        lexeme,
        Cell::Number(row.position.line),
        Cell::Number(row.position.column),
        row.state.map_or(Cell::Empty, Cell::Number),
        row.symbol.map_or(Cell::Empty, Cell::Number),
        Cell::text(file),
    ]
}
