//! The flaws that come from taking brackets and `? * +` for terminals, or for operators.

use super::attempt::Attempt;
use super::file::{File, is_short_name};
use super::habits::Habits;
use super::operators::{looks_like_list_or_option, looks_postfix, pairs};
use super::reading::Operators;
use super::weights::{GRAVE, MISTAKE, ODD, SLIGHT};
use crate::grammar::{Form, Word};
use crate::notation::body::operands_beside;
use crate::notation::token::{Kind, POSTFIXES, Token, operator_kind};

/// Brackets and `? * +` that are read as terminals, though they stand as operators do.
pub fn as_terminals(body: &[Token], attempt: &Attempt, file: &File, habits: &Habits) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        let Some(name) = token.bare() else { continue };
        if operator_kind(name).is_some() {
            if habits.quoted.contains(name) {
                cost += GRAVE;
            } else if habits.quotes_punctuation {
                cost += SLIGHT;
            }
        }
        if !attempt.reading.is_compact() && !token.spaced && looks_postfix(body, at) {
            cost += MISTAKE;
        }
        // `char*` may be one token, but `digit+` and `sign?` hardly are.
        if name.strip_suffix(POSTFIXES).is_some_and(|stem| stem.ends_with(char::is_alphanumeric))
            && !file.names.knows(name)
        {
            cost += if name.ends_with('*') { SLIGHT } else { ODD };
        }
    }
    for pair in pairs(body) {
        if pair.holds_choice || looks_like_list_or_option(body, &pair) {
            cost += GRAVE;
        }
    }
    cost
}

/// Brackets and `? * +` that are read as operators, though they stand as terminals do.
pub fn as_operators(body: &[Token], head: &Word, attempt: &Attempt, habits: &Habits) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        if token.kind == Kind::Postfix && at > 0 && body[at - 1].kind == Kind::Symbol {
            let (_, has_right) = operands_beside(body, at);
            // `S -> S S+` is the textbook's grammar of postfix sums.
            let repeats_head = body[at - 1].word.name == head.name && token.word.name != "?";
            if repeats_head && habits.quoted.is_empty() && is_short_name(&head.name) {
                cost += GRAVE;
            } else if attempt.reading.is_compact() || (token.spaced && has_right) {
                cost += MISTAKE;
            } else if token.spaced {
                cost += SLIGHT;
            }
        }
        if token.kind == Kind::Open {
            cost += idle_bracket_flaw(&body[at..]);
        }
    }
    cost
}

/// Brackets around nothing, and parentheses that group nothing.
fn idle_bracket_flaw(tokens: &[Token]) -> usize {
    let is_unquoted =
        |token: &&Token| token.kind == Kind::Symbol && token.word.form != Form::Quoted;
    let inner = tokens[1..].iter().take_while(is_unquoted).count();
    let kind_after = |offset: usize| tokens.get(inner + offset).map(|token| token.kind);
    let is_idle = tokens[0].word.name == "(" && kind_after(2) != Some(Kind::Postfix);
    match inner {
        _ if kind_after(1) != Some(Kind::Close) => 0,
        0 => GRAVE,
        1 if is_idle => GRAVE,
        _ if is_idle => MISTAKE,
        _ => 0,
    }
}

/// Brackets that are terminals come in pairs. Who spells `ε` has little use for `[ ]` and `{ }`,
/// and who does not can hardly do without them.
pub fn of_all_brackets(attempt: &Attempt, habits: &Habits) -> usize {
    let tokens = || attempt.bodies.iter().flatten();
    let has = |mark: &str| tokens().any(|token| token.is_bare(mark));
    let mut cost = 0;
    for (opener, closer) in [("(", ")"), ("[", "]"), ("{", "}")] {
        if has(opener) != has(closer) {
            cost += ODD;
        }
    }
    let mut alternatives = attempt.written.rules.iter().flat_map(|rule| &rule.alternatives);
    let has_empty = habits.spells_empty || alternatives.any(|own| own.items.is_empty());
    let has_operators = tokens().any(|token| token.is_operator("[") || token.is_operator("{"));
    if has_empty && has_operators {
        cost += ODD;
    }
    let has_terminals =
        tokens().any(|token| token.spaced && matches!(token.bare(), Some("[" | "{")));
    if !has_empty && has_terminals {
        cost += SLIGHT;
    }
    // Who uses EBNF and has names for all other marks has names for these too.
    let is_other_mark =
        |name: &str| !name.contains(char::is_alphanumeric) && !name.contains(['[', ']', '{', '}']);
    let has_other_mark = tokens()
        .any(|token| token.bare().is_some_and(is_other_mark) || token.word.form == Form::Quoted);
    let has_group = tokens().any(|token| token.is_operator("("));
    if has_group && !has_other_mark && (has("[") || has("{")) {
        cost += MISTAKE;
    }
    // Punctuation that is not quoted shows that the author does not always quote.
    let is_punctuation = |token: &Token| matches!(token.bare(), Some("=" | ";" | ":=" | "<" | "/"));
    if attempt.reading.operators == Operators::All && tokens().any(is_punctuation) {
        cost += SLIGHT;
    }
    cost
}
