//! Runs the restarting DFA over a block of text, and leaves the state after each byte.
//!
//! One run is bound by the latency of its table load, so the block is cut into lanes that step
//! together. Each lane guesses that a token starts where it does, in the block's first mode.
//! A wrong guess usually meets the
//! true run at the next token, so mending the seams afterwards takes a few steps.

use super::boundaries::{Block, OVERRUN};
use super::table::{Columns, Restarting};
use crate::vector::Level;

const LANES: usize = 8;

/// Lane lengths are constants, so that one register addresses all lanes. They are even, but
/// no powers of two, which would put all lanes in one set of the cache.
const LONG: usize = 2040;
const MEDIUM: usize = 248;
const SHORT: usize = 24;

pub struct Lanes {
    level: Level,
    states: Vec<u16>,
}

impl Lanes {
    pub fn new(level: Level) -> Self {
        Self { level, states: Vec::new() }
    }

    /// Runs over a block of `page` from `origin` on, where a token of `mode` starts. `None` if too
    /// little text is left.
    pub fn run<'a>(
        &'a mut self,
        table: &'a Restarting,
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
        let (columns, start) = (table.columns(), table.starts[mode]);
        match lane {
            LONG => step::<LONG>(&columns, start, text, &mut self.states),
            MEDIUM => step::<MEDIUM>(&columns, start, text, &mut self.states),
            _ => step::<SHORT>(&columns, start, text, &mut self.states),
        }
        mend(&columns, text, &mut self.states[..length], lane);
        self.states[length..length + OVERRUN].fill(0);
        Some(Block { states: &self.states[..length + OVERRUN], origin, table, level: self.level })
    }
}

/// The hot loop. Loads and stores are what bounds it, so each lane takes two bytes in one load, and
/// gives their two states in one store.
#[inline(never)]
fn step<const LANE: usize>(columns: &Columns, start: u16, text: &[u8], states: &mut [u16]) {
    let text = text[..LANE * LANES].as_chunks::<2>().0;
    let states = states[..LANE * LANES].as_chunks_mut::<2>().0;
    let mut current = [usize::from(start); LANES];
    for pair in 0..LANE / 2 {
        for (lane, state) in current.iter_mut().enumerate() {
            let at = lane * (LANE / 2) + pair;
            let bytes = usize::from(u16::from_le_bytes(text[at]));
            let first = columns[bytes & 0xFF][*state];
            let second = columns[bytes >> 8][usize::from(first)];
            states[at] = [first, second];
            *state = usize::from(second);
        }
    }
}

/// Runs on from each seam until the true state is the guessed one.
fn mend(columns: &Columns, text: &[u8], states: &mut [u16], lane: usize) {
    for seam in (lane..states.len()).step_by(lane) {
        let mut state = states[seam - 1];
        for (guessed, &byte) in states[seam..seam + lane].iter_mut().zip(&text[seam..]) {
            state = columns[usize::from(byte)][usize::from(state)];
            if *guessed == state {
                break;
            }
            *guessed = state;
        }
    }
}
