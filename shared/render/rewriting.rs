//! The steps of a rewriting, and the marks for grammars that were rewritten by hand.

use std::io::{self, Write};

use super::advice::{loss_warning, spell};
use super::sheet::{Cell, Sheet, Style};
use crate::diagnostic::{Remark, Severity, count, visible};
use crate::equivalence::{Difference, Extent, Languages, Mark};
use crate::grammar::Grammar;
use crate::rewrite::Step;

pub fn steps(steps: &[Step]) -> String {
    if steps.is_empty() {
        return "No step changes this grammar.\n".to_owned();
    }
    let mut text = String::new();
    for (number, step) in (1..).zip(steps) {
        text += &format!("Step {number}: {}.\n", visible(&step.reason));
        for rule in &step.rules {
            text += &format!("    {}\n", visible(rule));
        }
    }
    text
}

/// One answer's row in the sheet of marks.
pub struct Score {
    pub is_right: bool,
    conflicts: usize,
    /// The length up to which the languages are known to agree, if that is all that is known.
    compared: Option<usize>,
    pub reason: String,
}

/// The errors in `answer`, apart from its conflicts.
pub fn mistakes(given: &Grammar, answer: &Grammar, mark: &Mark) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for loss in &mark.losses {
        remarks.push(Remark { severity: Severity::Error, ..loss_warning(answer, loss) });
    }
    if let Languages::Differ(found) = &mark.languages {
        remarks.push(Remark::error(answer[Grammar::START].span, difference(given, answer, found)));
    }
    remarks
}

fn difference(given: &Grammar, answer: &Grammar, difference: &Difference) -> String {
    match difference {
        Difference::Missing(sentence) => {
            format!("only the original derives this sentence: {}", spell(given, sentence))
        }
        Difference::InExcess(sentence) => {
            format!("only the answer derives this sentence: {}", spell(answer, sentence))
        }
    }
}

pub fn score(given: &Grammar, answer: &Grammar, mark: &Mark) -> Score {
    let mut findings = Vec::new();
    if !mark.conflicts.is_empty() {
        findings.push(format!("not LL(1): {}", count(mark.conflicts.len(), "conflict")));
    } else if !mark.losses.is_empty() {
        findings.push("%prefer loses sentences".to_owned());
    } else {
        findings.push("LL(1)".to_owned());
    }
    let mut compared = None;
    findings.push(match &mark.languages {
        Languages::Differ(found) => difference(given, answer, found),
        Languages::Agree(Extent::Everywhere) => "the same sentences at every length".to_owned(),
        Languages::Agree(Extent::UpTo(length)) => {
            compared = Some(*length);
            format!("the same sentences up to {}", count(*length, "token"))
        }
    });
    let reason = findings.join("; ");
    Score { is_right: mark.is_right(), conflicts: mark.conflicts.len(), compared, reason }
}

/// A row for each file. One that could not be marked has its name alone.
pub fn scores(
    out: &mut dyn Write,
    style: Style,
    files: &[(String, Option<Score>)],
) -> io::Result<()> {
    let header = ["file", "verdict", "conflicts", "compared_up_to", "reason"];
    let mut sheet = Sheet::new(out, style, &header)?;
    for (file, score) in files {
        let mut row = vec![Cell::text(file)];
        if let Some(score) = score {
            row.push(Cell::text(if score.is_right { "right" } else { "wrong" }));
            row.push(Cell::Number(score.conflicts));
            row.push(score.compared.map_or(Cell::Empty, Cell::Number));
            row.push(Cell::text(&score.reason));
        }
        row.resize(header.len(), Cell::Empty);
        sheet.row(&row)?;
    }
    sheet.finish()
}
