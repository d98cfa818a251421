//! What `firstfollow` computes.

use super::error::Error;
use super::grammar::Grammar;
use super::log::Log;
use crate::grammar::NonterminalId;
use crate::sets;

/// Nullable, FIRST and FOLLOW for each non-terminal of a grammar.
///
/// Each method gives `None` for a name that is no non-terminal. Members come in the order of
/// [`Grammar::terminals`].
///
/// ```
/// use ll1kit::{Grammar, Sets};
///
/// let sets = Sets::new(&Grammar::new("S -> A b\nA -> a | ε")?)?;
/// assert_eq!(sets.is_nullable("A"), Some(true));
/// assert_eq!(sets.first("S"), Some(vec!["b", "a"]));
/// assert_eq!(sets.follow("S"), Some(vec!["$"]));
/// # Ok::<(), ll1kit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    grammar: Grammar,
    pub(crate) model: sets::Sets,
}

impl Sets {
    /// Computes them.
    ///
    /// # Errors
    ///
    /// If the grammar has no production, or its sets pass the limit on their size.
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        grammar.require_rules()?;
        let model = Log::new(grammar.text()).stage(|_| sets::Sets::new(grammar.model()))?;
        Ok(Self { grammar: grammar.clone(), model })
    }

    /// Whether the non-terminal derives `ε`.
    pub fn is_nullable(&self, nonterminal: &str) -> Option<bool> {
        Some(self.model.nullable[self.find(nonterminal)?.index()])
    }

    /// The terminals that can begin what the non-terminal derives. `ε` is not among them:
    /// [`Sets::is_nullable`] says that.
    pub fn first(&self, nonterminal: &str) -> Option<Vec<&str>> {
        Some(self.names(&self.model.first[self.find(nonterminal)?.index()]))
    }

    /// The terminals that can come right after the non-terminal.
    pub fn follow(&self, nonterminal: &str) -> Option<Vec<&str>> {
        Some(self.names(&self.model.follow[self.find(nonterminal)?.index()]))
    }

    fn find(&self, name: &str) -> Option<NonterminalId> {
        self.grammar.model().find_nonterminal(name)
    }

    fn names(&self, set: &sets::Set) -> Vec<&str> {
        set.iter().map(|&id| self.grammar.model()[id].name.as_str()).collect()
    }
}
