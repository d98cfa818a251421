//! `ll1gen`: a grammar in, sentences of its language out.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bpaf::{Parser, ShellComp, construct, long};

use super::console::{Console, Failure, Outcome};
use super::options::{self, Reading};
use super::program::Program;
use crate::api::Sets;
use crate::diagnostic::Diagnostic;
use crate::generate::{Generator, Mode};
use crate::grammar::Grammar;
use crate::limits;

const PROGRAM: Program = Program {
    name: "ll1gen",
    summary: "Writes sentences of a grammar's language, or near misses, as source text.",
    examples: &[
        "ll1gen expr --count 5 --size 12",
        "ll1gen g.txt --cover --out cases",
        "ll1gen json --invalid --seed 7",
    ],
    ..Program::PLAIN
};

/// Runs `ll1gen` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments(), run)
}

struct Arguments {
    count: usize,
    size: usize,
    seed: u64,
    out: Option<PathBuf>,
    force: bool,
    mode: Mode,
    reading: Reading,
    grammar: PathBuf,
}

fn arguments() -> impl Parser<Arguments> {
    let count =
        long("count").help("How many sentences [default: 10]").argument::<usize>("N").fallback(10);
    let size = long("size")
        .help("The most tokens in a random sentence, where the grammar allows [default: 30]")
        .argument::<usize>("N")
        .fallback(30);
    let seed = long("seed")
        .help("The same seed gives the same bytes [default: 0]")
        .argument::<u64>("N")
        .fallback(0);
    let out = long("out")
        .help("Write a file for each sentence into this folder")
        .argument::<PathBuf>("DIR")
        .complete_shell(ShellComp::Dir { mask: None })
        .optional();
    let force = long("force").help("Overwrite files in that folder").switch().hide_usage();
    let shortest = long("shortest").help("The first sentences by length").req_flag(Mode::Shortest);
    let cover = long("cover").help("A small set that uses every production").req_flag(Mode::Cover);
    let invalid = long("invalid")
        .help("Near misses, each checked to be outside the language")
        .req_flag(Mode::Invalid);
    let mode = construct!([shortest, cover, invalid])
        .fallback(Mode::Random)
        .group_help("Instead of random sentences:")
        .custom_usage("[KIND]");
    let reading = options::reading();
    let grammar = options::grammar_operand();
    construct!(Arguments { count, size, seed, out, force, mode, reading, grammar })
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let Arguments { count, size, seed, mode, .. } = arguments;
    if size > limits::SENTENCE_TOKENS {
        return Err(Failure::usage(format!("--size can be at most {}", limits::SENTENCE_TOKENS)));
    }
    let loaded = console.main_grammar(&arguments.grammar, &arguments.reading)?;
    let text = loaded.text();
    let grammar = loaded.model();
    console.report_each(&loaded.useless_rules());
    let sets = Sets::new(&loaded)?.model;
    let scanner = console.lexer(&loaded, false)?.scanner;
    let mut generator =
        console.stage(text, |remarks| Generator::new(grammar, &sets, &scanner, seed, remarks))?;

    let mut folder = match &arguments.out {
        Some(path) => Some(Folder::new(path, &arguments, extension(grammar))?),
        None => None,
    };
    let file_end = generator.file_end();
    let mut written = Ok(());
    let mut remarks = Vec::new();
    let generated = generator.generate(mode, count, size, &mut remarks, &mut |sentence| {
        written = match &mut folder {
            Some(folder) => folder.add(&(sentence + file_end)),
            None => console.write_lines(&(sentence + "\n")).map_err(Failure::from),
        };
        written.is_ok()
    });
    console.report_some(text, remarks);
    written?;
    generated.map_err(|error| text.locate(error))?;
    Ok(Outcome::Good)
}

/// The grammar's first `%extension`, unless it could make a path of a file's name.
fn extension(grammar: &Grammar) -> &str {
    match grammar.directives.extensions.first() {
        Some(own) if own.chars().all(char::is_alphanumeric) => own,
        _ => "txt",
    }
}

/// A file's number has at least this many digits, so that the names sort in order.
const LEAST_DIGITS: usize = 3;

/// The files of one run: `valid-001.pl0`, `valid-002.pl0`, and so on.
struct Folder<'a> {
    path: &'a Path,
    prefix: &'static str,
    digits: usize,
    extension: &'a str,
    force: bool,
    written: usize,
}

impl<'a> Folder<'a> {
    /// Makes the folder. It refuses before it has written anything, if a name could be taken.
    fn new(path: &'a Path, arguments: &Arguments, extension: &'a str) -> Result<Self, Failure> {
        let prefix = match arguments.mode {
            Mode::Random => "valid-",
            Mode::Shortest => "shortest-",
            Mode::Cover => "cover-",
            Mode::Invalid => "invalid-",
        };
        let entries = fs::create_dir_all(path)
            .and_then(|()| fs::read_dir(path))
            .map_err(|error| Failure::unwritable(path, &error))?;
        let is_own = |name: &str| {
            let number = name
                .strip_prefix(prefix)
                .and_then(|rest| rest.strip_suffix(extension)?.strip_suffix('.'));
            number.is_some_and(|number| number.parse::<usize>().is_ok())
        };
        let taken = entries
            .flatten()
            .filter(|entry| entry.file_name().to_str().is_some_and(is_own))
            .map(|entry| entry.path())
            .min();
        if !arguments.force
            && let Some(taken) = taken
        {
            return Err(Diagnostic::error("this file exists already; --force overwrites it")
                .in_file(&taken.to_string_lossy())
                .into());
        }
        Ok(Self {
            path,
            prefix,
            digits: arguments.count.to_string().len().max(LEAST_DIGITS),
            extension,
            force: arguments.force,
            written: 0,
        })
    }

    fn add(&mut self, text: &str) -> Result<(), Failure> {
        self.written += 1;
        let Self { prefix, written, digits, extension, .. } = *self;
        let path = self.path.join(format!("{prefix}{written:0digits$}.{extension}"));
        let file = if self.force { fs::File::create(&path) } else { fs::File::create_new(&path) };
        file.and_then(|mut file| file.write_all(text.as_bytes()))
            .map_err(|error| Failure::unwritable(&path, &error))
    }
}
