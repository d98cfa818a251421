//! Picks the tokens out of a block's states with AVX-512. Its compress instruction moves the values
//! that a mask chooses to the front, so the masks of `boundaries` turn into offsets in one step.

use std::arch::x86_64::*;

use super::block::{Block, Out, Taken};
use super::table::{Restarting, Thresholds};

/// How many states a vector holds.
const GROUP: usize = 32;

const INDICES: [u16; GROUP] = {
    let mut indices = [0; GROUP];
    let mut index = 0;
    while index < GROUP {
        indices[index] = index as u16;
        index += 1;
    }
    indices
};

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
pub fn take_tokens(block: &Block, from: usize, out: &mut Out) -> Taken {
    let Thresholds { after_skip, after_token, after_trouble } = block.table.thresholds;
    let room = out.kinds.len();
    // The kinds are final states, until `look_up_kinds` replaces them.
    let (finals, starts, ends) =
        (&mut out.kinds[..room], &mut out.starts[..room], &mut out.ends[..room]);
    // `starts[count]` always holds the last boundary so far, in case a token starts there.
    starts[0] = (block.origin + from) as u32;
    let mut base = _mm512_set1_epi32(starts[0] as i32 + 1);
    let mut count = 0;
    // A token that ends at a state of the group has its final state one before.
    let before = block.states[from..].as_chunks::<GROUP>().0;
    for (group, before) in block.states[from + 1..].as_chunks::<GROUP>().0.iter().zip(before) {
        let at_least = |threshold: u16| {
            _mm512_cmpge_epu16_mask(load(group), _mm512_set1_epi16(threshold as i16))
        };
        let trouble = at_least(after_trouble);
        let before_trouble = trouble.wrapping_sub(1) & !trouble;
        let boundaries = at_least(after_skip) & before_trouble;
        let tokens = at_least(after_token) & before_trouble;
        let slots = count..count + GROUP + 1;
        let (finals, starts, ends) =
            (&mut finals[slots.clone()], &mut starts[slots.clone()], &mut ends[slots]);

        // Among the boundaries, a token starts at the one before each token's end. The last one is
        // kept too. With the first on the left, boundaries 101111 and tokens 001010 give ending 01010
        // and starting 100101.
        let ending = _pext_u32(tokens, boundaries);
        let last = (1_u64 << boundaries.count_ones() >> 1) as u32;
        let starting = _pdep_u32(ending >> 1 | last, boundaries);
        // With no boundary, the start that is noted stays, and what is written after it is excess.
        let keeps_start = ending & 1 | u32::from(boundaries == 0);
        store_offsets(&mut starts[keeps_start as usize..], starting, base);
        store_offsets(ends, tokens, base);
        store(finals, _mm512_maskz_compress_epi16(tokens, load(before)));
        count += tokens.count_ones() as usize;
        if trouble != 0 {
            break;
        }
        base = _mm512_add_epi32(base, _mm512_set1_epi32(GROUP as i32));
    }
    look_up_kinds(block.table, finals, count);
    Taken { tokens: count, unfinished: starts[count] }
}

/// Writes `base` plus the number of each bit of `chosen`, and some excess.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn store_offsets(to: &mut [u32], chosen: u32, base: __m512i) {
    let indices = _mm512_maskz_compress_epi16(chosen, load(&INDICES));
    let halves = [_mm512_castsi512_si256(indices), _mm512_extracti64x4_epi64::<1>(indices)];
    // The upper half is hardly ever needed, so that branch is predicted.
    let needed = if chosen.count_ones() > 16 { 2 } else { 1 };
    for (to, half) in to[..GROUP].chunks_exact_mut(16).zip(halves).take(needed) {
        let offsets = _mm512_add_epi32(base, _mm512_cvtepu16_epi32(half));
        // SAFETY: the chunk has room for the 16 offsets that are stored.
        unsafe { _mm512_storeu_si512(to.as_mut_ptr().cast(), offsets) };
    }
}

/// Replaces the first `count` states by their kinds. A permute looks 32 states up in a piece of
/// 64 kinds, which is faster than a load for each as long as the pieces are few.
#[target_feature(enable = "avx512f,avx512bw")]
fn look_up_kinds(table: &Restarting, states: &mut [u16], count: usize) {
    const PIECE: usize = 2 * GROUP;
    const MOST_PIECES: usize = 16;
    let kinds = table.kinds();
    let pieces = table.originals.len().div_ceil(PIECE);
    if pieces > MOST_PIECES {
        for state in &mut states[..count] {
            *state = kinds[usize::from(*state)];
        }
        return;
    }
    let pieces = &kinds.as_chunks::<PIECE>().0[..pieces];
    for group in &mut states.as_chunks_mut::<GROUP>().0[..count.div_ceil(GROUP)] {
        let states = load(group);
        let mut found = _mm512_setzero_si512();
        let mut first_of_piece = _mm512_setzero_si512();
        for piece in pieces {
            let in_piece = _mm512_permutex2var_epi16(load(piece), states, load(&piece[GROUP..]));
            let is_reached = _mm512_cmpge_epu16_mask(states, first_of_piece);
            found = _mm512_mask_blend_epi16(is_reached, found, in_piece);
            first_of_piece = _mm512_add_epi16(first_of_piece, _mm512_set1_epi16(PIECE as i16));
        }
        store(group, found);
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load(values: &[u16]) -> __m512i {
    // SAFETY: the slice has the 32 values that are loaded.
    unsafe { _mm512_loadu_si512(values[..GROUP].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store(to: &mut [u16], values: __m512i) {
    // SAFETY: the slice has room for the 32 values that are stored.
    unsafe { _mm512_storeu_si512(to[..GROUP].as_mut_ptr().cast(), values) }
}
