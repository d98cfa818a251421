//! What is left of a body, as one number. Bodies that end alike share their slots.

use rustc_hash::FxHashMap;

use crate::grammar::{NonterminalId, Symbol, TerminalId};

/// The part of a body after the dot of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

/// What a slot begins with, and the slot after that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Next {
    End,
    Match(TerminalId, Slot),
    /// The rest waits on the stack while the non-terminal is parsed.
    Call(NonterminalId, Slot),
    /// A non-terminal with nothing after it, which is replaced by a body. So a list such as
    /// `L -> x L | ε` does not make the stack grow.
    Expand(NonterminalId),
}

impl Slot {
    pub const END: Self = Self(0);

    /// The slot of `Next::Expand(id)`.
    pub fn expanding(id: NonterminalId) -> Self {
        Self(id.index() as u32 + 1)
    }
}

#[derive(Debug)]
pub struct Slots {
    next: Vec<Next>,
    ends_in_terminal: Vec<bool>,
    known: FxHashMap<Next, Slot>,
}

impl Slots {
    pub fn new(nonterminals: impl Iterator<Item = NonterminalId>) -> Self {
        let mut slots =
            Self { next: Vec::new(), ends_in_terminal: Vec::new(), known: FxHashMap::default() };
        slots.add(Next::End);
        for id in nonterminals {
            slots.add(Next::Expand(id));
        }
        slots
    }

    /// The slot of a whole body. With `expands_last`, a non-terminal at its end is not called.
    pub fn add_body(&mut self, body: &[Symbol], expands_last: bool) -> Slot {
        let mut rest = Slot::END;
        for &symbol in body.iter().rev() {
            rest = self.add(match symbol {
                Symbol::Terminal(id) => Next::Match(id, rest),
                Symbol::Nonterminal(id) if rest == Slot::END && expands_last => Next::Expand(id),
                Symbol::Nonterminal(id) => Next::Call(id, rest),
            });
        }
        rest
    }

    fn add(&mut self, next: Next) -> Slot {
        *self.known.entry(next).or_insert_with(|| {
            self.ends_in_terminal.push(match next {
                Next::End | Next::Expand(_) => false,
                Next::Match(_, Slot::END) => true,
                Next::Match(_, rest) | Next::Call(_, rest) => {
                    self.ends_in_terminal[rest.0 as usize]
                }
            });
            self.next.push(next);
            Slot(self.next.len() as u32 - 1)
        })
    }

    pub fn next(&self, slot: Slot) -> Next {
        self.next[slot.0 as usize]
    }

    pub fn ends_in_terminal(&self, slot: Slot) -> bool {
        self.ends_in_terminal[slot.0 as usize]
    }

    /// Its first symbol, and the rest.
    pub fn split_first(&self, slot: Slot) -> Option<(Symbol, Slot)> {
        match self.next(slot) {
            Next::End => None,
            Next::Match(id, rest) => Some((Symbol::Terminal(id), rest)),
            Next::Call(id, rest) => Some((Symbol::Nonterminal(id), rest)),
            Next::Expand(id) => Some((Symbol::Nonterminal(id), Slot::END)),
        }
    }

    pub fn symbols(&self, mut slot: Slot) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some((symbol, rest)) = self.split_first(slot) {
            symbols.push(symbol);
            slot = rest;
        }
        symbols
    }
}
