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
