//! The part of an input that is at hand.

/// Each search in a window returns `None` where its result depends on text that is still to come.
/// The scanner then reads more and starts the token again, so no result depends on the reads.
pub struct Window<'a> {
    pub text: &'a [u8],
    /// Nothing comes after it.
    pub ended: bool,
    /// Its offset in the whole input.
    pub offset: u64,
}

impl<'a> Window<'a> {
    /// All of an input.
    pub fn whole(text: &'a [u8]) -> Self {
        Self { text, ended: true, offset: 0 }
    }

    /// Where a search that found nothing ends: at the end of the input, if that is here.
    pub fn end(&self) -> Option<usize> {
        self.ended.then_some(self.text.len())
    }

    /// The offset of `index` in the whole input.
    pub fn offset_of(&self, index: usize) -> u64 {
        self.offset + index as u64
    }
}
