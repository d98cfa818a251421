//! Which grammar each source file has, with each grammar prepared only once.

use std::path::Path;

use super::console::{Console, Failure};
use super::options::Reading;
use super::source::Source;
use crate::api::Grammar;
use crate::diagnostic::{Diagnostic, list};
use crate::grammar::builtin::{self, Builtin};

/// What a program has made of each grammar that its inputs need.
pub struct Languages<T> {
    pub prepared: Vec<T>,
    /// For each of them, the built-in whose files it is for; `None` for all files.
    claims: Vec<Option<&'static str>>,
}

impl<T> Languages<T> {
    /// One for all inputs.
    pub fn only(prepared: T) -> Self {
        Self { prepared: vec![prepared], claims: vec![None] }
    }

    /// The grammar of `-g`, or else the built-ins that claim the extensions of `sources`.
    pub fn new(
        console: &mut Console,
        grammar: Option<&Path>,
        sources: &[Source],
        reading: &Reading,
        mut prepare: impl FnMut(&mut Console, Grammar) -> Result<T, Failure>,
    ) -> Result<Self, Failure> {
        if let Some(path) = grammar {
            let grammar = side_grammar(console, path, sources, reading)?;
            return Ok(Self::only(prepare(console, grammar)?));
        }
        let mut languages = Self { prepared: Vec::new(), claims: Vec::new() };
        for language in sources.iter().filter_map(claimant) {
            if !languages.claims.contains(&Some(language.name)) {
                let grammar = console.grammar(Grammar::builtin_text(language), &reading.options)?;
                languages.prepared.push(prepare(console, grammar)?);
                languages.claims.push(Some(language.name));
            }
        }
        Ok(languages)
    }

    /// The index in `prepared` for `source`.
    pub fn find(&self, source: &Source) -> Result<usize, Failure> {
        let found = self.claims.iter().position(|&claim| {
            claim.is_none() || claim == claimant(source).map(|language| language.name)
        });
        found.ok_or_else(|| unclaimed(source).into())
    }
}

/// Loads the grammar of `-g`.
pub fn side_grammar(
    console: &mut Console,
    path: &Path,
    sources: &[Source],
    reading: &Reading,
) -> Result<Grammar, Failure> {
    check_one_stdin(path, sources)?;
    let text = console.grammar_text(path, reading.decoding())?;
    console.grammar(text, &reading.options)
}

pub fn check_one_stdin(path: &Path, sources: &[Source]) -> Result<(), Failure> {
    if Source::operand(path) == Source::Stdin && sources.contains(&Source::Stdin) {
        return Err(Failure::usage(
            "standard input cannot be two inputs at once; name a file for one of them",
        ));
    }
    Ok(())
}

pub fn claimant(source: &Source) -> Option<&'static Builtin> {
    builtin::claiming(source.extension()?)
}

fn unclaimed(source: &Source) -> Diagnostic {
    if let Source::File(path) = source
        && let Err(error) = path.metadata()
    {
        return source.unreadable(&error);
    }
    let extensions = list(
        builtin::ALL.iter().flat_map(Builtin::extensions).map(|extension| format!(".{extension}")),
        "or",
    );
    Diagnostic::error("the language is not known; name a grammar with -g GRAMMAR")
        .in_file(&source.name())
        .detail(format!("without -g, a file's extension picks a built-in language: {extensions}"))
}
