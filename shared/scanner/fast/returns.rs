//! Works out from the rules alone which mode a `pop` returns to.
//!
//! A DFA has no stack. But if only `main` ever pushes `Text`, then a `pop` in `Text` must return to
//! `main`, and that is an ordinary move. The sets are a fixed point, found as FOLLOW is.

use std::collections::BTreeSet;

use crate::lexicon::{Lexicon, ModeChange};

type Modes = BTreeSet<usize>;

pub struct Returns {
    /// For each mode, those that can be on top of the stack while the scanner is in it.
    under: Vec<Modes>,
}

/// The mode after a token.
#[derive(Clone, Copy)]
pub struct NextMode {
    pub mode: usize,
    /// Otherwise it is a guess.
    pub is_certain: bool,
}

impl Returns {
    pub fn new(lexicon: &Lexicon) -> Self {
        let mut returns = Self { under: vec![Modes::new(); lexicon.modes.len()] };
        let changing: Vec<_> =
            lexicon.rules.iter().filter(|rule| !rule.mode_changes.is_empty()).collect();
        loop {
            let size_before = returns.size();
            for rule in &changing {
                for &mode in &rule.modes {
                    returns.learn_from(mode, &rule.mode_changes);
                }
            }
            if returns.size() == size_before {
                return returns;
            }
        }
    }

    /// The mode after a token that makes `changes` in `mode`.
    pub fn next_mode(&self, mode: usize, changes: &[ModeChange]) -> NextMode {
        let mut possible = Modes::from([mode]);
        for &change in changes {
            possible = self.after(&possible, change);
        }
        // A mode that pushes itself, as for nested braces, returns to itself most often.
        let guess = if possible.contains(&mode) { Some(&mode) } else { possible.first() };
        NextMode { mode: *guess.unwrap_or(&mode), is_certain: possible.len() == 1 }
    }

    fn size(&self) -> usize {
        self.under.iter().map(Modes::len).sum()
    }

    fn learn_from(&mut self, mode: usize, changes: &[ModeChange]) {
        let mut possible = Modes::from([mode]);
        for &change in changes {
            match change {
                ModeChange::Push(target) => self.under[target].extend(&possible),
                ModeChange::Switch(target) => {
                    let under = self.after(&possible, ModeChange::Pop);
                    self.under[target].extend(under);
                }
                ModeChange::Pop => {}
            }
            possible = self.after(&possible, change);
        }
    }

    /// The modes that `change` can lead to from one of `modes`.
    fn after(&self, modes: &Modes, change: ModeChange) -> Modes {
        match change {
            ModeChange::Push(target) | ModeChange::Switch(target) => Modes::from([target]),
            ModeChange::Pop => modes.iter().flat_map(|&mode| &self.under[mode]).copied().collect(),
        }
    }
}
