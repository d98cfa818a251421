//! Finds the places where only the order of the productions chose the tree, and both readings of each.
//!
//! It reads the derivation out of one chart of the whole input. At such a place it forks the reader,
//! lets one fork take the rival, and follows both until they come together again. The phrases that
//! only one of them has are what the readings differ in.

use std::ops::Range;

use super::chart::Chart;
use super::input::{Input, Stall};
use super::phrases::{Phrase, Phrases};
use super::reader::{Reader, Source, Step};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::parser::general::earley::{Cause, Link};
use crate::parser::general::plan::{AlternativeId, Cells, Kind, Plan};
use crate::parser::general::work::{TooMuchWork, Work};

/// How many open calls a fork keeps, and how many steps the two may take. Readings that differ in
/// more than that are too long to show.
const FORK_DEPTH: usize = 200;
const FORK_STEPS: usize = 20_000;

pub struct Ambiguity {
    /// The number of the token at which the choice was made.
    pub at: usize,
    pub taken: Reading,
    pub other: Reading,
    /// The tokens in which the readings differ. `None` if they are too many to follow.
    pub tokens: Option<Range<usize>>,
}

pub struct Reading {
    /// `None` for the end of the operators of an `%operators` rule.
    pub production: Option<ProductionId>,
    /// The tokens of each node within [`Ambiguity::tokens`].
    pub phrases: Vec<(NonterminalId, Range<usize>)>,
}

/// The ambiguities of a sentence, in the order of its derivation. `tokens` end with `$`.
pub fn ambiguities(
    grammar: &Grammar,
    plan: &Plan,
    tokens: &[TerminalId],
) -> Result<Vec<Ambiguity>, TooMuchWork> {
    let mut input = Input::new();
    for &terminal in tokens {
        input.push(terminal);
    }
    let mut chart = Chart::new();
    match chart.fill(&mut Cells::keeping_ambiguity(plan), &mut input, Grammar::START, 0, None) {
        Ok(_) => {}
        Err(Stall::NeedsInput) => return Ok(Vec::new()),
        Err(Stall::TooMuchWork) => return Err(TooMuchWork),
    }
    let Some(exit) = chart.exits.last().filter(|exit| tokens[exit.token] == plan.end()) else {
        return Ok(Vec::new());
    };

    let mut source = Source::new(plan, &chart, tokens);
    let reader = Reader::new(&mut source, vec![exit.item], &mut input.work)?;
    let mut walk = Walk { reader, phrases: Phrases::new(grammar, plan) };
    let mut found = Vec::new();
    loop {
        let step = walk.reader.next(&mut source, &mut input.work)?;
        match step {
            Step::Expand { taken, rival: Some(rival) } if !is_by_precedence(plan, taken) => {
                found.push(compare(&walk, &mut source, taken, rival));
            }
            Step::Finished | Step::Abandon => return Ok(found),
            _ => {}
        }
        walk.phrases.follow(&step, walk.reader.at);
        walk.phrases.finished.clear();
    }
}

/// An inner operand of an `%operators` rule takes an operator because that binds tighter.
fn is_by_precedence(plan: &Plan, taken: AlternativeId) -> bool {
    let head = plan.head(taken);
    matches!(plan.rule(head).kind, Kind::Loop { widest } if widest != head)
}

struct Walk<'a> {
    reader: Reader,
    phrases: Phrases<'a>,
}

impl Walk<'_> {
    fn fork(&self, taken: AlternativeId) -> Self {
        let mut fork =
            Self { reader: self.reader.fork(FORK_DEPTH), phrases: self.phrases.fork(FORK_DEPTH) };
        fork.phrases.follow(&Step::Expand { taken, rival: None }, fork.reader.at);
        fork
    }

    /// Goes on through the next match, and returns whether there was one.
    fn pass_token(&mut self, source: &mut Source, work: &mut Work) -> Result<bool, TooMuchWork> {
        loop {
            let step = self.reader.next(source, work)?;
            work.spend(1)?;
            self.phrases.follow(&step, self.reader.at);
            match step {
                Step::Match(terminal) if terminal != source.plan.end() => return Ok(true),
                Step::Finished | Step::Abandon => return Ok(false),
                _ => {}
            }
        }
    }
}

fn compare(walk: &Walk, source: &mut Source, taken: AlternativeId, rival: Link) -> Ambiguity {
    let plan = source.plan;
    let other = if let Cause::Expand(other) = rival.cause { other } else { taken };
    let mut first = walk.fork(taken);
    let mut second = walk.fork(other);
    second.reader.take_instead(rival);

    let mut tokens = None;
    if follow_both(&mut first, &mut second, source) == Ok(true) {
        tokens = difference(&first.phrases.finished, &second.phrases.finished);
    }
    let reading = |alternative: AlternativeId, walk: Walk| {
        let mut phrases = walk.phrases.finished;
        phrases.retain(|phrase| tokens.as_ref().is_some_and(|all| phrase.lies_within(all)));
        Reading {
            production: plan.written_production(alternative),
            phrases: phrases.into_iter().map(|one| (one.head, one.start..one.end)).collect(),
        }
    };
    let (taken, other) = (reading(taken, first), reading(other, second));
    Ambiguity { at: walk.reader.at, taken, other, tokens }
}

/// Whether they came together.
fn follow_both(
    first: &mut Walk,
    second: &mut Walk,
    source: &mut Source,
) -> Result<bool, TooMuchWork> {
    let mut work = Work::of(FORK_STEPS);
    loop {
        let first_goes_on = first.pass_token(source, &mut work)?;
        let second_goes_on = second.pass_token(source, &mut work)?;
        if !first_goes_on || !second_goes_on {
            return Ok(first.reader.at == second.reader.at && first_goes_on == second_goes_on);
        }
        if first.reader.has_met(&second.reader) && first.phrases.has_met(&second.phrases) {
            return Ok(true);
        }
    }
}

/// The least run of tokens that holds every phrase which is in only one of the lists.
fn difference(first: &[Phrase], second: &[Phrase]) -> Option<Range<usize>> {
    let first: rustc_hash::FxHashSet<&Phrase> = first.iter().collect();
    let second: rustc_hash::FxHashSet<&Phrase> = second.iter().collect();
    let start = first.symmetric_difference(&second).map(|phrase| phrase.start).min()?;
    let end = first.symmetric_difference(&second).map(|phrase| phrase.end).max()?;
    Some(start..end)
}
