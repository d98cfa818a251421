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
    /// The last offset that was asked for, and its position. Lines are counted only on demand.
    last_asked: Cell<(usize, Position)>,
}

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
        Self { bytes, length, offset, origin, may_hold_cr, last_asked: Cell::new((0, origin)) }
    }

    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.length]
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
    pub fn position(&self, at: usize) -> Position {
        let (mut from, mut known) = self.last_asked.get();
        if from > at {
            (from, known) = (0, self.origin);
        }
        let passed = &self.bytes[from..at];
        let position = if !self.may_hold_cr {
            known.after_lf_lines(passed)
        } else if let Some(before_cr) = passed.strip_suffix(b"\r")
            && self.bytes.get(at) == Some(&b'\n')
        {
            // Between the halves of a CRLF, the line has not ended yet.
            known.after(before_cr).right(1)
        } else {
            known.after(passed)
        };
        self.last_asked.set((at, position));
        position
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
