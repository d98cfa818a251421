//! A parser for one grammar, which chooses the recogniser that suits it.

use std::io;

use super::general::General;
use super::ll1::Ll1;
use super::method::Method;
use super::pairs::Pairs;
use super::recogniser::Recogniser;
use super::run::{self, Ending, Report};
use crate::grammar::Grammar;
use crate::tokens::TokenSource;

/// It serves any number of inputs, which share what its recogniser has learnt.
pub struct Parser<'a> {
    pub grammar: &'a Grammar,
    recogniser: Chosen<'a>,
    pairs: Pairs,
}

enum Chosen<'a> {
    Ll1(Box<Ll1<'a>>),
    General(Box<General<'a>>),
}

impl<'a> Parser<'a> {
    /// Without `fast`, only the plain twins work.
    pub fn new(grammar: &'a Grammar, method: impl Into<Method<'a>>, fast: bool) -> Self {
        let recogniser = match method.into() {
            Method::Ll1(table) => Chosen::Ll1(Box::new(Ll1::new(grammar, table, fast))),
            Method::General(plan) => Chosen::General(Box::new(General::new(plan, fast))),
        };
        Self { grammar, recogniser, pairs: Pairs::new(grammar) }
    }

    /// Parses one input, and gives each error to `report`. An `Err` is one from reading.
    pub fn parse<T: TokenSource>(
        &mut self,
        tokens: &mut T,
        report: Report<T>,
    ) -> io::Result<Ending> {
        let Self { grammar, recogniser, pairs } = self;
        match recogniser {
            Chosen::Ll1(ll1) => run::run(grammar, &mut **ll1, pairs, tokens, report),
            Chosen::General(general) => {
                let ending = run::run(grammar, &mut **general, pairs, tokens, report)?;
                general.check_work()?;
                Ok(ending)
            }
        }
    }
}
