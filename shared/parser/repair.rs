//! Searches for the cheapest edit of the tokens that lets the parse run on.
//!
//! A syntax error is often noticed late, so single edits are tried at the error and some way back. They
//! then race over the tokens ahead. Of those that get furthest, the one wins that leaves the next
//! error easiest to repair, and after that the one that a person most likely meant. Edits of
//! several tokens are tried only if no single one will do, the cheapest first, as in CPCT+.

use rustc_hash::FxHashSet;

use super::error::Edit;
use super::recogniser::{Budget, Recogniser};
use crate::grammar::{Grammar, TerminalId};
use crate::tokens::{NoTerminal, Token};

/// How many tokens before an error an edit may lie.
pub const BACK: usize = 24;
/// How many tokens after an error the race may run.
pub const AHEAD: usize = 1000;
/// An edit will do if this many tokens parse after it.
pub const ENOUGH: usize = 3;
/// The most tokens that one edit deletes and inserts together.
const COSTLIEST: usize = 5;
/// The most stacks that inserting some number of terminals is followed into.
const WIDEST: usize = 400;
/// How many later errors are looked at to break a tie, and between how many edits.
const DEPTH: usize = 2;
const TIED: usize = 8;
/// The parser's steps that the search for one error may take.
const STEPS_FOR_A_SEARCH: usize = 2_000_000;

/// An edit that has been made, and the parser just after it.
#[derive(Clone)]
pub struct Candidate<State> {
    pub edit: Edit,
    pub state: State,
}

impl<State> Candidate<State> {
    pub fn next(&self) -> usize {
        self.edit.at + self.edit.delete
    }
}

/// Tokens are numbered from the first of `tokens`.
pub struct Search<'a, R> {
    grammar: &'a Grammar,
    recogniser: &'a mut R,
    tokens: &'a [TerminalId],
    /// Whether a token is spelt almost as a terminal is.
    resembles: &'a dyn Fn(usize, TerminalId) -> bool,
    budget: Budget,
}

/// The reach of a parser that accepted, or was still running when the race ended.
const ALL_THE_WAY: usize = usize::MAX;

impl<'a, R: Recogniser> Search<'a, R> {
    pub fn new(
        grammar: &'a Grammar,
        recogniser: &'a mut R,
        tokens: &'a [TerminalId],
        resembles: &'a dyn Fn(usize, TerminalId) -> bool,
    ) -> Self {
        Self { grammar, recogniser, tokens, resembles, budget: Budget::new(STEPS_FOR_A_SEARCH) }
    }

    /// The repair for the error at `error`, which the parser meets from the base stack at token 0.
    /// `swallows` says that it is a lexical error which may have taken other tokens with it.
    pub fn repair(&mut self, error: usize, swallows: bool) -> Option<Candidate<R::State>> {
        let committed = self.recogniser.committed();
        let stacks = self.stacks(committed, 0, error);
        let single = self.best_single(&stacks, error, DEPTH);
        let will_do = |(candidate, reach): &&(Candidate<R::State>, usize)| {
            self.will_do(candidate, *reach, error) || self.is_misspelling(&candidate.edit)
        };
        if let Some((candidate, _)) = single.as_ref().filter(will_do) {
            return Some(candidate.clone());
        }
        // Two faults close together are likelier than one that takes three edits.
        let several = self.several(stacks.last()?, error);
        let is_cheap = several
            .as_ref()
            .is_some_and(|Candidate { edit, .. }| swallows || edit.delete + edit.insert.len() <= 2);
        let first_of_two = single.filter(|(candidate, reach)| {
            !is_cheap
                && *reach > candidate.next().max(error)
                && self.prospect(candidate, *reach, 1) >= reach + 2 * ENOUGH
        });
        first_of_two.map(|(candidate, _)| candidate).or(several)
    }

    pub fn is_misspelling(&self, edit: &Edit) -> bool {
        matches!(edit.insert[..], [terminal] if edit.delete == 1 && (self.resembles)(edit.at, terminal))
    }

    fn is_lexical_error(&self, token: usize) -> bool {
        self.tokens
            .get(token)
            .is_some_and(|&terminal| terminal == NoTerminal::LexicalError.id(self.grammar))
    }

    fn is_end(&self, token: usize) -> bool {
        self.tokens.get(token).is_none_or(|&terminal| terminal == self.grammar.end())
    }

    /// Being stopped by a lexical error is no fault of the edit's.
    fn will_do(&self, candidate: &Candidate<R::State>, reach: usize, error: usize) -> bool {
        reach >= candidate.next().max(error) + ENOUGH
            || (reach > error && self.is_lexical_error(reach))
            || (reach > candidate.next().max(error) && self.is_end(reach))
    }

    /// Feeds the tokens from `from` up to `until`, and returns the one at which that fails.
    fn advance(&mut self, stack: &mut R::State, from: usize, until: usize) -> Option<usize> {
        (from..until.min(self.tokens.len())).find(|&token| {
            !self.recogniser.feed_within(stack, self.tokens[token], &mut self.budget)
        })
    }

    /// The stack before each of the last tokens up to `error`, given the one before `from`.
    fn stacks(&mut self, mut stack: R::State, from: usize, error: usize) -> Vec<R::State> {
        let first =
            if self.is_lexical_error(error) { error } else { error.saturating_sub(BACK).max(from) };
        self.advance(&mut stack, from, first);
        let mut stacks = vec![stack.clone()];
        for token in first..error {
            self.advance(&mut stack, token, token + 1);
            stacks.push(stack.clone());
        }
        stacks
    }

    /// Each terminal that can be inserted, with the stack after it.
    fn insertions(&mut self, stack: &R::State) -> Vec<(TerminalId, R::State)> {
        let mut insertions = Vec::new();
        for terminal in self.recogniser.expected(stack, &mut self.budget) {
            let mut stack = stack.clone();
            if self.recogniser.feed_within(&mut stack, terminal, &mut self.budget)
                && terminal != self.grammar.end()
            {
                insertions.push((terminal, stack));
            }
        }
        insertions
    }

    fn best_single(
        &mut self,
        stacks: &[R::State],
        error: usize,
        depth: usize,
    ) -> Option<(Candidate<R::State>, usize)> {
        // In the order of preference: the nearest first; insertion, deletion, replacement.
        let mut candidates = Vec::new();
        for (stack, at) in stacks.iter().rev().zip((0..=error).rev()) {
            let insertions = self.insertions(stack);
            let inserting = |delete: usize| {
                insertions.iter().map(move |(terminal, stack)| Candidate {
                    edit: Edit { at, delete, insert: vec![*terminal] },
                    state: stack.clone(),
                })
            };
            candidates.extend(inserting(0).filter(|_| !self.is_lexical_error(at)));
            if !self.is_end(at) {
                candidates.push(Candidate {
                    edit: Edit { at, delete: 1, insert: Vec::new() },
                    state: stack.clone(),
                });
                candidates.extend(inserting(1));
            }
        }
        candidates.retain(|candidate| {
            self.advance(&mut candidate.state.clone(), candidate.next(), error + 1).is_none()
        });
        candidates.sort_by_cached_key(|candidate| !self.is_misspelling(&candidate.edit));

        let (mut tied, reach) = self.race(candidates, error)?;
        tied.truncate(TIED);
        if reach == ALL_THE_WAY || depth == 0 || (tied.len() == 1 && depth == DEPTH) {
            return tied.into_iter().next().map(|best| (best, reach));
        }
        let prospects: Vec<usize> =
            tied.iter().map(|candidate| self.prospect(candidate, reach, depth - 1)).collect();
        let best = (0..tied.len()).min_by_key(|&index| std::cmp::Reverse(prospects[index]))?;
        Some((tied.swap_remove(best), if depth == DEPTH { reach } else { prospects[best] }))
    }

    /// How far the parser gets after `candidate`, with `depth` more edits after one at `error`.
    fn prospect(&mut self, candidate: &Candidate<R::State>, error: usize, depth: usize) -> usize {
        let stacks = self.stacks(candidate.state.clone(), candidate.next(), error);
        self.best_single(&stacks, error, depth).map_or(error, |(_, reach)| reach)
    }

    /// The candidates that get furthest, in their order, and the token that stops them. Of those
    /// that come to the same stack, only the first stays in.
    fn race(
        &mut self,
        candidates: Vec<Candidate<R::State>>,
        error: usize,
    ) -> Option<(Vec<Candidate<R::State>>, usize)> {
        let mut running: Vec<(R::State, usize, Candidate<R::State>)> =
            candidates.into_iter().map(|c| (c.state.clone(), c.next(), c)).collect();
        let (mut stopped, mut furthest) = (Vec::new(), 0);
        let mut stride = COSTLIEST + 1;
        let mut line = error;
        while !running.is_empty() && line < self.tokens.len() {
            line += stride;
            stride += stride / 2;
            let mut seen = FxHashSet::default();
            running.retain_mut(|(stack, next, candidate)| {
                let failure = self.advance(stack, std::mem::replace(next, line), line);
                if let Some(token) = failure.filter(|&token| token >= furthest) {
                    stopped.truncate(if token > furthest { 0 } else { stopped.len() });
                    stopped.push(candidate.clone());
                    furthest = token;
                }
                self.recogniser.normalise(stack);
                failure.is_none() && seen.insert(stack.clone())
            });
        }
        if running.is_empty() {
            return (!stopped.is_empty()).then_some((stopped, furthest));
        }
        Some((running.into_iter().map(|(_, _, candidate)| candidate).collect(), ALL_THE_WAY))
    }

    /// The cheapest edit at the error itself that deletes and inserts several tokens.
    fn several(&mut self, stack: &R::State, at: usize) -> Option<Candidate<R::State>> {
        let mut by_length: Vec<Vec<(Vec<TerminalId>, R::State)>> =
            vec![vec![(Vec::new(), stack.clone())]];
        let mut seen = FxHashSet::default();
        for cost in 1..=COSTLIEST {
            let mut longer = Vec::new();
            for (insert, stack) in by_length[cost - 1].iter().take(WIDEST) {
                for (terminal, mut stack) in self.insertions(stack) {
                    self.recogniser.normalise(&mut stack);
                    longer.extend(
                        seen.insert(stack.clone())
                            .then(|| ([&insert[..], &[terminal]].concat(), stack)),
                    );
                }
            }
            by_length.push(longer);
            // A lexical error must go, and takes no other with it.
            let deletable = (at..at + cost)
                .take_while(|&token| {
                    !self.is_end(token) && (token == at || !self.is_lexical_error(token))
                })
                .count();
            let candidates =
                (usize::from(self.is_lexical_error(at))..=deletable).flat_map(|delete| {
                    by_length[cost - delete].iter().map(move |(insert, stack)| Candidate {
                        edit: Edit { at, delete, insert: insert.clone() },
                        state: stack.clone(),
                    })
                });
            if let Some((mut best, reach)) = self.race(candidates.collect(), at)
                && let Some(index) =
                    best.iter().position(|candidate| self.will_do(candidate, reach, at))
            {
                return Some(best.swap_remove(index));
            }
        }
        None
    }

    /// The fallback: the stack, with as few symbols popped as can be, on which all of the tokens
    /// parse, or those before a lexical error.
    pub fn synchronise(&mut self) -> Option<R::State> {
        const MOST_POPPED: usize = 64;
        const STEPS: usize = 2000;
        self.budget = Budget::new(STEPS);
        for count in 0..MOST_POPPED {
            let state = self.recogniser.popped(count)?;
            let failure = self.advance(&mut state.clone(), 0, self.tokens.len());
            if failure.is_none_or(|token| token > 1 && self.is_lexical_error(token)) {
                return Some(state);
            }
        }
        None
    }
}

/// Whether `token` is a word with a slip or two from the keyword `terminal`.
pub fn resembles(token: &Token, grammar: &Grammar, terminal: TerminalId) -> bool {
    let is_word = |text: &&str| text.len() < 40 && text.starts_with(char::is_alphabetic);
    let (Some(word), Some(keyword)) = (
        std::str::from_utf8(&token.lexeme).ok().filter(is_word),
        grammar.keyword(terminal).filter(is_word),
    ) else {
        return false;
    };
    let (word, keyword) = (word.to_lowercase(), keyword.to_lowercase());
    let is_name = token.terminal.is_none_or(|own| grammar.keyword(own).is_none());
    is_name
        && word.chars().count() > 1
        && strsim::damerau_levenshtein(&word, &keyword) <= 1 + keyword.chars().count() / 6
}

/// Whether a lexical error is more than one bad word, as an open string or comment is.
pub fn may_swallow(token: &Token) -> bool {
    token.lexeme.iter().any(|byte| byte.is_ascii_whitespace() || b"\"'`".contains(byte))
}
