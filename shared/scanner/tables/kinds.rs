//! A few facts about each kind of token, packed for the hot loops.

use super::mode::ModeTables;
use crate::diagnostic::{Remark, quoted};
use crate::grammar::Pattern;
use crate::lexicon::{Layout, LexRule, Lexicon, MAIN, Role};
use crate::scanner::errors::LexicalError;

/// Its size is a power of two, so that finding one takes no multiplication.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub struct Kind {
    /// Its tokens are handed on.
    pub is_kept: bool,
    pub is_error: bool,
    pub has_closing: bool,
    pub changes_mode: bool,
    pub on_layout: Effect,
}

/// What a token means to `%indent`.
#[derive(Clone, Copy)]
pub struct Effect {
    /// It is no part of a line, but a line end or a comment.
    pub is_break: bool,
    /// It opens a bracket (1), closes one (-1), or does neither.
    pub brackets: i8,
    /// Only its lexeme tells that.
    pub may_be_bracket: bool,
}

impl Effect {
    const CONTENT: Self = Self { is_break: false, brackets: 0, may_be_bracket: false };
    const BREAK: Self = Self { is_break: true, ..Self::CONTENT };
}

impl Kind {
    const ERROR: Self = Self {
        is_kept: true,
        is_error: true,
        has_closing: false,
        changes_mode: false,
        on_layout: Effect::CONTENT,
    };

    fn of(rule: &LexRule, keeps_comments: bool) -> Self {
        let (is_kept, on_layout) = match rule.role {
            Role::Token | Role::Error(_) => (true, Effect::CONTENT),
            Role::Skip => (false, Effect::BREAK),
            Role::Comment(_) => (keeps_comments, Effect::BREAK),
            Role::Layout => (true, Effect::BREAK),
        };
        Self {
            is_kept,
            is_error: matches!(rule.role, Role::Error(_)),
            has_closing: rule.has_closing(),
            changes_mode: !rule.mode_changes.is_empty(),
            on_layout,
        }
    }
}

/// The kind of each rule, and then those of the errors.
pub fn of(
    lexicon: &Lexicon,
    modes: &[ModeTables],
    keeps_comments: bool,
) -> Result<Vec<Kind>, Remark> {
    let mut kinds: Vec<Kind> =
        lexicon.rules.iter().map(|rule| Kind::of(rule, keeps_comments)).collect();
    kinds.resize(kinds.len() + LexicalError::ALL.len() * modes.len(), Kind::ERROR);
    let Some(Layout { brackets, span }) = &lexicon.layout else { return Ok(kinds) };
    for (text, change) in brackets.iter().flat_map(|(open, close)| [(open, 1), (close, -1)]) {
        let rules = rules_of_bracket(lexicon, modes, text);
        if rules.is_empty() {
            let message = format!("the bracket {} is no token", quoted(text.as_bytes()));
            return Err(Remark::error(*span, message));
        }
        for rule in rules {
            match lexicon.rules[rule].pattern {
                Pattern::Literal(_) => kinds[rule].on_layout.brackets = change,
                _ => kinds[rule].on_layout.may_be_bracket = true,
            }
        }
    }
    Ok(kinds)
}

/// The rules that make a token of just `text`. A regex counts only in the first mode, since in the
/// others it matches such things as the inside of a string.
fn rules_of_bracket(lexicon: &Lexicon, modes: &[ModeTables], text: &str) -> Vec<usize> {
    let mut rules = Vec::new();
    for (mode, ModeTables { minimal, .. }) in modes.iter().enumerate() {
        let Some(state) = minimal.run(text) else { continue };
        for number in minimal.candidates(state) {
            let rule = &lexicon.rules[number];
            let counts_here = mode == MAIN || matches!(rule.pattern, Pattern::Literal(_));
            if rule.role == Role::Token && !rule.has_closing() && counts_here {
                rules.push(number);
            }
        }
    }
    rules
}
