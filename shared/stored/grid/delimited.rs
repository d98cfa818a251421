//! Comma-, semicolon- and tab-separated values.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::field::{Field, Row};
use crate::diagnostic::Span;

pub const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// The rows of a text, one at a time. Blank ones are left out.
pub struct Rows<'a> {
    text: &'a str,
    at: usize,
    delimiter: char,
    reader: Reader,
}

/// The rows of `text` from the offset `start`. The `delimiter` is one of [`DELIMITERS`].
pub fn rows(text: &str, start: usize, delimiter: char) -> Rows<'_> {
    let reader = ReaderBuilder::new().delimiter(delimiter as u8).build();
    Rows { text, at: start, delimiter, reader }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let mut row = Row::new();
        let mut column = 0;
        loop {
            self.skip_padding(column);
            let start = self.at;
            let (content, ends_row) = self.read_field()?;
            if !content.trim().is_empty() {
                let written = self.text[start..self.at].trim_end().trim_end_matches(self.delimiter);
                let span = Span::new(start, start + written.len());
                row.push(Field { column, text: content.trim().to_owned(), span });
            }
            if ends_row && !row.is_empty() {
                return Some(row);
            }
            column = if ends_row { 0 } else { column + 1 };
        }
    }
}

impl Rows<'_> {
    /// Padding before a quote is no CSV, but people type it. The reader is kept from seeing it.
    fn skip_padding(&mut self, column: usize) {
        let is_padding =
            |c: char| c.is_whitespace() && c != self.delimiter && (c != '\n' || column == 0);
        self.at = self.text.len() - self.text[self.at..].trim_start_matches(is_padding).len();
    }

    /// Whether the next field is the terminal `"`, typed with no quotes around it.
    fn is_at_lone_quote(&self) -> bool {
        let Some(after) = self.text[self.at..].strip_prefix('"') else { return false };
        let is_closed = after.chars().find(|c| matches!(c, '"' | '\n')) == Some('"');
        after.starts_with([self.delimiter, '\n']) && !is_closed
    }

    /// The next field, and whether it is the last of its row. `None` at the end of the text.
    fn read_field(&mut self) -> Option<(String, bool)> {
        let mut content = Vec::new();
        if self.is_at_lone_quote() {
            content.push(b'"');
            self.at += 1;
        }
        let mut buffer = [0; 128];
        loop {
            let input = &self.text.as_bytes()[self.at..];
            let (result, read, written) = self.reader.read_field(input, &mut buffer);
            self.at += read;
            content.extend_from_slice(&buffer[..written]);
            match result {
                ReadFieldResult::Field { record_end } => {
                    return Some((String::from_utf8_lossy(&content).into_owned(), record_end));
                }
                ReadFieldResult::End => return None,
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            }
        }
    }
}
