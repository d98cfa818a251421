//! What a verdict and error recovery need of a parsing method.

use std::hash::Hash;
use std::io;

use super::cursor::Cursor;
use crate::grammar::TerminalId;
use crate::tokens::TokenSource;

/// A recogniser says whether a sentence can go on with a terminal, and builds no tree.
///
/// It has one *committed* state, that before the cursor's token. Other states are tried out from
/// there and thrown away, so a repair can go back to any token after the cursor.
pub trait Recogniser {
    /// Where the recogniser stands between two tokens. It is cheap to clone, and is valid until the
    /// next commit.
    type State: Clone + Eq + Hash;

    /// Commits to the start of a new input.
    fn restart(&mut self);

    fn committed(&mut self) -> Self::State;

    fn commit(&mut self, state: Self::State);

    /// Moves `state` past `terminal`, and returns whether a sentence can go on with it; for `$`,
    /// whether a sentence ends here. It also returns false if the budget runs out. After false, and
    /// after `$`, the state is of no further use.
    fn feed_within(
        &mut self,
        state: &mut Self::State,
        terminal: TerminalId,
        budget: &mut Budget,
    ) -> bool;

    fn feed(&mut self, state: &mut Self::State, terminal: TerminalId) -> bool {
        self.feed_within(state, terminal, &mut Budget::unlimited())
    }

    /// An error if `feed` has returned false because the input takes too much work.
    fn check_work(&self) -> io::Result<()> {
        Ok(())
    }

    /// Just the terminals that `state` can be fed, in order.
    fn expected(&mut self, state: &Self::State, budget: &mut Budget) -> Vec<TerminalId>;

    /// Gives `state` its one usual form, so that states which mean the same compare equal.
    fn normalise(&mut self, _state: &mut Self::State) {}

    /// How many steps a copy of `state` is worth, at least 1.
    fn size(&self, _state: &Self::State) -> usize {
        1
    }

    /// The fewest terminals that would finish the input, unless they are more than `most`.
    fn completion(&mut self, state: &Self::State, most: usize) -> Option<Vec<TerminalId>>;

    /// For panic mode: the committed state, with the `count` symbols that it expects next given up.
    /// `None` if that would leave it nothing to expect.
    fn popped(&mut self, count: usize) -> Option<Self::State>;

    /// The fast path. It runs from the committed state over tokens that are valid, and commits as it
    /// goes, itself and the cursor together. It commits only to a token that is out of a repair's
    /// reach from the place where it stops.
    fn run_ahead<T: TokenSource>(&mut self, cursor: &mut Cursor<T>) -> io::Result<RanAhead>;
}

pub enum RanAhead {
    Accepted,
    /// Something before this token needs the plain way, most likely an error.
    StoppedBefore(usize),
}

/// A number of steps that a search may still take. Counting steps, not time, makes every run give
/// the same result.
pub struct Budget(usize);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub fn unlimited() -> Self {
        Self(usize::MAX)
    }

    /// Takes one step, and returns whether any is left.
    pub fn spend(&mut self) -> bool {
        self.spend_many(1)
    }

    pub fn spend_many(&mut self, steps: usize) -> bool {
        self.0 = self.0.saturating_sub(steps);
        self.0 > 0
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}
