//! The limit on the general parser's work.

use std::fmt;

/// The steps that an input may take beyond its tokens' allowances: a second or two.
const SPARE_STEPS: usize = 100_000_000;

/// Several times what a token of the largest real grammars takes.
const STEPS_PER_TOKEN: usize = 2_000;

/// The links and edges of one chart: about 1 GB.
pub const CHART_LINKS: usize = 40_000_000;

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
        Self::of(SPARE_STEPS)
    }

    pub fn of(steps: usize) -> Self {
        Self { left: steps }
    }

    pub fn allow_tokens(&mut self, tokens: usize) {
        let allowance = tokens.saturating_mul(STEPS_PER_TOKEN);
        self.left = self.left.saturating_add(allowance).min(SPARE_STEPS);
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooMuchWork> {
        self.left = self.left.checked_sub(steps).ok_or(TooMuchWork)?;
        Ok(())
    }
}
