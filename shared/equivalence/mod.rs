//! Marks a grammar that somebody rewrote by hand: it must be LL(1), and keep the language.
//!
//! Whether two grammars have the same language is undecidable. `compare` finds a shortest sentence that
//! tells them apart, up to the length that its steps allow, and `sample` tries some longer sentences.
//! `doubts` keeps an answer that may have been misread from being called wrong.

mod compare;
mod doubts;
mod language;
mod mark;
mod sample;
mod stacks;
#[cfg(test)]
mod tests;

pub use compare::Extent;
pub use mark::{Difference, Exercise, Languages, Mark};
