//! Finds a record's kind from its first eight bytes and its last three, with no look at the rest.
//!
//! In `ID sum IDENTIFIER`, the first eight bytes are `ID sum I`. Cut off after their first space, they
//! are a number that stands for the NAME `ID` alone, and a small hash table has that NAME's kind.

/// Few enough for the first cache, and enough that the names of one language seldom collide.
const SLOTS: usize = 1 << 10;

/// A byte of 1 in each place of a word. Times a byte, it is that byte in each place.
const ONES: u64 = u64::from_ne_bytes([1; 8]);
const HIGH_BITS: u64 = ONES << 7;

/// A name that meets another in its slot takes its place, so a miss says nothing.
pub struct ShortNames(Box<[(u64, u16); SLOTS]>);

impl ShortNames {
    pub fn new() -> Self {
        // No key has these bytes, since a key is 0 or ends in a space.
        Self(Box::new([(u64::MAX, 0); SLOTS]))
    }

    pub fn insert(&mut self, name: &[u8], kind: u16) {
        let mut word = [b' '; 8];
        if name.len() < word.len() {
            word[..name.len()].copy_from_slice(name);
            let key = key(word);
            self.0[slot(key)] = (key, kind);
        }
    }

    /// The kind of the record from `start` to `end`, if its NAME is known, and its CATEGORY can be
    /// neither `ERROR` nor `EOF`, which change what a record means.
    #[inline(always)]
    pub fn kind(&self, text: &[u8], start: usize, end: usize) -> Option<u16> {
        let key = key(text.get(start..start + 8)?.try_into().ok()?);
        let last: [u8; 4] = text.get(end.wrapping_sub(4)..end)?.try_into().ok()?;
        let last_three = u32::from_le_bytes(last) >> 8;
        let (known, kind) = self.0[slot(key)];
        let is_special = last_three == u32::from_le_bytes(*b"ROR\0")
            || last_three == u32::from_le_bytes(*b"EOF\0");
        // White space at the end could hide such a category.
        (known == key && !is_special && last[3].is_ascii_graphic()).then_some(kind)
    }
}

/// The bytes up to and including the first space, or 0 if none of them is one.
#[inline(always)]
fn key(bytes: [u8; 8]) -> u64 {
    let word = u64::from_le_bytes(bytes);
    // Spaces become zeros, and taking 1 from a zero sets its high bit.
    let zeroed = word ^ (ONES * u64::from(b' '));
    let spaces = zeroed.wrapping_sub(ONES) & !zeroed & HIGH_BITS;
    if spaces == 0 {
        return 0;
    }
    let through_first_space = spaces ^ (spaces - 1);
    word & through_first_space
}

/// Fibonacci hashing: the top bits of a product with 2^64 divided by the golden ratio.
#[inline(always)]
fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - SLOTS.ilog2())) as usize
}

/// The offset after the digits at `at` and the `mark` that follows them, if those are within 8 bytes.
#[inline(always)]
pub fn after_number(text: &[u8], at: usize, mark: u8) -> Option<usize> {
    let word = u64::from_le_bytes(text.get(at..at + 8)?.try_into().ok()?);
    // Digits become 0 to 9, and adding 118 to any greater byte sets its high bit.
    let values = word ^ (ONES * u64::from(b'0'));
    let others = (values.wrapping_add(ONES * 118) | values) & HIGH_BITS;
    let digits = others.trailing_zeros() / 8;
    let next = word.checked_shr(8 * digits)? as u8;
    (digits > 0 && next == mark).then_some(at + digits as usize + 1)
}
