//! The vector compare for 64-bit ARM, in NEON.

use std::arch::aarch64::*;

/// A bit for each of 64 states that reaches `threshold`, with the first state's bit lowest.
///
/// NEON has no instruction that gathers a bit from each lane. So each flag is cut down to the one
/// bit that it will be in its byte of the mask, and neighbours are added until eight have met:
///
/// ```text
/// flags    FF 00 FF FF 00 00 00 FF
/// bits     01 00 04 08 00 00 00 80
/// added     01    0C    00    80
///              0D          80
///                    8D
/// ```
#[inline]
#[target_feature(enable = "neon")]
pub fn at_least(group: &[u16; 64], threshold: u16) -> u64 {
    let bit_of_lane = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
    let eight_flags = |at: usize| {
        // SAFETY: the slice has the 8 states that are loaded.
        let states = unsafe { vld1q_u16(group[at..at + 8].as_ptr()) };
        vmovn_u16(vcgeq_u16(states, vdupq_n_u16(threshold)))
    };
    let sixteen_bits =
        |at: usize| vandq_u8(vcombine_u8(eight_flags(at), eight_flags(at + 8)), bit_of_lane);

    let low_pairs = vpaddq_u8(sixteen_bits(0), sixteen_bits(16));
    let high_pairs = vpaddq_u8(sixteen_bits(32), sixteen_bits(48));
    let fours = vpaddq_u8(low_pairs, high_pairs);
    let eights = vpaddq_u8(fours, fours);
    vgetq_lane_u64::<0>(vreinterpretq_u64_u8(eights))
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::any;

    use crate::testing::property;
    use crate::vector::Level;

    #[test]
    fn the_mask_has_the_bit_of_each_state_that_reaches_the_threshold() {
        assert_eq!(Level::best(), Level::Neon);
        property(300, 250, (vec(any::<u16>(), 64), 0..64_usize), |(states, chosen)| {
            let threshold = states[chosen];
            // SAFETY: the processor has NEON, as was just asserted.
            let mask = unsafe { super::at_least(states.first_chunk().unwrap(), threshold) };
            for (bit, &state) in states.iter().enumerate() {
                assert_eq!((mask >> bit) & 1 == 1, state >= threshold);
            }
            mask != u64::MAX
        });
    }
}
