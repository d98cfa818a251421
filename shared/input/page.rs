//! A stretch of decoded text that knows its own lines and columns.

use std::borrow::Cow;
use std::cell::Cell;

use crate::diagnostic::{Diagnostic, Excerpt, Position};

/// A page overlaps its neighbours by enough to show any place on it in a message.
#[derive(Debug)]
pub struct Page<'a> {
    /// The text, and up to [`Page::PADDING`] bytes that are no part of it.
    pub(super) bytes: Cow<'a, [u8]>,
    length: usize,
    /// The offset of its first byte in the whole input.
    pub offset: u64,
    /// The position of its first byte.
    origin: Position,
    /// Most text has had its CRs turned into LFs, and then its lines are counted faster.
    may_hold_cr: bool,
    /// Where the last position was asked for. Lines are counted only on demand.
    last_asked: Cell<PlainStretch>,
}

/// Text in which each byte is one column, so that a position in it is a matter of subtraction.
#[derive(Clone, Copy, Debug)]
struct PlainStretch {
    start: usize,
    length: usize,
    position: Position,
}

/// A stretch is followed this far at most, so that one position in a very long line costs little.
const LONGEST_STRETCH: usize = 256;

impl<'a> Page<'a> {
    /// So that a copy or a load of fixed width may run past the end of the text.
    pub const PADDING: usize = 64;

    pub(super) fn new(
        bytes: Cow<'a, [u8]>,
        length: usize,
        offset: u64,
        origin: Position,
        may_hold_cr: bool,
    ) -> Self {
        Self {
            bytes,
            length,
            offset,
            origin,
            may_hold_cr,
            last_asked: Cell::new(PlainStretch { start: 0, length: 0, position: origin }),
        }
    }

    /// The same page in `buffer`, which is empty.
    pub fn copy_into(&self, mut buffer: Vec<u8>) -> Page<'static> {
        buffer.extend_from_slice(&self.bytes);
        Page::new(Cow::Owned(buffer), self.length, self.offset, self.origin, self.may_hold_cr)
    }

    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    pub fn may_hold_cr(&self) -> bool {
        self.may_hold_cr
    }

    /// The text as part of the caller's own bytes, if it is read in place.
    pub fn in_place(&self) -> Option<&'a [u8]> {
        match self.bytes {
            Cow::Borrowed(bytes) => Some(&bytes[..self.length]),
            Cow::Owned(_) => None,
        }
    }

    /// The text with its padding. The last page of a caller's bytes has none.
    pub fn padded(&self) -> &[u8] {
        &self.bytes
    }

    /// Cheap where `at` only grows from call to call.
    #[inline]
    pub fn position(&self, at: usize) -> Position {
        let stretch = self.last_asked.get();
        let distance = at.wrapping_sub(stretch.start);
        if distance <= stretch.length { stretch.position.right(distance) } else { self.move_to(at) }
    }

    fn move_to(&self, at: usize) -> Position {
        let last = self.last_asked.get();
        let end = last.start + last.length;
        // Mostly the next token is on the next line.
        if at > end && self.bytes[end] == b'\n' {
            let next_line =
                self.stretch_from(end + 1, Position { line: last.position.line + 1, column: 1 });
            if at - next_line.start <= next_line.length {
                self.last_asked.set(next_line);
                return next_line.position.right(at - next_line.start);
            }
        }
        let position = if at >= last.start {
            self.count(last.start, last.position, at)
        } else {
            self.count(0, self.origin, at)
        };
        self.last_asked.set(self.stretch_from(at, position));
        position
    }

    /// The plain way: the position of `at`, given that of an earlier offset.
    fn count(&self, from: usize, known: Position, at: usize) -> Position {
        let passed = &self.bytes[from..at];
        if !self.may_hold_cr {
            return known.after_lf_lines(passed);
        }
        match passed.strip_suffix(b"\r") {
            // Between the halves of a CRLF, the line has not ended yet.
            Some(before_cr) if self.bytes.get(at) == Some(&b'\n') => {
                known.after(before_cr).right(1)
            }
            _ => known.after(passed),
        }
    }

    #[inline]
    fn stretch_from(&self, start: usize, position: Position) -> PlainStretch {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        const HIGH_BITS: u64 = ONES << 7;
        let text = &self.bytes[start..self.length.min(start + LONGEST_STRETCH)];
        let mut length = 0;
        // Eight bytes at a time. A byte beyond ASCII has its high bit set, and so has one from LF to
        // CR if 118 is added to it but not if 114 is.
        for &bytes in text.as_chunks::<8>().0 {
            let word = u64::from_le_bytes(bytes);
            let line_ends = word.wrapping_add(ONES * 118) & !word.wrapping_add(ONES * 114);
            let stops = (word | line_ends) & HIGH_BITS;
            if stops != 0 {
                length += stops.trailing_zeros() as usize / 8;
                break;
            }
            length += bytes.len();
        }
        PlainStretch { start, length, position }
    }

    /// Gives `diagnostic` the place of the text from `start` to `end`.
    pub fn locate(&self, diagnostic: Diagnostic, start: usize, end: usize) -> Diagnostic {
        let position = self.position(start);
        let diagnostic = diagnostic.at(position, Some(Excerpt::new(self.text(), start, end)));
        diagnostic.ending_at(position.after(&self.text()[start..end]))
    }
}

impl Default for Page<'_> {
    fn default() -> Self {
        Self::new(Cow::Borrowed(&[]), 0, 0, Position::START, false)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::sample::select;

    use super::*;
    use crate::testing::property;

    #[test]
    fn a_position_is_the_same_whichever_was_asked_for_before() {
        let pieces = vec![
            &b"\n"[..],
            b"\n",
            b"\r",
            b"\r\n",
            b"\t",
            b"a",
            b"\xC3\xA9",
            b"\xFF",
            b"some more plain text",
        ];
        property(200, 150, vec((select(pieces), 0..8_usize), 0..60), |pieces| {
            let mut text = Vec::new();
            let mut asked = Vec::new();
            for &(piece, choice) in &pieces {
                match choice {
                    0 => asked.push(asked.first().copied().unwrap_or(0)),
                    1 if piece == b"\r\n" => asked.push(text.len() + 1),
                    1..6 => asked.push(text.len()),
                    _ => {}
                }
                text.extend_from_slice(piece);
            }
            let page = Page::new(Cow::Borrowed(&text), text.len(), 0, Position::START, true);
            for &at in &asked {
                assert_eq!(page.position(at), page.count(0, Position::START, at));
            }
            asked.len() > 5
        });
    }
}
