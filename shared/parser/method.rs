//! The two ways to parse.

use super::general::Plan;
use crate::table::Table;

#[derive(Clone, Copy)]
pub enum Method<'a> {
    /// By a table that has no conflict and no endless cell.
    Ll1(&'a Table),
    General(&'a Plan),
}

impl<'a> From<&'a Table> for Method<'a> {
    fn from(table: &'a Table) -> Self {
        Self::Ll1(table)
    }
}
