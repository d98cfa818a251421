//! The predictive parser, a token at a time rather than a step at a time.

use rustc_hash::FxHashSet;

use super::overlay::Overlay;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::parser::recogniser::Budget;
use crate::table::Table;

#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
}

/// How feeding a token ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fed {
    Matched,
    /// The whole stack derived `ε` before the token. For `$`, that is acceptance.
    Emptied,
    /// A syntax error. The stack is of no further use.
    Stuck,
}

impl Driver<'_> {
    /// Expands the top of the stack until `lookahead` is matched.
    pub fn feed(&self, base: &[Symbol], stack: &mut Overlay, lookahead: TerminalId) -> Fed {
        self.feed_within(base, stack, lookahead, &mut Budget::unlimited())
    }

    /// The same, but it is stuck when the budget runs out.
    pub fn feed_within(
        &self,
        base: &[Symbol],
        stack: &mut Overlay,
        lookahead: TerminalId,
        budget: &mut Budget,
    ) -> Fed {
        while let Some(top) = stack.pop(base) {
            if !budget.spend() {
                return Fed::Stuck;
            }
            match top {
                Symbol::Terminal(terminal) if terminal != lookahead => return Fed::Stuck,
                // A body may hold `$`. The end of input never passes, so it stays the lookahead.
                Symbol::Terminal(terminal) if terminal == self.grammar.end() => {}
                Symbol::Terminal(_) => return Fed::Matched,
                Symbol::Nonterminal(head) => {
                    let Some(production) = self.table.production(head, lookahead) else {
                        return Fed::Stuck;
                    };
                    // Deriving `ε` can take exponentially many steps, so it is done in one.
                    if !self.table.derives_empty(self.grammar, head, lookahead) {
                        stack.above.extend(self.grammar[production].body.iter().rev());
                    }
                }
            }
        }
        Fed::Emptied
    }

    /// Just the terminals that the parser would take with these symbols on its stack, in order.
    /// The top's row alone would give too many, since a FOLLOW set mixes all the places where its
    /// non-terminal occurs. So each terminal of that row is tried, down the stack, until a symbol
    /// either matches or refuses it.
    pub fn expected(
        &self,
        top_down: impl Iterator<Item = Symbol>,
        budget: &mut Budget,
    ) -> Vec<TerminalId> {
        let end = self.grammar.end();
        let mut top_down = top_down.peekable();
        let mut undecided = match top_down.peek() {
            None => vec![end],
            Some(&Symbol::Terminal(terminal)) => vec![terminal],
            Some(&Symbol::Nonterminal(head)) => {
                self.table.row(head).iter().map(|entry| entry.terminal).collect()
            }
        };
        let mut expected = Vec::new();
        let mut tried = FxHashSet::default();
        while !undecided.is_empty()
            && !budget.is_spent()
            && let Some(symbol) = top_down.next()
        {
            budget.spend();
            // A symbol that comes again derives `ε` again, for all that are still undecided.
            if !tried.insert(symbol) {
                continue;
            }
            for terminal in std::mem::take(&mut undecided) {
                match self.feed_within(&[symbol], &mut Overlay::on(&[symbol]), terminal, budget) {
                    Fed::Matched => expected.push(terminal),
                    Fed::Emptied => undecided.push(terminal),
                    Fed::Stuck => {}
                }
            }
        }
        if top_down.peek().is_none() && undecided.contains(&end) {
            expected.push(end);
        }
        expected.sort_unstable();
        expected
    }
}
