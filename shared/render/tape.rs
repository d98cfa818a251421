//! The tape as a sheet. It has a row for each token, so as CSV the parts that recur are made once:
//!
//! ```text
//! ID,sum,  12,7  ,3,0⏎      only the line and the column differ among the rows of sum
//! ```

use std::io::{self, Write};

use super::sheet::{Cell, Renderer, Style};
use super::tokens::{tape_header, tape_row};
use super::{decimal, padded};
use crate::scanner::tape::{Recurrence, Row};

/// The cells of a row's position.
const POSITION: std::ops::Range<usize> = 2..4;

/// A part that is longer than this is made anew for each row.
const WIDTH: usize = 31;

pub struct TapeSheet {
    renderer: Renderer,
    columns: usize,
    /// For each lexeme that the tape remembers, what comes before its position and after it.
    parts: Vec<Option<[Part; 2]>>,
    /// Rows that have not been written yet.
    lines: Vec<u8>,
}

/// What comes before the position in a row, or after it.
#[derive(Clone, Copy)]
struct Part {
    bytes: [u8; WIDTH],
    length: u8,
}

impl Part {
    fn new(text: &[u8]) -> Option<Self> {
        let mut bytes = [0; WIDTH];
        bytes.get_mut(..text.len())?.copy_from_slice(text);
        Some(Self { bytes, length: text.len() as u8 })
    }

    #[inline(always)]
    fn append(&self, out: &mut Vec<u8>) {
        padded::append(&self.bytes, self.length.into(), out);
    }
}

impl TapeSheet {
    pub fn new(out: &mut dyn Write, style: Style, with_file: bool) -> io::Result<Self> {
        let header = tape_header(with_file);
        let renderer = Renderer::new(out, style, &header)?;
        Ok(Self { renderer, columns: header.len(), parts: Vec::new(), lines: Vec::new() })
    }

    /// Adds a row, which [`TapeSheet::write`] passes on.
    #[inline]
    pub fn add(&mut self, row: &Row, file: &str) -> io::Result<()> {
        if let Recurrence::Again(number) = row.recurrence
            && let Some([before, after]) = &self.parts[number]
        {
            before.append(&mut self.lines);
            decimal::append(row.position.line, &mut self.lines);
            self.lines.push(b',');
            decimal::append(row.position.column, &mut self.lines);
            after.append(&mut self.lines);
            return Ok(());
        }
        self.add_plainly(row, file)
    }

    fn add_plainly(&mut self, row: &Row, file: &str) -> io::Result<()> {
        let cells = &tape_row(row, file)[..self.columns];
        if let Recurrence::First(number) = row.recurrence {
            let parts = self.parts_of(cells);
            self.parts.truncate(number);
            self.parts.push(parts);
        }
        self.renderer.row(&mut self.lines, cells)
    }

    /// `None` if the format is not CSV, or a part is too long.
    fn parts_of(&mut self, cells: &[Cell]) -> Option<[Part; 2]> {
        let before = [self.renderer.as_csv(&cells[..POSITION.start])?, b","].concat();
        let after = [b",", self.renderer.as_csv(&cells[POSITION.end..])?, b"\n"].concat();
        Some([Part::new(&before)?, Part::new(&after)?])
    }

    pub fn write(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.lines)?;
        self.lines.clear();
        Ok(())
    }

    pub fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        self.renderer.finish(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Decoding, Pager};
    use crate::lexicon::Lexicon;
    use crate::render::Format;
    use crate::scanner::symbols::SymbolTable;
    use crate::scanner::tape::Tape;
    use crate::scanner::{Batch, Scanner};
    use crate::testing::{grammar, property};

    #[test]
    fn rows_from_parts_are_those_of_the_sheet() {
        let rules = grammar("%token id /[ab]+/\n%token MARK /[=,\"é]+/");
        let scanner = Scanner::new(Lexicon::new(&rules), false, &mut Vec::new()).unwrap();
        let style = Style { format: Format::Csv, width: None, guarded: true };
        property(60, 30, "([ab]{1,2}|a{14,17}|[=,\"é@]{1,2}|[ \n]){0,150}", |text| {
            let (mut fast, mut plain) = (Vec::new(), Vec::new());
            let mut sheet = TapeSheet::new(&mut fast, style, true).unwrap();
            let mut twin = Renderer::new(&mut plain, style, &tape_header(true)).unwrap();
            let (mut symbols, mut again) = (SymbolTable::default(), 0);
            for file in ["f", "g,h", &"long".repeat(9)] {
                let mut tape = Tape::new(&scanner, file, &mut symbols);
                let mut scan = scanner.scan(Pager::over(text.as_bytes(), Decoding::default()));
                let mut batch = Batch::default();
                while scan.fill(&mut batch).unwrap() {
                    for token in 0..batch.len {
                        let row = tape.row(&batch, token);
                        again += usize::from(matches!(row.recurrence, Recurrence::Again(_)));
                        sheet.add(&row, file).unwrap();
                        twin.row(&mut plain, &tape_row(&row, file)).unwrap();
                    }
                }
            }
            sheet.write(&mut fast).unwrap();
            assert_eq!(String::from_utf8(fast), String::from_utf8(plain));
            again > 10
        });
    }
}
