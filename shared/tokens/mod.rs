//! The boundary between tokens and the parser.
//!
//! The parser knows only [`TokenSource`]: terminals and positions, by the tokens' numbers. A
//! [`Queue`] is such a source. Its tokens come from a [`Producer`], which is the scanner or a stream
//! of `records`, and [`Terminals`] says for both which terminal a token is.

mod from_records;
mod from_scanner;
mod gaps;
mod not_records;
mod producer;
mod queue;
pub mod records;
mod source;
mod source_lines;
mod terminals;

pub use from_records::FromRecords;
pub use from_scanner::{FromScanner, Kinds};
pub use not_records::SourceText;
pub use producer::{Producer, Side};
pub use queue::{Observer, Queue, TokenText};
pub use source::{NoTerminal, Stretch, Token, TokenSource};
pub use terminals::Terminals;
