//! What slip an edit would undo.

use super::weights::{Evidence, Sign};
use crate::grammar::TerminalId;
use crate::parser::error::Edit;
use crate::parser::repair::roles::{Role, Roles};
use crate::parser::repair::spelling::{Likeness, likeness};
use crate::parser::repair::window::Window;
use crate::tokens::Token;

pub fn weigh(edit: &Edit, window: &Window, roles: &Roles, evidence: &mut Evidence) {
    if let ([terminal], 1..=2) = (&edit.insert[..], edit.delete) {
        return weigh_replacement(edit, *terminal, window, roles, evidence);
    }
    for index in edit.at..edit.next() {
        evidence.add(extra(index, window, roles));
    }
    for &terminal in &edit.insert {
        evidence.add(forgotten(roles.of(terminal)));
    }
}

/// Whether `edit` replaces a word that is no keyword with a keyword that is spelt almost the same.
pub fn is_misspelling(edit: &Edit, window: &Window, roles: &Roles) -> bool {
    let ([keyword], 1) = (&edit.insert[..], edit.delete) else { return false };
    roles.is_word(*keyword)
        && roles.text(window.terminals[edit.at]).is_none()
        && window.texts[edit.at].lexeme.len() > 1
        && likeness_to(*keyword, edit, window, roles) == Likeness::Close
}

/// Whether `edit` replaces what another language writes with this one's way to write it.
pub fn is_synonym(edit: &Edit, window: &Window, roles: &Roles) -> bool {
    let ([terminal], 1..=2) = (&edit.insert[..], edit.delete) else { return false };
    likeness_to(*terminal, edit, window, roles) == Likeness::Synonym
}

/// Whether `edit` drops a lexical error that was meant to say something, and not just a stray word.
pub fn loses_text(edit: &Edit, window: &Window, roles: &Roles) -> bool {
    if edit.delete == 0 || !(edit.at..edit.next()).any(|at| is_malformed_value(at, window, roles)) {
        return false;
    }
    match edit.insert[..] {
        _ if Token::is_phrase(&window.deleted_text(edit)) => true,
        [] => edit.delete > 1,
        [terminal] => likeness_to(terminal, edit, window, roles) == Likeness::Unlike,
        _ => true,
    }
}

fn likeness_to(terminal: TerminalId, edit: &Edit, window: &Window, roles: &Roles) -> Likeness {
    match roles.text(terminal) {
        Some(text) => likeness(&window.deleted_text(edit), text),
        None => Likeness::Unlike,
    }
}

fn forgotten(role: Role) -> Sign {
    match role {
        Role::Separator => Sign::ForgottenSeparator,
        Role::Closer => Sign::ForgottenCloser,
        Role::Opener => Sign::ForgottenOpener,
        Role::Keyword => Sign::ForgottenKeyword,
        Role::Operator | Role::Layout => Sign::ForgottenOperator,
        Role::Constant => Sign::ForgottenConstant,
        Role::Value | Role::Stray => Sign::ForgottenValue,
    }
}

fn extra(index: usize, window: &Window, roles: &Roles) -> Sign {
    if window.is_doubled(index) {
        let is_same_line = !window.starts_line(index);
        let is_word = roles.is_word(window.terminals[index]);
        return if is_word && is_same_line { Sign::DoubledKeyword } else { Sign::Doubled };
    }
    let next = window.terminals[index + 1];
    let ends_a_list = roles.of(next) == Role::Closer || roles.of(next) == Role::Separator;
    match roles.of(window.terminals[index]) {
        Role::Separator if ends_a_list => Sign::TrailingSeparator,
        Role::Separator | Role::Operator | Role::Layout => Sign::ExtraMark,
        Role::Opener | Role::Closer => Sign::ExtraBracket,
        Role::Keyword | Role::Constant | Role::Value => Sign::ExtraWord,
        Role::Stray if is_malformed_value(index, window, roles) => Sign::ExtraWord,
        Role::Stray => Sign::ExtraStray,
    }
}

/// A lexical error with a letter, a digit or a quote was meant to say something, as `3x` was.
fn is_malformed_value(index: usize, window: &Window, roles: &Roles) -> bool {
    let lexeme = &window.texts[index].lexeme;
    roles.of(window.terminals[index]) == Role::Stray
        && (Token::is_phrase(lexeme) || lexeme.iter().any(u8::is_ascii_alphanumeric))
}

fn weigh_replacement(
    edit: &Edit,
    meant: TerminalId,
    window: &Window,
    roles: &Roles,
    evidence: &mut Evidence,
) {
    let written = window.terminals[edit.at];
    let is_mark = |terminal: TerminalId| {
        matches!(roles.of(terminal), Role::Operator | Role::Separator | Role::Stray)
    };
    let is_malformed = is_malformed_value(edit.at, window, roles);
    let is_half = roles
        .text(meant)
        .is_some_and(|text| text.as_bytes() == window.deleted_text(edit).repeat(2));
    let sign = match likeness_to(meant, edit, window, roles) {
        Likeness::Synonym => Sign::Synonym,
        Likeness::Close if roles.is_word(meant) => Sign::Misspelt,
        Likeness::Remote if roles.is_word(meant) => Sign::BadlyMisspelt,
        Likeness::Close if is_mark(meant) && is_half => Sign::HalfOfMark,
        Likeness::Close if is_mark(meant) => Sign::SimilarMark,
        _ if is_malformed && roles.of(meant) == Role::Value => Sign::MalformedValue,
        _ if is_malformed => Sign::ReplacedOtherwise,
        _ if matches!(roles.of(meant), Role::Value | Role::Constant) => Sign::ReplacedByValue,
        _ if roles.of(written) == Role::Stray => Sign::ReplacedStray,
        _ if roles.of(written) == roles.of(meant) => Sign::ConfusedWithItsLike,
        _ if is_mark(written) && is_mark(meant) => Sign::ConfusedMarks,
        _ if roles.is_word(written) && roles.is_word(meant) => Sign::ConfusedKeywords,
        _ => Sign::ReplacedOtherwise,
    };
    evidence.add(sign);
    if edit.delete > 1 && sign != Sign::Synonym {
        evidence.add(Sign::TwoTokensForOne);
    }
    let is_spelling = matches!(sign, Sign::Misspelt | Sign::BadlyMisspelt);
    if !is_spelling && edit.next() <= window.error {
        evidence.add(Sign::ReplacedBeforeTheError);
    }
    if is_spelling && edit.delete == 1 && (roles.is_word(written) || !window.is_unique(edit.at)) {
        evidence.add(Sign::WordIsInUse);
    }
}
