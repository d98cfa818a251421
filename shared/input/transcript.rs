//! All the text of an input, white space and comments too, for a reader that follows the scanner.

/// It holds what has been read and not yet taken.
#[derive(Default)]
pub struct Transcript {
    text: Vec<u8>,
    /// The offset of `text` in the whole input.
    offset: u64,
    /// How much of `text` has been taken.
    taken: usize,
}

impl Transcript {
    pub(super) fn append(&mut self, text: &[u8]) {
        self.text.drain(..self.taken);
        self.offset += self.taken as u64;
        self.taken = 0;
        self.text.extend_from_slice(text);
    }

    /// The text from where the last call ended up to an offset in the whole input.
    pub fn take_until(&mut self, offset: u64) -> &[u8] {
        let from = self.taken;
        self.taken = (offset.saturating_sub(self.offset) as usize).max(from);
        &self.text[from..self.taken]
    }
}
