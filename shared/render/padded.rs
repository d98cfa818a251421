//! Appends a short text, for the results that have millions of them.
//!
//! A copy of a varying length is a call with branches in it. So a fixed width is copied, and the
//! excess is cut off again: `sum·····` becomes `sum`.

/// Appends the first `length` of `bytes`.
#[inline(always)]
pub fn append<const WIDTH: usize>(bytes: &[u8; WIDTH], length: usize, out: &mut Vec<u8>) {
    let end = out.len() + length;
    out.extend_from_slice(bytes);
    out.truncate(end);
}
