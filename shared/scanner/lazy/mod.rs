//! The scanner for a `%lexer antlr` that needs more than a DFA, or one too large to build at once.
//!
//! `matcher` finds the longest match with a DFA that grows as it runs, and `tokens` makes tokens of
//! the matches. `tables` has what all inputs share.

mod matcher;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod tokens;
