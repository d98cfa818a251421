//! `ll1fix`: a grammar in, one for the same language out, LL(1) where rewriting can get there.

use std::path::PathBuf;
use std::process::ExitCode;

use bpaf::{Parser, construct, long};

use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::program::Program;
use crate::api::Options;
use crate::diagnostic::{Diagnostic, Severity, count, visible};
use crate::input::Text;
use crate::notation::write;
use crate::rewrite::{Rewritten, Step, rewrite};

const PROGRAM: Program = Program {
    name: "ll1fix",
    summary: "Rewrites a grammar for the same language: removes left recursion, factors common prefixes and drops useless rules.",
    examples: &["ll1fix g.txt | ll1table > t.csv", "echo 'E -> E + T | T' | ll1fix --steps"],
    ..Program::PLAIN
};

/// Runs `ll1fix` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    steps: bool,
    reading: Reading,
    grammar: PathBuf,
}

fn arguments() -> impl Parser<Arguments> {
    let steps = long("steps").help("Show each step and its reason on standard error").switch();
    let (reading, grammar) = (options::reading(), options::grammar_operand());
    construct!(Arguments { steps, reading, grammar })
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let loaded = console.main_grammar(&arguments.grammar, &arguments.reading)?;
    let Rewritten { grammar, steps } =
        console.stage(loaded.text(), |remarks| rewrite(loaded.model(), remarks))?;
    if arguments.steps {
        console.write_err(describe(&steps).as_bytes());
    }
    let output = Text::new("<output>", write::grammar(&grammar));
    console.write_lines(&output.content)?;

    // What is left is explained on the text just written, whose lines the user has.
    let result = console.grammar(output, &Options::new())?;
    let conflicts = console.table(&result)?.open_conflicts();
    if conflicts > 0 {
        let message = format!(
            "rewriting left {}; the grammar may be ambiguous, or need more than one token of lookahead",
            count(conflicts, "conflict")
        );
        console.report(&Diagnostic::new(Severity::Note, message).in_file(&loaded.text().name));
    }
    Ok(Outcome::good_if(conflicts == 0))
}

fn describe(steps: &[Step]) -> String {
    let describe = |(number, Step { reason, rules }): (usize, &Step)| {
        let rules: String = rules.iter().map(|rule| format!("    {}\n", visible(rule))).collect();
        format!("Step {number}: {}.\n{rules}", visible(reason))
    };
    if steps.is_empty() {
        "No step changes this grammar.\n".to_owned()
    } else {
        (1..).zip(steps).map(describe).collect()
    }
}
