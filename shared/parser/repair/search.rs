//! Finds how far the parser gets after an edit: the edit's *reach*.
//!
//! Thousands of edits are tried for one error, and most fail at the next token. The others soon come
//! to a state that another edit was in at the same token. An `end` after any statement of a block,
//! for example, leaves the same stack once that block is over. So the search remembers the reach for
//! each (token, state) that it has met, and runs through each stretch of the input only a few times.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, TerminalId};
use crate::parser::cursor::LEAST_REACH;
use crate::parser::error::Edit;
use crate::parser::recogniser::{Budget, Recogniser};
use crate::tokens::NoTerminal;

/// The reach of a parser that accepted, or was still running when the tokens ran out.
const ALL_THE_WAY: usize = usize::MAX;

/// An edit will do if this many tokens parse after it.
pub const ENOUGH: usize = 3;

/// The parser's steps that a search may take for each kind of edit. Real files need a fraction of the
/// first number. The second is for an input with error upon error, where the time must stay short.
pub const THOROUGH: usize = 1_000_000;
pub const HASTY: usize = 50_000;
/// The size of all the states that are kept for edits to start from. It shortens the search only
/// where the input nests hundreds deep.
const MOST_KEPT: usize = 100_000;
/// States are remembered at every so many tokens, since that costs more than a few steps do.
const REMEMBER_EVERY: usize = 4;
/// The most states from which insertions of some length are made longer.
const WIDEST: usize = 400;

/// An edit that gets the parser past the error.
#[derive(Clone)]
pub struct Candidate {
    pub edit: Edit,
    /// The token at which the parser stops next.
    pub reach: usize,
}

pub struct Search<'a, R: Recogniser> {
    pub grammar: &'a Grammar,
    recogniser: &'a mut R,
    terminals: &'a [TerminalId],
    /// The first token that an edit can lie at.
    pub first: usize,
    pub error: usize,
    /// The state before each token from `first` to `error`.
    states: Vec<R::State>,
    /// The reach from a state, by the token that led to it.
    reaches: FxHashMap<(usize, R::State), usize>,
    steps: usize,
    budget: Budget,
}

/// Terminals, and the state after they are inserted at the error.
pub type Insertion<R> = (Vec<TerminalId>, <R as Recogniser>::State);

impl<'a, R: Recogniser> Search<'a, R> {
    /// The parser is in `state` before the token `from`, and stops at the token `error`.
    pub fn new(
        grammar: &'a Grammar,
        recogniser: &'a mut R,
        terminals: &'a [TerminalId],
        (from, mut state): (usize, R::State),
        error: usize,
        steps: usize,
    ) -> Self {
        let largest = largest_state(recogniser, state.clone(), &terminals[from..error]);
        let first = from.max(error.saturating_sub(LEAST_REACH.max(MOST_KEPT / largest)));
        let mut states = Vec::new();
        for (at, &terminal) in terminals[..error].iter().enumerate().skip(from) {
            if at >= first {
                states.push(state.clone());
            }
            recogniser.feed(&mut state, terminal);
        }
        states.push(state);
        let (reaches, budget) = (FxHashMap::default(), Budget::new(steps));
        Self { grammar, recogniser, terminals, first, error, states, reaches, steps, budget }
    }

    pub fn is_spent(&self) -> bool {
        self.budget.is_spent()
    }

    pub fn renew_budget(&mut self) {
        self.budget = Budget::new(self.steps);
    }

    pub fn is_lexical_error(&self, token: usize) -> bool {
        self.terminals.get(token) == Some(&NoTerminal::LexicalError.id(self.grammar))
    }

    pub fn is_end(&self, token: usize) -> bool {
        self.terminals.get(token).is_none_or(|&terminal| terminal == self.grammar.end())
    }

    /// The terminals that can be inserted before the token `at`.
    pub fn expected(&mut self, at: usize) -> Vec<TerminalId> {
        let mut expected =
            self.recogniser.expected(&self.states[at - self.first], &mut self.budget);
        expected.retain(|&terminal| terminal != self.grammar.end());
        expected
    }

    /// `None` unless `edit` gets the parser past the error.
    pub fn try_edit(&mut self, edit: Edit) -> Option<Candidate> {
        let state = self.state_after(&edit)?;
        self.try_from(edit, state)
    }

    /// `None` if the parser refuses what `edit` inserts.
    pub fn reach_of(&mut self, edit: &Edit) -> Option<usize> {
        let state = self.state_after(edit)?;
        self.reach(state, edit.next())
    }

    /// As [`Search::try_edit`], given the state just after `edit`.
    pub fn try_from(&mut self, edit: Edit, state: R::State) -> Option<Candidate> {
        let reach = self.reach(state, edit.next())?;
        if reach > self.error { Some(Candidate { edit, reach }) } else { None }
    }

    fn state_after(&mut self, edit: &Edit) -> Option<R::State> {
        let mut state = self.states[edit.at - self.first].clone();
        self.budget.spend_many(self.recogniser.size(&state));
        for &terminal in &edit.insert {
            if !self.recogniser.feed_within(&mut state, terminal, &mut self.budget) {
                return None;
            }
        }
        Some(state)
    }

    /// Where the parser stops if it is in `state` before the token `from`. `None` if the budget runs
    /// out first.
    fn reach(&mut self, mut state: R::State, from: usize) -> Option<usize> {
        let mut path = Vec::new();
        let mut reach = ALL_THE_WAY;
        for at in from..self.terminals.len() {
            if !self.recogniser.feed_within(&mut state, self.terminals[at], &mut self.budget) {
                reach = at;
                break;
            }
            if at % REMEMBER_EVERY == 0 && !self.is_end(at) {
                self.recogniser.normalise(&mut state);
                self.budget.spend_many(self.recogniser.size(&state));
                let step = (at, state.clone());
                if let Some(&known) = self.reaches.get(&step) {
                    reach = known;
                    break;
                }
                path.push(step);
            }
        }
        if self.is_spent() {
            return None;
        }
        for step in path {
            self.reaches.insert(step, reach);
        }
        Some(reach)
    }

    /// Whether the parser gets far enough to trust `candidate`. To be stopped by a lexical error, or
    /// by the end of input, is no fault of the edit's.
    pub fn will_do(&self, Candidate { edit, reach }: &Candidate) -> bool {
        let resumed = edit.next().max(self.error);
        // With enough insertions any few tokens parse, so a long edit must win more than it changes.
        let needed = ENOUGH.max(edit.delete + edit.insert.len() + 1);
        *reach >= resumed + needed
            || self.is_lexical_error(*reach)
            || (*reach > resumed && self.is_end(*reach))
    }

    /// A search for the error that stops `candidate`.
    pub fn after(&mut self, candidate: &Candidate) -> Option<Search<'_, R>> {
        let start = (candidate.edit.next(), self.state_after(&candidate.edit)?);
        Some(Search::new(
            self.grammar,
            self.recogniser,
            self.terminals,
            start,
            candidate.reach,
            HASTY,
        ))
    }

    pub fn empty_insertion(&self) -> Insertion<R> {
        (Vec::new(), self.states[self.error - self.first].clone())
    }

    /// One round of a breadth-first search: each of `insertions` with one more terminal, unless that
    /// leads to a state that was `seen`.
    pub fn lengthen(
        &mut self,
        insertions: &[Insertion<R>],
        seen: &mut FxHashSet<R::State>,
    ) -> Vec<Insertion<R>> {
        let mut longer = Vec::new();
        for (terminals, before) in insertions.iter().take(WIDEST) {
            for terminal in self.recogniser.expected(before, &mut self.budget) {
                self.budget.spend_many(self.recogniser.size(before));
                let mut state = before.clone();
                if terminal == self.grammar.end()
                    || !self.recogniser.feed_within(&mut state, terminal, &mut self.budget)
                {
                    continue;
                }
                self.recogniser.normalise(&mut state);
                if seen.insert(state.clone()) {
                    longer.push(([&terminals[..], &[terminal]].concat(), state));
                }
            }
        }
        longer
    }

    /// The fewest terminals that finish the input at the error, unless they are more than `most`.
    pub fn completion(&mut self, most: usize) -> Option<Vec<TerminalId>> {
        self.recogniser.completion(&self.states[self.error - self.first], most)
    }
}

/// The size of the largest state on the way from `state` through `terminals`.
fn largest_state<R: Recogniser>(
    recogniser: &mut R,
    mut state: R::State,
    terminals: &[TerminalId],
) -> usize {
    let mut largest = 1;
    for &terminal in terminals {
        recogniser.feed(&mut state, terminal);
        largest = largest.max(recogniser.size(&state));
    }
    largest
}
