//! Marks sets and tables that were worked out by hand.
//!
//! The marker never guesses. A file with a line or a cell that it cannot account for, to the last
//! character, gets an error and no score.
//!
//! For sets, `answers` finds each answer in the file, `value`, `working` and `members` read what it says in
//! the file's `habits`, `claims` works that out, and `sets` holds it against the true set.
//! `table` does the same for a table, which `stored::hand` reads.

mod answers;
mod claims;
mod evaluate;
mod habits;
mod kinds;
mod marks;
mod members;
mod reference;
pub mod sets;
pub mod table;
#[cfg(test)]
mod tests;
mod value;
mod working;

pub use marks::{Marks, Mistake, Subject, WrongAnswer};
