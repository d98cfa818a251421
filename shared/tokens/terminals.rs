//! Which tokens reach the parser, and as which terminal. The scanner's tokens and records both go
//! by this, and so does `lex` when it chooses what to write, so every way in gives one verdict.

use rustc_hash::FxHashMap;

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
    /// For a NAME, the channels that keep its tokens from the parser. They are their categories.
    channels: FxHashMap<String, Vec<String>>,
    /// With `%lexer antlr`, a token is the terminal of just its name, and no comment.
    goes_by_exact_names: bool,
    foreign: TerminalId,
    lexical_error: TerminalId,
}

impl Terminals {
    pub fn new(grammar: &Grammar) -> Self {
        let directives = &grammar.directives;
        let mut comment_categories = Vec::new();
        let mut channels: FxHashMap<String, Vec<String>> = FxHashMap::default();
        for rule in &directives.rules {
            if let (RuleKind::Token { name, .. }, Some(channel)) = (&rule.kind, rule.channel()) {
                channels.entry(name.clone()).or_default().push(channel.to_owned());
            }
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
            channels,
            goes_by_exact_names: directives.antlr_lexer,
            foreign: NoTerminal::Foreign.id(grammar),
            lexical_error: NoTerminal::LexicalError.id(grammar),
        }
    }

    /// The terminal or the `NoTerminal` that a token is. `None` if the parser never sees it.
    pub fn of(&self, name: &str, category: &str) -> Option<TerminalId> {
        if category == ERROR {
            return Some(self.lexical_error);
        }
        if self.channels.get(name).is_some_and(|own| own.iter().any(|channel| channel == category))
        {
            return None;
        }
        if name != COMMENT || self.goes_by_exact_names {
            return Some(self.named(name).unwrap_or(self.foreign));
        }
        if self.is_comment(category) { self.comment } else { self.named(name) }
    }

    /// Whether a token's NAME alone decides [`Self::of`], unless it is a lexical error.
    pub fn goes_by_name(&self, name: &str) -> bool {
        name != COMMENT && !self.channels.contains_key(name)
    }

    /// By NAME, then by alias, then without regard to case.
    pub fn named(&self, name: &str) -> Option<TerminalId> {
        if self.goes_by_exact_names { self.names.find_exact(name) } else { self.names.find(name) }
    }

    /// Whether a token named `COMMENT` comes from a `%comment` rule.
    fn is_comment(&self, category: &str) -> bool {
        if self.has_namesake {
            return self.comment_categories.iter().any(|own| own == category);
        }
        !self.comment_categories.is_empty()
    }
}
