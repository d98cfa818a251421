//! Makes the steps of a parse while its tokens stream by.

use super::event::Event;
use super::general::{GeneralDeriver, TooMuchWork};
use super::method::Method;
use super::predictive;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::limits;
use crate::table::Table;

pub trait Deriver {
    /// Takes the next lookahead, and appends the steps that are now certain. After the last token it
    /// is fed `$`. The last step is `Accept` or `Reject`, and nothing is fed after that.
    fn feed(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) -> Result<(), TooManySteps>;
}

#[derive(Clone, Copy, Debug)]
pub enum TooManySteps {
    /// A grammar can derive `ε` in exponentially many steps, so one token alone may pass the limit.
    ToShow,
    ToChoose(TooMuchWork),
}

pub fn deriver<'a>(grammar: &'a Grammar, method: Method<'a>) -> Box<dyn Deriver + 'a> {
    match method {
        Method::Ll1(table) => Box::new(Predictive::new(grammar, table)),
        Method::General(plan) => Box::new(GeneralDeriver::new(plan)),
    }
}

impl Deriver for GeneralDeriver<'_> {
    fn feed(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) -> Result<(), TooManySteps> {
        let decided = self.decide(lookahead).map_err(TooManySteps::ToChoose)?;
        events.extend(decided.map(|step| step.event));
        Ok(())
    }
}

pub struct Predictive<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<Symbol>,
}

impl<'a> Predictive<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self { grammar, table, stack: vec![Symbol::Nonterminal(Grammar::START)] }
    }
}

impl Deriver for Predictive<'_> {
    fn feed(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) -> Result<(), TooManySteps> {
        for _ in 0..limits::SHOWN_STEPS {
            let event = predictive::step(self.grammar, self.table, &mut self.stack, lookahead);
            events.push(event);
            match event {
                Event::Expand(_) => {}
                // The end of input never passes, so it stays the lookahead.
                Event::Match(terminal) if terminal == self.grammar.end() => {}
                Event::Match(_) | Event::Accept | Event::Reject => return Ok(()),
            }
        }
        Err(TooManySteps::ToShow)
    }
}
