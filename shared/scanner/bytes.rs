//! Lowers a DFA over characters to one over the bytes of their UTF-8.
//!
//! A move on `é`, which is C3 A9, becomes a move on C3 to a new state, and from there one on A9.

use rustc_hash::FxHashMap;

use crate::automaton::{Dfa, TooLarge};

pub const DEAD: u16 = u16::MAX;
pub const NO_RULE: u16 = u16::MAX;

/// Its first states are those of the DFA over characters, with the same numbers. The others lie
/// inside a character. Bytes that are not UTF-8 lead nowhere.
pub struct ByteDfa {
    pub next: Vec<[u16; 256]>,
    pub accept: Vec<u16>,
}

/// Ranges of characters, in order, each with the state that it leads to.
type Runs = [(u32, u32, usize)];

/// The characters below this are one byte each.
const BEYOND_ASCII: u32 = 0x80;

impl ByteDfa {
    pub fn new(dfa: &Dfa, most_states: usize) -> Result<Self, TooLarge> {
        let mut next = Vec::with_capacity(2 * dfa.states());
        next.resize(dfa.states(), [DEAD; 256]);
        let mut lowering =
            Lowering { next, inner: FxHashMap::default(), uniform: FxHashMap::default() };
        // Most states treat the characters beyond ASCII as some other state does.
        let mut alike: FxHashMap<Vec<(u32, u32, usize)>, usize> = FxHashMap::default();
        for state in 0..dfa.states() {
            let mut row = [DEAD; 256];
            let mut wide_runs = Vec::new();
            for (low, high, target) in dfa.runs(state) {
                if low < BEYOND_ASCII {
                    row[low as usize..=high.min(BEYOND_ASCII - 1) as usize].fill(target as u16);
                }
                if high >= BEYOND_ASCII {
                    wide_runs.push((low.max(BEYOND_ASCII), high, target));
                }
            }
            if let Some(&other) = alike.get(&wide_runs) {
                let wide = BEYOND_ASCII as usize..;
                row[wide.clone()].copy_from_slice(&lowering.next[other][wide]);
            } else {
                lowering.fill_lead_bytes(&mut row, &wide_runs);
                alike.insert(wide_runs, state);
            }
            lowering.next[state] = row;
            if lowering.next.len() > most_states {
                return Err(TooLarge);
            }
        }
        let mut accept: Vec<u16> =
            dfa.accept.iter().map(|rule| rule.map_or(NO_RULE, |rule| rule as u16)).collect();
        accept.resize(lowering.next.len(), NO_RULE);
        Ok(Self { next: lowering.next, accept })
    }

    #[inline]
    pub fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[usize::from(state)][usize::from(byte)]
    }

    /// How many of the first bytes of `text` leave `state` as it is. This is faster than stepping,
    /// since no step waits for the one before.
    #[inline]
    pub fn length_of_loop(&self, state: u16, text: &[u8]) -> usize {
        let row = &self.next[usize::from(state)];
        text.iter().take_while(|&&byte| row[usize::from(byte)] == state).count()
    }

    /// For each state, whether a text that holds a `wanted` byte can lead to it.
    pub fn states_after(&self, wanted: impl Fn(u8) -> bool) -> Vec<bool> {
        let wanted: Vec<u8> = (0..=u8::MAX).filter(|&byte| wanted(byte)).collect();
        let mut is_after = vec![false; self.next.len()];
        let mut stack = Vec::new();
        let mut visit = |state: u16, stack: &mut Vec<u16>| {
            if state != DEAD && !is_after[usize::from(state)] {
                is_after[usize::from(state)] = true;
                stack.push(state);
            }
        };
        for row in &self.next {
            for &byte in &wanted {
                visit(row[usize::from(byte)], &mut stack);
            }
        }
        while let Some(state) = stack.pop() {
            for &target in &self.next[usize::from(state)] {
                visit(target, &mut stack);
            }
        }
        is_after
    }
}

struct Lowering {
    next: Vec<[u16; 256]>,
    /// The states inside a character, by their targets on the 64 continuation bytes.
    inner: FxHashMap<[u16; 64], u16>,
    /// Those with one target again, by that target, since most are of this kind.
    uniform: FxHashMap<u16, u16>,
}

impl Lowering {
    fn fill_lead_bytes(&mut self, row: &mut [u16; 256], runs: &Runs) {
        for lead in 0xC2..=0xF4_u32 {
            // The first code point that the byte could start, how many bytes follow, and the range
            // that is neither overlong, nor a surrogate, nor past the last character.
            let (base, left, valid) = match lead {
                ..=0xDF => ((lead & 0x1F) << 6, 1, (0x80, 0x7FF)),
                0xED => (0xD000, 2, (0xD000, 0xD7FF)),
                0xE0..=0xEF => ((lead & 0x0F) << 12, 2, (0x800, 0xFFFF)),
                _ => ((lead & 0x07) << 18, 3, (0x1_0000, 0x10_FFFF)),
            };
            row[lead as usize] = self.state(runs, base, left, valid);
        }
    }

    /// The state with `left` bytes to go for the code points from `base` on.
    fn state(&mut self, runs: &Runs, base: u32, left: u32, valid: (u32, u32)) -> u16 {
        let last = base + (1 << (6 * left)) - 1;
        let runs = &runs[runs.partition_point(|run| run.1 < base)..];
        let Some(&(low, high, target)) = runs.first() else { return DEAD };
        if last < low || last < valid.0 || valid.1 < base {
            return DEAD;
        }
        if left == 0 {
            return target as u16;
        }
        if low.max(valid.0) <= base && last <= high.min(valid.1) {
            return self.uniform_state(target as u16, left);
        }
        let child = |index: usize| base + ((index as u32) << (6 * (left - 1)));
        let targets = std::array::from_fn(|index| self.state(runs, child(index), left - 1, valid));
        self.inner_state(targets)
    }

    /// The state from which any `left` continuation bytes lead to `target`.
    fn uniform_state(&mut self, target: u16, left: u32) -> u16 {
        let mut state = target;
        for _ in 0..left {
            state = match self.uniform.get(&state) {
                Some(&known) => known,
                None => {
                    let before = self.inner_state([state; 64]);
                    self.uniform.insert(state, before);
                    before
                }
            };
        }
        state
    }

    fn inner_state(&mut self, targets: [u16; 64]) -> u16 {
        *self.inner.entry(targets).or_insert_with(|| {
            let mut row = [DEAD; 256];
            row[0x80..0xC0].copy_from_slice(&targets);
            self.next.push(row);
            (self.next.len() - 1) as u16
        })
    }
}
