//! The limit on the general parser's work.

use std::fmt;

use crate::limits;

/// The input takes more steps than are allowed, or too large a chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooMuchWork;

impl fmt::Display for TooMuchWork {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "parsing this takes too much work, since the grammar leaves too many readings open",
        )
    }
}

impl std::error::Error for TooMuchWork {}

/// The steps that may still be taken. Each token adds an allowance, so linear work never runs out.
pub struct Work {
    left: usize,
}

impl Work {
    pub fn new() -> Self {
        Self::of(limits::GENERAL_SPARE_STEPS)
    }

    pub fn of(steps: usize) -> Self {
        Self { left: steps }
    }

    pub fn allow_tokens(&mut self, tokens: usize) {
        let allowance = tokens.saturating_mul(limits::GENERAL_STEPS_PER_TOKEN);
        self.left = self.left.saturating_add(allowance).min(limits::GENERAL_SPARE_STEPS);
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooMuchWork> {
        self.left = self.left.checked_sub(steps).ok_or(TooMuchWork)?;
        Ok(())
    }
}
