//! Writes `FILE:LINE:COLUMN` and a tab before each record of `lex -n`.

use std::ops::Range;

use super::escape;
use crate::diagnostic::Position;
use crate::scanner::Batch;

/// Bytes are copied in this width, and the excess is cut off again, which is faster than a copy of
/// the exact length.
const WIDTH: usize = 32;

pub struct Positions {
    /// `FILE:LINE:`, padded to a multiple of [`WIDTH`].
    prefix: Vec<u8>,
    prefix_length: usize,
    file_length: usize,
    /// The last position that was looked up, and the ASCII text from there to its line's end. In
    /// that, a column is a matter of subtraction.
    anchor: Position,
    plain: Range<usize>,
}

impl Positions {
    pub fn new(file: &str) -> Self {
        let mut prefix = Vec::new();
        escape::file(file, &mut prefix);
        prefix.push(b':');
        Self {
            prefix_length: 0,
            file_length: prefix.len(),
            prefix,
            anchor: Position { line: 0, column: 0 },
            plain: 0..0,
        }
    }

    /// A batch's tokens come in order, from its first.
    #[inline]
    pub fn before_token(&mut self, batch: &Batch, token: usize, out: &mut Vec<u8>) {
        let start = batch.span(token).start;
        if token == 0 || start >= self.plain.end {
            if let Some(place) = &batch.error_place {
                return self.before_other(place.position, out);
            }
            self.look_up(batch, start);
        }
        self.write(self.anchor.column + (start - self.plain.start), out);
    }

    pub fn before_other(&mut self, position: Position, out: &mut Vec<u8>) {
        self.move_to(position);
        self.write(position.column, out);
    }

    fn look_up(&mut self, batch: &Batch, start: usize) {
        let rest = &batch.page.text()[start..batch.span(batch.len - 1).end];
        let plain = rest.iter().position(|&byte| is_past_plain(byte)).unwrap_or(rest.len());
        self.move_to(batch.page.position(start));
        self.plain = start..start + plain;
    }

    fn move_to(&mut self, position: Position) {
        if position.line != self.anchor.line {
            self.prefix.truncate(self.file_length);
            self.prefix.extend_from_slice(itoa::Buffer::new().format(position.line).as_bytes());
            self.prefix.push(b':');
            self.prefix_length = self.prefix.len();
            self.prefix.resize(self.prefix_length.next_multiple_of(WIDTH), 0);
        }
        self.anchor = position;
    }

    #[inline]
    fn write(&self, column: usize, out: &mut Vec<u8>) {
        let end = out.len() + self.prefix_length;
        self.prefix.as_chunks::<WIDTH>().0.iter().for_each(|chunk| out.extend_from_slice(chunk));
        out.truncate(end);
        if column < 100 {
            // One digit or two, with no branch on which.
            let (text, excess) = (
                [b'0' + (column / 10) as u8, b'0' + (column % 10) as u8, b'\t', 0],
                usize::from(column < 10),
            );
            out.extend_from_slice(&(u32::from_le_bytes(text) >> (8 * excess)).to_le_bytes());
            out.truncate(end + 3 - excess);
        } else {
            out.extend_from_slice(itoa::Buffer::new().format(column).as_bytes());
            out.push(b'\t');
        }
    }
}

/// Whether `byte` may end a line or be part of a longer character. One comparison tells, since
/// bytes beyond ASCII are negative as `i8`. That it stops at a tab too costs only a look-up.
fn is_past_plain(byte: u8) -> bool {
    byte as i8 <= b'\r' as i8
}
