//! `lex`: source text in, token records out.

mod arguments;
mod flex;
mod parts;
mod scanning;

use std::process::ExitCode;

use super::console::{Console, Failure, Outcome};
use super::languages::claimant;
use super::program::Program;
use crate::api::Grammar;
use crate::diagnostic::{Diagnostic, Severity, list};
use crate::grammar::builtin;
use crate::input::Text;
use crate::lexicon::{Lexicon, MAIN};
use crate::render::Format;
use crate::render::automaton::{Picture, Stage};
use crate::render::sheet::{Cell, Sheet};
use arguments::{Arguments, Task};

/// A message about an unknown token or mode lists no more of the known ones than this.
const MAX_NAMES_LISTED: usize = 100;

const PROGRAM: Program = Program {
    name: "lex",
    summary: "Cuts source text into tokens, and writes a record for each: NAME lexeme CATEGORY.",
    examples: &[
        "lex prog.pl0 | parse --table t.csv",
        "lex -g my.grammar --symbols prog.txt",
        "lex -g json --min-dfa --token NUMBER --format dot | dot -Tsvg > number.svg",
    ],
    explain_mistake: flex::explain,
};

/// Runs `lex` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments::parser(), run)
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    flex::refuse(&arguments)?;
    match arguments.task {
        Task::List => languages(&arguments, console)?,
        Task::PrintGrammar => {
            let text = grammar_text(&arguments, console)?;
            console.write_lines(&text.content)?;
        }
        Task::Automaton(stage) => automaton(&arguments, stage, console)?,
        Task::Records => return scanning::records(&arguments, console),
        Task::Count => return scanning::count(&arguments, console),
        Task::Symbols => return scanning::symbols(&arguments, console),
        Task::Tape => return scanning::tape(&arguments, console),
    }
    Ok(Outcome::Good)
}

fn languages(arguments: &Arguments, console: &mut Console) -> Result<(), Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let mut sheet = Sheet::new(console.out, style, &["name", "extension", "description"])?;
    for language in &builtin::ALL {
        let extensions =
            Cell::list(language.extensions().map(|extension| format!(".{extension}")), " ");
        sheet.row(&[Cell::text(language.name), extensions, Cell::text(language.summary())])?;
    }
    Ok(sheet.finish()?)
}

/// For the results that need no source text. A file's extension may still pick the language.
fn grammar_text(arguments: &Arguments, console: &mut Console) -> Result<Text, Failure> {
    let first = &arguments.inputs.sources[0];
    match (&arguments.grammar, claimant(first)) {
        (Some(path), _) => console.grammar_text(path, arguments.reading.decoding()),
        (None, Some(language)) => Ok(Grammar::builtin_text(language)),
        (None, None) => Err(Failure::usage(
            "name a grammar with -g GRAMMAR; lex --list shows the built-in ones",
        )),
    }
}

fn automaton(arguments: &Arguments, stage: Stage, console: &mut Console) -> Result<(), Failure> {
    let style = console.style(arguments.format, Format::FOR_AUTOMATA)?;
    let text = grammar_text(arguments, console)?;
    let grammar = console.grammar(text, &arguments.reading.options)?;
    let mut lexicon = Lexicon::new(grammar.model());
    let mut mode = chosen_mode(arguments, &lexicon, console)?;
    if let Some(name) = &arguments.token {
        if arguments.mode.is_some() {
            lexicon = lexicon.part(|rule| rule.modes.contains(&mode));
        }
        let owner = if arguments.mode.is_some() { "mode" } else { "grammar" };
        let known = list(lexicon.names().into_iter().take(MAX_NAMES_LISTED), "and");
        lexicon = lexicon.only(name).ok_or_else(|| {
            Failure::usage(format!("the {owner} has no token {name}; it has {known}"))
        })?;
        mode = MAIN;
    }
    let compiled = console.stage(grammar.text(), |remarks| lexicon.compile(remarks))?;
    Ok(Picture::new(&lexicon, &compiled.modes[mode], stage).write(console.out, style)?)
}

/// The mode that `--mode` names. Without it, a note says which others there are.
fn chosen_mode(
    arguments: &Arguments,
    lexicon: &Lexicon,
    console: &mut Console,
) -> Result<usize, Failure> {
    let names: Vec<&str> = lexicon.modes.iter().map(|mode| mode.name.as_str()).collect();
    let listed = |names: &[&str], word| list(names.iter().copied().take(MAX_NAMES_LISTED), word);
    let Some(wanted) = &arguments.mode else {
        if names.len() > 1 && arguments.token.is_none() {
            let others = listed(&names[1..], "or");
            let message = format!("this is the mode main; --mode shows {others}");
            console.report(&Diagnostic::new(Severity::Note, message));
        }
        return Ok(MAIN);
    };
    names.iter().position(|name| name == wanted).ok_or_else(|| {
        Failure::usage(format!(
            "the grammar has no mode {wanted}; it has {}",
            listed(&names, "and")
        ))
    })
}
