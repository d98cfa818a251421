//! The one model of a result with a header and rows, and its renderer for each format.
//! Rows stream through, except as aligned text, which needs them all.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use super::format::Format;
use super::{decimal, escape};
use crate::diagnostic::visible;

/// Formats other than JSON show each kind as text.
#[derive(Clone, Debug)]
pub enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    Number(usize),
    Flag(bool),
    /// Items, and what stands between them.
    List(Vec<Cow<'a, str>>, &'static str),
}

impl<'a> Cell<'a> {
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    pub fn list<T: Into<Cow<'a, str>>>(
        items: impl IntoIterator<Item = T>,
        separator: &'static str,
    ) -> Self {
        Self::List(items.into_iter().map(Into::into).collect(), separator)
    }

    pub fn shown(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => text.as_ref().into(),
            Self::Number(number) => number.to_string().into(),
            Self::Flag(flag) => flag.to_string().into(),
            Self::List(items, separator) => items.join(separator).into(),
        }
    }

    pub fn json(&self) -> Value {
        match self {
            Self::Empty => Value::Null,
            Self::Text(text) => text.as_ref().into(),
            Self::Number(number) => (*number).into(),
            Self::Flag(flag) => (*flag).into(),
            Self::List(items, _) => items.iter().map(AsRef::<str>::as_ref).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub format: Format,
    /// The width of the terminal that shows the sheet, if one does.
    pub width: Option<usize>,
    /// Keep a spreadsheet from running a CSV cell. The stored formats need no such guard.
    pub guarded: bool,
}

pub struct Sheet<'w> {
    out: &'w mut dyn Write,
    renderer: Renderer,
}

/// A sheet's state between rows, for a caller that writes other things as well.
pub struct Renderer {
    style: Style,
    /// The keys of a row in JSON.
    keys: Vec<String>,
    has_rows: bool,
    csv: CsvRows,
    /// The rows of aligned text, header included.
    held: Vec<Vec<String>>,
}

impl<'w> Sheet<'w> {
    pub fn new(out: &'w mut dyn Write, style: Style, header: &[&str]) -> io::Result<Self> {
        let renderer = Renderer::new(out, style, header)?;
        Ok(Self { out, renderer })
    }

    pub fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        self.renderer.row(self.out, cells)
    }

    pub fn finish(self) -> io::Result<()> {
        self.renderer.finish(self.out)
    }
}

impl Renderer {
    pub fn new(out: &mut dyn Write, style: Style, header: &[&str]) -> io::Result<Self> {
        let mut renderer = Self {
            style,
            keys: keys(header),
            has_rows: false,
            csv: CsvRows::default(),
            held: Vec::new(),
        };
        let cells: Vec<Cell> = header.iter().map(|&name| Cell::text(name)).collect();
        match style.format {
            Format::Json => out.write_all(b"[")?,
            Format::Markdown => {
                renderer.row(out, &cells)?;
                writeln!(out, "|{}", " --- |".repeat(header.len()))?;
            }
            Format::Latex => {
                writeln!(
                    out,
                    "{{\\ttfamily\n\\begin{{tabular}}{{|{}}}\n\\hline",
                    "l|".repeat(header.len())
                )?;
                renderer.row(out, &cells)?;
                writeln!(out, "\\hline")?;
            }
            _ => renderer.row(out, &cells)?,
        }
        Ok(renderer)
    }

    pub fn row(&mut self, out: &mut dyn Write, cells: &[Cell]) -> io::Result<()> {
        let is_first = !self.has_rows;
        self.has_rows = true;
        match self.style.format {
            Format::Csv => out.write_all(self.csv.row(cells, self.style)),
            Format::Markdown => {
                writeln!(out, "| {} |", escaped(cells, escape::markdown).join(" | "))
            }
            Format::Latex => writeln!(out, "{} \\\\", escaped(cells, escape::latex).join(" & ")),
            Format::Json => {
                let object: Value =
                    self.keys.iter().cloned().zip(cells.iter().map(Cell::json)).collect();
                write!(out, "{}\n  {object}", if is_first { "" } else { "," })
            }
            Format::Text | Format::Dot | Format::Sexp => {
                self.held.push(escaped(cells, |text| visible(text).into_owned()));
                Ok(())
            }
        }
    }

    /// Some cells of a row with no line end, if the format is CSV.
    pub fn as_csv(&mut self, cells: &[Cell]) -> Option<&[u8]> {
        if self.style.format != Format::Csv {
            return None;
        }
        self.csv.row(cells, self.style).strip_suffix(b"\n")
    }

    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        match self.style.format {
            Format::Json => writeln!(out, "\n]"),
            Format::Latex => writeln!(out, "\\hline\n\\end{{tabular}}}}"),
            _ => aligned(out, &self.held),
        }
    }
}

/// A table's corner may have the name of one of its terminals, and keys must differ.
fn keys(header: &[&str]) -> Vec<String> {
    let mut keys = Vec::new();
    for (column, &name) in header.iter().enumerate() {
        let repeats_corner = column > 0 && name == header[0];
        keys.push(if repeats_corner { format!("'{name}'") } else { name.to_owned() });
    }
    keys
}

fn escaped(cells: &[Cell], escape: fn(&str) -> String) -> Vec<String> {
    cells.iter().map(|cell| escape(&cell.shown())).collect()
}

/// Makes lines of CSV, each in the memory of the one before.
#[derive(Default)]
struct CsvRows {
    /// It knows which fields need quotes.
    rules: csv_core::Writer,
    line: Vec<u8>,
}

impl CsvRows {
    fn row(&mut self, cells: &[Cell], style: Style) -> &[u8] {
        self.line.clear();
        for (column, cell) in cells.iter().enumerate() {
            if column > 0 {
                self.line.push(b',');
            }
            match cell {
                Cell::Empty => {}
                Cell::Number(number) => decimal::append(*number, &mut self.line),
                _ if style.width.is_some() => self.field(&visible(&cell.shown()), style),
                _ => self.field(&cell.shown(), style),
            }
        }
        self.line.push(b'\n');
        &self.line
    }

    fn field(&mut self, text: &str, style: Style) {
        let needs_quotes = self.rules.should_quote(text.as_bytes());
        if needs_quotes {
            self.line.push(b'"');
        }
        // A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
        if style.guarded && text.starts_with(['=', '+', '-', '@', '\'', '\t', '\r']) {
            self.line.push(b'\'');
        }
        if !needs_quotes {
            return self.line.extend_from_slice(text.as_bytes());
        }
        for byte in text.bytes() {
            if byte == b'"' {
                self.line.push(b'"');
            }
            self.line.push(byte);
        }
        self.line.push(b'"');
    }
}

/// A cell wider than this does not widen its column, so that one cannot blow up all rows.
const WIDEST: usize = 100;

/// The spaces between two columns.
pub const GAP: usize = 2;

fn aligned(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in rows {
        for (cell, width) in row.iter().zip(&mut widths) {
            if cell.width() <= WIDEST {
                *width = cell.width().max(*width);
            }
        }
    }
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width.saturating_sub(cell.width()) + GAP);
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
