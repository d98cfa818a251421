//! `ll1view`: a grammar and a source text in, one HTML page out.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bpaf::{Parser, ShellComp, construct, short};

use super::console::{Console, Failure, Outcome};
use super::languages::Languages;
use super::options::{self, Inputs, Reading};
use super::program::Program;
use super::source::Source;
use super::system;
use crate::api::Grammar;
use crate::diagnostic::Diagnostic;
use crate::grammar::builtin;
use crate::view::Subject;
use crate::{input, limits};

const PROGRAM: Program = Program {
    name: "ll1view",
    summary: "Writes one HTML page on which to watch every stage: automata, lexer, sets, table and parser.",
    examples: &[
        "ll1view prog.pl0 > prog.html",
        "ll1view -g homework.txt -e 'id + id * id' > homework.html",
        "ll1view json -o json.html",
    ],
    ..Program::PLAIN
};

/// Runs `ll1view` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    grammar: Option<PathBuf>,
    output: Option<PathBuf>,
    reading: Reading,
    inputs: Inputs,
}

fn arguments() -> impl Parser<Arguments> {
    let output = short('o')
        .long("output")
        .help("Write the page to this file")
        .argument::<PathBuf>("FILE")
        .complete_shell(ShellComp::File { mask: None })
        .optional()
        .map(|path| path.filter(|path| path != Path::new("-")));
    let grammar = options::grammar_flag();
    let (reading, inputs) =
        (options::reading_for_table(), options::inputs().custom_usage("[-e=TEXT | FILE]"));
    construct!(Arguments { grammar, output, reading, inputs })
        .guard(|given| given.inputs.sources.len() == 1, "a page shows one source text; give one")
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let (grammar, source) = arguments.operands();
    let Arguments { output, reading, inputs, .. } = &arguments;
    match output {
        Some(path) => {
            let grammar = grammar.map(Source::operand);
            check_is_no_input(path, grammar.iter().chain(source))?;
        }
        None if console.screen.width.is_some() => {
            return Err(Diagnostic::error("the result is an HTML page, so it needs a file")
                .detail("add -o page.html or > page.html, and open that file in a browser")
                .into());
        }
        None => {}
    }

    let mut subject = Subject::new(&language(console, grammar, source, reading)?)?;
    if let Some(source) = source {
        let bytes = read_whole(source)?;
        // An empty standard input that nobody asked for is no source text.
        if !(bytes.is_empty() && inputs.is_default) {
            subject.read(&source.name(), &bytes, source.encoding(reading.encoding))?;
        }
    }
    console.report_each(&subject.grammar_diagnostics());
    console.report_each(&subject.source_diagnostics());

    let page = subject.page();
    match output {
        Some(path) => fs::write(path, page).map_err(|error| Failure::unwritable(path, &error))?,
        None => console.out.write_all(page.as_bytes())?,
    }
    Ok(Outcome::good_if(subject.is_good()))
}

impl Arguments {
    /// The grammar that was named, and the source text. A lone operand that can only be a grammar
    /// is taken for one, as the programs that read no source text take it.
    fn operands(&self) -> (Option<&Path>, Option<&Source>) {
        let is_grammar = |path: &Path| {
            path.extension().is_some_and(|extension| extension == "grammar")
                || (path.to_str().and_then(builtin::named).is_some() && !path.is_file())
        };
        let grammar = self.grammar.as_deref();
        let is_stdin_free = grammar != Some(Path::new("-")) && !io::stdin().is_terminal();
        match &self.inputs.sources[0] {
            Source::File(path) if grammar.is_none() && is_grammar(path) => (Some(path), None),
            _ if self.inputs.is_default && !is_stdin_free => (grammar, None),
            source => (grammar, Some(source)),
        }
    }
}

/// Compares files, not paths, so that no link or redirection gets round it.
fn check_is_no_input<'a>(
    output: &Path,
    inputs: impl Iterator<Item = &'a Source>,
) -> Result<(), Failure> {
    let Some(output_identity) = system::file_identity(output) else { return Ok(()) };
    let mut identities = inputs.filter_map(|input| match input {
        Source::File(path) => system::file_identity(path),
        Source::Stdin => system::standard_input_identity(),
        Source::Argument(_) => None,
    });
    if identities.any(|identity| identity == output_identity) {
        let error = Diagnostic::error("this is an input, and -o would overwrite it");
        return Err(error.in_file(&output.to_string_lossy()).into());
    }
    Ok(())
}

fn language(
    console: &mut Console,
    grammar: Option<&Path>,
    source: Option<&Source>,
    reading: &Reading,
) -> Result<Grammar, Failure> {
    let sources = source.map(std::slice::from_ref).unwrap_or_default();
    let mut languages = Languages::new(console, grammar, sources, reading, |_, loaded| Ok(loaded))?;
    source.map(|source| languages.find(source)).transpose()?;
    let missing = || Failure::usage("name a source file, or a grammar with -g GRAMMAR");
    languages.prepared.pop().ok_or_else(missing)
}

/// The source text in memory, since the page reads it more than once.
fn read_whole(source: &Source) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let most = limits::TEXT_BYTES as u64 + 1;
    let read = source.reader().and_then(|reader| reader.take(most).read_to_end(&mut bytes));
    if read.map_err(|error| source.unreadable(&error))? > limits::TEXT_BYTES {
        return Err(input::too_large(&source.name()).into());
    }
    Ok(bytes)
}
