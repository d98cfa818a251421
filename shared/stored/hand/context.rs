//! What is known before a table is read.

use crate::grammar::{Form, NonterminalId};
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;

#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// The grammar's symbols and productions, if there is a grammar.
    pub vocabulary: Option<&'a Vocabulary<'a>>,
    /// The table is to be marked, so its rows and columns must be those of the grammar.
    pub is_marking: bool,
    /// A word that the user says spells ε.
    pub epsilon: Option<&'a str>,
}

impl Context<'_> {
    pub fn nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.vocabulary?.nonterminal(name)
    }

    pub fn is_nonterminal(&self, name: &str) -> bool {
        self.nonterminal(name).is_some()
    }

    /// Whether `written`, with or without quotes, is a terminal of the grammar or `$`.
    pub fn is_terminal(&self, written: &str) -> bool {
        let name = markup::unquoted(written).unwrap_or_else(|| written.to_owned());
        self.vocabulary.is_some_and(|vocabulary| vocabulary.terminal(&name, Form::Bare).is_some())
    }

    /// Whether the grammar gives the row `name` the production ε.
    pub fn has_empty_production(&self, name: &str) -> bool {
        match (self.vocabulary, self.nonterminal(name)) {
            (Some(vocabulary), Some(head)) => vocabulary.has_empty_production(head),
            _ => false,
        }
    }
}
