//! What the first bytes of an input say about its encoding: a byte-order mark, or UTF-16's zeros.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// Enough for the zeros of UTF-16 to show, even after a long heading in another script.
const LONGEST_HEAD: usize = 4096;

/// One zero byte may be a stray one in plain text.
const FEWEST_ZEROS: usize = 2;

/// In programs and grammars, at least this share of the characters is ASCII.
const LEAST_PERCENT_ASCII: usize = 66;

/// The first bytes, or `None` while more must be read. They are the same however the input
/// arrives. For plain text they end with the first line, so that someone who types at a terminal
/// gets an answer.
pub fn head(bytes: &[u8], ended: bool) -> Option<&[u8]> {
    let longest = &bytes[..bytes.len().min(LONGEST_HEAD)];
    // A line feed as the very first byte may be half of a UTF-16 character.
    let line_end = memchr::memchr_iter(b'\n', longest).find(|&at| at > 0);
    if let Some(line_end) = line_end
        && !longest[..line_end].contains(&0)
    {
        return Some(&longest[..=line_end]);
    }
    if ended || longest.len() == LONGEST_HEAD { Some(longest) } else { None }
}

pub fn is_utf32(head: &[u8]) -> bool {
    head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF")
}

/// UTF-16 with no byte-order mark. `ab` is `61 00 62 00` in little-endian order, and `00 61 00 62`
/// in big-endian order.
pub fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = head.as_chunks::<2>();
    let little_endian = pairs.iter().filter(|[first, second]| *first != 0 && *second == 0).count();
    let big_endian = pairs.iter().filter(|[first, second]| *first == 0 && *second != 0).count();
    let is_most =
        |count: usize| count >= FEWEST_ZEROS && count * 100 >= pairs.len() * LEAST_PERCENT_ASCII;
    if is_most(little_endian) {
        Some(UTF_16LE)
    } else if is_most(big_endian) {
        Some(UTF_16BE)
    } else {
        None
    }
}
