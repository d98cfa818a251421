//! The parser for every context-free grammar. The LL(1) table stays its engine, and only a cell in
//! conflict costs more.
//!
//! Read `earley` first: it takes every production of a cell at once, and is the whole of the method.
//! `plan` is the grammar that it runs, with precedence built in. `verdict` says whether the input is a
//! sentence, in flat memory and with a table lookup for most tokens. `tree` chooses one derivation.

mod earley;
mod plan;
#[cfg(test)]
mod tests;
mod tree;
mod verdict;
mod work;

pub use plan::Plan;
pub use tree::{Ambiguity, Decided, GeneralDeriver, Reading, ambiguities};
pub use verdict::General;
pub use work::TooMuchWork;
