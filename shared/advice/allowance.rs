//! Shares counted steps among the conflicts, so that a hopeless one does not starve those after it.

/// One conflict gets at most this part of the total, unless its least share is more.
const LARGEST_PART: usize = 4;

pub struct Allowance {
    left: usize,
    least_share: usize,
    most_share: usize,
}

impl Allowance {
    /// With less than `least_share`, a job is not worth starting.
    pub fn new(total: usize, least_share: usize) -> Self {
        Self { left: total, least_share, most_share: total / LARGEST_PART }
    }

    /// Runs `job` on the share of one of the `waiting` conflicts, unless too little is left.
    pub fn spend(&mut self, waiting: usize, job: impl FnOnce(&mut usize)) {
        let share = (self.left / waiting).min(self.most_share).max(self.least_share);
        if share <= self.left {
            with_at_most(share, &mut self.left, job);
        }
    }

    /// Returns whether `amount` was there to take.
    pub fn take(&mut self, amount: usize) -> bool {
        let is_enough = amount <= self.left;
        if is_enough {
            self.left -= amount;
        }
        is_enough
    }
}

/// Gives `job` up to `most` of the steps that are `left`, and takes back those that it does not use.
pub fn with_at_most<T>(most: usize, left: &mut usize, job: impl FnOnce(&mut usize) -> T) -> T {
    let mut share = most.min(*left);
    *left -= share;
    let result = job(&mut share);
    *left += share;
    result
}
