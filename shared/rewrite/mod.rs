//! Rewrites a grammar towards LL(1). Every step keeps the language.
//!
//! Read `left_recursion` and `left_factor` first: they are the textbook's two transformations.
//! `pipeline` runs them, after `tidy` has dropped the useless rules and `ebnf` has made automata of
//! EBNF rules whose alternatives overlap. `search` then works on each conflict that is left.

mod analysis;
mod automaton;
mod ebnf;
mod left_factor;
mod left_recursion;
mod non_nullable;
mod order;
mod output;
mod pipeline;
mod right_context;
mod rules;
mod search;
mod substitution;
#[cfg(test)]
mod tests;
mod tidy;

pub use pipeline::{Rewritten, rewrite};
pub use rules::Step;
