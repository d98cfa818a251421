//! The verdict on one answer.

use super::compare::{Comparison, Extent, compare};
use super::language::{Language, Witness};
use super::{doubts, sample};
use crate::advice::{self, Loss};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Grammar, TerminalId};
use crate::sets::Sets;
use crate::table::Table;
use crate::table::conflict::{Conflict, conflicts};

/// Under a second for each answer, and enough for 25 tokens of a small programming language.
const MAX_STEPS: usize = 2_000_000;

/// "Make this grammar LL(1)."
pub struct Exercise<'a> {
    given: Language<'a>,
    /// The given grammar needs a `%prefer` itself, so an answer may have one.
    allows_preferences: bool,
}

pub struct Mark {
    /// The answer's sets and table, which its conflicts refer to.
    pub sets: Sets,
    pub table: Table,
    pub conflicts: Vec<Conflict>,
    /// What the answer's `%prefer` loses, where it may have one.
    pub losses: Vec<Loss>,
    pub languages: Languages,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Languages {
    Agree(Extent),
    Differ(Difference),
}

/// A sentence that only one of the two grammars derives.
#[derive(Debug, PartialEq, Eq)]
pub enum Difference {
    /// In the given grammar's terminals.
    Missing(Vec<TerminalId>),
    /// In the answer's terminals.
    InExcess(Vec<TerminalId>),
}

impl Mark {
    pub fn is_right(&self) -> bool {
        self.conflicts.is_empty()
            && self.losses.is_empty()
            && matches!(self.languages, Languages::Agree(_))
    }
}

impl<'a> Exercise<'a> {
    pub fn new(given: &'a Grammar) -> Result<Self, Remark> {
        let allows_preferences = given.productions().any(|id| given[id].preferred);
        Ok(Self { given: Language::first(given)?, allows_preferences })
    }

    /// It is an error if not even the shortest sentences can be compared, or if a wrong answer may
    /// have been misread.
    pub fn mark(&self, answer: &Grammar) -> Result<Mark, Remark> {
        let language = Language::second(answer, self.given.grammar)?;
        let languages = self.compare_with(&language)?;
        if matches!(languages, Languages::Differ(_)) {
            doubts::check_terminals(&self.given, &language)?;
            doubts::check_start(self.given.grammar, answer)?;
        }
        let sets = language.sets;
        let mut table = Table::with_all_candidates(answer, &sets)?;
        let mut losses = Vec::new();
        if self.allows_preferences {
            let preferring = Table::new(answer, &sets)?;
            // A preference for left recursion leaves no conflict, but no parser either.
            if preferring.endless_cell(answer).is_none() {
                losses = advice::losses(answer, &sets, &preferring);
                table = preferring;
            }
        }
        let conflicts = conflicts(answer, &sets, &table);
        if !conflicts.is_empty() {
            doubts::check_not_copied(self.given.grammar, answer)?;
            doubts::check_one_version(answer)?;
        }
        Ok(Mark { sets, table, conflicts, losses, languages })
    }

    fn compare_with(&self, answer: &Language) -> Result<Languages, Remark> {
        let (witness, extent) = match compare(&self.given, answer, MAX_STEPS) {
            Comparison::Differ(witness) => (Some(witness), None),
            Comparison::Agree(Extent::Everywhere) => (None, Some(Extent::Everywhere)),
            Comparison::Agree(extent) => (sample::witness(&self.given, answer), Some(extent)),
            Comparison::Unknown => (sample::witness(&self.given, answer), None),
        };
        if let Some(Witness { tokens, is_in_first }) = witness {
            return Ok(Languages::Differ(if is_in_first {
                Difference::Missing(self.given.terminals(&tokens).unwrap_or_default())
            } else {
                Difference::InExcess(answer.terminals(&tokens).unwrap_or_default())
            }));
        }
        let message = "the two grammars are too large to compare even their shortest sentences";
        extent.map(Languages::Agree).ok_or_else(|| Remark::error(Span::default(), message))
    }
}
