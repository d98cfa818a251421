//! Builds a rule's tree from the tokens of its body.

use super::syntax::{Repeat, Rule, RuleBuilder};
use super::token::{Kind, Token};
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::Word;

/// A token with an empty name stands for `ε`.
pub fn rule(head: &Word, tokens: &[Token]) -> Result<Rule, Remark> {
    let mut builder = RuleBuilder::new(head.clone());
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let Word { name, span, .. } = &token.word;
        match token.kind {
            Kind::Symbol if token.is_bare("%prec") => {
                builder.precedence(precedence_name(token, &tokens[at + 1..])?)?;
                at += 1;
            }
            Kind::Symbol | Kind::Class => builder.symbol_or_empty(token.word.clone()),
            Kind::Bar => builder.bar(*span),
            Kind::Open | Kind::Close => {
                let mark = name.chars().next().unwrap_or('(');
                builder.bracket(mark, *span).map_err(with_bnf_hint)?;
            }
            Kind::Postfix => {
                let follows_braces = at > 0 && tokens[at - 1].is_operator("}");
                if name == "+" && follows_braces {
                    builder.at_least_once();
                } else if let Some(repeat) = Repeat::of_mark(name) {
                    builder.repeat(repeat, *span).map_err(with_bnf_hint)?;
                }
            }
        }
        at += 1;
    }
    builder.finish().map_err(with_bnf_hint)
}

/// The name after `%prec`, which must end the alternative.
fn precedence_name(keyword: &Token, after: &[Token]) -> Result<Word, Remark> {
    match after {
        [name] | [name, Token { kind: Kind::Bar, .. }, ..] if name.kind != Kind::Bar => {
            Ok(name.word.clone())
        }
        _ => Err(Remark::error(keyword.word.span, "%prec and one name must end an alternative")),
    }
}

fn with_bnf_hint(error: Remark) -> Remark {
    let hint = Hint::new(Setting::Notation, "makes brackets and ? * + terminals").with("bnf");
    error.hint(hint).detail("bare brackets are EBNF here; quote one for a terminal")
}

/// In EBNF, a `?`, `*` or `+` with nothing before it can only be a terminal.
pub fn free_stray_operators(tokens: &mut [Token], remarks: &mut Vec<Remark>) {
    let mut has_operand = false;
    for token in tokens {
        if token.kind == Kind::Postfix && !has_operand {
            let message = format!("this {} follows nothing, so it is a terminal", token.word.name);
            remarks.push(Remark::note(token.word.span, message));
            token.kind = Kind::Symbol;
        }
        has_operand = !matches!(token.kind, Kind::Bar | Kind::Open);
    }
}

/// Whether the token at `at` has an operand before it, and one after it.
pub fn operands_beside(tokens: &[Token], at: usize) -> (bool, bool) {
    let before = tokens[..at].last().is_some_and(|t| !matches!(t.kind, Kind::Bar | Kind::Open));
    let after = tokens.get(at + 1).is_some_and(|t| !matches!(t.kind, Kind::Bar | Kind::Close));
    (before, after)
}

pub const SECOND_ARROW: &str =
    "a second arrow in one rule; quote it for a terminal, or start a new line";
pub const EXCEPTION: &str =
    "an exception, A - B, has no context-free meaning; quote the - for a terminal";
pub const SPECIAL_SEQUENCE: &str =
    "a special sequence, ? text ?, cannot be read; define a %token for it";
