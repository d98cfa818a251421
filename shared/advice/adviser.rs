//! Runs the searches for each conflict, within bounds for all conflicts together.

use super::allowance::{Allowance, with_at_most};
use super::ambiguity::{self, Ambiguity};
use super::context::Context;
use super::cure::{self, Cure, Preference};
use super::example::{self, Example};
use super::fork::Partings;
use super::lookahead::{self, Lookahead};
use super::loss::{self, Loss};
use crate::grammar::Grammar;
use crate::rewrite;
use crate::sets::{Sets, useless};
use crate::table::Table;
use crate::table::conflict::{Conflict, Kind};

/// Nobody reads more messages than this in full.
const MAX_CONFLICTS: usize = 1000;
/// Each example takes a search of the whole grammar, so they end after this many productions.
const MAX_PRODUCTIONS_SEARCHED: usize = 500_000;

/// The steps of the searches over forks, and the rewriter's work. Together they take under half a second.
const MAX_STEPS: usize = 80_000;
const MAX_WORK: usize = 1_200_000;
/// What an ordinary conflict needs.
const LEAST_STEPS: usize = 1000;
/// An ambiguous left recursion shows at once, and any other would use up all the steps that it gets.
const STEPS_FOR_LEFT_RECURSION: usize = 2000;
/// A rule with many operators has many pairs of productions, and gets this many more for each.
const STEPS_FOR_EACH_PAIR: usize = 200;
/// The part of the totals that `Effort::Brief` has. A grammar from a textbook needs no more.
const BRIEF_PART: usize = 6;
/// A cure that takes no search, such as left factoring, looks at the grammar about this often.
const ANALYSES_PER_CURE: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Full,
    /// For conflicts that have been resolved, where every start of a parser waits for the advice.
    Brief,
}

/// What is known about one conflict. Each part is `None` where its search found nothing.
#[derive(Clone, Debug, Default)]
pub struct Advice {
    pub example: Option<Example>,
    pub ambiguity: Option<Ambiguity>,
    /// Only where no ambiguity was found.
    pub lookahead: Option<Lookahead>,
    pub cure: Option<Cure>,
    /// Where there is no cure: what the likeliest `%prefer` would lose.
    pub loss: Option<Loss>,
}

/// The advice for each of the first `MAX_CONFLICTS` of `conflicts`, which are in `table`.
pub fn advise(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    conflicts: &[Conflict],
    effort: Effort,
) -> Vec<Advice> {
    let conflicts = &conflicts[..conflicts.len().min(MAX_CONFLICTS)];
    let mut all = vec![Advice::default(); conflicts.len()];
    if conflicts.is_empty() {
        return all;
    }
    let Some(context) = Context::new(grammar, sets) else { return all };
    // The rewriter would drop such rules, which is no part of a cure. They have a warning of their own.
    let can_rewrite = !has_reachable_unproductive_rule(&context);
    let work_per_analysis = rewrite::work_per_analysis(grammar, table);
    let part = if effort == Effort::Brief { BRIEF_PART } else { 1 };
    let mut work = Allowance::new(MAX_WORK / part, ANALYSES_PER_CURE * work_per_analysis);
    let mut steps = Allowance::new(MAX_STEPS / part, LEAST_STEPS);
    let mut steps_for_losses = loss::MAX_STEPS / part;

    for (index, (conflict, advice)) in conflicts.iter().zip(&mut all).enumerate() {
        let waiting = conflicts.len() - index;
        if index.saturating_mul(grammar.productions().len()) < MAX_PRODUCTIONS_SEARCHED {
            advice.example = example::shortest(&context, table, conflict);
        }
        steps.spend(waiting, |left| classify(&context, table, conflict, advice, left));
        if can_rewrite {
            work.spend(waiting, |left| {
                advice.cure = cure::by_rewriting(grammar, table, conflict, left)
            });
        }
        // No choice of a production cures left recursion.
        if advice.cure.is_none() && !is_left_recursion(conflict) && work.take(work_per_analysis) {
            match cure::by_preference(&context, table, conflict, &mut steps_for_losses) {
                Preference::Harmless(winner) => {
                    advice.cure = Some(Cure::preferring(grammar, winner))
                }
                Preference::Loses(loss) => advice.loss = Some(loss),
                Preference::Unknown => {}
            }
        }
    }
    all
}

/// Finds the lookahead that decides the conflict, or else a sentence with two trees.
fn classify(
    context: &Context,
    table: &Table,
    conflict: &Conflict,
    advice: &mut Advice,
    steps_left: &mut usize,
) {
    let Some(partings) = Partings::of(context, table, conflict, steps_left) else { return };
    // No lookahead is enough for left recursion.
    if is_left_recursion(conflict) {
        let most = STEPS_FOR_LEFT_RECURSION + STEPS_FOR_EACH_PAIR * partings.starts.len();
        advice.ambiguity =
            with_at_most(most, steps_left, |left| ambiguity::find(context, &partings, left));
        return;
    }
    advice.lookahead =
        with_at_most(*steps_left / 2, steps_left, |left| lookahead::find(context, &partings, left));
    if advice.lookahead.as_ref().and_then(Lookahead::tokens_needed).is_none() {
        advice.ambiguity = ambiguity::find(context, &partings, steps_left);
    }
    if advice.ambiguity.is_some() {
        advice.lookahead = None;
    }
}

fn is_left_recursion(conflict: &Conflict) -> bool {
    matches!(conflict.kind, Kind::LeftRecursion(_))
}

fn has_reachable_unproductive_rule(context: &Context) -> bool {
    let reachable = useless::reachable(context.grammar);
    let mut ids = context.grammar.nonterminals();
    ids.any(|id| reachable[id.index()] && context.shortest.production(id).is_none())
}
