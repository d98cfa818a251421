//! The messages for wrong answers, and the sheet of scores.

use std::io::{self, Write};

use super::sheet::{Cell, Sheet, Style};
use super::why::{self, Line};
use crate::diagnostic::{Remark, Span, count, list};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId, spelling};
use crate::marking::{Marks, Mistake, Subject, WrongAnswer};
use crate::sets::why::{Explainer, Named};
use crate::table::Entry;

/// Each reason takes a search of the grammar, so only this many mistakes get reasons.
const MOST_MISTAKES_EXPLAINED: usize = 200;
/// For the same cause, only this many missing members of one answer get one.
const MOST_MEMBERS_EXPLAINED: usize = 20;
/// So many names of answers that were left out fill a screen.
const MOST_NAMED: usize = 200;

/// An error for each mistake, and a note of what was left out.
pub fn remarks(explainer: &Explainer, marks: &Marks) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for (index, mistake) in marks.mistakes.iter().enumerate() {
        let message = format!("{} {}", mistake.name, verdict(explainer, &mistake.wrong));
        let mut error = Remark::error(mistake.span, message);
        if index < MOST_MISTAKES_EXPLAINED {
            error.details = reasons(explainer, mistake);
        }
        remarks.push(error);
    }
    if !marks.left_out.is_empty() {
        let mut names = marks.left_out[..marks.left_out.len().min(MOST_NAMED)].join(", ");
        if marks.left_out.len() > MOST_NAMED {
            names += ", ...";
        }
        let message = format!("{} left out: {names}", count(marks.left_out.len(), "answer"));
        remarks.push(Remark::note(Span::default(), message));
    }
    remarks
}

/// What is wrong, as the rest of a sentence that starts with the answer's name.
fn verdict(explainer: &Explainer, wrong: &WrongAnswer) -> String {
    let grammar = explainer.grammar;
    match wrong {
        WrongAnswer::Misplaced(reason) => format!("is wrong: {reason}"),
        WrongAnswer::Nullable(id) if explainer.sets.nullable[id.index()] => "is true".to_owned(),
        WrongAnswer::Nullable(_) => "is false: none of its productions can derive ε".to_owned(),
        WrongAnswer::Set { missing, excess, .. } => {
            let missing: Vec<String> =
                missing.iter().map(|&member| spell(grammar, member)).collect();
            difference(&missing, excess)
        }
        WrongAnswer::Cell { missing, excess, .. } => {
            let missing: Vec<String> =
                missing.iter().map(|&id| grammar.spell_production(id)).collect();
            difference(&missing, excess)
        }
    }
}

fn spell(grammar: &Grammar, member: Option<TerminalId>) -> String {
    match member {
        Some(id) => grammar[id].spelling.clone(),
        None => spelling::EMPTY.to_owned(),
    }
}

fn difference(missing: &[String], excess: &[String]) -> String {
    let mut parts = Vec::new();
    if !missing.is_empty() {
        parts.push(format!("is missing {}", list(missing, "and")));
    }
    if !excess.is_empty() {
        parts.push(format!("has {} in excess", list(excess, "and")));
    }
    parts.join(", and ")
}

/// The lines that say why what is missing belongs there.
fn reasons(explainer: &Explainer, mistake: &Mistake) -> Vec<String> {
    let mut details = Vec::new();
    match &mistake.wrong {
        WrongAnswer::Nullable(id) if explainer.sets.nullable[id.index()] => {
            let lines = why::nullable(explainer, &[Symbol::Nonterminal(*id)]);
            details.extend(reason("it derives ε".to_owned(), &lines));
        }
        WrongAnswer::Nullable(_) | WrongAnswer::Misplaced(_) => {}
        WrongAnswer::Set { set, missing, .. } => {
            for &member in missing.iter().take(MOST_MEMBERS_EXPLAINED) {
                details.extend(why_in_set(explainer, set, member));
            }
        }
        WrongAnswer::Cell { terminal, missing, .. } => {
            for &production in missing.iter().take(MOST_MEMBERS_EXPLAINED) {
                details.extend(why_in_cell(explainer, *terminal, production));
            }
        }
    }
    details
}

fn why_in_set(explainer: &Explainer, set: &Subject, member: Option<TerminalId>) -> Vec<String> {
    let lines = match (set, member) {
        (Subject::First(symbols), None) => why::nullable(explainer, symbols),
        (Subject::First(symbols), Some(id)) => why::begins(explainer, symbols, id),
        (Subject::Follow(head), Some(id)) => {
            why::chain(explainer.grammar, &explainer.chains(Named::Follow(*head)).to(id))
        }
        (Subject::Follow(_), None) | (Subject::Nullable(_), _) => Vec::new(),
    };
    reason(format!("{} belongs there", spell(explainer.grammar, member)), &lines)
}

fn why_in_cell(
    explainer: &Explainer,
    terminal: TerminalId,
    production: ProductionId,
) -> Vec<String> {
    let (cause, lines) = why::entry(explainer, Entry { terminal, production });
    let production = explainer.grammar.spell_production(production);
    reason(format!("{production} belongs there, since {cause}"), &lines)
}

/// A claim, and under it the lines that prove it.
fn reason(claim: String, lines: &[Line]) -> Vec<String> {
    let mut details = vec![if lines.is_empty() { claim } else { claim + ":" }];
    details.extend(lines.iter().map(|line| format!("  {line}")));
    details
}

/// A row for each file. One that could not be read has no figures.
pub fn scores(
    out: &mut dyn Write,
    style: Style,
    files: &[(String, Option<Marks>)],
) -> io::Result<()> {
    let header = ["file", "right", "wrong", "left_out", "total", "mistakes"];
    let mut sheet = Sheet::new(out, style, &header)?;
    for (file, marks) in files {
        let mut row = vec![Cell::text(file)];
        if let Some(Marks { right, mistakes, left_out }) = marks {
            let total = right + mistakes.len() + left_out.len();
            row.extend([*right, mistakes.len(), left_out.len(), total].map(Cell::Number));
            row.push(Cell::list(mistakes.iter().map(|mistake| &mistake.name), "; "));
        }
        row.resize(header.len(), Cell::Empty);
        sheet.row(&row)?;
    }
    sheet.finish()
}
