//! Whether the input is a sentence, found by running all the stacks that the table allows at once.
//!
//! `stacks` keeps sets of stacks, `simulation` feeds them tokens, and `recogniser` offers that to error
//! recovery. `machine` is the fast path.

mod machine;
mod recogniser;
mod simulation;
mod stacks;
mod tops;

pub use recogniser::General;
pub use simulation::Simulation;
