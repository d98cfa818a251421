//! Lines and columns. LF, CRLF and a lone CR each end a line.

use std::fmt;

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

/// Below this length, setting up a vector search would cost more than it saves.
const SHORT_TEXT: usize = 64;

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position that reading `text` from here leads to.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        let mut position = self;
        let mut start = 0;
        for cr in memchr::memchr_iter(b'\r', text) {
            if text.get(cr + 1) != Some(&b'\n') {
                position = position.after_lf_lines(&text[start..cr]).next_line();
                start = cr + 1;
            }
        }
        position.after_lf_lines(&text[start..])
    }

    /// The same for a text with no lone CR, which saves the search for one.
    pub(crate) fn after_lf_lines(self, text: &[u8]) -> Self {
        if text.len() < SHORT_TEXT && text.is_ascii() {
            let mut position = self;
            for &byte in text {
                position = if byte == b'\n' { position.next_line() } else { position.right(1) };
            }
            return position;
        }
        match memchr::memrchr(b'\n', text) {
            None => self.right(count_characters(text)),
            Some(last_line_end) => Self {
                line: self.line + bytecount::count(text, b'\n'),
                column: 1 + count_characters(&text[last_line_end + 1..]),
            },
        }
    }

    fn next_line(self) -> Self {
        Self { line: self.line + 1, column: 1 }
    }

    pub(crate) fn right(self, columns: usize) -> Self {
        Self { line: self.line, column: self.column + columns }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A byte that is not UTF-8 counts as one character.
fn count_characters(text: &[u8]) -> usize {
    /// So few bytes can be counted in a `u8`, which lets the compiler count many in one instruction.
    const PIECE: usize = 128;
    if text.is_ascii() {
        return text.len();
    }
    let (valid, rest) = text.split_at(encoding_rs::Encoding::utf8_valid_up_to(text));
    let mut count = 0;
    for piece in valid.chunks(PIECE) {
        // A character has one byte that is not of the form `10xxxxxx`.
        let first_bytes: u8 = piece.iter().map(|&byte| u8::from(byte & 0xC0 != 0x80)).sum();
        count += usize::from(first_bytes);
    }
    for chunk in rest.utf8_chunks() {
        count += chunk.valid().chars().count() + chunk.invalid().len();
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::sample::select;

    use super::*;
    use crate::testing::property;

    #[test]
    fn a_position_is_that_of_counting_lines_and_characters() {
        let pieces = vec!["\r", "\n", "\r\n", "a", "é", "a longer stretch of text"];
        property(300, 100, vec(select(pieces), 0..30), |pieces| {
            let text = pieces.concat();
            let clean = text.replace("\r\n", "\n").replace('\r', "\n");
            let lines: Vec<&str> = clean.split('\n').collect();
            let column = 1 + lines[lines.len() - 1].chars().count();
            let expected = Position { line: lines.len(), column };
            assert_eq!(Position::START.after(text.as_bytes()), expected);
            text.len() > SHORT_TEXT && text.contains('\r')
        });
    }
}
