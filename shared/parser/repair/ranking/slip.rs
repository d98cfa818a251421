//! What slip an edit would undo.

use super::weights::{Evidence, Sign};
use crate::grammar::TerminalId;
use crate::parser::error::{Edit, Placement};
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
        let is_value = roles.of(window.terminals[index]) == Role::Value;
        return if is_value { Sign::DoubledValue } else { Sign::Doubled };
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
    let sign = match likeness_to(meant, edit, window, roles) {
        Likeness::Synonym => Sign::Synonym,
        Likeness::Close if roles.is_word(meant) => Sign::Misspelt,
        Likeness::Remote if roles.is_word(meant) => Sign::BadlyMisspelt,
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
    if is_spelling && edit.delete == 1 && (roles.is_word(written) || !window.is_unique(edit.at)) {
        evidence.add(Sign::WordIsInUse);
    }
}

/// Notes whether an inserted terminal stands where its like usually do.
pub fn weigh_placement(
    edit: &Edit,
    placement: Placement,
    window: &Window,
    roles: &Roles,
    evidence: &mut Evidence,
) {
    let ([terminal], 0) = (&edit.insert[..], edit.delete) else { return };
    let role = roles.of(*terminal);
    if role == Role::Keyword
        && roles.of(window.terminals[edit.at]) == Role::Value
        && roles.are_neighbours(*terminal, window.terminals[edit.at])
    {
        evidence.add(Sign::AsInAProduction);
    }
    if makes_needless_parentheses(edit.at, *terminal, window, roles) {
        evidence.add(Sign::NeedlessParentheses);
    }
    let is_before_an_end =
        matches!(roles.of(window.terminals[edit.at]), Role::Closer | Role::Separator);
    let ends_line = window.starts_line(edit.at);
    match placement {
        Placement::Inline if ends_line && role == Role::Separator => {
            evidence.add(Sign::SeparatorEndsLine);
        }
        Placement::Inline if role == Role::Closer && roles.is_word(*terminal) => {
            evidence.add(Sign::ClosingWordWithinLine);
        }
        Placement::Inline if ends_line && role == Role::Operator => {
            evidence.add(Sign::OperatorEndsLine);
        }
        Placement::Inline => {}
        Placement::NextLine if matches!(role, Role::Separator | Role::Operator) => {
            evidence.add(Sign::MarkStartsLine);
        }
        Placement::NextLine if role == Role::Closer && !is_before_an_end => {
            evidence.add(Sign::MarkStartsLine);
        }
        Placement::NextLine => evidence.add(Sign::StartsNextLine),
        Placement::OwnLine { .. } => evidence.add(Sign::OnItsOwnLine),
    }
}

/// Whether `inserted`, before the token `at`, gives something like `* (a)`.
fn makes_needless_parentheses(
    at: usize,
    inserted: TerminalId,
    window: &Window,
    roles: &Roles,
) -> bool {
    let has_text = |index: usize, text: &str| {
        window.terminals.get(index).is_some_and(|&terminal| roles.text(terminal) == Some(text))
    };
    let opener = match roles.text(inserted) {
        Some("(") if has_text(at + 1, ")") => at,
        Some(")") if at >= 2 && has_text(at - 2, "(") => at - 2,
        _ => return false,
    };
    let is_mark = |terminal: TerminalId| !roles.is_word(terminal) && roles.text(terminal).is_some();
    opener > 0
        && is_mark(window.terminals[opener - 1])
        && roles.of(window.terminals[opener - 1]) != Role::Closer
}
