//! A grammar file as a reader understood it, before its EBNF is expanded.

use rustc_hash::FxHashSet;

use super::syntax::{self, Rule};
use super::{characters, regular};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Word};

#[derive(Clone, Default)]
pub struct Written {
    /// What the directives and declarations said. It has no productions yet.
    pub draft: Draft,
    pub rules: Vec<Rule>,
    /// Each use of a set of characters, such as `[a-z]`.
    pub classes: Vec<Word>,
    /// The rules marked `*` or `+`, which define tokens by regular grammars.
    pub regular_rules: Vec<Rule>,
    /// The heads of those marked `*`.
    pub regular_tokens: Vec<Word>,
}

impl Written {
    /// `mark` is the `*` or `+` before the rule's head.
    pub fn add_rule(&mut self, rule: Rule, mark: Option<char>) {
        if mark == Some('*') {
            self.regular_tokens.push(rule.head.clone());
        }
        if mark.is_some() { self.regular_rules.push(rule) } else { self.rules.push(rule) }
    }

    pub fn heads(&self) -> FxHashSet<&str> {
        self.rules.iter().chain(&self.regular_rules).map(|rule| rule.head.name.as_str()).collect()
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Word> {
        self.rules.iter().flat_map(Rule::symbols)
    }

    pub fn expand(self, remarks: &mut Vec<Remark>) -> Result<Draft, Remark> {
        let mut draft = self.draft;
        characters::define_classes(&self.classes, &mut draft, remarks);
        syntax::expand(self.rules, &mut draft);
        let mut marked = Draft::default();
        syntax::expand(self.regular_rules, &mut marked);
        regular::define(&self.regular_tokens, &marked.productions, &mut draft, remarks)?;
        if draft.productions.is_empty() && draft.directives.rules.is_empty() {
            return Err(Remark::error(Span::default(), "there is no rule here, such as A -> b C"));
        }
        Ok(draft)
    }
}
