//! The order of the rewriting's steps.

use super::analysis::{Analysis, Budget, Score};
use super::order::Orders;
use super::rules::{Rules, Step};
use super::{ebnf, left_recursion, output, search, tidy};
use crate::diagnostic::Remark;
use crate::grammar::Grammar;

/// A fraction of a second, and enough for the grammar of a real programming language.
const MAX_WORK: usize = 1_000_000;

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
    let mut rules = Rules::new(grammar);
    tidy::drop_useless(&mut rules, remarks)?;
    let mut budget = Budget::new(MAX_WORK, rules.size());
    let analysis = Analysis::new(&rules, &mut budget)?;
    if analysis.score() != Score::LL1 {
        ebnf::determinise(&mut rules, &analysis);
        rules = best_attempt(&rules, &mut budget)?.rules;
    }
    Ok(Rewritten { grammar: output::grammar(&rules, remarks)?, steps: rules.into_steps() })
}

/// Changes the order of one group of left-recursive rules at a time, and keeps what is better.
fn best_attempt<'a>(rules: &Rules<'a>, budget: &mut Budget) -> Result<Attempt<'a>, Remark> {
    let mut orders = Orders::default();
    let mut best = attempt(rules, &mut orders, budget)?;
    for (group, count) in orders.alternatives() {
        for order in 1..count {
            if best.score == Score::LL1 || budget.is_spent() {
                break;
            }
            let mut other_orders = orders.with(group, order);
            if let Ok(other) = attempt(rules, &mut other_orders, budget)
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
    orders: &mut Orders,
    budget: &mut Budget,
) -> Result<Attempt<'a>, Remark> {
    let mut rules = rules.clone();
    left_recursion::remove(&mut rules, orders, budget)?;
    let score = search::factor_conflicts(&mut rules, budget)?;
    tidy::finish(&mut rules);
    Ok(Attempt { rules, score })
}
