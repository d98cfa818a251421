//! A parse one step at a time, with its stack and its input to look at, for traces and derivations.

use std::collections::VecDeque;

use super::deriver::TooManySteps;
use super::event::Event;
use super::general::{Decided, GeneralDeriver};
use super::method::Method;
use super::predictive;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::limits;
use crate::table::Table;
use crate::tokens::NoTerminal;

/// An iterator over the steps. It stops at the first error.
pub struct Steps<'a> {
    grammar: &'a Grammar,
    source: Source<'a>,
    /// `None` for a token that is no terminal.
    pub input: &'a [Option<TerminalId>],
    /// The top is last.
    pub stack: Vec<Symbol>,
    /// The number of the lookahead token.
    pub at: usize,
    /// How many tokens the general parser looked at for the last step. `None` for LL(1).
    pub looked_at: Option<usize>,
    /// Why the steps have ended before a verdict, if they have.
    failure: Option<TooManySteps>,
    is_over: bool,
}

enum Source<'a> {
    Table(&'a Table),
    General {
        deriver: Box<GeneralDeriver<'a>>,
        /// How many tokens it has been fed.
        fed: usize,
        decided: VecDeque<Decided>,
    },
}

impl<'a> Steps<'a> {
    pub fn new(
        grammar: &'a Grammar,
        method: impl Into<Method<'a>>,
        input: &'a [Option<TerminalId>],
    ) -> Self {
        let source = match method.into() {
            Method::Ll1(table) => Source::Table(table),
            Method::General(plan) => {
                let deriver = Box::new(GeneralDeriver::new(plan));
                Source::General { deriver, fed: 0, decided: VecDeque::new() }
            }
        };
        let stack = vec![Symbol::Nonterminal(Grammar::START)];
        Self {
            grammar,
            source,
            input,
            stack,
            at: 0,
            looked_at: None,
            failure: None,
            is_over: false,
        }
    }

    /// Takes all the steps, to see whether they are too many.
    pub fn check_length(mut self) -> Result<(), TooManySteps> {
        if self.nth(limits::SHOWN_STEPS).is_some() {
            return Err(TooManySteps::ToShow);
        }
        self.failure.map_or(Ok(()), Err)
    }

    pub fn is_general(&self) -> bool {
        matches!(self.source, Source::General { .. })
    }

    pub fn lookahead(&self) -> Option<TerminalId> {
        self.input.get(self.at).copied().unwrap_or(Some(self.grammar.end()))
    }

    /// A token may stand for the end of input, and then no other may come after it.
    fn is_input_used_up(&self) -> bool {
        self.input[self.at..].iter().all(|&token| token == Some(self.grammar.end()))
    }

    /// Takes one step on the stack.
    fn step(&mut self) -> Result<Event, TooManySteps> {
        let grammar = self.grammar;
        let terminal = |number: usize| match self.input.get(number) {
            Some(token) => token.unwrap_or(NoTerminal::Foreign.id(grammar)),
            None => grammar.end(),
        };
        match &mut self.source {
            Source::Table(table) => {
                Ok(predictive::step(grammar, table, &mut self.stack, terminal(self.at)))
            }
            Source::General { deriver, fed, decided } => loop {
                let Some(Decided { event, lookahead }) = decided.pop_front() else {
                    decided.extend(deriver.decide(terminal(*fed)).map_err(TooManySteps::ToChoose)?);
                    *fed += 1;
                    continue;
                };
                self.looked_at = Some(lookahead as usize);
                if let Event::Expand(_) | Event::Match(_) = event {
                    self.stack.pop();
                }
                if let Event::Expand(production) = event {
                    self.stack.extend(grammar[production].body.iter().rev());
                }
                return Ok(event);
            },
        }
    }
}

impl Iterator for Steps<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        if self.is_over {
            return None;
        }
        let mut event = match self.step() {
            Ok(event) => event,
            Err(failure) => {
                self.failure = Some(failure);
                self.is_over = true;
                return None;
            }
        };
        if event == Event::Accept && !self.is_input_used_up() {
            event = Event::Reject;
        }
        match event {
            // A body may hold `$`. The end of input never passes, so it stays the lookahead.
            Event::Match(terminal) if terminal != self.grammar.end() => self.at += 1,
            Event::Accept | Event::Reject => self.is_over = true,
            Event::Match(_) | Event::Expand(_) => {}
        }
        Some(event)
    }
}
