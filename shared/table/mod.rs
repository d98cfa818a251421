//! The LL(1) table: building it, resolving its conflicts, and sorting those that are left.
//!
//! Read `construction` first: it is the textbook's algorithm.

pub mod conflict;
mod construction;
mod model;
mod outcomes;
mod row;
#[cfg(test)]
mod tests;

pub use model::Table;
pub use row::{Entry, cell_name, cell_text, consuming};
