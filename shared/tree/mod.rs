//! Parse trees, as streams, so that memory grows with a tree's depth and not with its size.
//!
//! ```text
//! tokens ─▶ grower ─▶ the parser's steps ─▶ nesting ─▶ tree events ─▶ abridge ─▶ a writer,
//!                                                                    (for an AST)  select or flat
//! ```

pub mod abridge;
pub mod event;
pub mod flat;
pub mod grower;
mod nesting;
pub mod path;
mod rest;
pub mod select;
#[cfg(test)]
mod tests;
mod token_buffer;

pub use nesting::{Helpers, Nesting};
