//! The order of the rewriting's steps.

use std::rc::Rc;

use super::analysis::{Analysis, Budget, Score};
use super::order::Orders;
use super::rules::{Rules, Step};
use super::search::Tactic;
use super::{ebnf, left_recursion, output, preferences, search, tidy};
use crate::diagnostic::Remark;
use crate::grammar::Grammar;

/// A fraction of a second, and enough for the grammar of a real programming language.
const MAX_WORK: usize = 1_000_000;

/// Dropping one `%prefer` may show the harm of another, but each round is a whole rewriting.
const MAX_ROUNDS_OF_DROPPING: usize = 3;

const ALL_TACTICS: [Tactic; 3] = [Tactic::Flatten, Tactic::AbsorbRest, Tactic::AbsorbNextSymbol];

pub struct Rewritten {
    pub grammar: Grammar,
    pub steps: Vec<Step>,
}

/// Rules, and the conflicts that are left in them.
struct Attempt<'a> {
    rules: Rules<'a>,
    score: Score,
}

impl Attempt<'_> {
    fn is_better_than(&self, other: &Self) -> bool {
        (self.score, self.rules.size()) < (other.score, other.rules.size())
    }
}

pub fn rewrite(grammar: &Grammar, remarks: &mut Vec<Remark>) -> Result<Rewritten, Remark> {
    rewrite_within(grammar, MAX_WORK, remarks)
}

/// The same, with `work` for each of the two tries of [`rewrite_conflicts`].
pub fn rewrite_within<'a>(
    grammar: &'a Grammar,
    work: usize,
    remarks: &mut Vec<Remark>,
) -> Result<Rewritten, Remark> {
    let mut rules = Rules::new(grammar);
    tidy::drop_useless(&mut rules, remarks)?;
    let rewrite_all = |rules: &Rules<'a>| {
        rewrite_conflicts(rules.clone(), &mut Budget::new(work, rules.size()), work)
    };
    let mut result = rewrite_all(&rules)?;
    for _ in 0..MAX_ROUNDS_OF_DROPPING {
        let harms = preferences::harms(&result)?;
        if harms.is_empty() {
            break;
        }
        for harm in harms {
            Rc::make_mut(&mut rules.dropped_preferences).insert(harm.preferred);
            rules.log(harm.warning.message.clone(), []);
            remarks.push(harm.warning);
        }
        result = rewrite_all(&rules)?;
    }
    result.close_gaps_in_names();
    Ok(Rewritten { grammar: output::grammar(&result, remarks)?, steps: result.into_steps() })
}

/// The same rewriting, with no names, blind to `%prefer`, and with the terminals' numbers as they were.
pub fn for_analysis(grammar: &Grammar) -> Result<Grammar, Remark> {
    let mut rules = Rules::new(grammar);
    let preferred = grammar.productions().filter(|&id| grammar[id].preferred);
    rules.dropped_preferences = Rc::new(preferred.collect());
    if tidy::drop_useless(&mut rules, &mut Vec::new()).is_err() {
        // It derives no sentence, and there is nothing to rewrite.
        return Ok(rules.grammar());
    }
    let mut budget = Budget::new(MAX_WORK, rules.size());
    Ok(rewrite_conflicts(rules, &mut budget, 0)?.grammar())
}

/// The plain tactic comes first, since it stays closest to the rules as they were written. If that
/// leaves conflicts, all is done again with every tactic, and with `more_work` added to the budget.
pub fn rewrite_conflicts<'a>(
    mut rules: Rules<'a>,
    budget: &mut Budget,
    more_work: usize,
) -> Result<Rules<'a>, Remark> {
    let analysis = Analysis::new(&rules, budget)?;
    if analysis.score() == Score::LL1 {
        return Ok(rules);
    }
    ebnf::determinise(&mut rules, &analysis);
    let plain = best_attempt(&rules, &[Tactic::AbsorbRest], budget)?;
    budget.work_left += more_work;
    if plain.score != Score::LL1
        && !budget.is_spent()
        && let Ok(mut thorough) = best_attempt(&rules, &ALL_TACTICS, budget)
        && thorough.score < plain.score
    {
        // A DFA leaves chains of rules with one production, which take a second pass.
        tidy::finish(&mut thorough.rules);
        return Ok(thorough.rules);
    }
    Ok(plain.rules)
}

/// Changes the order of one group of left-recursive rules at a time, and keeps what is better.
fn best_attempt<'a>(
    rules: &Rules<'a>,
    tactics: &[Tactic],
    budget: &mut Budget,
) -> Result<Attempt<'a>, Remark> {
    let mut orders = Orders::default();
    let mut best = attempt(rules, tactics, &mut orders, budget)?;
    for (group, count) in orders.alternatives() {
        for order in 1..count {
            if best.score == Score::LL1 || budget.is_spent() {
                break;
            }
            let mut other_orders = orders.with(group, order);
            if let Ok(other) = attempt(rules, tactics, &mut other_orders, budget)
                && other.is_better_than(&best)
            {
                best = other;
                orders = other_orders;
            }
        }
    }
    Ok(best)
}

fn attempt<'a>(
    rules: &Rules<'a>,
    tactics: &[Tactic],
    orders: &mut Orders,
    budget: &mut Budget,
) -> Result<Attempt<'a>, Remark> {
    let mut rules = rules.clone();
    left_recursion::remove(&mut rules, orders, budget)?;
    let score = search::factor_conflicts(&mut rules, tactics, budget)?;
    tidy::finish(&mut rules);
    Ok(Attempt { rules, score })
}
