//! Finds the grammars and tables that a command line names, and reports what the library says of them.

use std::path::{Path, PathBuf};

use super::console::{Console, Failure};
use super::options::Reading;
use super::source::Source;
use crate::api::{Grammar, Lexer, Options, Table};
use crate::diagnostic::list;
use crate::grammar::builtin;
use crate::input::{Decoding, Text};

impl Console<'_> {
    /// The text of the grammar that `path` names. A file wins over a built-in language.
    pub fn grammar_text(&mut self, path: &Path, decoding: Decoding) -> Result<Text, Failure> {
        let source = Source::operand(path);
        let found = path.metadata();
        let is_file = source == Source::Stdin || found.as_ref().is_ok_and(|found| !found.is_dir());
        if !is_file {
            if let Some(language) = path.to_str().and_then(builtin::named) {
                return Ok(Grammar::builtin_text(language));
            }
            if let Err(error) = found {
                let names = list(builtin::ALL.iter().map(|language| language.name), "and");
                return Err(source
                    .unreadable(&error)
                    .detail(format!("the built-in languages are {names}"))
                    .into());
            }
        }
        self.read(&source, decoding)
    }

    pub fn grammar(&mut self, text: Text, options: &Options) -> Result<Grammar, Failure> {
        let path = PathBuf::from(&text.name);
        let options =
            options.clone().import_texts(move |name| read_imported(path.with_file_name(name)));
        let grammar = Grammar::from_text(text, None, &options)?;
        self.report_each(grammar.diagnostics());
        Ok(grammar)
    }

    /// Loads the grammar that a program is about, which must have productions.
    pub fn main_grammar(&mut self, path: &Path, reading: &Reading) -> Result<Grammar, Failure> {
        let text = self.grammar_text(path, reading.decoding())?;
        let grammar = self.grammar(text, &reading.options)?;
        grammar.check_token_rules()?;
        grammar.require_rules()?;
        Ok(grammar)
    }

    /// Builds the table, and explains its conflicts.
    pub fn table(&mut self, grammar: &Grammar) -> Result<Table, Failure> {
        let table = Table::new(grammar)?;
        self.report_each(&table.diagnostics());
        Ok(table)
    }

    pub fn lexer(&mut self, grammar: &Grammar, with_comments: bool) -> Result<Lexer, Failure> {
        let lexer =
            if with_comments { Lexer::with_comments(grammar)? } else { Lexer::new(grammar)? };
        self.report_each(lexer.diagnostics());
        Ok(lexer)
    }
}

/// One of the files that an ANTLR grammar needs.
fn read_imported(path: PathBuf) -> Result<Text, String> {
    let source = Source::File(path);
    let decoder =
        source.open(Decoding::default()).map_err(|error| source.unreadable(&error).message)?;
    let (text, _) = Text::read(&source.name(), decoder).map_err(|error| error.message)?;
    Ok(text)
}
