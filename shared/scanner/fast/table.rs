//! The table of the restarting DFA, laid out for the hot loops.

/// Any `u16` indexes a slice of this length, so the hot loops need no bounds check.
pub const ANY_STATE: usize = 1 << 16;

/// For each byte, the target of each state.
pub type Columns<'a> = [&'a [u16; ANY_STATE]; 256];

pub struct Restarting {
    /// For each class of bytes a column, which holds each state's target. With the byte choosing
    /// the column, a step's only dependence on the step before is one load.
    pub(super) targets: Vec<u16>,
    /// Where each byte's column starts.
    pub(super) column_starts: [usize; 256],
    /// The kind of the token that ends in each state.
    pub(super) kinds: Vec<u16>,
    /// For each state, the one that it is a copy of, or else itself.
    pub(super) originals: Vec<u16>,
    /// The mode that each state belongs to.
    pub(super) modes: Vec<u16>,
    /// For each kind of token, 1 if it pushes a mode, -1 if it pops one, and else 0.
    pub(super) depth_changes: Vec<i8>,
    /// The start state of each mode.
    pub(super) starts: Vec<u16>,
    pub(super) thresholds: Thresholds,
    /// Some of its tokens change the mode.
    pub has_mode_changes: bool,
    /// Some of those are to be skipped, once their changes have been made.
    pub has_skipped_mode_changes: bool,
}

/// The lowest state that starts a token after each kind of ending. They rise in this order.
#[derive(Clone, Copy)]
pub struct Thresholds {
    pub after_skip: u16,
    pub after_token: u16,
    /// The text before needs the plain scanner.
    pub after_trouble: u16,
}

impl Restarting {
    pub(super) fn columns(&self) -> Columns<'_> {
        self.column_starts.map(|start| for_any_state(&self.targets[start..]))
    }

    pub(super) fn target(&self, state: u16, byte: u8) -> u16 {
        self.targets[self.column_starts[usize::from(byte)] + usize::from(state)]
    }

    pub fn mode_of(&self, state: u16) -> usize {
        usize::from(self.modes[usize::from(state)])
    }

    pub fn depth_changes(&self) -> &[i8; ANY_STATE] {
        self.depth_changes.first_chunk().unwrap_or(&[0; ANY_STATE])
    }

    pub(super) fn kinds(&self) -> &[u16; ANY_STATE] {
        for_any_state(&self.kinds)
    }
}

/// `values`, with room for any state as an index after each. The padding is never read, so the
/// system never has to provide its memory.
pub(super) fn padded<T: Copy + Default>(values: &[T]) -> Vec<T> {
    let mut padded = vec![T::default(); values.len() + ANY_STATE];
    padded[..values.len()].copy_from_slice(values);
    padded
}

fn for_any_state(padded: &[u16]) -> &[u16; ANY_STATE] {
    padded.first_chunk().unwrap_or(&[0; ANY_STATE])
}
