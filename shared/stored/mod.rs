//! Reads sets and tables: the CSV that the toolkit writes, and what people type in its place.
//!
//! `sets` reads the sets CSV. `hand` reads a parse table of any shape, and `table` makes a grammar
//! and a parser's table of that. Both stand on `grid`, which cuts text into cells, and on the
//! small files that know how people write: `markup`, `words`, `symbols`, `rule` and `vocabulary`.

mod directives;
mod general;
pub mod grid;
pub mod hand;
pub mod markup;
mod own;
pub mod passed_over;
pub mod rule;
pub mod sets;
pub mod symbols;
pub mod table;
mod table_grammar;
#[cfg(test)]
mod tests;
pub mod vocabulary;
pub mod words;

pub use own::{SETS_HEADER, is_own_table};
