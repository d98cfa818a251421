//! The rewriting for one conflict: the same steps as for a whole grammar, blind to all other conflicts.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::analysis::Budget;
use super::rules::Rules;
use super::{output, pipeline};
use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::graph;
use crate::sets::useless;

/// Naming the symbols of the result takes as long as this many analyses.
const ANALYSES_PER_OUTPUT: usize = 5;

#[derive(Clone, Debug)]
pub struct Rewriting {
    /// The whole grammar, with the change made.
    pub grammar: Grammar,
    /// The names of its rules that are new, or replace the old ones of those names.
    pub changed: Vec<String>,
    /// The names of the old rules that it no longer has, apart from helpers.
    pub dropped: Vec<String>,
}

/// Rewrites `grammar`, whose reachable rules must all be productive, against every conflict but those
/// in `spared`. The result may have conflicts left. The work that it took is taken from `work_left`.
pub fn rewrite_part(
    grammar: &Grammar,
    spared: FxHashSet<(NonterminalId, TerminalId)>,
    work_left: &mut usize,
) -> Option<Rewriting> {
    let mut rules = Rules::new(grammar);
    rules.spared = Rc::new(spared);
    // The first, plain try must leave something for the thorough one.
    let kept_back = *work_left / 2;
    let mut budget = Budget::new(*work_left - kept_back, rules.size());
    let rewritten = pipeline::rewrite_conflicts(rules.clone(), &mut budget, kept_back);
    budget.spend(ANALYSES_PER_OUTPUT * rules.size());
    *work_left = budget.work_left;
    let mut rewritten = rewritten.ok()?;
    rewritten.close_gaps_in_names();

    let mut changed = Vec::new();
    let mut dropped = Vec::new();
    for id in rules_to_show(&rules, &rewritten) {
        let name = rewritten.name(id).to_owned();
        if !rewritten.is_dropped(id) {
            changed.push(name);
        } else if !rewritten.is_helper(id) {
            dropped.push(name);
        }
    }
    // A warning says that a directive names a production that is gone, so pasting would not do.
    let mut warnings = Vec::new();
    let grammar = output::grammar(&rewritten, &mut warnings).ok()?;
    if changed.is_empty() || !warnings.is_empty() {
        return None;
    }
    Some(Rewriting { grammar, changed, dropped })
}

/// The rules that differ. The helpers of an EBNF rule are not in the user's text, so such a rule and
/// its helpers are shown together or not at all.
fn rules_to_show(before: &Rules, after: &Rules) -> Vec<NonterminalId> {
    // The extra node points to each rule that differs.
    let extra = after.ids().len();
    let mut edges = vec![Vec::new(); extra + 1];
    for id in after.ids() {
        if after.is_new(id) || after.bodies(id) != before.bodies(id) {
            edges[extra].push(id.index());
        }
    }
    for (user, used) in useless::uses(before.original).into_iter().enumerate() {
        for helper in used.into_iter().filter(|&id| before.is_helper(NonterminalId::new(id))) {
            edges[user].push(helper);
            edges[helper].push(user);
        }
    }
    let is_shown = graph::reached(&edges, extra);
    let mut shown: Vec<NonterminalId> = after.ids().filter(|id| is_shown[id.index()]).collect();
    shown.sort_by_key(|&id| after.origin(id));
    shown
}
