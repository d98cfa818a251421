//! Nullable, FIRST and FOLLOW, and what else can be said of a grammar without its table.
//!
//! Read `fixed_point` first: it is the textbook's algorithm, and defines the result. `linear` is the
//! fast path that the programs run, and a property in `tests` holds it to that definition.

#[cfg(test)]
pub mod fixed_point;
pub mod follow_causes;
mod linear;
mod model;
pub mod recursion;
mod shortest;
#[cfg(test)]
mod tests;
pub mod useless;
pub mod why;

pub use model::{Set, Sets};
pub use shortest::Shortest;
