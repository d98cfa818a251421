//! Finite automata over ranges of numbers: characters for the scanner, symbols for `ll1fix`.
//! Working on characters keeps them small and as a textbook draws them; the scanner lowers the
//! minimal one to bytes.
//!
//! Read them in the textbook's order: `thompson` makes an NFA of a regex, `subsets` a DFA of the
//! NFA, and `hopcroft` the minimal DFA of that. `priority` and `lazy` stand beside them, for lazy
//! operators and the text of groups.

mod alphabet;
mod dfa;
mod hopcroft;
mod lazy;
mod nfa;
pub mod ordered;
mod priority;
mod subsets;
#[cfg(test)]
pub mod tests;
mod thompson;

pub use alphabet::{Ranges, TooLarge, rule_of_signal};
pub use dfa::Dfa;
pub use nfa::{Nfa, State as NfaState};
pub use priority::Program;
