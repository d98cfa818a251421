//! All that parsing one language takes: its grammar, its table, and a way to get its tokens.

use super::arguments::Arguments;
use crate::cli::console::{Console, Failure};
use crate::cli::languages::{Languages, check_one_stdin, side_grammar};
use crate::cli::load::Loaded;
use crate::cli::options::Reading;
use crate::cli::source::Source;
use crate::grammar::Grammar;
use crate::input::Text;
use crate::lexicon::Lexicon;
use crate::lexicon::columns::Columns;
use crate::notation::Overrides;
use crate::scanner::Scanner;
use crate::stored;
use crate::table::Table;
use crate::tokens::terminals_of_kinds;

pub struct Language {
    pub grammar: Grammar,
    pub table: Table,
    pub tokens: Tokens,
}

pub enum Tokens {
    /// The scanner, and the column for each kind of its tokens.
    Source(Box<Scanner>, Vec<u16>),
    Records(Columns),
}

pub fn prepare(
    arguments: &Arguments,
    console: &mut Console,
) -> Result<Languages<Language>, Failure> {
    let Arguments { reading, inputs, .. } = arguments;
    let finish = |console: &mut Console, text: &Text, grammar: Grammar, table: Table| {
        let tokens = if arguments.is_source() {
            let mut scanner = console
                .stage(text, |remarks| Scanner::new(Lexicon::new(&grammar), true, remarks))?;
            scanner.level = crate::cli::options::level();
            let columns = terminals_of_kinds(&mut scanner, &grammar);
            Tokens::Source(Box::new(scanner), columns)
        } else {
            Tokens::Records(Columns::new(&grammar))
        };
        Ok(Language { grammar, table, tokens })
    };
    let Some(path) = &arguments.table else {
        return Languages::new(
            console,
            arguments.grammar.as_deref(),
            &inputs.sources,
            reading,
            |console, loaded| {
                let table = console.parser_table(&loaded, reading, arguments.resolve)?;
                finish(console, &loaded.text, loaded.grammar, table)
            },
        );
    };

    check_one_stdin(path, &inputs.sources)?;
    let start = reading.overrides.start.as_deref();
    let for_grammar = Reading {
        overrides: Overrides { start: None, ..reading.overrides.clone() },
        ..reading.clone()
    };
    let given: Option<Loaded> = arguments
        .grammar
        .as_ref()
        .map(|path| side_grammar(console, path, &inputs.sources, &for_grammar))
        .transpose()?;
    if let Some(given) = &given {
        // Its token rules are checked here, where their places are known.
        console.stage(&given.text, |_| Lexicon::new(&given.grammar).check())?;
    }
    let text = console.read(&Source::operand(path), reading.side_decoding())?;
    let given = given.as_ref().map(|given| &given.grammar);
    let (grammar, table) = console
        .stage(&text, |remarks| stored::table::read(&text.content, given, start, remarks))?;
    Ok(Languages::only(finish(console, &text, grammar, table)?))
}
