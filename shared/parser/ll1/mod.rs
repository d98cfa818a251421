//! The recogniser for an LL(1) table.
//!
//! `driver` is the predictive parser again, on a stack that can be tried out and thrown away
//! (`overlay`). `machine` is its fast twin, and `recogniser` joins the two. `shortcuts` speeds up the
//! steps from which a tree grows.

mod driver;
mod machine;
mod overlay;
mod recogniser;
mod shortcuts;

pub use recogniser::Ll1;
pub use shortcuts::Shortcuts;
