//! Railroad diagrams of the rules as they were written.
//!
//! `rules` finds the groups, options and repetitions of each rule, with the help of `origin`, and
//! `piece` lays them out.

mod origin;
mod piece;
mod rules;
#[cfg(test)]
mod tests;

pub use rules::data;
