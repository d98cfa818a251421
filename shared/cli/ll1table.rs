//! `ll1table`: a grammar or its sets in, the LL(1) table out.

use std::process::ExitCode;

use bpaf::{Parser, construct};

use super::check::{self, Operands};
use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::program::Program;
use crate::api::Sets;
use crate::diagnostic::{Remark, Severity, Span};
use crate::render::{Format, tables};
use crate::sets::why::Explainer;
use crate::table::Table;
use crate::{limits, marking};

const PROGRAM: Program = Program {
    name: "ll1table",
    summary: "Builds the LL(1) table of a grammar, or of the sets that firstfollow wrote, and explains its conflicts.",
    examples: &[
        "firstfollow pl0 | ll1table > t.csv",
        "ll1table expr --format markdown",
        "ll1table homework.txt --check table.csv",
    ],
    ..Program::PLAIN
};

/// Runs `ll1table` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    format: Option<Format>,
    reading: Reading,
    operands: Operands,
}

fn arguments() -> impl Parser<Arguments> {
    let format = options::format("text, csv, markdown, latex or json");
    let (reading, operands) = (
        options::reading_for_table(),
        check::operands("Mark the table in this file, and in any further ones"),
    );
    construct!(Arguments { format, reading, operands })
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let Arguments { format, reading, operands } = arguments;
    let style = console.style(format, Format::FOR_SHEETS)?;
    let loaded = console.main_grammar(&operands.grammar, &reading)?;
    let (text, grammar) = (loaded.text(), loaded.model());
    if !operands.answers.is_empty() {
        // A right answer shows the conflicts too, so they are no errors here.
        let sets = Sets::new(&loaded)?.model;
        let table = console.stage(text, |_| Table::new(grammar, &sets))?;
        let table = if reading.options.resolve { table.resolved(grammar, &sets) } else { table };
        return check::run(
            console,
            &operands,
            &reading,
            style,
            &Explainer::new(grammar, &sets),
            |text, notes| {
                let epsilon = reading.options.overrides.epsilon.as_deref();
                marking::table::mark(&text.content, grammar, &table, epsilon, notes)
            },
        );
    }

    if grammar.nonterminals().len() * grammar.terminals().len() > limits::TABLE_CELLS {
        let error = Remark::error(
            Span::default(),
            format!("the table would have more than {} cells", limits::TABLE_CELLS),
        );
        return Err(text
            .locate(error.detail("parse -g needs no table file, and has no such limit"))
            .into());
    }
    let table = console.table(&loaded)?;
    let has_conflicts = table.open_conflicts() > 0;
    if let Some(note) = table.general_note() {
        console.report(&note);
    }
    if !has_conflicts && let Some(mut endless) = table.why_unusable() {
        endless.severity = Severity::Warning;
        console.report(&endless);
    }
    tables::table(console.out, style, grammar, &table.cells)?;
    Ok(Outcome::good_if(!has_conflicts))
}
