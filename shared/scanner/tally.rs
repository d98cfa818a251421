//! Counts the tokens of each name.

use rustc_hash::FxHashMap;

use super::tables::Scanner;
use crate::lexicon::ERROR;

/// Neighbouring tokens are counted in different banks, so that a run of one kind does not wait on
/// one counter.
const BANKS: usize = 4;

pub struct Tally {
    counts: Vec<[usize; BANKS]>,
}

impl Tally {
    pub fn new(scanner: &Scanner) -> Self {
        Self { counts: vec![[0; BANKS]; scanner.kinds()] }
    }

    pub fn add(&mut self, kinds: &[u16]) {
        let counts = &mut self.counts[..];
        let (groups, rest) = kinds.as_chunks::<BANKS>();
        for group in groups {
            for (bank, &kind) in group.iter().enumerate() {
                counts[usize::from(kind)][bank] += 1;
            }
        }
        for &kind in rest {
            counts[usize::from(kind)][0] += 1;
        }
    }

    pub fn merge(&mut self, other: &Self) {
        for (own, other) in self.counts.iter_mut().zip(&other.counts) {
            own[0] += other.iter().sum::<usize>();
        }
    }

    /// The names that occurred in any language, in the order of the grammars, with errors last.
    pub fn by_name<'a>(
        tallies: impl Iterator<Item = (Self, &'a Scanner)>,
    ) -> Vec<(&'a str, usize)> {
        let mut sums: FxHashMap<&str, usize> = FxHashMap::default();
        let mut names = Vec::new();
        for (tally, scanner) in tallies {
            for (kind, banks) in tally.counts.iter().enumerate() {
                *sums.entry(scanner.name(kind as u16)).or_default() += banks.iter().sum::<usize>();
            }
            names.extend(scanner.lexicon.names().into_iter().filter(|&name| name != ERROR));
        }
        let counts = names.into_iter().chain([ERROR]).filter_map(|name| sums.remove_entry(name));
        counts.filter(|&(_, count)| count > 0).collect()
    }
}
