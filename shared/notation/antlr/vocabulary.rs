//! The tokens of a grammar: which exist, which reach the parser, and which one a literal means.

use rustc_hash::{FxHashMap, FxHashSet};

use super::commands::{Effect, Outcome, effect_of};
use super::imports::Merged;
use super::tree::{EOF, FileKind, Literal, Part, PartKind, Rule, is_token_name};
use super::undefined::undefined;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word, spelling};

pub struct Vocabulary<'a> {
    /// The tokens that a combined grammar gets for the literals of its parser rules. They win ties.
    pub implicit: Vec<Implicit<'a>>,
    /// The lexer rules that are no fragments, in the order that settles ties.
    pub rules: Vec<(&'a Rule<'a>, Effect<'a>)>,
    /// All lexer rules.
    pub by_name: FxHashMap<&'a str, &'a Rule<'a>>,
    /// For a literal as it is written, the tokens that are just that literal.
    literals: FxHashMap<&'a str, Vec<String>>,
    /// The names of the tokens that reach the parser.
    visible: Vec<String>,
}

pub struct Implicit<'a> {
    pub name: String,
    pub literal: &'a Literal<'a>,
    pub span: Span,
}

impl<'a> Vocabulary<'a> {
    pub fn new(lexer: &Merged<'a>) -> Result<Self, Remark> {
        let mut vocabulary = Self {
            implicit: Vec::new(),
            rules: Vec::new(),
            by_name: FxHashMap::default(),
            literals: FxHashMap::default(),
            visible: Vec::new(),
        };
        for &rule in lexer.rules.iter().filter(|rule| rule.is_lexer_rule()) {
            if rule.name.text == EOF {
                return Err(Remark::error(
                    rule.name.span,
                    "EOF is the end of input, so no rule can have that name",
                ));
            }
            vocabulary.by_name.insert(rule.name.text, rule);
            if !rule.is_fragment {
                vocabulary.rules.push((rule, effect_of(rule, lexer)?));
            }
            if let Some(literal) = literal_named_by(rule) {
                vocabulary
                    .literals
                    .entry(literal.written)
                    .or_default()
                    .push(rule.name.text.to_owned());
            }
        }
        let mut names: FxHashSet<&str> = vocabulary.by_name.keys().copied().collect();
        names.extend(lexer.files.iter().flat_map(|file| &file.tokens).map(|name| name.text));
        vocabulary.check_types(&names)?;
        if lexer.files[0].kind == FileKind::Combined {
            vocabulary.add_implicit(lexer, names);
        }
        vocabulary.list_visible();
        Ok(vocabulary)
    }

    fn check_types(&self, names: &FxHashSet<&str>) -> Result<(), Remark> {
        for (_, effect) in &self.rules {
            if let Outcome::Token(name) = effect.outcome
                && !names.contains(name.text)
            {
                if !is_token_name(name.text) || name.text == EOF {
                    return Err(Remark::error(
                        name.span,
                        "type takes the name of a token other than EOF",
                    ));
                }
                return Err(undefined("token", name.text, name.span, names.iter().copied()));
            }
        }
        Ok(())
    }

    /// Such a token is named by its text. Where a token has that name, it keeps its quotes.
    fn add_implicit(&mut self, grammar: &Merged<'a>, mut names: FxHashSet<&'a str>) {
        let mut literals = Vec::new();
        for rule in grammar.rules.iter().filter(|rule| !rule.is_lexer_rule()) {
            for part in rule.parts() {
                match &part.kind {
                    PartKind::Literal(literal) => literals.push((literal, part.span)),
                    PartKind::Name(name) if is_token_name(name) && *name != EOF => {
                        names.insert(name);
                    }
                    _ => {}
                }
            }
        }
        for (literal, span) in literals {
            if self.literals.contains_key(literal.written) {
                continue;
            }
            let name = match literal.text() {
                Some(text) if !names.contains(text.as_str()) => text,
                _ => literal.written.to_owned(),
            };
            self.literals.insert(literal.written, vec![name.clone()]);
            self.implicit.push(Implicit { name, literal, span });
        }
    }

    fn list_visible(&mut self) {
        let mut names: Vec<&str> = self.implicit.iter().map(|token| token.name.as_str()).collect();
        for (_, effect) in &self.rules {
            if let (Outcome::Token(name), None) = (effect.outcome, &effect.channel) {
                names.push(name.text);
            }
        }
        let mut seen = FxHashSet::default();
        self.visible =
            names.into_iter().filter(|&name| seen.insert(name)).map(str::to_owned).collect();
    }

    pub fn visible_tokens(&self) -> impl Iterator<Item = &String> {
        self.visible.iter()
    }

    /// The terminal that a token's name or a literal stands for in a parser rule.
    pub fn terminal(&self, part: &Part) -> Result<Word, Remark> {
        let name = match &part.kind {
            PartKind::Name(EOF) => return Ok(Word::new(spelling::END, Form::Bare, part.span)),
            PartKind::Name(name) if is_token_name(name) => *name,
            PartKind::Literal(literal) => self.token_of(literal, part.span)?,
            _ => return Err(Remark::error(part.span, "in a parser rule, ~ takes only tokens")),
        };
        Ok(Word::new(name, Form::Quoted, part.span))
    }

    fn token_of(&self, literal: &Literal, span: Span) -> Result<&str, Remark> {
        let written = literal.written;
        match self.literals.get(written).map(Vec::as_slice) {
            Some([only]) => Ok(only),
            Some([first, second, ..]) => {
                let message = format!(
                    "both {first} and {second} are {written}, so write the one that is meant"
                );
                Err(Remark::error(span, message))
            }
            _ => Err(Remark::error(span, format!("no rule of the lexer is just {written}"))
                .detail("only a combined grammar gets tokens for its literals")),
        }
    }

    /// A warning at the first use of each token that the lexer never hands to the parser.
    pub fn tokens_that_never_come(&self, parser_rules: &[&Rule]) -> Vec<Remark> {
        let mut known: FxHashSet<String> = self.visible.iter().cloned().collect();
        let mut warnings = Vec::new();
        for part in parser_rules.iter().flat_map(|rule| rule.parts()) {
            if let Ok(Word { name, form: Form::Quoted, span }) = self.terminal(part)
                && !known.contains(&name)
            {
                let message =
                    format!("the token {name} can never match: {}", self.why_never(&name));
                warnings.push(Remark::warning(span, message));
                known.insert(name);
            }
        }
        warnings
    }

    fn why_never(&self, name: &str) -> String {
        let Some((_, effect)) = self.rules.iter().find(|(rule, _)| rule.name.text == name) else {
            let why = if self.by_name.contains_key(name) {
                "it is a fragment"
            } else {
                "it has no lexer rule"
            };
            return why.to_owned();
        };
        match (effect.outcome, &effect.channel) {
            (Outcome::Skip, _) => "its rule skips it".to_owned(),
            (Outcome::More, _) => "its rule makes it part of the next token".to_owned(),
            (_, Some(channel)) => format!("it goes to the channel {channel}"),
            (Outcome::Token(other), None) => format!("its rule gives it the type {}", other.text),
        }
    }
}

/// The literal that a parser rule may write for this rule's token. ANTLR allows that only for the
/// simplest shapes: besides the literal, one piece of code, or two commands with one argument.
fn literal_named_by<'a>(rule: &'a Rule<'a>) -> Option<&'a Literal<'a>> {
    let arguments = rule.commands.iter().filter(|command| command.argument.is_some()).count();
    let is_simple = match rule.actions.len() + rule.predicates.len() {
        0 => rule.commands.len() <= 2 && arguments <= 1,
        1 => rule.commands.is_empty(),
        _ => false,
    };
    if is_simple && !rule.is_fragment && rule.options.is_empty() {
        rule.only_literal()
    } else {
        None
    }
}
