//! What a grammar says besides its productions, as far as scanner and parser need it.
//! `%start`, `%prefer`, `%prec`, `%helper` and `%operators` are not here: they end up in the
//! symbols and productions.

use rustc_hash::FxHashMap;

use super::precedence::PrecedenceLevel;
use crate::diagnostic::Span;

#[derive(Clone, Debug, Default)]
pub struct Directives {
    /// `%extension`, without dots.
    pub extensions: Vec<String>,
    pub ignore_case: bool,
    /// `%encoding utf-8`.
    pub utf8_only: bool,
    /// `%token`, `%skip`, `%comment` and `%error` in the file's order, which settles ties.
    pub rules: Vec<TokenRule>,
    pub aliases: Vec<Alias>,
    /// `%end`: other names of `$`.
    pub ends: Vec<String>,
    /// `%symbols`.
    pub symbols: Vec<String>,
    /// `%general`: conflicts are legal. Precedence counts only where this is set.
    pub general: bool,
    /// `%left`, `%right`, `%nonassoc` and `%precedence`, the loosest first.
    pub precedence: Vec<PrecedenceLevel>,
}

impl Directives {
    /// The index of the precedence level that lists `name`.
    pub fn precedence_of(&self, name: &str) -> Option<usize> {
        self.precedence.iter().position(|level| level.names.iter().any(|own| own == name))
    }

    /// For each NAME of a `%token`, its text, if it has one rule and that is a literal.
    pub fn literal_texts(&self) -> FxHashMap<&str, Option<&str>> {
        let mut texts = FxHashMap::default();
        for rule in &self.rules {
            if let RuleKind::Token { name, pattern, .. } = &rule.kind {
                let text =
                    if let Pattern::Literal(text) = pattern { Some(text.as_str()) } else { None };
                texts.entry(name.as_str()).and_modify(|only| *only = None).or_insert(text);
            }
        }
        texts
    }

    /// The NAMEs that `%token` and `%alias` define. Any other terminal matches its own spelling.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        let tokens = self.rules.iter().filter_map(|rule| match &rule.kind {
            RuleKind::Token { name, .. } => Some(name.as_str()),
            _ => None,
        });
        tokens.chain(self.aliases.iter().map(|alias| alias.terminal.as_str()))
    }
}

#[derive(Clone, Debug)]
pub struct TokenRule {
    pub kind: RuleKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// Several rules may share a name.
    Token {
        name: String,
        pattern: Pattern,
        category: Option<String>,
    },
    Skip(Pattern),
    Comment(Comment),
    Error {
        pattern: Pattern,
        message: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Literal(String),
    /// The text between the slashes, as it was written, so with `\/` for a slash.
    Regex(String),
    Regular(RegularGrammar),
}

/// A token defined by right-linear rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegularGrammar {
    /// The token's own rule first, then the rules that it reaches.
    pub states: Vec<RegularState>,
    /// The same language as a regex, which is how files that the toolkit writes carry it.
    pub regex: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegularState {
    pub name: String,
    /// For each alternative, its text (maybe empty) and then a state, or `None` to end the token.
    pub moves: Vec<(String, Option<usize>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    pub open: String,
    /// `None` for a comment that runs to the end of its line. Never empty.
    pub close: Option<String>,
    pub nested: bool,
    pub category: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Alias {
    pub terminal: String,
    pub names: Vec<String>,
    pub span: Span,
}
