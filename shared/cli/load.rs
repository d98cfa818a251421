//! Loads grammars and tables for the programs, and reports what there is to say about them.

use std::path::Path;

use super::console::{Console, Failure};
use super::options::Reading;
use super::source::Source;
use crate::diagnostic::{Diagnostic, Remark, Span, count, list};
use crate::grammar::{Grammar, builtin};
use crate::input::{Decoding, Text};
use crate::lexicon::Lexicon;
use crate::render::conflict::Explanation;
use crate::sets::{Sets, useless};
use crate::table::conflict::conflicts;
use crate::table::{Table, cell_name};
use crate::{notation, stored};

pub struct Loaded {
    pub text: Text,
    pub grammar: Grammar,
    /// The sets as a sets CSV gives them.
    pub given_sets: Option<Sets>,
    /// The notes and warnings from reading it, which have been reported.
    pub remarks: Vec<Remark>,
}

impl Reading {
    /// For the input that a program is about.
    pub fn decoding(&self) -> Decoding {
        Decoding { encoding: self.encoding, ..Decoding::default() }
    }

    /// For a file beside that input, such as its grammar, which may well be UTF-8 when it is not.
    pub fn side_decoding(&self) -> Decoding {
        Decoding { fallback: self.encoding, ..Decoding::default() }
    }
}

pub fn builtin_text(language: &builtin::Builtin) -> Text {
    Text::new(format!("<{}>", language.name), language.text)
}

impl Console<'_> {
    /// The text of the grammar that `path` names. A file wins over a built-in language.
    pub fn grammar_text(&mut self, path: &Path, decoding: Decoding) -> Result<Text, Failure> {
        let source = Source::operand(path);
        let found = path.metadata();
        let is_file = source == Source::Stdin || found.as_ref().is_ok_and(|found| !found.is_dir());
        match (path.to_str().and_then(builtin::named), found) {
            (Some(language), _) if !is_file => Ok(builtin_text(language)),
            (None, Err(error)) if !is_file => {
                let names = list(builtin::ALL.iter().map(|language| language.name), "and");
                Err(source
                    .unreadable(&error)
                    .detail(format!("the built-in languages are {names}"))
                    .into())
            }
            _ => self.read(&source, decoding),
        }
    }

    /// Reads a grammar, or the one in a sets CSV.
    pub fn grammar(&mut self, text: Text, reading: &Reading) -> Result<Loaded, Failure> {
        let (overrides, content) = (&reading.overrides, text.content.as_str());
        let mut kept = Vec::new();
        let (grammar, given_sets) = self.stage(&text, |remarks| {
            if stored::sets::is_sets_file(content) {
                return stored::sets::read(content, overrides.start.as_deref(), remarks)
                    .map(|(grammar, sets)| (grammar, Some(sets)));
            }
            if stored::is_own_table(content) {
                return Err(Remark::error(
                    Span::default(),
                    "this is a table, not a grammar; parse --table reads it",
                ));
            }
            let grammar = notation::read(content, overrides, remarks)?;
            kept.clone_from(remarks);
            Ok((grammar, None))
        })?;
        Ok(Loaded { text, grammar, given_sets, remarks: kept })
    }

    /// Loads the grammar that a program is about, which must have productions.
    pub fn main_grammar(&mut self, path: &Path, reading: &Reading) -> Result<Loaded, Failure> {
        let text = self.grammar_text(path, reading.decoding())?;
        let loaded = self.grammar(text, reading)?;
        self.stage(&loaded.text, |_| Lexicon::new(&loaded.grammar).check())?;
        loaded.require_rules()?;
        Ok(loaded)
    }

    /// Warns of useless rules, unless the program that wrote the sets has.
    pub fn check_health(&mut self, loaded: &Loaded) {
        if loaded.given_sets.is_none() {
            self.report_some(&loaded.text, useless::warnings(&loaded.grammar));
        }
    }

    /// The grammar's own sets.
    pub fn sets(&mut self, loaded: &Loaded) -> Result<Sets, Failure> {
        loaded.require_rules()?;
        self.stage(&loaded.text, |_| Sets::new(&loaded.grammar))
    }

    /// The sets to build a table with: those that are given, with a warning where they are wrong.
    pub fn sets_for_table(&mut self, loaded: &Loaded, reading: &Reading) -> Result<Sets, Failure> {
        let own = self.sets(loaded)?;
        self.check_health(loaded);
        // Sets that were made for one start symbol are not those of another.
        let Some(given) = loaded.given_sets.as_ref().filter(|_| reading.overrides.start.is_none())
        else {
            return Ok(own);
        };
        self.report_some(&loaded.text, stored::sets::differences(&loaded.grammar, given, &own));
        Ok(given.clone())
    }

    /// Builds the table and explains its conflicts. Returns it with the number that are left.
    pub fn table(
        &mut self,
        loaded: &Loaded,
        sets: &Sets,
        resolve: bool,
    ) -> Result<(Table, usize), Failure> {
        let Loaded { text, grammar, .. } = loaded;
        let table = self.stage(text, |_| Table::new(grammar, sets))?;
        let conflicts = conflicts(grammar, sets, &table);
        let resolved = resolve.then(|| table.resolved(grammar, sets));
        self.report_all(
            text,
            Explanation { grammar, sets, table: &table, resolved: resolved.as_ref(), text }
                .remarks(&conflicts),
        );
        Ok(resolved.map_or((table, conflicts.len()), |resolved| (resolved, 0)))
    }

    /// The table of a grammar, if a parser can use it.
    pub fn parser_table(
        &mut self,
        loaded: &Loaded,
        reading: &Reading,
        resolve: bool,
    ) -> Result<Table, Failure> {
        let sets = self.sets_for_table(loaded, reading)?;
        let (table, conflicts) = self.table(loaded, &sets, resolve)?;
        if conflicts > 0 {
            let message =
                format!("the grammar has {}, so it cannot parse", count(conflicts, "conflict"));
            let error = Diagnostic::error(message).in_file(&loaded.text.name);
            return Err(error
                .detail("ll1fix rewrites a grammar; %prefer or --resolve settles conflicts")
                .into());
        }
        endless(&loaded.grammar, &table)
            .map_or(Ok(table), |error| Err(loaded.text.locate(error).into()))
    }
}

/// The error for a table whose conflicts were settled in favour of left recursion.
pub fn endless(grammar: &Grammar, table: &Table) -> Option<Remark> {
    let (head, terminal) = table.endless_cell(grammar)?;
    let message = format!(
        "{} would expand for ever, so this table cannot parse",
        cell_name(grammar, head, terminal)
    );
    Some(
        Remark::error(grammar[head].span, message)
            .detail("no choice cures left recursion; ll1fix rewrites it"),
    )
}

impl Loaded {
    fn require_rules(&self) -> Result<(), Failure> {
        let error =
            Remark::error(Span::default(), "this grammar has tokens but no rule, such as A -> b C");
        if self.grammar.has_rules() { Ok(()) } else { Err(self.text.locate(error).into()) }
    }
}
