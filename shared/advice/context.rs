//! What all the searches need to know about a grammar.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::follow_causes::Place;
use crate::sets::recursion::LeftRecursion;
use crate::sets::{Sets, Shortest};

/// A longer example would teach nothing.
pub const MAX_TOKENS: usize = 200;

pub struct Context<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub shortest: Shortest,
    pub recursion: LeftRecursion<'a>,
    /// For each non-terminal, where it stands in the productions that sentences use.
    places: Vec<Vec<Place>>,
    /// `None` for a non-terminal that no sentence uses.
    surroundings: Vec<Option<Surroundings>>,
}

/// The shortest way to make a sentence around a non-terminal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Surroundings {
    /// The tokens before it and after it, `$` included.
    pub tokens: usize,
    /// Where it stands, or `None` for the root.
    pub place: Option<Place>,
}

impl<'a> Context<'a> {
    /// `None` if `sets` were edited and are not the grammar's own, since nothing true follows from those.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Option<Self> {
        if Sets::new(grammar).ok()? != *sets {
            return None;
        }
        let count = grammar.nonterminals().len();
        let mut context = Self {
            grammar,
            sets,
            shortest: Shortest::new(grammar),
            recursion: LeftRecursion::new(grammar, sets),
            places: vec![Vec::new(); count],
            surroundings: vec![None; count],
        };
        context.find_surroundings();
        Some(context)
    }

    /// Dijkstra's algorithm, down from the start symbol.
    fn find_surroundings(&mut self) {
        let root = Surroundings { tokens: 1, place: None };
        let mut pending = BinaryHeap::from([Reverse((root, Grammar::START))]);
        while let Some(Reverse((around_head, head))) = pending.pop() {
            if self.surroundings[head.index()].is_some() {
                continue;
            }
            self.surroundings[head.index()] = Some(around_head);
            for production in self.grammar.productions_of(head) {
                let body = &self.grammar[production].body;
                let Some(length) = self.shortest.length(body) else { continue };
                for (at, &symbol) in body.iter().enumerate() {
                    let Symbol::Nonterminal(id) = symbol else { continue };
                    let place = Place { production, at };
                    let beside = length - self.length(&[symbol]);
                    let tokens = around_head.tokens.saturating_add(beside);
                    self.places[id.index()].push(place);
                    pending.push(Reverse((Surroundings { tokens, place: Some(place) }, id)));
                }
            }
        }
    }

    pub fn surroundings(&self, id: NonterminalId) -> Option<Surroundings> {
        self.surroundings[id.index()]
    }

    /// A shortest sentence in which `symbols` stand at `place`, or at the root for `None`. `None` if it
    /// has more than `most` tokens.
    pub fn sentence_around(
        &self,
        mut place: Option<Place>,
        symbols: &[Symbol],
        most: usize,
    ) -> Option<Vec<TerminalId>> {
        let mut form: VecDeque<Symbol> = symbols.iter().copied().collect();
        while let Some(Place { production, at }) = place {
            let body = &self.grammar[production].body;
            for &before in body[..at].iter().rev() {
                form.push_front(before);
            }
            form.extend(&body[at + 1..]);
            place = self.surroundings(self.grammar[production].head)?.place;
        }
        let form = Vec::from(form);
        if self.length(&form) > most {
            None
        } else {
            Some(self.shortest.sentence(self.grammar, &form))
        }
    }

    pub fn places(&self, id: NonterminalId) -> &[Place] {
        &self.places[id.index()]
    }

    /// The fewest tokens that `symbols` derive. Unproductive ones count as endless.
    pub fn length(&self, symbols: &[Symbol]) -> usize {
        self.shortest.length(symbols).unwrap_or(usize::MAX)
    }

    pub fn is_productive(&self, production: ProductionId) -> bool {
        self.shortest.length(&self.grammar[production].body).is_some()
    }

    /// Whether some sentence has `production` in its derivation.
    pub fn is_useful(&self, production: ProductionId) -> bool {
        self.is_productive(production) && self.surroundings(self.grammar[production].head).is_some()
    }
}
