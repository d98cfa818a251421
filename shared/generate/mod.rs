//! Writes sentences of a grammar's language, LL(1) or not, and near misses.
//!
//! `random`, `by_length` and `cover` make sequences of terminals, `invalid` spoils them with
//! `earley` as its judge, and `spell` makes text of them that lexes back to the same terminals.
//! `generator` puts these together.

mod bridge;
mod by_length;
mod cover;
pub mod dice;
pub mod earley;
mod generator;
mod invalid;
mod lexemes;
pub mod random;
mod sentence;
mod spell;
#[cfg(test)]
mod tests;

pub use generator::{Generator, Mode};
