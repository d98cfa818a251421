//! Works on one conflict after another, until one token decides each choice.
//!
//! A step against a conflict often moves it into a new rule, and the steps need not end. So each
//! conflict gets a bounded try on a copy of the rules, which is thrown away if it cures nothing.

use rustc_hash::FxHashSet;

use super::analysis::{Analysis, Budget, ConflictCell, Score};
use super::left_factor::left_factor;
use super::rules::Rules;
use super::{right_context, substitution};
use crate::diagnostic::Remark;
use crate::grammar::{NonterminalId, TerminalId};

/// A try that needs more steps, or adds more symbols, is most likely going round in a circle.
const MAX_STEPS: usize = 40;
const MAX_GROWTH: usize = 1500;

/// What a try has come to.
struct Progress<'a> {
    rules: Rules<'a>,
    analysis: Analysis,
}

pub fn factor_conflicts(rules: &mut Rules, budget: &mut Budget) -> Result<Score, Remark> {
    let mut heads: Vec<NonterminalId> =
        Analysis::new(rules, budget)?.cells.iter().map(|cell| cell.head).collect();
    heads.dedup();
    for head in heads {
        left_factor(rules, head);
    }

    let mut analysis = Analysis::new(rules, budget)?;
    let mut tried = FxHashSet::default();
    while !budget.is_spent() {
        let untried = analysis.cells.iter().filter(|cell| !tried.contains(&kind_in_row(cell)));
        let Some(target) = most_urgent(untried) else { break };
        tried.insert(kind_in_row(target));
        if let Some(progress) = try_to_cure(rules, &analysis, target, budget) {
            *rules = progress.rules;
            analysis = progress.analysis;
        }
    }
    Ok(analysis.score())
}

/// The cells of one kind in one row are tried together.
fn kind_in_row(cell: &ConflictCell) -> (NonterminalId, bool) {
    (cell.head, cell.is_first_follow)
}

/// The first FIRST/FIRST conflict, or else the first FIRST/FOLLOW conflict.
fn most_urgent<'c>(cells: impl Iterator<Item = &'c ConflictCell>) -> Option<&'c ConflictCell> {
    cells.min_by_key(|cell| cell.is_first_follow)
}

/// Works on the target, and on the conflicts that come of that. Short of a cure, it returns the best
/// rules on the way that have turned FIRST/FIRST conflicts into FIRST/FOLLOW ones.
fn try_to_cure<'a>(
    rules: &Rules<'a>,
    before: &Analysis,
    target: &ConflictCell,
    budget: &mut Budget,
) -> Option<Progress<'a>> {
    let mut other_cells: FxHashSet<(NonterminalId, TerminalId)> = FxHashSet::default();
    for cell in before.cells.iter().filter(|cell| kind_in_row(cell) != kind_in_row(target)) {
        other_cells.insert((cell.head, cell.terminal));
    }
    let largest = budget.largest.min(rules.size() + MAX_GROWTH);
    let mut current = rules.clone();
    if !step(&mut current, before, target) || current.size() > largest {
        return None;
    }

    let mut half_cured = None;
    let mut fewest_first_first = before.score().first_first;
    for _ in 0..MAX_STEPS {
        let analysis = Analysis::new(&current, budget).ok()?;
        let own_cells =
            analysis.cells.iter().filter(|cell| !other_cells.contains(&(cell.head, cell.terminal)));
        let Some(cell) = most_urgent(own_cells) else {
            return Some(Progress { rules: current, analysis });
        };
        if cell.is_first_follow && analysis.score().first_first < fewest_first_first {
            fewest_first_first = analysis.score().first_first;
            half_cured = Some(current.clone());
        }
        if budget.is_spent() || !step(&mut current, &analysis, cell) || current.size() > largest {
            break;
        }
    }
    let rules = half_cured?;
    let analysis = Analysis::new(&rules, budget).ok()?;
    Some(Progress { rules, analysis })
}

/// Returns false if there is no step to take.
fn step(rules: &mut Rules, analysis: &Analysis, cell: &ConflictCell) -> bool {
    if cell.is_first_follow {
        right_context::absorb_rest(rules, analysis, cell)
    } else {
        substitution::substitute_leader(rules, analysis, cell)
    }
}
