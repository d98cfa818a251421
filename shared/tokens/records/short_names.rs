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

/// The offset after the `LINE:COLUMN` and the tab at `at`, if those are within 16 bytes.
///
/// ```text
/// bytes        1 2 0 : 7 ⇥ I D
/// no digit     0 0 0 1 0 1 1 1     the first two must be the colon and the tab
/// ```
#[inline(always)]
pub fn after_position(text: &[u8], at: usize) -> Option<usize> {
    let bytes: &[u8; 16] = text.get(at..at + 16)?.try_into().ok()?;
    let others = non_digits(bytes);
    let colon = others.trailing_zeros() as usize;
    let tab = (others & others.wrapping_sub(1)).trailing_zeros() as usize;
    let has_marks = *bytes.get(tab)? == b'\t' && bytes[colon % 16] == b':';
    (has_marks && colon > 0 && tab > colon + 1).then_some(at + tab + 1)
}

/// A bit for each byte that is no digit, with the first byte's lowest.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn non_digits(bytes: &[u8; 16]) -> u32 {
    use std::arch::x86_64::*;

    // SAFETY: every x86-64 has SSE2, and the array has the 16 bytes that are loaded.
    unsafe {
        let values =
            _mm_xor_si128(_mm_loadu_si128(bytes.as_ptr().cast()), _mm_set1_epi8(b'0' as i8));
        // Digits have become 0 to 9, and adding 118 to any greater byte sets its high bit.
        _mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(118))) as u32
    }
}

/// The same in two words, where a multiplication gathers the high bits of eight bytes.
#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(always)]
fn non_digits_in_words(bytes: &[u8; 16]) -> u32 {
    let mut mask = 0;
    for (half, &eight) in bytes.as_chunks::<8>().0.iter().enumerate() {
        let values = u64::from_le_bytes(eight) ^ (ONES * u64::from(b'0'));
        let others = (((values & !HIGH_BITS) + ONES * 118) | values) & HIGH_BITS;
        mask |= ((others >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * half);
    }
    mask as u32
}

#[cfg(not(target_arch = "x86_64"))]
use non_digits_in_words as non_digits;

#[test]
fn each_byte_is_told_from_a_digit_in_each_place() {
    for byte in 0..=u8::MAX {
        for place in 0..16 {
            let mut bytes = [b'9'; 16];
            bytes[place] = byte;
            let expected = u32::from(!byte.is_ascii_digit()) << place;
            assert_eq!([non_digits(&bytes), non_digits_in_words(&bytes)], [expected; 2]);
        }
    }
}
