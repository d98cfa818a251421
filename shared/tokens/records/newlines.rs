//! Finds all line ends of a text at once. Records are so short that a call for each would cost
//! more than the search.

use crate::vector::Level;

/// How many offsets past the last one may be written.
pub const SPARE: usize = 64;

/// Writes the offset of each `\n` in `text`, plus `origin`, to `ends`, and returns their number.
/// `ends` has room for as many as `text` has bytes, and [`SPARE`] more.
pub fn find(level: Level, text: &[u8], origin: usize, ends: &mut [u32]) -> usize {
    let (done, mut count) = match level {
        Level::Portable => (0, 0),
        #[cfg(target_arch = "aarch64")]
        Level::Neon => (0, 0),
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 | Level::Avx512 => {
            // SAFETY: a level is only ever chosen where the processor has its instructions.
            (text.len() / 64 * 64, unsafe { avx2(text.as_chunks().0, origin, ends) })
        }
    };
    for at in memchr::memchr_iter(b'\n', &text[done..]) {
        ends[count] = (origin + done + at) as u32;
        count += 1;
    }
    count
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,popcnt")]
fn avx2(groups: &[[u8; 64]], origin: usize, ends: &mut [u32]) -> usize {
    use std::arch::x86_64::*;

    let mut count = 0;
    for (group, base) in groups.iter().zip((origin as u32..).step_by(64)) {
        let half = |at: usize| {
            // SAFETY: the slice has the 32 bytes that are loaded.
            let bytes = unsafe { _mm256_loadu_si256(group[at..at + 32].as_ptr().cast()) };
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b'\n' as i8)))
                as u32)
        };
        let mut mask = half(0) | half(32) << 32;
        let found = mask.count_ones() as usize;
        // Six slots are filled whether or not there are that many, so the loop nearly always runs
        // once and its branch is predicted.
        for slots in ends[count..count + 66].chunks_exact_mut(6) {
            for slot in slots {
                *slot = base + mask.trailing_zeros();
                mask &= mask.wrapping_sub(1);
            }
            if mask == 0 {
                break;
            }
        }
        count += found;
    }
    count
}
