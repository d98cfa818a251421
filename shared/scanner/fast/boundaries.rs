//! Picks the tokens out of a block's states, with vector compares against the thresholds.

use std::hint::select_unpredictable;

use super::table::{Restarting, Thresholds};
use crate::scanner::batch::Batch;
use crate::vector::Level;

/// The states are followed by this many zeros, so that a group may start at any of them.
pub const OVERRUN: usize = 64;

/// The state after each byte of a block of text.
pub struct Block<'a> {
    pub states: &'a [u16],
    /// Where it starts on the page.
    pub origin: usize,
    pub table: &'a Restarting,
    pub level: Level,
}

/// Where the tokens go. Each array has room for a token for each state, and a group more.
struct Out<'a> {
    kinds: &'a mut [u16],
    starts: &'a mut [u32],
    ends: &'a mut [u32],
    /// The block's offset on the page.
    origin: usize,
}

impl Block<'_> {
    pub fn len(&self) -> usize {
        self.states.len() - OVERRUN
    }

    /// How many tokens start in it, skipped ones included.
    pub fn boundaries(&self) -> usize {
        self.states
            .iter()
            .map(|&state| u16::from(state >= self.table.thresholds.after_skip))
            .sum::<u16>()
            .into()
    }

    /// Whether the states from `at` on the page are those of a token that starts there in `mode`,
    /// with `byte`. They are if the first one is, since each state settles the next.
    #[inline]
    pub fn agrees_at(&self, at: usize, mode: usize, byte: u8) -> bool {
        let table = self.table;
        let state = self.states[at - self.origin];
        table.originals[usize::from(state)] == table.target(table.starts[mode], byte)
    }

    /// Adds the tokens from `at` on the page up to the first trouble or the block's end. Returns the
    /// start of the one that is left unfinished there.
    pub fn take_tokens(&self, at: usize, batch: &mut Batch) -> usize {
        let (origin, from) = (self.origin, at - self.origin);
        batch.make_room(self.states.len() - from + OVERRUN);
        let first = batch.len;
        let mut out = Out {
            kinds: &mut batch.kinds[first..],
            starts: &mut batch.starts[first..],
            ends: &mut batch.ends[first..],
            origin,
        };
        let (count, unfinished) = match self.level {
            Level::Portable => self.by_masks(from, &mut out, mask),
            // SAFETY: a level is only ever chosen where the processor has its instructions.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::avx2(self, from, &mut out) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::avx512(self, from, &mut out) },
            #[cfg(target_arch = "aarch64")]
            Level::Neon => self.by_masks(from, &mut out, |group, threshold| {
                // SAFETY: as above.
                unsafe { super::neon::at_least(group, threshold) }
            }),
        };
        batch.len += count;
        origin + unfinished
    }

    /// `at_least` has a bit for each of 64 states that reaches a threshold.
    #[inline(always)]
    fn by_masks(
        &self,
        from: usize,
        out: &mut Out,
        at_least: impl Fn(&[u16; 64], u16) -> u64,
    ) -> (usize, usize) {
        let Thresholds { after_skip, after_token, after_trouble } = self.table.thresholds;
        let kind_of_state = self.table.kinds();
        let room = out.kinds.len();
        let (kinds, starts, ends) =
            (&mut out.kinds[..room], &mut out.starts[..room], &mut out.ends[..room]);
        let mut count = 0;
        let mut last_boundary = (out.origin + from) as u32;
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
        (count, last_boundary as usize - out.origin)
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
mod x86 {
    use std::arch::x86_64::*;

    use super::{Block, Out, Thresholds};

    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    pub fn avx2(block: &Block, from: usize, out: &mut Out) -> (usize, usize) {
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

    /// With compress instructions there is no loop over the tokens, and so no branch to mispredict.
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
    pub fn avx512(block: &Block, from: usize, out: &mut Out) -> (usize, usize) {
        const INDICES: [u16; 32] = {
            let mut indices = [0; 32];
            let mut index = 0;
            while index < 32 {
                indices[index] = index as u16;
                index += 1;
            }
            indices
        };
        // SAFETY: the slice has the 32 states that are loaded.
        let load = |states: &[u16], at: usize| unsafe {
            _mm512_loadu_si512(states[at..at + 32].as_ptr().cast())
        };
        let store_offsets = |to: &mut [u32], chosen: u32, base: __m512i| {
            let indices = _mm512_maskz_compress_epi16(chosen, load(&INDICES, 0));
            let halves = [_mm512_castsi512_si256(indices), _mm512_extracti64x4_epi64::<1>(indices)];
            // The upper half is hardly ever needed, so that branch is predicted.
            let needed = if chosen.count_ones() > 16 { 2 } else { 1 };
            for (to, half) in to[..32].chunks_exact_mut(16).zip(halves).take(needed) {
                // SAFETY: the chunk has room for the 16 offsets that are stored.
                unsafe {
                    _mm512_storeu_si512(
                        to.as_mut_ptr().cast(),
                        _mm512_add_epi32(base, _mm512_cvtepu16_epi32(half)),
                    )
                };
            }
        };
        let Thresholds { after_skip, after_token, after_trouble } = block.table.thresholds;
        let (states, origin) = (block.states, out.origin);
        let (finals, starts, ends) = (&mut *out.kinds, &mut *out.starts, &mut *out.ends);
        // `starts[count]` always holds the last boundary so far, in case a token starts there.
        starts[0] = (origin + from) as u32;
        let (mut count, mut at) = (0, from + 1);
        while at < block.len() {
            let group = load(states, at);
            let at_least = |threshold: u16| {
                _mm512_cmpge_epu16_mask(group, _mm512_set1_epi16(threshold as i16))
            };
            let trouble = at_least(after_trouble);
            let before_trouble = trouble.wrapping_sub(1) & !trouble;
            let (boundaries, tokens) =
                (at_least(after_skip) & before_trouble, at_least(after_token) & before_trouble);
            if boundaries != 0 {
                // Among the boundaries, a token starts at the one before each token's end.
                let ending = _pext_u32(tokens, boundaries);
                let starting =
                    _pdep_u32(ending >> 1 | 1 << (boundaries.count_ones() - 1), boundaries);
                let base = _mm512_set1_epi32((origin + at) as i32);
                store_offsets(&mut starts[count + (ending & 1) as usize..], starting, base);
                store_offsets(&mut ends[count..], tokens, base);
                let ended_in = _mm512_maskz_compress_epi16(tokens, load(states, at - 1));
                // SAFETY: the slice has room for the 32 states that are stored.
                unsafe {
                    _mm512_storeu_si512(finals[count..count + 32].as_mut_ptr().cast(), ended_in)
                };
                count += tokens.count_ones() as usize;
            }
            if trouble != 0 {
                break;
            }
            at += 32;
        }
        // So far each token has the state in which it ended, in place of its kind.
        let kinds = block.table.kinds();
        for state in &mut finals[..count] {
            *state = kinds[usize::from(*state)];
        }
        (count, starts[count] as usize - origin)
    }
}
