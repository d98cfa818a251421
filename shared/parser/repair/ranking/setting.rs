//! Whether an inserted terminal stands where its like usually do, in any language.

use super::weights::{Evidence, Sign};
use crate::grammar::TerminalId;
use crate::parser::error::{Edit, Placement};
use crate::parser::repair::roles::{Role, Roles};
use crate::parser::repair::window::Window;

pub fn weigh(
    edit: &Edit,
    placement: Placement,
    window: &Window,
    roles: &Roles,
    evidence: &mut Evidence,
) {
    let (&[inserted], 0) = (&edit.insert[..], edit.delete) else { return };
    let next = window.terminals[edit.at];
    if roles.of(inserted) == Role::Keyword
        && roles.of(next) == Role::Value
        && roles.are_neighbours(inserted, next)
    {
        evidence.add(Sign::AsInAProduction);
    }
    if makes_needless_parentheses(edit.at, inserted, window, roles) {
        evidence.add(Sign::NeedlessParentheses);
    }
    let sign = match placement {
        Placement::Inline => in_the_line(inserted, window.starts_line(edit.at), roles),
        Placement::NextLine => Some(before_the_line(inserted, next, roles)),
        Placement::OwnLine { .. } => Some(Sign::OnItsOwnLine),
    };
    if let Some(sign) = sign {
        evidence.add(sign);
    }
}

fn in_the_line(inserted: TerminalId, ends_line: bool, roles: &Roles) -> Option<Sign> {
    match roles.of(inserted) {
        Role::Closer if roles.is_word(inserted) => Some(Sign::ClosingWordWithinLine),
        Role::Operator if ends_line => Some(Sign::OperatorEndsLine),
        Role::Keyword if ends_line => Some(Sign::KeywordEndsLine),
        _ => None,
    }
}

fn before_the_line(inserted: TerminalId, next: TerminalId, roles: &Roles) -> Sign {
    let more_follows = !matches!(roles.of(next), Role::Closer | Role::Separator);
    match roles.of(inserted) {
        Role::Separator | Role::Operator => Sign::MarkStartsLine,
        Role::Closer if more_follows => Sign::MarkStartsLine,
        Role::Opener if roles.is_word(inserted) && roles.is_word(next) => Sign::OpenerBeforeKeyword,
        _ => Sign::StartsNextLine,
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
