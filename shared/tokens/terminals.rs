//! Which tokens reach the parser, and as which terminal. The scanner's tokens and records both go
//! by this, and so does `lex` when it chooses what to write, so every way in gives one verdict.

use super::source::NoTerminal;
use crate::grammar::{Grammar, RuleKind, TerminalId};
use crate::lexicon::columns::Columns;
use crate::lexicon::{COMMENT, ERROR};

pub struct Terminals {
    names: Columns,
    /// The categories of the grammar's `%comment` rules.
    comment_categories: Vec<String>,
    /// The terminal that those comments are, if the productions use them.
    comment: Option<TerminalId>,
    /// A keyword or a `%token` has the name `COMMENT` too.
    has_namesake: bool,
    foreign: TerminalId,
    lexical_error: TerminalId,
}

impl Terminals {
    pub fn new(grammar: &Grammar) -> Self {
        let directives = &grammar.directives;
        let mut comment_categories = Vec::new();
        for rule in &directives.rules {
            if let RuleKind::Comment(comment) = &rule.kind {
                comment_categories.push(comment.category.as_deref().unwrap_or(COMMENT).to_owned());
            }
        }
        let names = Columns::new(grammar);
        let is_keyword =
            |id: TerminalId| grammar[id].name == COMMENT && grammar[id].spelling != COMMENT;
        let is_token =
            |kind: &RuleKind| matches!(kind, RuleKind::Token { name, .. } if name == COMMENT);
        let has_namesake = grammar.terminals().any(is_keyword)
            || directives.rules.iter().any(|rule| is_token(&rule.kind));
        // Case counts here, or a keyword `comment` would take the comments.
        let comment = if has_namesake { None } else { names.find_exact(COMMENT) };
        Self {
            names,
            comment_categories,
            comment,
            has_namesake,
            foreign: NoTerminal::Foreign.id(grammar),
            lexical_error: NoTerminal::LexicalError.id(grammar),
        }
    }

    /// The terminal or the `NoTerminal` that a token is. `None` if the parser never sees it.
    pub fn of(&self, name: &str, category: &str) -> Option<TerminalId> {
        if category == ERROR {
            return Some(self.lexical_error);
        }
        if name != COMMENT {
            return Some(self.named(name).unwrap_or(self.foreign));
        }
        if self.is_comment(category) { self.comment } else { self.named(name) }
    }

    /// Whether a token's NAME alone decides [`Self::of`], unless it is a lexical error.
    pub fn goes_by_name(name: &str) -> bool {
        name != COMMENT
    }

    /// By NAME, then by alias, then without regard to case.
    pub fn named(&self, name: &str) -> Option<TerminalId> {
        self.names.find(name)
    }

    /// Whether a token named `COMMENT` comes from a `%comment` rule.
    fn is_comment(&self, category: &str) -> bool {
        if self.has_namesake {
            return self.comment_categories.iter().any(|own| own == category);
        }
        !self.comment_categories.is_empty()
    }
}
