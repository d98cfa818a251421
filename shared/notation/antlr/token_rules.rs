//! Translates lexer rules into token rules.
//!
//! | ANTLR                         | becomes                                      |
//! | ----------------------------- | -------------------------------------------- |
//! | `IF : 'if' ;`                 | `%token IF "if"`                             |
//! | `fragment D : [0-9] ;`        | `%define D /[0-9]/`                          |
//! | `N : D+ ;`                    | `%token N /{D}+/`                            |
//! | `WS : ' '+ -> skip ;`         | `%define WS / +/` and `%skip /{WS}/`         |
//! | `HEX : 'x' D+ -> type(N) ;`   | `%define HEX /x{D}+/` and `%token N /{HEX}/` |
//!
//! A rule that another one uses gets a `%define` too. So does one that would lose its name, as the
//! last two would, so that a message can still give that name.

use rustc_hash::FxHashSet;

use super::commands::{Effect, Outcome, mode_name};
use super::imports::Merged;
use super::regex::{literal_regex, regex_of};
use super::tree::{EOF, Literal, PartKind, Rule, Setting, find_setting, is_token_name};
use super::undefined::undefined;
use super::vocabulary::Vocabulary;
use crate::diagnostic::Remark;
use crate::grammar::{Action, Definition, Directives, Pattern, RuleKind, TokenRule};

pub fn add_token_rules(
    lexer: &Merged,
    vocabulary: &Vocabulary,
    directives: &mut Directives,
) -> Result<(), Remark> {
    directives.antlr_lexer = true;
    directives.ignore_case = ignores_case(&lexer.files[0].options, false)?;

    let mut named = used_rules(lexer, vocabulary)?;
    for (rule, effect) in &vocabulary.rules {
        match effect.outcome {
            Outcome::Token(name) if name.text == rule.name.text => {}
            _ => _ = named.insert(rule.name.text),
        }
    }
    for rule in lexer.rules.iter().filter(|rule| named.contains(rule.name.text)) {
        let regex = regex_of(rule, ignores_case(&rule.options, directives.ignore_case)?)?;
        let name = rule.name.text.to_owned();
        directives.definitions.push(Definition { name, regex, span: rule.name.span });
    }

    for token in &vocabulary.implicit {
        let pattern = literal_pattern(token.literal, directives.ignore_case);
        let kind = RuleKind::Token { name: token.name.clone(), pattern, category: None };
        directives.rules.push(TokenRule::new(kind, token.span));
    }
    for (rule, effect) in &vocabulary.rules {
        let ignore_case = ignores_case(&rule.options, directives.ignore_case)?;
        let keeps_name =
            matches!(effect.outcome, Outcome::Token(name) if name.text == rule.name.text);
        let pattern = match rule.only_literal() {
            Some(literal) if keeps_name && ignore_case == directives.ignore_case => {
                literal_pattern(literal, ignore_case)
            }
            _ if named.contains(rule.name.text) => {
                Pattern::Regex(format!("{{{}}}", rule.name.text))
            }
            _ => Pattern::Regex(regex_of(rule, ignore_case)?),
        };
        directives.rules.push(token_rule(rule, effect, pattern));
    }
    Ok(())
}

/// The names of the lexer rules that lexer rules use.
fn used_rules<'a>(
    lexer: &Merged<'a>,
    vocabulary: &Vocabulary,
) -> Result<FxHashSet<&'a str>, Remark> {
    let mut used = FxHashSet::default();
    for rule in lexer.rules.iter().filter(|rule| rule.is_lexer_rule()) {
        for part in rule.parts() {
            match part.kind {
                PartKind::Name(name) if vocabulary.by_name.contains_key(name) => {
                    used.insert(name);
                }
                PartKind::Name(name) if !is_token_name(name) => {
                    let message = format!(
                        "the lexer rule {} cannot use {name}, a parser rule",
                        rule.name.text
                    );
                    return Err(Remark::error(part.span, message));
                }
                PartKind::Name(name) if name != EOF => {
                    return Err(undefined(
                        "rule",
                        name,
                        part.span,
                        vocabulary.by_name.keys().copied(),
                    ));
                }
                _ => {}
            }
        }
    }
    Ok(used)
}

fn ignores_case(options: &[Setting], otherwise: bool) -> Result<bool, Remark> {
    let Some(Setting { value, .. }) = find_setting(options, "caseInsensitive") else {
        return Ok(otherwise);
    };
    value
        .text
        .parse()
        .map_err(|_| Remark::error(value.span, "caseInsensitive is either true or false"))
}

fn literal_pattern(literal: &Literal, ignore_case: bool) -> Pattern {
    match literal.text() {
        Some(text) => Pattern::Literal(text),
        None => Pattern::Regex(literal_regex(literal, ignore_case)),
    }
}

fn token_rule(rule: &Rule, effect: &Effect, pattern: Pattern) -> TokenRule {
    let kind = match effect.outcome {
        Outcome::Token(name) => {
            RuleKind::Token { name: name.text.to_owned(), pattern, category: None }
        }
        Outcome::More => {
            RuleKind::Token { name: rule.name.text.to_owned(), pattern, category: None }
        }
        Outcome::Skip => RuleKind::Skip(pattern),
    };
    let mut token_rule = TokenRule::new(kind, rule.name.span);
    if let Some(mode) = rule.mode {
        token_rule.modes = vec![mode_name(mode.text)];
    }
    if let Outcome::More = effect.outcome {
        token_rule.actions.push(Action::More);
    }
    if let (Some(channel), Outcome::Token(_) | Outcome::More) = (&effect.channel, effect.outcome) {
        token_rule.actions.push(Action::Channel(channel.clone()));
    }
    token_rule.actions.extend_from_slice(&effect.mode_changes);
    token_rule
}
