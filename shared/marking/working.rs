//! Reads working, such as `FIRST(B) - {ε} ∪ {c} = {b, c}`:
//!
//! ```text
//! working -> sum ( "=" sum )* remark?
//! sum     -> operand ( ( "∪" | "-" ) operand )*
//! operand -> "{" members "}" | "FIRST(…)" | "FOLLOW(…)" | member | "(" sum ")"
//! ```
//! The last sum is the answer.

use super::habits::BRACKETS;
use super::members::{Member, MemberReader, Members};
use super::reference::Reference;
use crate::diagnostic::shorten;
use crate::grammar::Form;
use crate::notation::quoted;
use crate::stored::words::{self};

const UNIONS: [&str; 7] = ["+", "∪", "⋃", "U", "u", "|", "union"];

const DIFFERENCES: [&str; 6] = ["-", "−", "–", "\\", "∖", "minus"];

const EQUALS: [&str; 3] = ["=>", "⇒", "="];

/// A sum in postfix order: `{a} ∪ FIRST(B)` is `Members`, `Set`, `Union`.
#[derive(Clone, Debug)]
pub enum Step {
    Members(Members),
    Set(Reference),
    Union,
    Difference,
}

#[derive(Default)]
pub struct Value {
    pub steps: Vec<Step>,
    /// The sets that the working says are equal: `FIRST(T)` in `FIRST(E) = FIRST(T) = {id}`.
    pub equal_sets: Vec<Reference>,
    pub has_remark: bool,
}

impl Value {
    pub fn of(members: Members) -> Self {
        Self { steps: vec![Step::Members(members)], ..Self::default() }
    }
}

/// A bracket that is open around a sum, and the operator before it.
struct Group {
    close: char,
    operator: Option<Step>,
}

pub struct Working<'a> {
    rest: &'a str,
    reader: MemberReader<'a>,
    value: Value,
    groups: Vec<Group>,
}

impl<'a> Working<'a> {
    pub fn new(text: &'a str, reader: MemberReader<'a>) -> Self {
        Self { rest: text, reader, value: Value::default(), groups: Vec::new() }
    }

    pub fn read(mut self) -> Result<Value, String> {
        let mut is_chain = true;
        loop {
            let lacks_operator = self.sum()?;
            let Some(after) = after_any(self.rest, &EQUALS) else {
                if lacks_operator {
                    return Err("two sets stand side by side, with no ∪ between them".to_owned());
                }
                self.ending()?;
                return Ok(self.value);
            };
            match &std::mem::take(&mut self.value.steps)[..] {
                [Step::Set(reference)] if is_chain => self.value.equal_sets.push(reference.clone()),
                _ => is_chain = false,
            }
            self.rest = after;
        }
    }

    /// Reads a sum into the steps. Returns whether two sets stood side by side in it, which is
    /// harmless in a line of working that is not the last.
    fn sum(&mut self) -> Result<bool, String> {
        let mut operator = None;
        let mut lacks_operator = false;
        loop {
            while let Some(close) = self.opens_group() {
                self.groups.push(Group { close, operator: operator.take() });
                self.rest = self.rest[1..].trim_start();
            }
            let operand = self.operand()?;
            self.value.steps.push(operand);
            self.value.steps.extend(operator.take());
            while let Some(group) = self.groups.pop_if(|group| self.rest.starts_with(group.close)) {
                self.value.steps.extend(group.operator);
                self.rest = self.rest[1..].trim_start();
            }
            if self.is_ending(self.rest) {
                break;
            }
            if let Some((step, after)) = operator_at(self.rest) {
                (operator, self.rest) = (Some(step), after);
            } else if let Some(after) = self.rest.strip_prefix(',') {
                (operator, self.rest) = (Some(Step::Union), after.trim_start());
            } else if self.rest.starts_with('{') {
                (operator, lacks_operator) = (Some(Step::Union), true);
            } else {
                break;
            }
        }
        match self.groups.last() {
            Some(group) => Err(format!("a {} is missing", group.close)),
            None => Ok(lacks_operator),
        }
    }

    /// The closing bracket, if the rest starts with a bracket around a sum: `(FIRST(B) - {ε})` or
    /// `{FIRST(B), c}`.
    fn opens_group(&self) -> Option<char> {
        let (open, close) = BRACKETS.into_iter().find(|&(open, _)| self.rest.starts_with(open))?;
        let inner = self.rest[1..].trim_start();
        let is_around_set = open == '('
            && self.reader.habits.brackets != Some((open, close))
            && inner.starts_with(['{', '(']);
        (is_around_set || Reference::read(inner).is_some()).then_some(close)
    }

    fn operand(&mut self) -> Result<Step, String> {
        if let Some((reference, after)) = Reference::read(self.rest) {
            self.rest = after.trim_start();
            return Ok(Step::Set(reference));
        }
        if let Some((_, close)) =
            BRACKETS.into_iter().find(|&(open, _)| self.rest.starts_with(open))
        {
            let inner = &self.rest[1..];
            let end = self.closing(inner, close).ok_or_else(|| format!("a {close} is missing"))?;
            self.rest = inner[end + 1..].trim_start();
            return Ok(Step::Members(self.reader.list(&inner[..end], true)?));
        }
        self.lone_member().map(Step::Members)
    }

    /// A member with no brackets, as in `FIRST(B) - ε`.
    fn lone_member(&mut self) -> Result<Members, String> {
        let (length, name, form) = match quoted(self.rest, true) {
            Some((length, name)) => (length, name, Form::Quoted),
            None => {
                let ends = |(_, c): &(usize, char)| c.is_whitespace() || ",)}]".contains(*c);
                let end = self
                    .rest
                    .char_indices()
                    .skip(1)
                    .find(ends)
                    .map_or(self.rest.len(), |(at, _)| at);
                (end, self.rest[..end].to_owned(), Form::Bare)
            }
        };
        if length == 0 {
            return Err("it ends where a set should follow".to_owned());
        }
        let is_first = self.value.steps.is_empty();
        let after = self.rest[length..].trim_start();
        // In `a + FOLLOW(A)`, the `+` may be a member of a list, and the rest another answer.
        let may_be_list =
            is_first && after.split(' ').next().is_some_and(|next| self.reader.is_terminal(next));
        let member = self.reader.member(&name, form);
        if may_be_list || matches!(member, Member::Unknown(_)) {
            return Err(not_understood(self.rest));
        }
        self.rest = after;
        Ok(if name == "∅" { Members::new() } else { Members::from([member]) })
    }

    /// Where a list of members ends in `inner`. If `close` is a terminal too, the first one counts
    /// that is followed by what may follow a set.
    fn closing(&self, inner: &str, close: char) -> Option<usize> {
        let is_terminal = self.reader.is_terminal(&close.to_string());
        let mut quote_end = 0;
        let mut last = None;
        for (at, c) in inner.char_indices() {
            if at < quote_end {
                continue;
            }
            let starts_word = at == 0 || inner[..at].ends_with([' ', '\t', '\n', ',', ';']);
            if starts_word && let Some((length, _)) = quoted(&inner[at..], true) {
                quote_end = at + length;
            } else if c == close {
                if !is_terminal || self.may_follow_set(inner[at + 1..].trim_start()) {
                    return Some(at);
                }
                last = Some(at);
            }
        }
        last
    }

    fn may_follow_set(&self, text: &str) -> bool {
        let closes_group = self.groups.last().is_some_and(|group| text.starts_with(group.close));
        self.is_ending(text) || closes_group || continues_working(text)
    }

    fn is_ending(&self, text: &str) -> bool {
        let text = text.strip_prefix(['.', ';', ',']).unwrap_or(text).trim_start();
        text.is_empty() || self.is_remark(text)
    }

    /// After the last set, there may be a full stop and a remark.
    fn ending(&mut self) -> Result<(), String> {
        if !self.is_ending(self.rest) {
            return Err(not_understood(self.rest));
        }
        self.value.has_remark = self.rest.len() > 1;
        Ok(())
    }

    /// A comment, a reason, or words in parentheses that cannot change the set.
    fn is_remark(&self, text: &str) -> bool {
        if ["//", "/*", "# ", "-- ", "% "].iter().any(|mark| text.starts_with(mark)) {
            return text.contains(char::is_alphabetic) && !text.contains('\n');
        }
        let inner =
            text.strip_prefix('(').and_then(|rest| rest.trim_end_matches('.').strip_suffix(')'));
        let mut words = inner.unwrap_or(text).split([' ', ',']).filter(|word| !word.is_empty());
        let Some(first) = words.clone().next() else { return false };
        if words::opens_reason(first) && !self.reader.is_terminal(first) {
            return !text.contains('\n');
        }
        let is_plain = |word: &str| {
            is_ordinary_word(word)
                && matches!(
                    self.reader.member(word, Form::Bare),
                    Member::Unknown(_) | Member::Nonterminal(_)
                )
        };
        inner.is_some() && words.clone().count() > 1 && words.all(is_plain)
    }
}

fn is_ordinary_word(word: &str) -> bool {
    word.chars().all(|c| c.is_alphanumeric() || c == '\'') && !words::is_conjunction(word)
}

fn not_understood(text: &str) -> String {
    format!("'{}' is not understood", shorten(text.trim()))
}

/// What follows one of `marks` at the start of `text`. A mark that is a word must end there.
fn after_any<'t>(text: &'t str, marks: &[&str]) -> Option<&'t str> {
    for mark in marks {
        if let Some(after) = text.strip_prefix(mark) {
            let goes_on =
                mark.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphanumeric);
            if !goes_on || Reference::read(after).is_some() {
                return Some(after.trim_start());
            }
        }
    }
    None
}

fn operator_at(text: &str) -> Option<(Step, &str)> {
    match after_any(text, &UNIONS) {
        Some(after) => Some((Step::Union, after)),
        None => Some((Step::Difference, after_any(text, &DIFFERENCES)?)),
    }
}

/// Whether `text` starts with an operator or `=`, and then plainly a set.
pub fn continues_working(text: &str) -> bool {
    let Some(next) = after_any(text, &EQUALS).or_else(|| Some(operator_at(text)?.1)) else {
        return false;
    };
    let next = next.trim_start_matches('(');
    let word = next.split([' ', ')']).next().unwrap_or(next);
    Reference::read(next).is_some()
        || (next.starts_with(['{', '[']) && next.len() > 1)
        || words::surely_empty(word)
}

/// Whether `text` ends with an operator or `=`, so that a set must follow.
pub fn awaits_operand(text: &str) -> bool {
    let text = text.trim_end();
    let ends_with = |mark: &&str| {
        text.strip_suffix(mark).is_some_and(|before| {
            !mark.starts_with(char::is_alphabetic) || !before.ends_with(char::is_alphanumeric)
        })
    };
    EQUALS.iter().chain(&UNIONS).chain(&DIFFERENCES).any(ends_with)
}
