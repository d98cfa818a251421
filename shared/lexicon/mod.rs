//! A grammar's token rules, those it states and those it implies, and their automata.

pub mod columns;
mod compile;

pub use compile::Automata;

use rustc_hash::FxHashSet;

use crate::diagnostic::Span;
use crate::grammar::{Comment, Grammar, Pattern, RuleKind, TokenRule, WordClass, spelling};

pub const ERROR: &str = "ERROR";
pub const COMMENT: &str = "COMMENT";
const IDENTIFIER: &str = "IDENTIFIER";

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order that settles ties: literals before regexes, and then as in the file.
    pub rules: Vec<Rule>,
    pub ignore_case: bool,
    pub utf8_only: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub category: String,
    pub role: Role,
    /// For a comment, its opening text: the rest is found by search, not by the automaton.
    pub pattern: Pattern,
    pub span: Span,
    /// It comes from the file, not from a default.
    pub stated: bool,
    /// Its lexemes enter the symbol table.
    pub is_symbol: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    Comment(Comment),
    Error(String),
}

impl Lexicon {
    pub fn new(grammar: &Grammar) -> Self {
        let directives = &grammar.directives;
        let mut rules: Vec<Rule> = directives.rules.iter().map(stated).collect();
        rules.extend(implied(grammar));
        if !rules.iter().any(|rule| rule.role == Role::Skip) {
            // One character at a time, so that a token such as a line end wins its tie.
            let skip =
                TokenRule::new(RuleKind::Skip(Pattern::Regex(r"\s".to_owned())), Span::default());
            rules.push(Rule { stated: false, ..stated(&skip) });
        }
        rules.sort_by_key(|rule| !matches!(rule.pattern, Pattern::Literal(_)));
        for rule in rules.iter_mut().filter(|rule| rule.role == Role::Token) {
            let symbols = &directives.symbols;
            rule.is_symbol = if symbols.is_empty() {
                rule.category == IDENTIFIER
            } else {
                symbols.contains(&rule.name)
            };
        }
        Self { rules, ignore_case: directives.ignore_case, utf8_only: directives.utf8_only }
    }

    /// The rules of one NAME alone.
    pub fn only(&self, name: &str) -> Option<Self> {
        let named = |name: &str, same: fn(&str, &str) -> bool| {
            let rules: Vec<Rule> =
                self.rules.iter().filter(|rule| same(&rule.name, name)).cloned().collect();
            (!rules.is_empty()).then_some(Self { rules, ..*self })
        };
        let inner = name.trim_start_matches('<').trim_end_matches('>');
        named(name, str::eq)
            .or_else(|| named(inner, str::eq))
            .or_else(|| named(name, str::eq_ignore_ascii_case))
    }

    /// Each NAME once, in the order of the file.
    pub fn names(&self) -> Vec<&str> {
        let mut rules: Vec<&Rule> = self.rules.iter().collect();
        rules.sort_by_key(|rule| (rule.span == Span::default(), rule.span.start));
        let mut seen = FxHashSet::default();
        rules.into_iter().map(|rule| rule.name.as_str()).filter(|name| seen.insert(*name)).collect()
    }
}

fn stated(rule: &TokenRule) -> Rule {
    let (name, category, role, pattern) = match &rule.kind {
        RuleKind::Token { name, pattern, category } => (
            name.as_str(),
            category.as_deref().unwrap_or(default_category(name, pattern)),
            Role::Token,
            pattern.clone(),
        ),
        RuleKind::Skip(pattern) => ("%skip", "SKIP", Role::Skip, pattern.clone()),
        RuleKind::Error { pattern, message } => {
            (ERROR, ERROR, Role::Error(message.clone()), pattern.clone())
        }
        RuleKind::Comment(comment) => {
            let category = comment.category.as_deref().unwrap_or(COMMENT);
            (
                COMMENT,
                category,
                Role::Comment(comment.clone()),
                Pattern::Literal(comment.open.clone()),
            )
        }
    };
    Rule {
        name: name.to_owned(),
        category: category.to_owned(),
        role,
        pattern,
        span: rule.span,
        stated: true,
        is_symbol: false,
    }
}

fn default_category(name: &str, pattern: &Pattern) -> &'static str {
    match (pattern, WordClass::of(name)) {
        (Pattern::Literal(text), _)
            if spelling::is_identifier(&text.replace('-', "_")) && !text.starts_with('-') =>
        {
            "KEYWORD"
        }
        (Pattern::Literal(_), _) => "SYMBOL",
        (_, Some(WordClass::Identifier)) => IDENTIFIER,
        (_, Some(WordClass::Number)) => "NUMBER",
        _ if ["name", "variable"].iter().any(|word| word.eq_ignore_ascii_case(name)) => IDENTIFIER,
        _ => "TOKEN",
    }
}

/// The rules for terminals and aliases that have no `%token`.
fn implied(grammar: &Grammar) -> Vec<Rule> {
    let directives = &grammar.directives;
    let mut defined: FxHashSet<&str> = directives.defined_names().collect();
    defined.extend(columns::stand_ins(grammar).map(|(_, text)| text));
    let has_dot = grammar.terminals().any(|id| grammar[id].name == ".");
    let rule = |name: &str, pattern: Pattern, category: Option<&str>, span: Span| {
        let kind = RuleKind::Token {
            name: name.to_owned(),
            pattern,
            category: category.map(str::to_owned),
        };
        Rule { stated: false, ..stated(&TokenRule::new(kind, span)) }
    };

    let mut rules = Vec::new();
    for terminal in grammar.terminals().filter(|&id| id != grammar.end()).map(|id| &grammar[id]) {
        let name = terminal.name.as_str();
        if !defined.insert(name) {
            continue;
        }
        let regex = terminal.class.map(|class| match class {
            WordClass::Identifier => r"[\p{L}_][\p{L}\p{M}0-9_]*",
            WordClass::Number if has_dot => "[0-9]+",
            WordClass::Number => r"[0-9]+(\.[0-9]+)?",
        });
        let regex = regex.map(|regex| Pattern::Regex(regex.to_owned()));
        let category = regex.as_ref().map(|regex| default_category(name, regex));
        rules.push(rule(name, Pattern::Literal(name.to_owned()), category, terminal.span));
        rules.extend(regex.map(|regex| rule(name, regex, None, terminal.span)));
    }
    if directives.aliases.is_empty() {
        return rules;
    }
    let with_token: FxHashSet<String> =
        directives.rules.iter().map(stated).chain(rules.clone()).map(|rule| rule.name).collect();
    let mut seen = FxHashSet::default();
    for alias in &directives.aliases {
        let names =
            alias.names.iter().filter(|&name| !with_token.contains(name) && seen.insert(name));
        rules
            .extend(names.map(|name| rule(name, Pattern::Literal(name.clone()), None, alias.span)));
    }
    rules
}
