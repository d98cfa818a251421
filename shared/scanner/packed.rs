//! A short lexeme as one number, which is compared and hashed in a few instructions.

use super::batch::Batch;

/// The number's last byte holds the length, so that `a` and `a\0` differ.
const LONGEST: usize = size_of::<u128>() - 1;

/// `None` for a lexeme that is too long, or too near the end of a caller's bytes.
#[inline]
pub fn packed(batch: &Batch, token: usize) -> Option<u128> {
    let span = batch.span(token);
    if span.len() > LONGEST {
        return None;
    }
    let with_rest = u128::from_le_bytes(*batch.page.padded()[span.start..].first_chunk()?);
    let lexeme = with_rest & !(u128::MAX << (8 * span.len()));
    Some(lexeme | (span.len() as u128) << (8 * LONGEST))
}
