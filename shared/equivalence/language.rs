//! A grammar that is ready to be compared with another.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::Remark;
use crate::generate::earley;
use crate::grammar::{Grammar, TerminalId};
use crate::rewrite;
use crate::sets::Sets;

/// A terminal of either grammar. Those of the first have their own numbers.
pub type Token = usize;

/// A sentence that just one of two languages has.
#[derive(Debug, PartialEq, Eq)]
pub struct Witness {
    pub tokens: Vec<Token>,
    pub is_in_first: bool,
}

pub struct Language<'a> {
    pub grammar: &'a Grammar,
    pub sets: Sets,
    /// The same language and terminals, with no left recursion and as few conflicts as can be had.
    pub predictive: Grammar,
    /// For each terminal.
    tokens: Vec<Token>,
    terminals: FxHashMap<Token, TerminalId>,
}

impl<'a> Language<'a> {
    pub fn first(grammar: &'a Grammar) -> Result<Self, Remark> {
        Self::new(grammar, grammar.terminals().map(TerminalId::index).collect())
    }

    /// A terminal is the same token as one of `first` that has its name, or else matches the same
    /// one text, as `'+'` does beside `%token PLUS "+"`. Its accents may be composed or not.
    pub fn second(grammar: &'a Grammar, first: &Grammar) -> Result<Self, Remark> {
        let own_names = grammar.terminals_by_name();
        let by_name = first.terminals_by_name();
        let mut by_text = FxHashMap::default();
        for id in first.terminals().filter(|&id| !own_names.contains_key(first[id].name.as_str())) {
            if let Some(text) = first.keyword(id) {
                by_text.insert(composed(text), id);
            }
        }
        let mut tokens = Vec::new();
        for id in grammar.terminals() {
            let same = if id == grammar.end() {
                Some(first.end())
            } else {
                let named =
                    by_name.get(grammar[id].name.as_str()).filter(|&&own| own != first.end());
                named.copied().or_else(|| by_text.remove(&composed(grammar.keyword(id)?)))
            };
            tokens.push(same.map_or(first.terminals().len() + id.index(), TerminalId::index));
        }
        Self::new(grammar, tokens)
    }

    fn new(grammar: &'a Grammar, tokens: Vec<Token>) -> Result<Self, Remark> {
        Ok(Self {
            grammar,
            sets: Sets::new(grammar)?,
            predictive: rewrite::for_analysis(grammar)?,
            terminals: tokens.iter().copied().zip(grammar.terminals()).collect(),
            tokens,
        })
    }

    pub fn token(&self, terminal: TerminalId) -> Token {
        self.tokens[terminal.index()]
    }

    /// `None` if one of `tokens` is not this grammar's.
    pub fn terminals(&self, tokens: &[Token]) -> Option<Vec<TerminalId>> {
        tokens.iter().map(|token| self.terminals.get(token).copied()).collect()
    }

    /// `None` if finding out takes more items than are left.
    pub fn has(&self, tokens: &[Token], items_left: &mut usize) -> Option<bool> {
        let Some(sentence) = self.terminals(tokens) else { return Some(false) };
        earley::accepts_using(self.grammar, &self.sets, &sentence, |_, _| true, items_left)
    }
}

fn composed(text: &str) -> String {
    text.nfc().collect()
}
