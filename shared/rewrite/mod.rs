//! Rewrites a grammar towards LL(1). Every step keeps the language.
//!
//! In order: useless rules go, EBNF rules whose alternatives overlap become automata (`regular`),
//! left recursion becomes right recursion (`recursion`), and choices are put off until one token
//! decides them (`factor`). The last two run again for other orders of substitution.

mod analysis;
mod factor;
mod recursion;
mod regular;
mod rules;
#[cfg(test)]
mod tests;
mod tidy;

pub use rules::Step;

use crate::diagnostic::Remark;
use crate::grammar::Grammar;
use analysis::{Analysis, Budget, Score};
use recursion::Orders;
use rules::Rules;

pub struct Rewritten {
    pub grammar: Grammar,
    pub steps: Vec<Step>,
}

pub fn rewrite(grammar: &Grammar, remarks: &mut Vec<Remark>) -> Result<Rewritten, Remark> {
    let mut rules = Rules::new(grammar);
    tidy::drop_useless(&mut rules, remarks)?;
    let mut budget = Budget::new(rules.size());
    let analysis = Analysis::new(&rules, &mut budget)?;
    if analysis.score() != Score::LL1 {
        regular::determinise(&mut rules, &analysis);
        rules = best_attempt(&rules, &mut budget)?;
    }
    rules.finish(remarks)
}

/// Changes the order of one group of left-recursive rules at a time, and keeps what is better.
fn best_attempt<'a>(rules: &Rules<'a>, budget: &mut Budget) -> Result<Rules<'a>, Remark> {
    let mut orders = Orders::default();
    let mut best = attempt(rules, &mut orders, budget)?;
    for (group, count) in orders.alternatives() {
        for order in 1..count {
            if best.0 == Score::LL1 || budget.is_spent() {
                break;
            }
            let mut other_orders = orders.with(group, order);
            if let Ok(other) = attempt(rules, &mut other_orders, budget)
                && (other.0, other.1.size()) < (best.0, best.1.size())
            {
                (best, orders) = (other, other_orders);
            }
        }
    }
    Ok(best.1)
}

fn attempt<'a>(
    rules: &Rules<'a>,
    orders: &mut Orders,
    budget: &mut Budget,
) -> Result<(Score, Rules<'a>), Remark> {
    let mut rules = rules.clone();
    recursion::remove(&mut rules, orders, budget)?;
    let score = factor::factor_conflicts(&mut rules, budget)?;
    tidy::finish(&mut rules);
    Ok((score, rules))
}
