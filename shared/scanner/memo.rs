//! Remembers how runs of a DFA ended, which keeps the scanner linear.
//!
//! With the tokens `z` and `z+!`, each token of `zzzz…` reads to the end of the text and backs up,
//! which is quadratic. But a run that is in the same state at the same place as an earlier one must
//! end as that did, and so can stop there (Reps, "Maximal-munch tokenization in linear time").

use rustc_hash::FxHashMap;

/// Only every so manyth offset is remembered. That bounds the memory, and costs a run at most this
/// many steps more.
pub const STRIDE: usize = 16;

/// A table smaller than this is not worth sweeping.
const FEW_ENTRIES: usize = 1024;

/// Where a run is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Visit {
    /// In the whole input.
    pub offset: u64,
    pub automaton: u16,
    pub state: u16,
}

#[derive(Default)]
pub struct Memo {
    /// Whether the run went on to a match.
    matches: FxHashMap<Visit, bool>,
    /// All offsets in the table are below this.
    pub horizon: u64,
    /// The size at which the entries behind the scanner are next swept out.
    crowded: usize,
}

impl Visit {
    pub fn is_on_stride(self) -> bool {
        self.offset.is_multiple_of(STRIDE as u64)
    }
}

impl Memo {
    pub fn get(&self, visit: Visit) -> Option<bool> {
        if visit.offset >= self.horizon || !visit.is_on_stride() {
            return None;
        }
        self.matches.get(&visit).copied()
    }

    pub fn insert(&mut self, visit: Visit, matches: bool) {
        self.matches.insert(visit, matches);
        self.horizon = self.horizon.max(visit.offset + 1);
    }

    /// No run will start before `offset` again.
    pub fn forget_before(&mut self, offset: u64) {
        if self.matches.len() > self.crowded {
            self.matches.retain(|visit, _| visit.offset >= offset);
            self.crowded = 2 * self.matches.len() + FEW_ENTRIES;
            self.matches.shrink_to(self.crowded);
        }
    }
}
