//! The boundary between tokens and the parser.
//!
//! The parser knows only [`TokenSource`]: terminals and positions, by the tokens' numbers. A
//! [`Queue`] is such a source. Its tokens come from a `Producer`, which is the scanner or a stream
//! of records, and [`Terminals`] says for both which terminal a token is.

mod from_records;
mod from_scanner;
mod producer;
mod queue;
mod source;
mod source_lines;

pub use from_records::FromRecords;
pub use from_scanner::{FromScanner, terminals_of_kinds};
pub use producer::Producer;
pub use queue::Queue;
pub use source::{NoTerminal, Stretch, Token, TokenSource};
