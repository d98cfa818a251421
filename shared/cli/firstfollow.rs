//! `firstfollow`: a grammar in, its sets out.

use std::process::ExitCode;

use bpaf::{Parser, construct, long};

use super::check::{self, Operands};
use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::program::Program;
use crate::api::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::marking;
use crate::render::{Format, tables};
use crate::sets::why::Explainer;

const PROGRAM: Program = Program {
    name: "firstfollow",
    summary: "Computes which non-terminals are nullable, and their FIRST and FOLLOW sets.",
    examples: &[
        "firstfollow pl0 | ll1table > t.csv",
        "firstfollow expr --why Tp",
        "firstfollow homework.txt --check answers.txt",
    ],
    ..Program::PLAIN
};

/// Runs `firstfollow` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    print_grammar: bool,
    why: Option<String>,
    format: Option<Format>,
    reading: Reading,
    operands: Operands,
}

fn arguments() -> impl Parser<Arguments> {
    let print_grammar =
        long("print-grammar").help("Print the grammar as it was understood").switch();
    let why = long("why")
        .help("Show why each member is in this symbol's sets")
        .argument::<String>("SYMBOL")
        .optional();
    let format = options::format("text, csv, markdown, latex or json");
    let (reading, operands) = (
        options::reading_for_sets(),
        check::operands("Mark the sets in this file, and in any further ones"),
    );
    construct!(Arguments { print_grammar, why, format, reading, operands }).guard(
        |given| {
            let asked =
                [given.print_grammar, given.why.is_some(), !given.operands.answers.is_empty()];
            asked.into_iter().map(usize::from).sum::<usize>() <= 1
        },
        "give one of --print-grammar, --why and --check",
    )
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let Arguments { print_grammar, why, format, reading, operands } = arguments;
    let style = console.style(format, Format::FOR_SHEETS)?;
    let loaded = console.main_grammar(&operands.grammar, &reading)?;
    let grammar = loaded.model();
    console.report_each(&loaded.useless_rules());
    if print_grammar {
        console.write_lines(&loaded.to_string())?;
        return Ok(Outcome::Good);
    }
    let sets = Sets::new(&loaded)?.model;
    if !operands.answers.is_empty() {
        return check::run(
            console,
            &operands,
            &reading,
            style,
            &Explainer::new(grammar, &sets),
            |text, notes| {
                let epsilon = reading.options.overrides.epsilon.as_deref();
                marking::sets::mark(&text.content, &text.name, grammar, &sets, epsilon, notes)
            },
        );
    }
    match why {
        Some(name) => tables::reasons(
            console.out,
            style,
            &Explainer::new(grammar, &sets),
            symbol(grammar, &name)?,
        )?,
        None => tables::sets(console.out, style, grammar, &sets)?,
    }
    Ok(Outcome::Good)
}

fn symbol(grammar: &Grammar, name: &str) -> Result<Symbol, Failure> {
    if let Some(id) = grammar.find_nonterminal(name) {
        return Ok(Symbol::Nonterminal(id));
    }
    match grammar.terminals().find(|&id| grammar[id].name == name || grammar[id].spelling == name) {
        Some(id) => Ok(Symbol::Terminal(id)),
        None => Err(Failure::usage(format!("the grammar has no symbol {name}"))),
    }
}
