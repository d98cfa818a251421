//! The EBNF syntax tree that every reader produces, and its expansion into plain productions.
//!
//! A reader feeds a [`RuleBuilder`] from left to right and gets a [`Rule`]. [`expand`] then adds
//! all the rules to a draft, with a helper non-terminal for each group, option and repetition.

mod builder;
mod expand;
mod tree;

pub use builder::RuleBuilder;
pub use expand::expand;
pub use tree::{Alternative, Item, Repeat, Rule};
