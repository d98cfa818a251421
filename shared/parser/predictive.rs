//! Table-driven predictive parsing: Algorithm 4.34 of the dragon book (second edition).
//!
//! ```text
//! while the stack is not empty:
//!     let X be the top of the stack, and a the lookahead
//!     if X = a:                       pop X, and move on to the next token
//!     else if X is a terminal:        error
//!     else if M[X, a] is empty:       error
//!     else M[X, a] = X -> Y1 … Yk:    pop X, and push Yk … Y1, so that Y1 is on top
//! ```

use super::event::Event;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::table::Table;

/// One turn of the loop, on a stack whose top is last and whose `$` is left out. An empty stack
/// accepts at the end of input.
pub fn step(
    grammar: &Grammar,
    table: &Table,
    stack: &mut Vec<Symbol>,
    lookahead: TerminalId,
) -> Event {
    match stack.last().copied() {
        None if lookahead == grammar.end() => Event::Accept,
        None => Event::Reject,
        Some(Symbol::Terminal(top)) if top == lookahead => {
            stack.pop();
            Event::Match(top)
        }
        Some(Symbol::Terminal(_)) => Event::Reject,
        Some(Symbol::Nonterminal(top)) => {
            let Some(production) = table.production(top, lookahead) else { return Event::Reject };
            stack.pop();
            stack.extend(grammar[production].body.iter().rev());
            Event::Expand(production)
        }
    }
}

/// The whole loop, as an iterator over its steps. It stops at the first error.
pub struct Steps<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// `None` for a token that is no terminal.
    pub input: &'a [Option<TerminalId>],
    pub stack: Vec<Symbol>,
    /// The number of the lookahead token.
    pub at: usize,
    is_over: bool,
}

impl<'a> Steps<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, input: &'a [Option<TerminalId>]) -> Self {
        let stack = vec![Symbol::Nonterminal(Grammar::START)];
        Self { grammar, table, input, stack, at: 0, is_over: false }
    }

    pub fn lookahead(&self) -> Option<TerminalId> {
        match self.input.get(self.at) {
            Some(&token) => token,
            None => Some(self.grammar.end()),
        }
    }

    /// A token may stand for the end of input, and then no other may come after it.
    fn is_input_used_up(&self) -> bool {
        self.input[self.at..].iter().all(|&token| token == Some(self.grammar.end()))
    }
}

impl Iterator for Steps<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        if self.is_over {
            return None;
        }
        let mut event = match self.lookahead() {
            Some(lookahead) => step(self.grammar, self.table, &mut self.stack, lookahead),
            None => Event::Reject,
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
