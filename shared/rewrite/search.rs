//! Works on one conflict after another, until one token decides each choice.
//!
//! A step against a conflict often moves it into a new rule, and the steps need not end. So each
//! conflict gets a bounded try on a copy of the rules, which is thrown away if it cures nothing.

use rustc_hash::FxHashSet;

use super::analysis::{Analysis, Budget, ConflictCell, Score};
use super::left_factor::left_factor;
use super::rules::Rules;
use super::{flatten, one_terminal, right_context, substitution};
use crate::diagnostic::Remark;
use crate::grammar::{NonterminalId, TerminalId};

/// A try that needs more steps, or adds more symbols, is most likely going round in a circle.
const MAX_STEPS: usize = 40;
const MAX_GROWTH: usize = 1500;

/// Which steps a try takes. The two that absorb meet a FIRST/FIRST conflict with substitution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tactic {
    AbsorbRest,
    AbsorbNextSymbol,
    Flatten,
}

/// What a try has come to.
struct Progress<'a> {
    rules: Rules<'a>,
    analysis: Analysis,
    is_cured: bool,
}

pub fn factor_conflicts(
    rules: &mut Rules,
    tactics: &[Tactic],
    budget: &mut Budget,
) -> Result<Score, Remark> {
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
        let tries = tactics
            .iter()
            .filter_map(|&tactic| try_to_cure(rules, &analysis, target, tactic, budget));
        if let Some(progress) = tries.min_by_key(|own| (!own.is_cured, own.rules.size())) {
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
    tactic: Tactic,
    budget: &mut Budget,
) -> Option<Progress<'a>> {
    let mut other_cells: FxHashSet<(NonterminalId, TerminalId)> = FxHashSet::default();
    for cell in before.cells.iter().filter(|cell| kind_in_row(cell) != kind_in_row(target)) {
        other_cells.insert((cell.head, cell.terminal));
    }
    let is_own = |cell: &&ConflictCell| !other_cells.contains(&(cell.head, cell.terminal));
    let largest = budget.largest.min(rules.size() + MAX_GROWTH);
    // It returns false if the try is over.
    let advance = |current: &mut Rules, analysis: &Analysis, budget: &mut Budget| {
        let own_cells: Vec<&ConflictCell> = analysis.cells.iter().filter(is_own).collect();
        !budget.is_spent()
            && step(current, analysis, &own_cells, tactic, budget)
            && current.size() <= largest
    };

    let mut current = rules.clone();
    if !advance(&mut current, before, budget) {
        return None;
    }
    let mut half_cured = None;
    let mut fewest_first_first = before.score().first_first;
    for _ in 0..MAX_STEPS {
        let analysis = Analysis::new(&current, budget).ok()?;
        let Some(cell) = most_urgent(analysis.cells.iter().filter(is_own)) else {
            return Some(Progress { rules: current, analysis, is_cured: true });
        };
        if cell.is_first_follow && analysis.score().first_first < fewest_first_first {
            fewest_first_first = analysis.score().first_first;
            half_cured = Some(current.clone());
        }
        if !advance(&mut current, &analysis, budget) {
            break;
        }
    }
    let rules = half_cured?;
    let analysis = Analysis::new(&rules, budget).ok()?;
    Some(Progress { rules, analysis, is_cured: false })
}

/// One step against the most urgent of `cells`. It returns false if there is none to take.
fn step(
    rules: &mut Rules,
    analysis: &Analysis,
    cells: &[&ConflictCell],
    tactic: Tactic,
    budget: &mut Budget,
) -> bool {
    let Some(cell) = most_urgent(cells.iter().copied()) else { return false };
    match tactic {
        Tactic::Flatten => {
            one_terminal::move_terminals_first(rules, analysis, cell.head)
                || flatten::flatten(rules, analysis, cell, cells, budget)
        }
        _ if !cell.is_first_follow => substitution::substitute_leader(rules, analysis, cell),
        Tactic::AbsorbRest => right_context::absorb_rest(rules, analysis, cell),
        Tactic::AbsorbNextSymbol => right_context::absorb_next_symbol(rules, analysis, cell),
    }
}
