//! A part of a text, by its bytes.

/// A range of bytes in a decoded text. The default is the text's very start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }

    /// Without the white space at either end. A blank span shrinks to its start.
    pub fn trim(self, text: &str) -> Self {
        let kept = self.of(text).trim_end();
        let end = self.start + kept.len();
        Self::new(end - kept.trim_start().len(), end)
    }
}
