//! The predictive parser's steps for a tree, with those that recur taken all at once.
//!
//! With `A` on top and the lookahead `a`, the parser always takes the same steps until `a` is matched
//! or rejected, or `A` has derived `ε`. They are worked out once, on a stack of `A` alone. For
//! `E -> T E'`, `E' -> + T E' | ε` and `T -> id`:
//!
//! ```text
//! top   lookahead   steps                             left in its place
//! E     id          E -> T E', T -> id, match id      E'
//! E'    $           E' -> ε
//! ```

use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::parser::event::Event;
use crate::parser::predictive;
use crate::table::Table;

/// Longer ones are rare, and a grammar can make them as long as it likes.
const MOST_STEPS: usize = 64;

/// The cells of a larger table share these slots, so that memory stays flat.
const SLOTS: usize = if cfg!(test) { 8 } else { 2048 };

#[derive(Clone)]
pub struct Shortcut {
    cell: (NonterminalId, TerminalId),
    pub steps: Vec<Event>,
    /// The top is last.
    pub left: Vec<Symbol>,
}

pub struct Shortcuts<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    slots: Vec<Option<Box<Shortcut>>>,
}

impl<'a> Shortcuts<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Self { grammar, table, slots: vec![None; SLOTS] }
    }

    /// It has at least one step, and only its last may be a match or a rejection.
    #[inline]
    pub fn get(&mut self, top: NonterminalId, lookahead: TerminalId) -> &Shortcut {
        let number = top.index() * self.grammar.terminals().len() + lookahead.index();
        let slot = &mut self.slots[number % SLOTS];
        slot.take_if(|other| other.cell != (top, lookahead));
        slot.get_or_insert_with(|| Shortcut::new(self.grammar, self.table, top, lookahead))
    }
}

impl Shortcut {
    fn new(
        grammar: &Grammar,
        table: &Table,
        top: NonterminalId,
        lookahead: TerminalId,
    ) -> Box<Self> {
        let mut steps = Vec::new();
        let mut left = vec![Symbol::Nonterminal(top)];
        while !left.is_empty() && steps.len() < MOST_STEPS {
            let step = predictive::step(grammar, table, &mut left, lookahead);
            steps.push(step);
            if !matches!(step, Event::Expand(_)) {
                break;
            }
        }
        Box::new(Self { cell: (top, lookahead), steps, left })
    }
}
