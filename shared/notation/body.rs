//! Builds a rule's tree from the tokens of its body.

use super::syntax::{Repeat, Rule, RuleBuilder};
use super::token::{Kind, Token};
use crate::diagnostic::Remark;
use crate::grammar::Word;

/// A token with an empty name stands for `ε`.
pub fn rule(head: Word, tokens: Vec<Token>) -> Result<Rule, Remark> {
    let mut builder = RuleBuilder::new(head);
    let mut open_brackets: Vec<Word> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(Token { kind, word, .. }) = tokens.next() {
        match kind {
            Kind::Bar => builder.bar(word.span),
            Kind::Symbol | Kind::Class if word.name.is_empty() => builder.empty(word.span),
            Kind::Symbol | Kind::Class => builder.symbol(word),
            Kind::Open => {
                builder.open(word.span);
                open_brackets.push(word);
            }
            Kind::Close => {
                let open =
                    open_brackets.pop().ok_or_else(|| unbalanced(&word, "closes nothing"))?;
                builder.close(word.span)?;
                let is_before_plus = tokens
                    .peek()
                    .is_some_and(|next| next.kind == Kind::Postfix && next.word.name == "+");
                match (open.name.as_str(), word.name.as_str()) {
                    ("(", ")") => {}
                    ("[", "]") => builder.repeat(Repeat::Optional, word.span)?,
                    // `{ x }+` is one or more.
                    ("{", "}") if is_before_plus => {}
                    ("{", "}") => builder.repeat(Repeat::ZeroOrMore, word.span)?,
                    (open, _) => {
                        return Err(unbalanced(
                            &word,
                            &format!("does not match the {open} before it"),
                        ));
                    }
                }
            }
            Kind::Postfix => {
                if let Some(repeat) = Repeat::of_mark(&word.name) {
                    builder.repeat(repeat, word.span)?;
                }
            }
        }
    }
    match open_brackets.last() {
        Some(open) => Err(unbalanced(open, "is never closed")),
        None => builder.finish(),
    }
}

fn unbalanced(bracket: &Word, fault: &str) -> Remark {
    Remark::error(bracket.span, format!("this {} {fault}", bracket.name))
        .detail("bare brackets are EBNF here; quote this one, or use --notation bnf")
}
