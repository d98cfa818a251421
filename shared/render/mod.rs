//! Turns results into text. Nothing here computes a result, and no stage prints one.

pub mod advice;
pub mod ambiguity;
pub mod automaton;
pub mod conflict;
mod decimal;
pub mod diagnostic;
pub mod escape;
mod format;
pub mod label;
pub mod marks;
mod padded;
pub mod rewriting;
pub mod sheet;
pub mod steps;
pub mod syntax;
pub mod tables;
pub mod tape;
pub mod tokens;
pub mod tree;
pub mod why;

pub use format::Format;
