//! What each cell comes to before its lookahead is consumed.
//!
//! With `A -> B C`, `B -> ε` and `C -> ε` in the column of `x`, the cell M[A, x] derives `ε`. A parser
//! can then pop `A` in one step, where expanding it could take exponentially many. With `A -> B A`
//! there instead, `A` comes back on top with `x` still unread, and the parser would never stop.

use super::row::{self, Entry};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Unknown,
    /// The search is inside this cell's production.
    Expanding,
    DerivesEmpty,
    /// It consumes the lookahead, or meets an error.
    Stops,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellOutcomes {
    /// One for each entry of each row.
    outcomes: Vec<Vec<Outcome>>,
    endless_cell: Option<(NonterminalId, TerminalId)>,
}

/// A production that is being expanded.
struct Expansion<'a> {
    head: NonterminalId,
    /// Its place in its row.
    entry: usize,
    /// What is left of its body.
    rest: &'a [Symbol],
}

impl CellOutcomes {
    pub fn new(grammar: &Grammar, rows: &[&[Entry]]) -> Self {
        let outcomes = rows.iter().map(|row| vec![Outcome::Unknown; row.len()]).collect();
        let mut own = Self { outcomes, endless_cell: None };
        for head in grammar.nonterminals() {
            for entry in rows[head.index()] {
                if let Some(repeated) = own.expand(grammar, rows, head, entry.terminal) {
                    own.endless_cell = Some((repeated, entry.terminal));
                    return own;
                }
            }
        }
        own
    }

    pub fn endless_cell(&self) -> Option<(NonterminalId, TerminalId)> {
        self.endless_cell
    }

    /// `entry` is a place in the row of `head`.
    pub fn derives_empty(&self, head: NonterminalId, entry: usize) -> bool {
        self.outcomes[head.index()][entry] == Outcome::DerivesEmpty
    }

    /// Runs the parser from `start` on one lookahead, and notes the outcome of each cell on the way.
    /// It returns a non-terminal that is met again within its own expansion.
    fn expand(
        &mut self,
        grammar: &Grammar,
        rows: &[&[Entry]],
        start: NonterminalId,
        lookahead: TerminalId,
    ) -> Option<NonterminalId> {
        let mut open: Vec<Expansion> = Vec::new();
        let mut next = Some(Symbol::Nonterminal(start));
        while let Some(symbol) = next {
            match symbol {
                // Matching `$` consumes nothing.
                Symbol::Terminal(id) if id == lookahead && id == grammar.end() => {}
                Symbol::Terminal(_) => break,
                Symbol::Nonterminal(head) => {
                    let row = rows[head.index()];
                    let Some(entry) = row::position(row, lookahead) else { break };
                    match self.outcomes[head.index()][entry] {
                        Outcome::Expanding => return Some(head),
                        Outcome::Stops => break,
                        Outcome::DerivesEmpty => {}
                        Outcome::Unknown => {
                            self.outcomes[head.index()][entry] = Outcome::Expanding;
                            let rest = &grammar[row[entry].production].body;
                            open.push(Expansion { head, entry, rest });
                        }
                    }
                }
            }
            next = self.next_symbol(&mut open);
        }
        for unfinished in open {
            self.outcomes[unfinished.head.index()][unfinished.entry] = Outcome::Stops;
        }
        None
    }

    /// The next symbol of the innermost expansion. Those with none left have derived `ε`.
    fn next_symbol(&mut self, open: &mut Vec<Expansion>) -> Option<Symbol> {
        while let Some(innermost) = open.last_mut() {
            if let Some(&symbol) = innermost.rest.split_off_first() {
                return Some(symbol);
            }
            self.outcomes[innermost.head.index()][innermost.entry] = Outcome::DerivesEmpty;
            open.pop();
        }
        None
    }
}
