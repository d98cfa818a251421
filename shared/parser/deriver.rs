//! Makes the steps of a parse while its tokens stream by.

use super::event::Event;
use super::general::{GeneralDeriver, TooMuchWork};
use super::ll1::Shortcuts;
use super::method::Method;
use super::predictive;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::limits;
use crate::table::Table;

pub trait Deriver {
    /// Takes the next lookahead, and appends the steps that are now certain. After the last token it
    /// is fed `$`. The last step is `Accept` or `Reject`, and nothing is fed after that.
    fn feed(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) -> Result<(), TooManySteps>;

    /// Appends the steps that it has put off, since the next lookahead may be long in coming.
    fn catch_up(&mut self, _events: &mut Vec<Event>) -> Result<(), TooManySteps> {
        Ok(())
    }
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

    fn catch_up(&mut self, events: &mut Vec<Event>) -> Result<(), TooManySteps> {
        let decided = GeneralDeriver::catch_up(self).map_err(TooManySteps::ToChoose)?;
        events.extend(decided.map(|step| step.event));
        Ok(())
    }
}

pub struct Predictive<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<Symbol>,
    shortcuts: Shortcuts<'a>,
}

impl<'a> Predictive<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let stack = vec![Symbol::Nonterminal(Grammar::START)];
        Self { grammar, table, stack, shortcuts: Shortcuts::new(grammar, table) }
    }

    /// Appends one step or more.
    fn take_steps(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) {
        if let Some(&Symbol::Nonterminal(top)) = self.stack.last() {
            let shortcut = self.shortcuts.get(top, lookahead);
            events.extend_from_slice(&shortcut.steps);
            self.stack.pop();
            self.stack.extend_from_slice(&shortcut.left);
        } else {
            events.push(predictive::step(self.grammar, self.table, &mut self.stack, lookahead));
        }
    }
}

impl Deriver for Predictive<'_> {
    fn feed(&mut self, lookahead: TerminalId, events: &mut Vec<Event>) -> Result<(), TooManySteps> {
        let most = events.len() + limits::SHOWN_STEPS;
        while events.len() < most {
            self.take_steps(lookahead, events);
            match events[events.len() - 1] {
                Event::Expand(_) => {}
                // The end of input is never consumed, so it stays the lookahead.
                Event::Match(terminal) if terminal == self.grammar.end() => {}
                Event::Match(_) | Event::Accept | Event::Reject => return Ok(()),
            }
        }
        Err(TooManySteps::ToShow)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::testing::{grammar, ll1_grammars, property, table};

    #[test]
    fn shortcuts_are_the_steps_of_the_predictive_parser() {
        property(200, 50, (ll1_grammars(), vec(0..100_usize, 40)), |(text, choices)| {
            let grammar = grammar(&text);
            let (_, table) = table(&grammar);
            let mut deriver = Predictive::new(&grammar, &table);
            let mut stack = deriver.stack.clone();
            let terminals: Vec<TerminalId> = grammar.terminals().collect();
            let mut matched = 0;
            for choice in choices {
                let lookahead = terminals[choice % terminals.len()];
                let (mut steps, before) = (Vec::new(), stack.clone());
                deriver.feed(lookahead, &mut steps).unwrap();
                for &step in &steps {
                    assert_eq!(step, predictive::step(&grammar, &table, &mut stack, lookahead));
                }
                assert_eq!(deriver.stack, stack);
                if steps.last() == Some(&Event::Match(lookahead)) {
                    matched += 1;
                } else {
                    // Another token is tried in its place.
                    (deriver.stack, stack) = (before.clone(), before);
                }
            }
            matched > 3
        });
    }
}
