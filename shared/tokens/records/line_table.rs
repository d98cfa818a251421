//! The lines of a batch, listed before its records are written.
//!
//! No processor can predict which token is the first of its line. With the list, going on to the next
//! line is an addition and no branch, and a column is a subtraction:
//!
//! ```text
//! text       x := 1;⏎  y := 2      tokens at 0 2 5 6 10 12 15
//! lines      "7:" ends at 7, which is the origin of "8:"
//! y          10 is past 7, so it is in the next line, at column 10 - 7
//! ```

use encoding_rs::Encoding;

use super::newlines;
use crate::input::Page;
use crate::scanner::Batch;
use crate::vector::Level;

/// A batch with more text has few tokens, and a list would cost more than it saves.
const MOST_TEXT: usize = 256 << 10;

/// The digits of a line's number, with the colon after them, take one copy of this width.
pub const NUMBER_WIDTH: usize = size_of::<u128>();

#[derive(Clone, Copy)]
pub struct Line {
    /// `LINE:`, as the bytes of a number, and how many those are.
    pub number: u128,
    pub number_length: u8,
    /// Where on the page its column 0 would be. It may wrap around.
    origin: u32,
    end: u32,
}

#[derive(Default)]
pub struct LineTable {
    lines: Vec<Line>,
    /// Room for [`newlines::find`].
    ends: Vec<u32>,
}

impl LineTable {
    /// Lists the lines in which the tokens of `batch` start, unless that is not worth it.
    pub fn list<'a>(&'a mut self, batch: &'a Batch, level: Level) -> Option<Lines<'a>> {
        let (page, first) = (&*batch.page, batch.span(0).start);
        let text = &page.text()[first..batch.span(batch.len - 1).start];
        let position = page.position(first);
        // The bound on the column keeps all columns within a `u32`.
        if text.len() > MOST_TEXT || page.may_hold_cr() || position.column > MOST_TEXT {
            return None;
        }
        if self.ends.len() < text.len() + 2 * newlines::SPARE {
            self.ends.resize(text.len() + 2 * newlines::SPARE, 0);
        }
        let count = newlines::find(level, text, first, &mut self.ends);
        self.ends[count] = u32::MAX;

        let mut origin = (first as u32).wrapping_sub(position.column as u32);
        let (mut number, mut number_length) = spell(position.line)?;
        self.lines.clear();
        for (next_line, &end) in (position.line + 1..).zip(&self.ends[..=count]) {
            self.lines.push(Line { number, number_length, origin, end });
            origin = end;
            if next_line % 10 == 0 {
                (number, number_length) = spell(next_line)?;
            } else {
                let last_digit = 8 * (number_length - 2);
                number += 1 << last_digit;
            }
        }
        let ascii_end = first + Encoding::ascii_valid_up_to(text);
        Some(Lines { page, lines: &self.lines, at: 0, ascii_end, text_end: first + text.len() })
    }
}

/// `None` if it is too long.
fn spell(line: usize) -> Option<(u128, u8)> {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(line).as_bytes();
    let mut bytes = [b':'; NUMBER_WIDTH];
    bytes[..NUMBER_WIDTH - 1].get_mut(..digits.len())?.copy_from_slice(digits);
    Some((u128::from_le_bytes(bytes), digits.len() as u8 + 1))
}

/// A walk through the list, token by token.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    page: &'a Page<'a>,
    lines: &'a [Line],
    at: usize,
    /// From the start of the present line up to here, each byte is one column.
    ascii_end: usize,
    text_end: usize,
}

impl<'a> Lines<'a> {
    /// The line and the column of the token at `start`, which is not before the last one.
    #[inline(always)]
    pub fn place(&mut self, start: usize) -> (&'a Line, usize) {
        self.at += usize::from(start > self.lines[self.at].end as usize);
        // Only after a line in which no token starts is it further on.
        while start > self.lines[self.at].end as usize {
            self.at += 1;
        }
        let line = &self.lines[self.at];
        if start > self.ascii_end {
            let is_in_earlier_line = self.at > 0 && self.ascii_end < line.origin as usize;
            if is_in_earlier_line {
                let line_start = line.origin as usize + 1;
                let rest = &self.page.text()[line_start..self.text_end];
                self.ascii_end = line_start + Encoding::ascii_valid_up_to(rest);
            }
            if start > self.ascii_end {
                return (line, self.page.position(start).column);
            }
        }
        (line, (start as u32).wrapping_sub(line.origin) as usize)
    }
}
