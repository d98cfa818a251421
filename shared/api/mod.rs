//! The public library, which runs the stages in their order. It prints nothing and opens nothing.
//!
//! The programs are built on these types too. What they need beyond the public methods, in order to
//! draw a result or to read records, is `pub(crate)`.

mod ambiguities;
mod cure;
pub(crate) mod engine;
mod error;
pub(crate) mod findings;
mod grammar;
mod input;
mod lexer;
mod log;
mod options;
mod parser;
pub(crate) mod repairing;
mod sets;
mod table;
mod token;
mod tree;
mod verdict;

pub use error::Error;
pub use grammar::Grammar;
pub use input::Input;
pub use lexer::Lexer;
pub(crate) use log::Log;
pub use options::Options;
pub use parser::Parser;
pub use sets::Sets;
pub use table::Table;
pub(crate) use table::endless;
pub use token::Token;
pub use tree::{Event, Node, Tree};
pub use verdict::Verdict;
