//! Translates parser rules into productions.
//!
//! Alternatives keep their order, which is how a general parser chooses among trees. A rule that
//! starts with itself is listed under `%operators`, which gives it ANTLR's precedence. `.` and `~x`
//! become a helper with an alternative for each token that they match.

use rustc_hash::{FxHashMap, FxHashSet};

use super::start::start_rule;
use super::tree::{Alternative, Part, PartKind, Rule, is_token_name};
use super::undefined::undefined;
use super::vocabulary::Vocabulary;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Associativity, Draft, DraftProduction, Form, PrecedenceLevel, Word};
use crate::notation::syntax::{self, Repeat, RuleBuilder};

/// The name after the `%prec` of an alternative with `<assoc=right>`. No token can have it.
const RIGHT: &str = "assoc_right";

pub fn add_productions(
    rules: &[&Rule],
    vocabulary: &Vocabulary,
    draft: &mut Draft,
) -> Result<(), Remark> {
    let mut translation = Translation {
        vocabulary,
        rule_names: rules.iter().map(|rule| rule.name.text).collect(),
        wildcard_names: FxHashMap::default(),
        wildcards: Vec::new(),
    };
    let mut translated = Vec::new();
    for rule in rules {
        translated.push(translation.rule(rule)?);
        if is_left_recursive(rule) {
            draft.operators.push(head_of(rule));
        }
    }
    draft.helpers.extend(translation.wildcards.iter().map(|rule| rule.head.clone()));
    translated.append(&mut translation.wildcards);
    syntax::expand(translated, draft);

    // `%prec` names a production by its body, so on a repeated alternative, which is never chosen,
    // it would go to the first.
    let productions = &draft.productions;
    draft.precs.retain(|(own, _)| {
        let first = productions.iter().find(|other| is_same(own, other));
        first.is_none_or(|first| first.span == own.span)
    });
    if let Some((_, name)) = draft.precs.first() {
        draft.directives.precedence.push(PrecedenceLevel {
            associativity: Associativity::Right,
            names: vec![RIGHT.to_owned()],
            span: name.span,
        });
    }
    draft.start = start_rule(rules).map(head_of);
    Ok(())
}

fn is_same(one: &DraftProduction, other: &DraftProduction) -> bool {
    let same_word = |(one, other): (&Word, &Word)| one.name == other.name && one.form == other.form;
    one.head.name == other.head.name
        && one.body.len() == other.body.len()
        && one.body.iter().zip(&other.body).all(same_word)
}

fn head_of(rule: &Rule) -> Word {
    Word::new(rule.name.text, Form::Bare, rule.name.span)
}

fn is_left_recursive(rule: &Rule) -> bool {
    rule.alternatives.iter().any(|alternative| match &alternative.parts[..] {
        [_, Part { kind: PartKind::Repeat { .. }, .. }, ..] | [] => false,
        [first, ..] => first.is_name(rule.name.text),
    })
}

struct Translation<'a> {
    vocabulary: &'a Vocabulary<'a>,
    rule_names: FxHashSet<&'a str>,
    /// The helper for `.` or a `~`, by the tokens that it leaves out.
    wildcard_names: FxHashMap<Vec<String>, String>,
    wildcards: Vec<syntax::Rule>,
}

impl Translation<'_> {
    fn rule(&mut self, rule: &Rule) -> Result<syntax::Rule, Remark> {
        let has_operators = is_left_recursive(rule);
        let mut builder = RuleBuilder::new(head_of(rule));
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            if index > 0 {
                builder.bar(alternative.mark);
            }
            self.add_parts(alternative, &mut builder)?;
            // To ANTLR, `e : e ('+' e)` does not end in `e`, so those parentheses must stay.
            if let [.., inner, Part { kind: PartKind::Close, span }] = &alternative.parts[..]
                && has_operators
                && (inner.is_name(rule.name.text) || matches!(inner.kind, PartKind::Close))
            {
                builder.repeat(Repeat::Once, *span)?;
            }
            if has_operators && alternative.is_right_associative {
                builder.precedence(Word::new(RIGHT, Form::Bare, alternative.mark))?;
            }
        }
        builder.finish()
    }

    fn add_parts(
        &mut self,
        alternative: &Alternative,
        builder: &mut RuleBuilder,
    ) -> Result<(), Remark> {
        // Expanding `( | a)?` would move its ε to the end. `(( | a))?` keeps the order.
        let has_early_empty = alternative.parts.windows(2).any(|pair| {
            matches!(
                (&pair[0].kind, &pair[1].kind),
                (PartKind::Open | PartKind::Bar, PartKind::Bar)
            )
        });
        let brackets = if has_early_empty { 2 } else { 1 };
        for part in &alternative.parts {
            let span = part.span;
            match &part.kind {
                PartKind::Name(name) if !is_token_name(name) => {
                    if !self.rule_names.contains(name) {
                        return Err(undefined("rule", name, span, self.rule_names.iter().copied()));
                    }
                    builder.symbol(Word::new(*name, Form::Bare, span));
                }
                PartKind::Name(_) | PartKind::Literal(_) | PartKind::Set(_) => {
                    builder.symbol(self.vocabulary.terminal(part)?);
                }
                PartKind::Any => builder.symbol(self.wildcard(&[], span)?),
                PartKind::Not(left_out) => builder.symbol(self.wildcard(left_out, span)?),
                PartKind::Open => {
                    for _ in 0..brackets {
                        builder.open(span);
                    }
                }
                PartKind::Bar => builder.bar(span),
                PartKind::Close => {
                    for _ in 0..brackets {
                        builder.close(span)?;
                    }
                }
                PartKind::Repeat { repeat, greedy: true } => builder.repeat(*repeat, span)?,
                PartKind::Repeat { repeat, .. } => builder.repeat_non_greedy(*repeat, span)?,
            }
        }
        Ok(())
    }

    /// The helper that matches any one token but those `left_out`. It never matches `EOF`.
    fn wildcard(&mut self, left_out: &[Part], span: Span) -> Result<Word, Remark> {
        let mut names = Vec::new();
        for part in left_out {
            names.push(self.vocabulary.terminal(part)?.name);
        }
        names.sort_unstable();
        if let Some(known) = self.wildcard_names.get(&names) {
            return Ok(Word::new(known, Form::Bare, span));
        }
        let head = Word::new(self.fresh_name(names.is_empty()), Form::Bare, span);
        let mut builder = RuleBuilder::new(head.clone());
        let mut has_token = false;
        for token in self.vocabulary.visible_tokens().filter(|token| !names.contains(token)) {
            if has_token {
                builder.bar(span);
            }
            builder.symbol(Word::new(token, Form::Quoted, span));
            has_token = true;
        }
        if !has_token {
            return Err(Remark::error(span, "there is no token that this could match"));
        }
        self.wildcards.push(builder.finish()?);
        self.wildcard_names.insert(names, head.name.clone());
        Ok(head)
    }

    /// `any_token`, or `other_token1`, `other_token2` and so on.
    fn fresh_name(&self, is_any: bool) -> String {
        let mut name = if is_any {
            "any_token".to_owned()
        } else {
            format!("other_token{}", self.wildcards.len() + 1)
        };
        while self.rule_names.contains(name.as_str()) {
            name.push('_');
        }
        name
    }
}
