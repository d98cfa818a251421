//! A parser for one grammar, which chooses the recogniser that suits it.

use std::io;

use super::brackets::Pairs;
use super::ll1::Ll1;
use super::run::{self, Ending, Report};
use crate::grammar::Grammar;
use crate::table::Table;
use crate::tokens::TokenSource;

/// It serves any number of inputs, which share what its recogniser has learnt.
pub struct Parser<'a> {
    pub grammar: &'a Grammar,
    recogniser: Ll1<'a>,
    pairs: Pairs,
}

impl<'a> Parser<'a> {
    /// `table` has no conflict and no endless cell. Without `fast`, only the plain twins work.
    pub fn new(grammar: &'a Grammar, table: &'a Table, fast: bool) -> Self {
        Self { grammar, recogniser: Ll1::new(grammar, table, fast), pairs: Pairs::new(grammar) }
    }

    /// Parses one input, and gives each error to `report`. An `Err` is one from reading.
    pub fn parse<T: TokenSource>(
        &mut self,
        tokens: &mut T,
        report: Report<T>,
    ) -> io::Result<Ending> {
        run::run(self.grammar, &mut self.recogniser, &self.pairs, tokens, report)
    }
}
