//! Runs the restarting DFA over a block of text, and leaves the state after each byte.
//!
//! One run is bound by the latency of its table load, so the block is cut into lanes that step
//! together. Each lane guesses that a token starts where it does, in the block's first mode. A wrong
//! guess usually meets the true run at the next token, so mending the seams takes a few steps.
//!
//! It never does if the lane starts inside a string that spans lines and ends as it begins. The
//! guessed run then has inside and outside *swapped*:
//!
//! ```text
//! text       old text"""  x = 1  """new text
//! true       -----------         -----------      ---- is inside
//! guessed            ---------------
//! ```
//!
//! Such a lane is cut into lanes in its turn, and each that is not yet mended guesses the opposite.

use super::block::{Block, OVERRUN};
use super::table::{Columns, Restarting};
use crate::vector::Level;

const LANES: usize = 8;

/// Lane lengths are constants, so that one register addresses all lanes. They are even, but
/// no powers of two, which would put all lanes in one set of the cache.
const LONG: usize = LANES * MEDIUM;
const MEDIUM: usize = 250;
const SHORT: usize = 24;

/// After this many bytes inside a string that the true run has left, a guessed run counts as swapped.
const SWAPPED_BYTES: usize = 40;

pub struct Lanes<'t> {
    level: Level,
    /// Those of the table, from the first block on.
    columns: Option<Box<Columns<'t>>>,
    states: Vec<u16>,
}

impl<'t> Lanes<'t> {
    pub fn new(level: Level) -> Self {
        Self { level, columns: None, states: Vec::new() }
    }

    /// Runs over a block of `page` from `origin` on, where a token of `mode` starts. `None` if too
    /// little text is left. The `table` is the same each time.
    pub fn run<'a>(
        &'a mut self,
        table: &'t Restarting,
        mode: usize,
        page: &[u8],
        origin: usize,
    ) -> Option<Block<'a>> {
        let text = &page[origin..];
        let lane = [LONG, MEDIUM, SHORT].into_iter().find(|lane| lane * LANES <= text.len())?;
        let length = lane * LANES;
        if self.states.len() < length + OVERRUN {
            self.states.resize(length + OVERRUN, 0);
        }
        let columns = self.columns.get_or_insert_with(|| Box::new(table.columns()));
        let start = table.starts[mode];
        let states = &mut self.states[..length];
        match lane {
            LONG => step::<LONG>(columns, [start; LANES], text, states),
            MEDIUM => step::<MEDIUM>(columns, [start; LANES], text, states),
            _ => step::<SHORT>(columns, [start; LANES], text, states),
        }
        mend(columns, start, text, states);
        self.states[length..length + OVERRUN].fill(0);
        Some(Block { states: &self.states[..length + OVERRUN], origin, table, level: self.level })
    }
}

/// The hot loop. Loads and stores are what bounds it, so each lane takes two bytes in one load, and
/// gives their two states in one store.
#[inline(never)]
fn step<const LANE: usize>(
    columns: &Columns,
    guesses: [u16; LANES],
    text: &[u8],
    states: &mut [u16],
) {
    let text = text[..LANE * LANES].as_chunks::<2>().0;
    let states = states[..LANE * LANES].as_chunks_mut::<2>().0;
    let mut current = guesses.map(usize::from);
    for pair in 0..LANE / 2 {
        for (lane, state) in current.iter_mut().enumerate() {
            let at = lane * (LANE / 2) + pair;
            let bytes = usize::from(u16::from_le_bytes(text[at]));
            let first = columns[bytes & 0xFF][*state];
            let second = columns[bytes >> 8][usize::from(first)];
            store_as_one(&mut states[at], first, second);
            *state = usize::from(second);
        }
    }
}

/// `*pair = [first, second]`, which the compiler would make two stores.
#[inline(always)]
fn store_as_one(pair: &mut [u16; 2], first: u16, second: u16) {
    let (low, high) =
        if cfg!(target_endian = "little") { (first, second) } else { (second, first) };
    let both = u32::from(low) | u32::from(high) << 16;
    // SAFETY: the pair has the four bytes that are written.
    unsafe { pair.as_mut_ptr().cast::<u32>().write_unaligned(both) }
}

/// Corrects the guesses of the lanes that make up `states`, one after another.
fn mend(columns: &Columns, start: u16, text: &[u8], states: &mut [u16]) {
    let lane = states.len() / LANES;
    for seam in (lane..states.len()).step_by(lane) {
        let entry = states[seam - 1];
        let (text, states) = (&text[seam..seam + lane], &mut states[seam..seam + lane]);
        // Only a long lane is cut again. A shorter one never runs out of patience.
        let patience = if lane == LONG { SWAPPED_BYTES } else { lane };
        let Some(mended) = run_until_met(columns, entry, text, states, patience) else { continue };

        // The lane starts in a string, whose state is `entry`. Where the old guess was inside it, the
        // new one is `start`, and elsewhere it is `entry`.
        let mut guesses = [entry; LANES];
        for (part, guess) in guesses.iter_mut().enumerate().skip(1) {
            let before = part * MEDIUM - 1;
            if before < mended {
                *guess = states[before];
            } else if states[before] == entry {
                *guess = start;
            }
        }
        step::<MEDIUM>(columns, guesses, text, states);
        mend(columns, start, text, states);
    }
}

/// Runs from the state `entry` until the true state is the guessed one. If for more than `patience`
/// bytes the guessed run is in `entry` while the true one is not, it gives up and returns how far it came.
fn run_until_met(
    columns: &Columns,
    entry: u16,
    text: &[u8],
    states: &mut [u16],
    patience: usize,
) -> Option<usize> {
    // While the state stays the same, no step waits for the one before.
    let mut unchanged = 0;
    for (guessed, &byte) in states.iter_mut().zip(text) {
        if *guessed == entry || columns[usize::from(byte)][usize::from(entry)] != entry {
            break;
        }
        *guessed = entry;
        unchanged += 1;
    }
    let mut state = entry;
    let mut swapped = 0;
    for (at, (guessed, &byte)) in states.iter_mut().zip(text).enumerate().skip(unchanged) {
        state = columns[usize::from(byte)][usize::from(state)];
        if *guessed == state {
            break;
        }
        swapped += usize::from(*guessed == entry);
        if swapped > patience {
            return Some(at);
        }
        *guessed = state;
    }
    None
}
