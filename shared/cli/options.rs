//! The flags that several programs share.

use std::ffi::OsString;
use std::path::PathBuf;

use bpaf::{Parser, ShellComp, construct, long, positional, short};

use super::console::{Console, Failure};
use super::source::Source;
use super::wildcards;
use crate::api::Options;
use crate::api::engine::MOST_ERRORS;
use crate::diagnostic::list;
use crate::grammar::builtin;
use crate::input::{Decoding, Encoding};
use crate::notation::{Overrides, Traits};
use crate::render::Format;
use crate::render::sheet::Style;
use crate::vector::Level;

/// How grammars and other inputs are read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub options: Options,
    pub encoding: Option<Encoding>,
}

impl Reading {
    /// For all but source text. Records, grammars, sets and tables may be our own output, which is
    /// UTF-8 whatever the source text is.
    pub fn decoding(&self) -> Decoding {
        Decoding { fallback: self.encoding, ..Decoding::default() }
    }
}

pub fn reading() -> impl Parser<Reading> {
    let start = long("start")
        .help("The start symbol, instead of the grammar's own")
        .argument::<String>("SYMBOL")
        .optional();
    let traits = long("notation")
        .help("bnf, ebnf, compact (no spaces), spaced, slash, lines, unquoted, plain, yacc, w3c, iso, wirth or go, instead of a guess; join several with commas")
        .argument::<Traits>("KIND")
        .fallback(Traits::default());
    let arrow = long("arrow")
        .help("The grammar's arrow, instead of a guess")
        .argument::<String>("TEXT")
        .optional();
    let epsilon = long("epsilon")
        .help("The grammar's spelling of empty, instead of a guess")
        .argument::<String>("TEXT")
        .optional();
    let encoding = long("encoding")
        .help("The input's encoding, instead of a guess")
        .argument::<Encoding>("NAME")
        .optional();
    let ignore_predicates = long("ignore-predicates")
        .help("Run an ANTLR grammar with its semantic predicates taken as true, and no superClass")
        .switch();
    construct!(start, traits, arrow, epsilon, encoding, ignore_predicates)
        .map(|(start, traits, arrow, epsilon, encoding, ignore_predicates)| {
            let mut options = Options::new();
            options.overrides = Overrides {
                traits,
                arrow,
                epsilon,
                start,
                ignore_predicates,
                ..Overrides::default()
            };
            options.level = Level::named(&std::env::var("LL1KIT_SCANNER").unwrap_or_default());
            Reading { options, encoding }
        })
        .group_help("Reading:")
        .hide_usage()
}

const ANY_FILE: ShellComp = ShellComp::File { mask: None };

fn grammar_help() -> String {
    format!(
        "A grammar file, or a built-in language: {}",
        list(builtin::ALL.iter().map(|language| language.name), "or")
    )
}

pub fn grammar_flag() -> impl Parser<Option<PathBuf>> {
    short('g')
        .long("grammar")
        .help(grammar_help().as_str())
        .argument::<PathBuf>("GRAMMAR")
        .complete_shell(ANY_FILE)
        .optional()
}

/// For the programs whose input is a grammar. They take `-g` too, as the others do.
pub fn grammar_operand() -> impl Parser<PathBuf> {
    let flag = grammar_flag().hide();
    let help = grammar_help() + "; standard input by default";
    let operand =
        positional::<PathBuf>("GRAMMAR").help(help.as_str()).complete_shell(ANY_FILE).optional();
    construct!(flag, operand)
        .guard(|(flag, operand)| flag.is_none() || operand.is_none(), "give one grammar")
        .map(|(flag, operand)| flag.or(operand).unwrap_or_else(|| "-".into()))
}

pub fn file_flag(name: &'static str, help: &'static str) -> impl Parser<PathBuf> {
    long(name).help(help).argument::<PathBuf>("FILE").complete_shell(ANY_FILE)
}

pub fn files(help: &'static str) -> impl Parser<Vec<PathBuf>> {
    positional::<PathBuf>("FILE").help(help).complete_shell(ANY_FILE).many().map(wildcards::expand)
}

/// The texts of `-e` and then the files; standard input if there are none.
#[derive(Clone, Debug)]
pub struct Inputs {
    pub sources: Vec<Source>,
    pub has_text: bool,
    /// There is neither an operand nor a text.
    pub is_default: bool,
}

pub fn inputs() -> impl Parser<Inputs> {
    let texts = short('e')
        .long("text")
        .help("Source text, instead of a file")
        .argument::<OsString>("TEXT")
        .many();
    let files = files("What to read; standard input by default, or as -");
    construct!(texts, files).map(|(texts, files)| {
        let (has_text, is_default) = (!texts.is_empty(), texts.is_empty() && files.is_empty());
        let texts = texts.into_iter().map(|text| Source::Argument(text.into_encoded_bytes()));
        let sources = texts
            .chain(files.iter().map(|path| Source::operand(path)))
            .chain(is_default.then_some(Source::Stdin));
        Inputs { sources: sources.collect(), has_text, is_default }
    })
}

pub fn max_errors() -> impl Parser<usize> {
    long("max-errors")
        .help("How many errors to show for each file; 0 for all [default: 100]")
        .argument::<usize>("N")
        .map(|most| if most == 0 { usize::MAX } else { most })
        .fallback(MOST_ERRORS)
        .hide_usage()
}

pub fn jobs() -> impl Parser<usize> {
    short('j')
        .long("jobs")
        .help("Use N threads, for many files or a large one; 0 for one on each core [default: 1]")
        .argument::<usize>("N")
        .fallback(1)
        .hide_usage()
}

/// For the programs that build a table: the flags for reading, and those for conflicts.
pub fn reading_for_table() -> impl Parser<Reading> {
    let resolve = long("resolve")
        .help(
            "Resolve every conflict: consuming beats deriving ε, then the earlier production wins",
        )
        .switch()
        .hide_usage();
    construct!(resolve, reading_for_sets())
        .guard(
            |(resolve, reading)| !(*resolve && reading.options.overrides.general),
            "--general keeps every production of a conflict and --resolve only one; give one of them",
        )
        .map(|(resolve, mut reading)| {
            reading.options.resolve = resolve;
            reading
        })
}

/// The flags for reading, and `--general`, which keeps a yacc file's precedence in its sets.
pub fn reading_for_sets() -> impl Parser<Reading> {
    let general = long("general")
        .help("Allow conflicts, and parse any context-free grammar as it is")
        .switch()
        .hide_usage();
    construct!(general, reading()).map(|(general, mut reading)| {
        reading.options.overrides.general = general;
        reading
    })
}

pub fn format(help: &'static str) -> impl Parser<Option<Format>> {
    long("format").help(help).argument::<Format>("FORMAT").optional()
}

impl Console<'_> {
    /// The style for a result that comes in the `allowed` formats.
    pub fn style(&self, format: Option<Format>, allowed: &[Format]) -> Result<Style, Failure> {
        let width = self.screen.width;
        let format = format.unwrap_or(if width.is_none() && allowed.contains(&Format::Csv) {
            Format::Csv
        } else {
            Format::Text
        });
        if !allowed.contains(&format) {
            let allowed = list(allowed.iter().map(|format| format.name()), "or");
            return Err(Failure::usage(format!(
                "this result has no format {}; use {allowed}",
                format.name()
            )));
        }
        Ok(Style { format, width, guarded: true })
    }
}
