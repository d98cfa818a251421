//! All that parsing one language takes: its table, and a way to get its tokens.

use std::path::Path;

use super::arguments::Arguments;
use crate::api::{Lexer, Table};
use crate::cli::console::{Console, Failure};
use crate::cli::languages::{Languages, check_one_stdin, side_grammar};
use crate::cli::source::Source;
use crate::diagnostic::{Diagnostic, Severity};
use crate::tokens::{Kinds, Terminals};
use crate::tree::Helpers;
use crate::tree::path;

pub struct Language {
    pub table: Table,
    pub tokens: Tokens,
    /// The path of `--select`, in this language's symbols.
    pub path: Option<path::Path>,
}

pub enum Tokens {
    Source(Box<Lexer>, Kinds),
    Records(Terminals),
}

pub fn prepare(
    arguments: &Arguments,
    console: &mut Console,
) -> Result<Languages<Language>, Failure> {
    if let Some(path) = &arguments.table {
        let table = read_table(path, arguments, console)?;
        return Ok(Languages::only(Language::new(table, arguments, console)?));
    }
    let Arguments { grammar, inputs, reading, .. } = arguments;
    Languages::new(console, grammar.as_deref(), &inputs.sources, reading, |console, grammar| {
        let table = Table::for_parsing(&grammar)?;
        console.report_each(&table.diagnostics());
        match table.why_unusable() {
            Some(error) => Err(error.into()),
            None => Language::new(table, arguments, console),
        }
    })
}

fn read_table(path: &Path, arguments: &Arguments, console: &mut Console) -> Result<Table, Failure> {
    let Arguments { reading, inputs, .. } = arguments;
    check_one_stdin(path, &inputs.sources)?;
    let mut given = None;
    if let Some(grammar) = &arguments.grammar {
        // The start symbol is one of the table's rows.
        let mut for_grammar = reading.clone();
        for_grammar.options.overrides.start = None;
        let grammar = side_grammar(console, grammar, &inputs.sources, &for_grammar)?;
        // Its token rules are checked here, where their places are known.
        grammar.check_token_rules()?;
        given = Some(grammar);
    }
    let text = console.read(&Source::operand(path), reading.decoding())?;
    let table = Table::from_text(text, None, given.as_ref(), &reading.options)?;
    console.report_each(&table.diagnostics());
    Ok(table)
}

impl Language {
    fn new(table: Table, arguments: &Arguments, console: &mut Console) -> Result<Self, Failure> {
        let grammar = table.grammar();
        let tokens = if arguments.is_source() {
            let lexer = console.lexer(grammar, false)?;
            let kinds = lexer.kinds(grammar);
            Tokens::Source(Box::new(lexer), kinds)
        } else {
            Tokens::Records(Terminals::new(grammar.model()))
        };
        let path = match &arguments.select {
            Some(text) => Some(select_path(text, &table, arguments.is_abridged(), console)?),
            None => None,
        };
        Ok(Self { table, tokens, path })
    }
}

fn select_path(
    text: &str,
    table: &Table,
    is_abridged: bool,
    console: &mut Console,
) -> Result<path::Path, Failure> {
    let grammar = table.grammar().model();
    let helpers =
        if is_abridged { table.abridging().helpers.clone() } else { Helpers::of(grammar) };
    let path = path::Path::new(text, grammar, &helpers).map_err(Failure::usage)?;
    if let Some(reason) = path.why_impossible(grammar, &helpers, is_abridged) {
        console.report(&Diagnostic::new(
            Severity::Warning,
            format!("the path can match nothing: {reason}"),
        ));
    }
    Ok(path)
}
