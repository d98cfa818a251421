//! Cuts source text into tokens, by the longest match.
//!
//! A [`Scanner`] holds the tables of a language, and a [`Scan`] runs them over one input.
//!
//! - `longest` is the textbook's loop: run the DFA until it dies, and back up to the last match.
//! - `plain` makes a token of that match, with `closing` for comments and `until`, and `unmatched`
//!   for text that no rule takes.
//! - `context`, `modes` and `layout` stand beside them, for `(?=…)`, `%mode` and `%indent`.
//! - `fast` finds the same tokens a block at a time. Wherever it cannot be sure, `plain` takes over.
//! - `lazy` replaces both for those ANTLR lexers that no DFA built in advance can run.
//! - `relay` and `part` let several threads share the work on one input.

mod batch;
mod bytes;
mod case;
mod closing;
mod context;
mod cursor;
mod errors;
mod fast;
mod layout;
mod lazy;
mod longest;
mod memo;
mod messages;
mod modes;
pub mod normal_forms;
mod packed;
pub mod part;
mod pause;
mod plain;
mod probe;
pub mod relay;
mod scan;
pub mod symbols;
mod tables;
pub mod tally;
pub mod tape;
#[cfg(test)]
mod tests;
mod unmatched;
mod window;

pub use batch::{Batch, Batches};
pub use modes::ModeStack;
pub use probe::Probe;
pub use scan::Scan;
pub use tables::Scanner;
