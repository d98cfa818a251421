//! The states that the lanes leave, and where the tokens that are picked out of them go.

use super::table::Restarting;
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

/// Where tokens go. Each array has room for a token for each state, and a group more.
pub(super) struct Out<'a> {
    pub kinds: &'a mut [u16],
    pub starts: &'a mut [u32],
    pub ends: &'a mut [u32],
}

/// What a pass over the states has written.
pub(super) struct Taken {
    pub tokens: usize,
    /// Where on the page the one starts that is left unfinished.
    pub unfinished: u32,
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
}
