//! Grows the tree of an input while the parser reads it, up to its first error.

use std::io;

use super::event::Sink;
use super::nesting::Nesting;
use super::token_buffer::TokenBuffer;
use crate::grammar::{Grammar, TerminalId};
use crate::parser::deriver::{Deriver, TooManySteps};
use crate::parser::event::Event;
use crate::tokens::{Observer, TokenText};

pub struct Grower<'a> {
    grammar: &'a Grammar,
    deriver: Box<dyn Deriver + 'a>,
    nesting: Nesting<'a>,
    sink: &'a mut dyn Sink,
    /// The tokens that the deriver has been fed, and has not matched yet.
    unmatched: TokenBuffer,
    steps: Vec<Event>,
    is_over: bool,
    failure: Option<GrowthFailure>,
}

pub enum GrowthFailure {
    Sink(io::Error),
    TooManySteps(TooManySteps),
}

impl<'a> Grower<'a> {
    pub fn new(
        grammar: &'a Grammar,
        deriver: Box<dyn Deriver + 'a>,
        nesting: Nesting<'a>,
        sink: &'a mut dyn Sink,
    ) -> Self {
        Self {
            grammar,
            deriver,
            nesting,
            sink,
            unmatched: TokenBuffer::default(),
            steps: Vec::new(),
            is_over: false,
            failure: None,
        }
    }

    /// Why it asked for reading to stop, if it did.
    pub fn take_failure(&mut self) -> Option<GrowthFailure> {
        self.failure.take()
    }

    /// The input has ended.
    pub fn finish(mut self) -> Result<(), GrowthFailure> {
        if self.is_over { Ok(()) } else { self.feed(self.grammar.end(), None) }
    }

    fn stop_reading(&mut self, failure: GrowthFailure) -> io::Error {
        self.failure = Some(failure);
        io::Error::other("the tree cannot be made")
    }

    /// The lookahead's `token` is mostly matched at once, and has to wait only if it is not.
    fn feed(
        &mut self,
        lookahead: TerminalId,
        mut token: Option<TokenText>,
    ) -> Result<(), GrowthFailure> {
        self.steps.clear();
        self.deriver.feed(lookahead, &mut self.steps).map_err(GrowthFailure::TooManySteps)?;
        self.grow_all(&mut token).map_err(GrowthFailure::Sink)?;
        if let Some(token) = token {
            self.unmatched.push(token);
        }
        Ok(())
    }

    fn catch_up(&mut self) -> Result<(), GrowthFailure> {
        self.steps.clear();
        self.deriver.catch_up(&mut self.steps).map_err(GrowthFailure::TooManySteps)?;
        self.grow_all(&mut None).map_err(GrowthFailure::Sink)?;
        self.sink.flush().map_err(GrowthFailure::Sink)
    }

    #[inline(always)]
    fn grow_all(&mut self, newest: &mut Option<TokenText>) -> io::Result<()> {
        for number in 0..self.steps.len() {
            self.grow(self.steps[number], newest)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn grow(&mut self, step: Event, newest: &mut Option<TokenText>) -> io::Result<()> {
        match step {
            Event::Expand(production) => self.nesting.expand(production, self.sink),
            Event::Match(end) if end == self.grammar.end() => {
                self.nesting.leaf(end, None, self.sink)
            }
            Event::Match(terminal) => {
                let token = self.unmatched.pop().or_else(|| newest.take());
                self.nesting.leaf(terminal, token, self.sink)
            }
            Event::Accept | Event::Reject => {
                self.is_over = true;
                self.nesting.cut(self.sink)
            }
        }
    }
}

impl Observer for Grower<'_> {
    fn wants_tokens(&self) -> bool {
        !self.is_over
    }

    fn token(&mut self, terminal: TerminalId, text: TokenText) -> io::Result<()> {
        self.feed(terminal, Some(text)).map_err(|failure| self.stop_reading(failure))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.catch_up().map_err(|failure| self.stop_reading(failure))
    }
}
