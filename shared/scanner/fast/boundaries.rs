//! Picks the tokens out of a block's states, by comparing many at once with the thresholds.
//!
//! Each compare gives a mask with a bit for each state. With the first on the left:
//!
//! ```text
//! text         a b ␣ + ␣ c
//! boundaries   1 0 1 1 1 1     a token or skipped text starts here
//! token ends   0 0 1 0 1 0     a token has ended just before, and it started at the boundary before
//! ```
//!
//! The way here goes through the ends one by one. `avx512` needs no such loop.

use std::hint::select_unpredictable;

use super::block::{Block, OVERRUN, Out, Taken};
use super::table::Thresholds;
use crate::scanner::batch::Batch;
use crate::vector::Level;

impl Block<'_> {
    /// Adds the tokens from `at` on the page up to the first trouble or the block's end. Returns the
    /// start of the one that is left unfinished there.
    pub fn take_tokens(&self, at: usize, batch: &mut Batch) -> usize {
        let from = at - self.origin;
        batch.make_room(self.states.len() - from + OVERRUN);
        let first = batch.len;
        let mut out = Out {
            kinds: &mut batch.kinds[first..],
            starts: &mut batch.starts[first..],
            ends: &mut batch.ends[first..],
        };
        let taken = match self.level {
            Level::Portable => self.by_masks(from, &mut out, mask),
            // SAFETY: a level is only ever chosen where the processor has its instructions.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2(self, from, &mut out) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { super::avx512::take_tokens(self, from, &mut out) },
            #[cfg(target_arch = "aarch64")]
            Level::Neon => self.by_masks(from, &mut out, |group, threshold| {
                // SAFETY: as above.
                unsafe { super::neon::at_least(group, threshold) }
            }),
        };
        batch.len += taken.tokens;
        taken.unfinished as usize
    }

    /// `at_least` has a bit for each of 64 states that reaches a threshold.
    #[inline(always)]
    fn by_masks(
        &self,
        from: usize,
        out: &mut Out,
        at_least: impl Fn(&[u16; 64], u16) -> u64,
    ) -> Taken {
        let Thresholds { after_skip, after_token, after_trouble } = self.table.thresholds;
        let kind_of_state = self.table.kinds();
        let room = out.kinds.len();
        let (kinds, starts, ends) =
            (&mut out.kinds[..room], &mut out.starts[..room], &mut out.ends[..room]);
        let mut count = 0;
        let mut last_boundary = (self.origin + from) as u32;
        let mut base = last_boundary + 1;
        // Each group has 64 states, after the one in which a token that ends at the first would end.
        for states in self.states[from..].windows(65).step_by(64) {
            let Some(group) = states.last_chunk() else { break };
            let trouble = at_least(group, after_trouble);
            let before_trouble = trouble.wrapping_sub(1) & !trouble;
            let boundaries = at_least(group, after_skip) & before_trouble;
            let token_ends = at_least(group, after_token) & before_trouble;
            let last_of = |boundaries: u64| (base + 63).wrapping_sub(boundaries.leading_zeros());

            let slots = count..count + 64;
            let (kinds, starts, ends) =
                (&mut kinds[slots.clone()], &mut starts[slots.clone()], &mut ends[slots]);
            let mut rest = token_ends;
            for slot in 0..token_ends.count_ones() as usize {
                let bit = rest.trailing_zeros() % 64;
                kinds[slot] = kind_of_state[usize::from(states[bit as usize])];
                // A token starts at the last boundary before its end.
                starts[slot] = last_of(boundaries & !(u64::MAX << bit));
                ends[slot] = base + bit;
                rest &= rest - 1;
            }
            // For the first token, that may lie in an earlier group.
            let started_earlier = token_ends.trailing_zeros() == boundaries.trailing_zeros();
            starts[0] = select_unpredictable(started_earlier, last_boundary, starts[0]);
            last_boundary =
                select_unpredictable(boundaries == 0, last_boundary, last_of(boundaries));
            count += token_ends.count_ones() as usize;
            if trouble != 0 {
                break;
            }
            base += 64;
        }
        Taken { tokens: count, unfinished: last_boundary }
    }
}

/// Compilers turn the compares into vector code, and a multiplication gathers eight flags at once.
#[inline(always)]
fn mask(group: &[u16; 64], threshold: u16) -> u64 {
    let flags = group.map(|state| u8::from(state >= threshold));
    let (eights, _) = flags.as_chunks::<8>();
    eights.iter().rev().fold(0, |mask, &eight| {
        mask << 8 | u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
    })
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn avx2(block: &Block, from: usize, out: &mut Out) -> Taken {
    use std::arch::x86_64::*;

    block.by_masks(from, out, |group, threshold| {
        let flags = |at: usize| {
            // SAFETY: the slice has the 16 states that are loaded.
            let states = unsafe { _mm256_loadu_si256(group[at..at + 16].as_ptr().cast()) };
            _mm256_cmpeq_epi16(
                _mm256_max_epu16(states, _mm256_set1_epi16(threshold as i16)),
                states,
            )
        };
        // Packing interleaves the halves of its operands, which the permutation undoes.
        let half = |at: usize| {
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b1101_1000>(_mm256_packs_epi16(
                flags(at),
                flags(at + 16),
            )))
        };
        u64::from(half(0) as u32) | u64::from(half(32) as u32) << 32
    })
}
