//! The `FILE:LINE:COLUMN` and the tab that come before each record of `lex -n`.

use super::escape;
use crate::diagnostic::Position;

/// `FILE:LINE:` is copied in this width, if it fits.
pub const PREFIX_WIDTH: usize = 32;

/// For each column below 1000, its digits and a tab, and how many bytes that is.
pub static COLUMNS: [([u8; 4], u8); 1000] = columns();

const fn columns() -> [([u8; 4], u8); 1000] {
    let mut columns = [([0; 4], 0); 1000];
    let mut column = 0;
    while column < columns.len() {
        let [hundreds, tens, ones] = [
            b'0' + (column / 100) as u8,
            b'0' + (column / 10 % 10) as u8,
            b'0' + (column % 10) as u8,
        ];
        columns[column] = match column {
            0..10 => ([ones, b'\t', 0, 0], 2),
            10..100 => ([tens, ones, b'\t', 0], 3),
            _ => ([hundreds, tens, ones, b'\t'], 4),
        };
        column += 1;
    }
    columns
}

/// `FILE:LINE:`, which all records of a line share.
pub struct Prefix {
    /// The text, and then enough room for any line number and for a copy of fixed width.
    bytes: Vec<u8>,
    length: usize,
    file_length: usize,
    line: usize,
}

impl Prefix {
    pub fn new(file: &str) -> Self {
        let mut bytes = Vec::new();
        escape::file(file, &mut bytes);
        bytes.push(b':');
        let file_length = bytes.len();
        bytes.resize(file_length + 2 * PREFIX_WIDTH, 0);
        Self { bytes, length: 0, file_length, line: 0 }
    }

    /// The prefix of `line`, with at least [`PREFIX_WIDTH`] more bytes after it, and its length.
    #[inline]
    pub fn of_line(&mut self, line: usize) -> (&[u8], usize) {
        if line != self.line {
            self.move_to(line);
        }
        (&self.bytes, self.length)
    }

    /// `FILE:` alone, padded likewise.
    pub fn of_file(&self) -> (&[u8], usize) {
        (&self.bytes, self.file_length)
    }

    fn move_to(&mut self, line: usize) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(line).as_bytes();
        let colon = self.file_length + digits.len();
        self.bytes[self.file_length..colon].copy_from_slice(digits);
        self.bytes[colon] = b':';
        self.length = colon + 1;
        self.line = line;
    }

    /// The plain way, for any position.
    pub fn write(&mut self, position: Position, out: &mut Vec<u8>) {
        let (bytes, length) = self.of_line(position.line);
        out.extend_from_slice(&bytes[..length]);
        out.extend_from_slice(itoa::Buffer::new().format(position.column).as_bytes());
        out.push(b'\t');
    }
}
