//! The recogniser for an LL(1) table.
//!
//! `driver` is the predictive parser again, on a stack that can be tried out and thrown away
//! (`overlay`). `machine` is its fast twin, and `recogniser` joins the two.

mod driver;
mod machine;
mod overlay;
mod recogniser;

pub use recogniser::Ll1;
