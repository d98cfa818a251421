//! Adds up the signs for each candidate, and picks the cheapest.

use super::indentation::Indentation;
use super::patch::Patch;
use super::usage::Usage;
use super::weights::{Evidence, NEARLY_AS_LIKELY, Sign};
use super::{setting, slip};
use crate::grammar::TerminalId;
use crate::parser::error::{Edit, Placement};
use crate::parser::pairs::Part;
use crate::parser::repair::roles::Roles;
use crate::parser::repair::search::Candidate;
use crate::parser::repair::window::Window;

/// The most candidates whose indentation is looked at, which takes a walk through the text for each.
/// They are the best by the other signs.
const MOST_WALKS: usize = 1000;

pub struct Ranked {
    pub edit: Edit,
    pub placement: Placement,
    /// The indentation speaks for it.
    pub fits_indentation_better: bool,
    evidence: Evidence,
}

/// The likeliest of `candidates`, and a second if that is nearly as likely. A tie goes to the earlier.
pub fn likeliest(candidates: Vec<Candidate>, window: &Window, roles: &Roles) -> Vec<Ranked> {
    let furthest = candidates.iter().map(|candidate| candidate.reach).max();
    let mut usage = Usage::new(window, roles);
    let mut all = Vec::new();
    for Candidate { edit, reach } in candidates {
        for placement in placements(&edit, window, roles) {
            let mut evidence = Evidence::default();
            slip::weigh(&edit, window, roles, &mut evidence);
            setting::weigh(&edit, placement, window, roles, &mut evidence);
            usage.weigh(&Patch::new(window, &edit, placement), &mut evidence);
            usage.weigh_company(&edit, roles, &mut evidence);
            evidence.add_times(Sign::Distance, ((window.error - edit.at + 1) as f32).ln());
            if Some(reach) != furthest {
                evidence.add(Sign::StopsSooner);
            }
            all.push(Ranked {
                edit: edit.clone(),
                placement,
                fits_indentation_better: false,
                evidence,
            });
        }
    }
    sort(&mut all);

    if let Some(indentation) = Indentation::new(window, roles) {
        all.truncate(MOST_WALKS);
        for ranked in &mut all {
            let patch = Patch::new(window, &ranked.edit, ranked.placement);
            let cost_before = ranked.evidence.cost();
            let level = indentation.weigh(&patch, &mut ranked.evidence);
            ranked.fits_indentation_better = ranked.evidence.cost() < cost_before;
            if let Placement::OwnLine { indentation } = &mut ranked.placement {
                *indentation = level;
            }
        }
        sort(&mut all);
    }
    best_two(all, window)
}

fn sort(all: &mut [Ranked]) {
    all.sort_by(|one, other| one.evidence.cost().total_cmp(&other.evidence.cost()));
}

/// The lines on which the terminals of `edit` could go.
fn placements(edit: &Edit, window: &Window, roles: &Roles) -> Vec<Placement> {
    let [terminal] = edit.insert[..] else { return vec![Placement::Inline] };
    let is_end = window.terminals[edit.at] == roles.grammar.end();
    if edit.delete > 0 || !(window.starts_line(edit.at) || is_end) {
        return vec![Placement::Inline];
    }
    let mut placements = Vec::new();
    if edit.at > 0 || is_end {
        placements.push(Placement::Inline);
    }
    if !is_end {
        placements.push(Placement::NextLine);
    }
    let has_lines = (1..edit.at).any(|index| window.starts_line(index)) || !is_end;
    if has_lines && roles.pairs.part(terminal) != Part::Other {
        placements.push(Placement::OwnLine { indentation: None });
    }
    placements
}

/// `sorted` has the cheapest first. The second is the next that gives other terminals.
fn best_two(sorted: Vec<Ranked>, window: &Window) -> Vec<Ranked> {
    let mut rest = sorted.into_iter();
    let Some(best) = rest.next() else { return Vec::new() };
    let outcome = edited(&best.edit, window);
    let dearest = best.evidence.cost() + NEARLY_AS_LIKELY;
    let mut close = rest.take_while(|other| other.evidence.cost() <= dearest);
    match close.find(|other| edited(&other.edit, window) != outcome) {
        Some(second) => vec![best, second],
        None => vec![best],
    }
}

fn edited(edit: &Edit, window: &Window) -> Vec<TerminalId> {
    [&window.terminals[..edit.at], &edit.insert, &window.terminals[edit.next()..]].concat()
}
