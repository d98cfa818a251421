//! Rewrites a grammar towards LL(1). Every step keeps the language.
//!
//! Read `left_recursion` and `left_factor` first: they are the textbook's two transformations.
//! `pipeline` runs them, after `tidy` has dropped the useless rules and `ebnf` has made automata of
//! EBNF rules whose alternatives overlap. `search` then works on each conflict that is left, with
//! `substitution`, `right_context`, `flatten` and `one_terminal` as its steps. `preferences` finds a
//! `%prefer` that must not hide its conflict. `output` names the result, and `cure` does all this for
//! a single conflict.

mod analysis;
mod automaton;
mod cure;
mod ebnf;
mod flatten;
mod left_factor;
mod left_recursion;
mod non_nullable;
mod one_terminal;
mod order;
mod output;
mod pipeline;
mod preferences;
mod right_context;
mod rules;
mod search;
mod substitution;
#[cfg(test)]
mod tests;
mod tidy;
mod tokens;

pub use analysis::work_per_analysis;
pub use cure::rewrite_part;
pub use pipeline::{Rewritten, for_analysis, rewrite};
pub use rules::Step;
