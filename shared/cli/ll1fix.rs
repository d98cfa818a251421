//! `ll1fix`: a grammar in, one for the same language out, LL(1) where rewriting can get there.

use std::process::ExitCode;

use bpaf::{Parser, construct, long};

use super::check::{self, Operands};
use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::program::Program;
use super::source::Source;
use crate::advice::{Effort, advise};
use crate::api::{Grammar, Options};
use crate::diagnostic::{Diagnostic, Severity, count};
use crate::equivalence::Exercise;
use crate::input::Text;
use crate::notation::write;
use crate::render::Format;
use crate::render::conflict::Explanation;
use crate::render::rewriting::{self, Score};
use crate::rewrite::{Rewritten, rewrite};

const PROGRAM: Program = Program {
    name: "ll1fix",
    summary: "Rewrites a grammar for the same language: removes left recursion, factors common prefixes and drops useless rules.",
    examples: &[
        "ll1fix g.txt | ll1table > t.csv",
        "echo 'E -> E + T | T' | ll1fix --steps",
        "ll1fix exercise.txt --check answers/*.txt",
    ],
    ..Program::PLAIN
};

/// Runs `ll1fix` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    steps: bool,
    format: Option<Format>,
    reading: Reading,
    operands: Operands,
}

fn arguments() -> impl Parser<Arguments> {
    let steps = long("steps").help("Show each step and its reason on standard error").switch();
    let format = options::format("text, csv, markdown, latex or json, for the marks of --check");
    let reading = options::reading();
    let operands =
        check::operands("Mark the rewritten grammar in this file, and in any further ones");
    construct!(Arguments { steps, format, reading, operands })
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let is_marking = !arguments.operands.answers.is_empty();
    if is_marking && arguments.steps {
        return Err(Failure::usage("--check rewrites nothing, so there are no --steps to show"));
    }
    if !is_marking && arguments.format.is_some() {
        return Err(Failure::usage("--format is for the marks of --check"));
    }
    let given = console.main_grammar(&arguments.operands.grammar, &arguments.reading)?;
    if is_marking {
        mark_all(&given, &arguments, console)
    } else {
        fix(&given, arguments.steps, console)
    }
}

fn fix(given: &Grammar, shows_steps: bool, console: &mut Console) -> Result<Outcome, Failure> {
    let Rewritten { grammar, steps } =
        console.stage(given.text(), |remarks| rewrite(given.model(), remarks))?;
    if shows_steps {
        console.write_err(rewriting::steps(&steps).as_bytes());
    }
    let output = Text::new("<output>", write::grammar(&grammar));
    console.write_lines(&output.content)?;

    // What is left is explained on the text just written, whose lines the user has.
    let result = console.grammar(output, &Options::new())?;
    let table = console.table(&result)?;
    if result.model().directives.general {
        // Its conflicts are legal, so the table says nothing of them. But it is not LL(1).
        console.report_all(result.text(), table.explanations(usize::MAX));
    }
    let conflicts = table.analysis.map_or(0, |analysis| analysis.conflicts.len());
    if conflicts > 0 {
        let message = format!("rewriting left {}", count(conflicts, "conflict"));
        console.report(&Diagnostic::new(Severity::Note, message).in_file(&given.text().name));
    }
    Ok(Outcome::good_if(conflicts == 0))
}

/// Reports each file's mistakes, and then writes the marks.
fn mark_all(
    given: &Grammar,
    arguments: &Arguments,
    console: &mut Console,
) -> Result<Outcome, Failure> {
    let Operands { grammar, answers } = &arguments.operands;
    super::languages::check_one_stdin(grammar, answers)?;
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let exercise = console.stage(given.text(), |_| Exercise::new(given.model()))?;
    let mut scores = Vec::new();
    let mut worst = Outcome::Good;
    for source in answers {
        let mut score = None;
        let result = read_answer(source, &arguments.reading, console).and_then(|answer| {
            let marked = score.insert(mark(&exercise, given, &answer, console)?);
            Ok(Outcome::good_if(marked.is_right))
        });
        worst = worst.max(console.carry_on(result)?);
        scores.push((source.name(), score));
    }
    rewriting::scores(console.out, style, &scores)?;
    Ok(worst)
}

/// The flags say how answers are written too, but an answer need not keep the start symbol's name.
fn read_answer(
    source: &Source,
    reading: &Reading,
    console: &mut Console,
) -> Result<Grammar, Failure> {
    let text = console.read(source, reading.decoding())?;
    let mut options = reading.options.clone();
    let copy = || Text::new(&text.name, &text.content);
    if options.overrides.start.is_some() && Grammar::from_text(copy(), None, &options).is_err() {
        options.overrides.start = None;
    }
    let answer = console.grammar(text, &options)?;
    answer.require_rules()?;
    console.report_each(&answer.useless_rules());
    Ok(answer)
}

fn mark(
    exercise: &Exercise,
    given: &Grammar,
    answer: &Grammar,
    console: &mut Console,
) -> Result<Score, Failure> {
    let text = answer.text();
    let grammar = answer.model();
    let mark = console.stage(text, |_| exercise.mark(grammar))?;
    let advice = advise(grammar, &mark.sets, &mark.table, &mark.conflicts, Effort::Full);
    let explanation =
        Explanation { grammar, sets: &mark.sets, table: &mark.table, resolved: None, text };
    console.report_all(text, explanation.remarks(&mark.conflicts, &advice));
    console.report_all(text, rewriting::mistakes(given.model(), grammar, &mark));
    Ok(rewriting::score(given.model(), grammar, &mark))
}
