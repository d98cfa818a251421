//! The automata of `%lexer antlr`, whose patterns can do what a textbook's NFA cannot.
//!
//! - A pattern may call another, and itself: `\{({BLOCK}|[^{}])*\}`. No finite automaton matches
//!   that, so each path through the NFA carries a stack of the calls that it is in.
//! - The paths are in order of preference, which gives `*?` its meaning.
//! - `\z` matches at the end of input.
//!
//! `pattern` builds the [`OrderedNfa`], and `threads` moves a list of paths over one character. That
//! is the subset construction's step. [`LazyDfa`] takes it only when the input asks for it, and
//! remembers the result. `explore` takes it ahead of any input, to get a whole DFA where that is
//! small, and to find the rules that can never win.

mod case;
mod explore;
mod flatten;
mod lazy;
mod nfa;
mod pattern;
mod recursion;
#[cfg(test)]
mod tests;
mod threads;

pub use case::both_cases;
pub use lazy::{DEAD, LazyDfa, TOO_INTRICATE};
pub use nfa::OrderedNfa;
pub use pattern::{Mistake, Patterns, Place, Source};
