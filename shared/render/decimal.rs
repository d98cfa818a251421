//! Appends a number, for the results that have millions of them.
//!
//! Eight digits are looked up in two halves and copied as one. That takes no loop and no call:
//!
//! ```text
//! 40213      halves 4 and 213      digits 0004 0213      without its zeros 40213···
//! ```

use super::padded;

/// Each half of a number is below this.
const HALF: usize = 10_000;

/// The four digits of each number below [`HALF`], as values and not yet as characters.
static DIGITS: [[u8; 4]; HALF] = {
    let mut digits = [[0; 4]; HALF];
    let mut n = 0;
    while n < HALF {
        digits[n] = [(n / 1000) as u8, (n / 100 % 10) as u8, (n / 10 % 10) as u8, (n % 10) as u8];
        n += 1;
    }
    digits
};

#[inline(always)]
pub fn append(number: usize, out: &mut Vec<u8>) {
    if number >= HALF * HALF {
        return out.extend_from_slice(number.to_string().as_bytes());
    }
    let half = |half: usize| u64::from(u32::from_le_bytes(DIGITS[half]));
    let digits = half(number / HALF) | half(number % HALF) << 32;
    // The last digit stays, even if it is 0.
    let zeros = (digits.trailing_zeros() as usize / 8).min(7);
    let characters = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
    padded::append(&characters.to_le_bytes(), 8 - zeros, out);
}

#[test]
fn a_number_is_written_as_the_standard_library_writes_it() {
    for power in 0..12 {
        for number in (0..1100).map(|step| 10_usize.pow(power) - 1 + step * step) {
            let mut out = b"n=".to_vec();
            append(number, &mut out);
            assert_eq!(out, format!("n={number}").as_bytes());
        }
    }
}
