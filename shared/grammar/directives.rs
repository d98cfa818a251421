//! What a grammar says besides its productions, as far as scanner and parser need it.
//! `%start`, `%prefer`, `%prec`, `%helper` and `%operators` are not here: they end up in the
//! symbols and productions.

use rustc_hash::FxHashMap;

use super::precedence::PrecedenceLevel;
use super::token_rule::{RuleKind, TokenRule};
use crate::diagnostic::Span;

#[derive(Clone, Debug, Default)]
pub struct Directives {
    /// `%extension`, without dots.
    pub extensions: Vec<String>,
    pub ignore_case: bool,
    /// `%encoding utf-8`.
    pub utf8_only: bool,
    /// `%lexer antlr`: the token rules mean what they would to ANTLR.
    pub antlr_lexer: bool,
    /// `%token`, `%skip`, `%comment` and `%error` in the file's order, which breaks ties.
    pub rules: Vec<TokenRule>,
    pub definitions: Vec<Definition>,
    /// Each rule lists its own modes. These lines say where a mode was named.
    pub mode_lines: Vec<ModeLine>,
    pub indentation: Option<Indentation>,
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
            let RuleKind::Token { name, .. } = &rule.kind else { continue };
            let is_first = !texts.contains_key(name.as_str());
            texts.insert(name.as_str(), if is_first { rule.literal_text() } else { None });
        }
        texts
    }

    /// The NAMEs that `%token`, `%alias` and `%indent` define. Any other terminal matches its own
    /// spelling.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        let mut names = Vec::new();
        for rule in &self.rules {
            if let RuleKind::Token { name, .. } = &rule.kind {
                names.push(name);
            }
        }
        names.extend(self.aliases.iter().map(|alias| &alias.terminal));
        if let Some(indentation) = &self.indentation {
            names.extend(&indentation.names);
        }
        names.into_iter().map(String::as_str)
    }

    /// Where each directive stands, for a reader that must move those places.
    pub fn spans_mut(&mut self) -> Vec<&mut Span> {
        let mut spans = Vec::new();
        spans.extend(self.rules.iter_mut().map(|rule| &mut rule.span));
        spans.extend(self.definitions.iter_mut().map(|definition| &mut definition.span));
        spans.extend(self.mode_lines.iter_mut().map(|line| &mut line.span));
        spans.extend(self.indentation.iter_mut().map(|indentation| &mut indentation.span));
        spans.extend(self.aliases.iter_mut().map(|alias| &mut alias.span));
        spans.extend(self.precedence.iter_mut().map(|level| &mut level.span));
        spans
    }
}

/// `%define NAME /regex/`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// As it was written, with any `{NAME}` still in it.
    pub regex: String,
    pub span: Span,
}

/// `%mode NAME…`.
#[derive(Clone, Debug)]
pub struct ModeLine {
    pub names: Vec<String>,
    pub span: Span,
}

/// `%indent NEWLINE INDENT DEDENT "(" ")"`.
#[derive(Clone, Debug)]
pub struct Indentation {
    /// The NAMEs of the tokens for a line's end, for a deeper level, and for the end of a level.
    pub names: [String; 3],
    /// The opening and closing texts between which lines do not count.
    pub brackets: Vec<(String, String)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Alias {
    pub terminal: String,
    pub names: Vec<String>,
    pub span: Span,
}
