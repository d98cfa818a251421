//! The first stage: a text becomes a grammar.

use std::fmt;
use std::sync::Arc;

use super::error::Error;
use super::input::Input;
use super::log::Log;
use super::options::Options;
use crate::diagnostic::{Diagnostic, Hint, Remark, Setting, Span};
use crate::grammar::builtin::{self, Builtin};
use crate::input::Text;
use crate::lexicon::{Lexicon, warn_of_doubtful_directives};
use crate::notation::{self, Overrides};
use crate::sets::useless;
use crate::{grammar, sets, stored};

/// Token rules and productions, in any notation that the programs read. A clone is cheap.
///
/// It displays in the toolkit's own notation, which shows how it was understood.
///
/// ```
/// let grammar = ll1kit::Grammar::new("E->TE'\nE'->+TE'|ε\nT->(E)|id")?;
/// assert_eq!(grammar.nonterminals().collect::<Vec<_>>(), ["E", "E'", "T"]);
/// assert_eq!(grammar.terminals().collect::<Vec<_>>(), ["+", "(", ")", "id", "$"]);
/// assert!(grammar.to_string().contains("E' -> '+' T E' | ε"));
/// # Ok::<(), ll1kit::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar(Arc<Loaded>);

struct Loaded {
    text: Text,
    model: grammar::Grammar,
    /// The sets as a sets CSV gives them.
    given_sets: Option<sets::Sets>,
    options: Options,
    diagnostics: Vec<Diagnostic>,
}

impl Grammar {
    /// Reads a grammar, or the one in a CSV that `firstfollow` wrote.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or no reading of it is sound.
    pub fn new<'a>(text: impl Into<Input<'a>>) -> Result<Self, Error> {
        Self::with_options(text, &Options::new())
    }

    /// The same, with fewer guesses or another start symbol.
    ///
    /// # Errors
    ///
    /// As for [`Grammar::new`], and if an option names what does not exist.
    pub fn with_options<'a>(text: impl Into<Input<'a>>, options: &Options) -> Result<Self, Error> {
        let (text, note) = text.into().whole("<grammar>")?;
        let grammar = Self::from_text(text, note, options)?;
        grammar.check_token_rules()?;
        Ok(grammar)
    }

    /// A built-in language, such as `json` or `pl0`. `lex --list` names them all.
    pub fn builtin(name: &str) -> Option<Self> {
        Self::from_text(Self::builtin_text(builtin::named(name)?), None, &Options::new()).ok()
    }

    /// The notes and warnings from reading it. Each guess that could have gone the other way has one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.diagnostics
    }

    /// The start symbol comes first. A grammar of token rules alone has none.
    pub fn nonterminals(&self) -> impl Iterator<Item = &str> {
        self.model().nonterminals().map(|id| self.model()[id].name.as_str())
    }

    /// Without quotes, in the order of their first use. The last is `$`, the end of input.
    pub fn terminals(&self) -> impl Iterator<Item = &str> {
        self.model().terminals().map(|id| self.model()[id].name.as_str())
    }

    /// Each written out, as in `E' -> '+' T E'`. EBNF has been expanded.
    pub fn productions(&self) -> impl Iterator<Item = String> {
        self.model().productions().map(|id| self.model().spell_production(id))
    }

    pub(crate) fn builtin_text(language: &Builtin) -> Text {
        Text::new(format!("<{}>", language.name), language.text)
    }

    /// `note` is from decoding the text. Its regexes are not looked at yet, since building a lexer
    /// would do that a second time.
    pub(crate) fn from_text(
        mut text: Text,
        note: Option<Remark>,
        options: &Options,
    ) -> Result<Self, Error> {
        let overrides = options.checked_overrides()?;
        let gathered = notation::antlr::gather(&mut text, &*options.imports.0);
        let mut log = Log::new(&text);
        log.add_all(note);
        log.stage(|_| gathered)?;
        let (model, given_sets) = log.stage(|remarks| read(&text.content, &overrides, remarks))?;
        let diagnostics = log.diagnostics;
        Ok(Self(Arc::new(Loaded {
            text,
            model,
            given_sets,
            options: options.clone(),
            diagnostics,
        })))
    }

    /// The grammar that a table's cells hold.
    pub(crate) fn of_table(text: Text, model: grammar::Grammar, options: &Options) -> Self {
        Self(Arc::new(Loaded {
            text,
            model,
            given_sets: None,
            options: options.clone(),
            diagnostics: Vec::new(),
        }))
    }

    pub(crate) fn text(&self) -> &Text {
        &self.0.text
    }

    pub(crate) fn model(&self) -> &grammar::Grammar {
        &self.0.model
    }

    pub(crate) fn options(&self) -> &Options {
        &self.0.options
    }

    /// The sets of a sets CSV, unless they were made for another start symbol.
    pub(crate) fn given_sets(&self) -> Option<&sets::Sets> {
        if self.options().overrides.start.is_some() { None } else { self.0.given_sets.as_ref() }
    }

    /// Finds the mistakes in the token rules that need no automaton to be seen.
    pub(crate) fn check_token_rules(&self) -> Result<(), Error> {
        Log::new(self.text()).stage(|_| Lexicon::new(self.model()).check())
    }

    pub(crate) fn require_rules(&self) -> Result<(), Error> {
        if self.model().has_rules() {
            return Ok(());
        }
        let message = "this grammar has tokens but no rule, such as A -> b C";
        Err(Error::new(self.text().locate(Remark::error(Span::default(), message))))
    }

    /// Warnings of useless rules, unless the program that wrote the sets has given them.
    pub(crate) fn useless_rules(&self) -> Vec<Diagnostic> {
        let mut log = Log::new(self.text());
        // To ANTLR each rule is a way in, so choosing one says nothing against the others.
        let has_chosen_entry =
            self.model().directives.antlr_lexer && self.options().overrides.start.is_some();
        if self.0.given_sets.is_none() && !has_chosen_entry {
            log.add_first(useless::warnings(self.model()));
        }
        log.diagnostics
    }
}

fn read(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<(grammar::Grammar, Option<sets::Sets>), Remark> {
    if stored::sets::is_sets_file(text) {
        let (mut grammar, sets) = stored::sets::read(text, overrides.start.as_deref(), remarks)?;
        grammar.directives.general |= overrides.general;
        return Ok((grammar, Some(sets)));
    }
    if stored::is_own_table(text) {
        let error = Remark::error(Span::default(), "this is a table, not a grammar");
        return Err(error.hint(Hint::new(Setting::Table, "reads a table")));
    }
    let grammar = notation::read(text, overrides, remarks)?;
    warn_of_doubtful_directives(&grammar.directives, remarks);
    Ok((grammar, None))
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&notation::write::grammar(self.model()))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("name", &self.text().name).finish_non_exhaustive()
    }
}
