//! The parser. It sees its input only through `tokens::TokenSource`: terminals, positions and, for
//! repairs, lexemes.
//!
//! `predictive` is the textbook's table-driven parser, and the place to start. Its steps are
//! `event`s, from which trees and traces are made, and a `deriver` gives them as tokens stream by.
//!
//! A verdict and its errors need more than the textbook gives: speed, and a way to try an edit and
//! take it back. A `recogniser` offers both, `ll1` is the one for an LL(1) table, and `general`
//! has one for any grammar. `run` drives a recogniser over one input, and at each error asks `repair` how to go on.

mod brackets;
mod cursor;
pub mod deriver;
mod entry;
mod error;
pub mod event;
pub mod general;
mod ll1;
mod method;
mod pairs;
pub mod predictive;
mod recogniser;
mod repair;
mod run;
mod segments;
pub mod steps;
#[cfg(test)]
mod tests;

pub use entry::Parser;
pub use error::{Edit, ErrorKind, ParseError, Placement, Repair, SyntaxError};
pub use method::Method;
