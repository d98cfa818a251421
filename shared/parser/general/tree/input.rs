//! The tokens that have come and are not yet derived.

use crate::grammar::TerminalId;
use crate::parser::general::work::{TooMuchWork, Work};

/// Why a decision could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stall {
    /// It must look at a token that has not come yet.
    NeedsInput,
    TooMuchWork,
}

impl From<TooMuchWork> for Stall {
    fn from(_: TooMuchWork) -> Self {
        Self::TooMuchWork
    }
}

pub struct Input {
    /// The tokens from the number `first` on.
    held: Vec<TerminalId>,
    first: usize,
    /// The number of the first token that nothing has looked at.
    unseen: usize,
    pub work: Work,
}

impl Input {
    pub fn new() -> Self {
        Self { held: Vec::new(), first: 0, unseen: 0, work: Work::new() }
    }

    pub fn push(&mut self, terminal: TerminalId) {
        self.held.push(terminal);
    }

    pub fn held(&self) -> usize {
        self.held.len()
    }

    pub fn get(&mut self, number: usize) -> Result<TerminalId, Stall> {
        let &terminal = self.held.get(number - self.first).ok_or(Stall::NeedsInput)?;
        if number >= self.unseen {
            self.work.allow_tokens(number + 1 - self.unseen);
            self.unseen = number + 1;
        }
        Ok(terminal)
    }

    /// The tokens from `number` on, and the work that is left for them.
    pub fn from(&mut self, number: usize) -> (&[TerminalId], &mut Work) {
        (&self.held[number - self.first..], &mut self.work)
    }

    pub fn release_before(&mut self, number: usize) {
        self.held.drain(..number - self.first);
        self.first = number;
    }
}
