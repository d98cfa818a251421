//! Reads the value of an answer, to its last character. It is a bare list of members, or working,
//! of which one set in brackets is the simplest case.

use super::habits::BRACKETS;
use super::members::{Member, MemberReader, Members};
use super::reference::references;
use super::working::{Value, Working};
use crate::stored::markup;
use crate::stored::words::{self, SetKind};

/// The error says what could not be read.
pub fn read(text: &str, reader: MemberReader) -> Result<Value, String> {
    let text = without_wrapping(text, reader);
    let text = text.as_str();
    if is_empty_set(text, reader) {
        return Ok(Value::of(Members::new()));
    }
    let brackets = BRACKETS.into_iter().find(|&(open, _)| text.starts_with(open));
    let are_terminals = |open: char| reader.is_terminal(&open.to_string());
    let is_bracketed =
        brackets.is_some_and(|pair| reader.habits.brackets == Some(pair) || !are_terminals(pair.0));
    let working = || Working::new(text, reader).read();
    if !is_bracketed && references(text).next().is_none() {
        return bare_list(text, reader).or_else(|error| match brackets {
            Some(_) => working().map_err(|_| error),
            None => Err(error),
        });
    }
    // With the terminals `{`, `}` and `+`, `{ a } + { b }` may be one set or two.
    let one_set = brackets.and_then(|(open, close)| {
        let members = reader.list(text.strip_prefix(open)?.strip_suffix(close)?, true).ok()?;
        (!members.iter().any(|member| matches!(member, Member::Unknown(_)))).then_some(members)
    });
    match (one_set, working()) {
        (Some(_), Ok(value)) if value.steps.len() > 1 => {
            Err("it may be one set or several; put the brackets that are terminals in quotes"
                .to_owned())
        }
        (Some(members), _) => Ok(Value::of(members)),
        (None, result) => result,
    }
}

/// `text` without the file's terminator, the quotes of CSV, or Python's `set(…)`.
fn without_wrapping(text: &str, reader: MemberReader) -> String {
    let terminator = reader.habits.terminator;
    let text = terminator.and_then(|mark| text.strip_suffix(mark)).unwrap_or(text).trim();
    for opening in ["set(", "frozenset("] {
        if let Some(inner) = text.strip_prefix(opening).and_then(|rest| rest.strip_suffix(')')) {
            return inner.to_owned();
        }
    }
    match markup::unquoted(text) {
        Some(inner)
            if text.starts_with('"')
                && inner.contains([' ', ',', '{'])
                && !reader.is_terminal(&inner) =>
        {
            inner
        }
        _ => text.to_owned(),
    }
}

fn is_empty_set(text: &str, reader: MemberReader) -> bool {
    let is_sign = ["∅", "Ø", "φ", "-", "–", "—"].contains(&text)
        || (reader.kind == SetKind::Follow && words::says_nothing(text));
    text.is_empty() || (is_sign && !reader.is_terminal(text) && reader.epsilon != Some(text))
}

fn bare_list(text: &str, reader: MemberReader) -> Result<Value, String> {
    let (mut list, mut has_remark) = (text, false);
    if !reader.is_terminal("//")
        && let Some((before, _)) = text.split_once(" // ")
    {
        (list, has_remark) = (before, true);
    }
    if !reader.is_terminal(".") && !list.ends_with("..") {
        list = list.strip_suffix('.').unwrap_or(list);
    }
    Ok(Value { has_remark, ..Value::of(reader.list(list, false)?) })
}
