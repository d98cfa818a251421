//! `parse`: records or source text in, a verdict out.

mod arguments;
mod judge;
mod language;
mod output;
mod repair;
mod stopped;

use std::process::ExitCode;

use super::console::{Console, Failure, Outcome};
use super::jobs;
use super::program::Program;
use crate::api::engine::Engine;
use crate::diagnostic::Diagnostic;
use crate::render::Format;
use arguments::{Arguments, View};
use judge::Judge;

const PROGRAM: Program = Program {
    name: "parse",
    summary: "Parses token records or source text, and reports each fault with its repair.",
    examples: &[
        "lex prog.pl0 | parse --table t.csv",
        "parse --source -g my.grammar --jobs 0 *.txt",
        "parse -g expr -e 'a + 2' --trace",
    ],
    ..Program::PLAIN
};

/// Runs `parse` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments::parser(), run)
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    // As a guard on the arguments, this would hide the error about a flag that is unknown.
    if arguments.table.is_none() && arguments.grammar.is_none() && !arguments.is_source() {
        let message = "records need --table TABLE or -g GRAMMAR; for source text, use --source";
        return Err(Diagnostic::error(message).detail("see parse --help").into());
    }
    let style = match arguments.view {
        Some(View::Tree | View::Ast) => console.style(arguments.format, Format::FOR_TREES)?,
        Some(View::Derivation) => {
            console.style(arguments.format.or(Some(Format::Text)), Format::FOR_SHEETS)?
        }
        Some(View::Trace | View::Repair) | None => {
            console.style(arguments.format, Format::FOR_SHEETS)?
        }
    };
    let languages = language::prepare(&arguments, console)?;
    let new_engines = || {
        let mut engines = Vec::new();
        for language in &languages.prepared {
            let mut engine = Engine::new(&language.table);
            engine.max_errors = arguments.max_errors;
            engine.warns_of_ambiguities = arguments.ambiguities;
            engines.push(engine);
        }
        engines
    };
    let sources = &arguments.inputs.sources;
    Ok(jobs::each(console, arguments.jobs, sources, new_engines, |engines, source, console| {
        let index = languages.find(source)?;
        let language = &languages.prepared[index];
        Judge { arguments: &arguments, style, language, engine: &mut engines[index], source }
            .file(console)
    })?)
}
