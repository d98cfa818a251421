//! The one tree that is chosen among all those of a sentence, as the events of its derivation.
//!
//! Start with `deriver`. It asks `lookahead` or a `chart` at a conflict. `prune` applies precedence to
//! a chart, and `reader` applies `%prefer` and the order of the productions.

mod ambiguity;
mod chart;
mod contexts;
mod deriver;
mod input;
mod lookahead;
mod output;
mod phrases;
mod prune;
mod reader;

pub use ambiguity::{Ambiguity, Reading, ambiguities};
pub use deriver::GeneralDeriver;
pub use output::Decided;
