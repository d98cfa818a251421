//! The committed stack, with the driver and the machine that work on it.

use std::io;

use super::driver::{Driver, Fed};
use super::machine::Machine;
use super::overlay::Overlay;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::parser::cursor::Cursor;
use crate::parser::recogniser::{Budget, RanAhead, Recogniser};
use crate::parser::segments;
use crate::sets::Shortest;
use crate::table::Table;
use crate::tokens::TokenSource;

/// About this many symbols are copied in the time of one step of the parser.
const SYMBOLS_FOR_A_STEP: usize = 8;

pub struct Ll1<'a> {
    driver: Driver<'a>,
    machine: Option<Machine<'a>>,
    /// The committed stack, which is the base of every state.
    stack: Vec<Symbol>,
}

impl<'a> Ll1<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, fast: bool) -> Self {
        let driver = Driver { grammar, table };
        let machine = if fast { Some(Machine::new(driver)) } else { None };
        Self { driver, machine, stack: Vec::new() }
    }
}

impl Recogniser for Ll1<'_> {
    type State = Overlay;

    fn restart(&mut self) {
        self.stack = vec![Symbol::Nonterminal(Grammar::START)];
    }

    fn committed(&mut self) -> Overlay {
        Overlay::on(&self.stack)
    }

    fn commit(&mut self, state: Overlay) {
        state.commit(&mut self.stack);
    }

    fn feed_within(
        &mut self,
        state: &mut Overlay,
        terminal: TerminalId,
        budget: &mut Budget,
    ) -> bool {
        let wanted =
            if terminal == self.driver.grammar.end() { Fed::Emptied } else { Fed::Matched };
        self.driver.feed_within(&self.stack, state, terminal, budget) == wanted
    }

    fn expected(&mut self, state: &Overlay, budget: &mut Budget) -> Vec<TerminalId> {
        self.driver.expected(state.top_down(&self.stack), budget)
    }

    fn normalise(&mut self, state: &mut Overlay) {
        state.normalise(&self.stack);
    }

    fn size(&self, state: &Overlay) -> usize {
        1 + state.above.len() / SYMBOLS_FOR_A_STEP
    }

    fn completion(&mut self, state: &Overlay, most: usize) -> Option<Vec<TerminalId>> {
        let grammar = self.driver.grammar;
        let shortest = Shortest::new(grammar);
        let symbols: Vec<Symbol> = state.top_down(&self.stack).collect();
        if shortest.length(&symbols)? > most {
            return None;
        }
        let mut sentence = shortest.sentence(grammar, &symbols);
        sentence.retain(|&terminal| terminal != grammar.end());
        Some(sentence)
    }

    fn popped(&mut self, count: usize) -> Option<Overlay> {
        if count >= self.stack.len() {
            return None;
        }
        Some(Overlay { below: self.stack.len() - count, above: Vec::new() })
    }

    fn run_ahead<T: TokenSource>(&mut self, cursor: &mut Cursor<T>) -> io::Result<RanAhead> {
        let never_again = RanAhead::StoppedBefore(usize::MAX);
        let Some(machine) = &mut self.machine else { return Ok(never_again) };
        let Some(stack) = machine.take_over(&self.stack) else { return Ok(never_again) };
        let Some(stopped) = segments::run(machine, stack, cursor)? else {
            return Ok(RanAhead::Accepted);
        };
        self.stack = machine.symbols(&stopped.segments);
        // Handing the stack back and forth takes a step for each of its symbols. The plain way goes
        // on for as many tokens, so that the time stays linear even where the stack is deep.
        Ok(RanAhead::StoppedBefore(stopped.before + self.stack.len()))
    }
}
