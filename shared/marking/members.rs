//! Reads a list of members: `a, b, ε`, `a b $` or `'a', EPSILON`.

use std::collections::BTreeSet;

use super::habits::{Habits, Separator};
use crate::diagnostic::shorten;
use crate::grammar::{Form, NonterminalId, TerminalId, spelling};
use crate::notation::quoted;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

pub type Members = BTreeSet<Member>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    Terminal(TerminalId),
    Empty,
    /// It is understood, and belongs in no set.
    Nonterminal(NonterminalId),
    /// A word that is surely meant for a member, and names nothing.
    Unknown(String),
    /// The comma in `a , b`, where the file does not show whether it is the terminal.
    MaybeComma,
}

/// All that is needed to read the members of one answer.
#[derive(Clone, Copy)]
pub struct MemberReader<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub habits: &'a Habits,
    pub kind: SetKind,
    /// A word that the user says spells ε.
    pub epsilon: Option<&'a str>,
}

impl MemberReader<'_> {
    pub fn is_terminal(&self, name: &str) -> bool {
        self.vocabulary.symbols.is_terminal(name)
    }

    /// The members in `text`, which `is_enclosed` if it stood between brackets.
    pub fn list(&self, text: &str, is_enclosed: bool) -> Result<Members, String> {
        let mut members = Members::new();
        let mut is_after_member = false;
        let (mut count, mut side_by_side) = (0, 0);
        let mut rest = text;
        while let Some(first) = rest.trim_start().chars().next() {
            let is_apart = rest.starts_with(char::is_whitespace);
            rest = rest.trim_start();
            let (length, member) = if let Some((length, name)) = quoted(rest, true) {
                (length, Some(self.member(&name, Form::Quoted)))
            } else if first == ',' {
                let is_last = rest[1..].trim().is_empty();
                (1, self.comma(is_after_member, is_apart, is_last))
            } else if self.starts_with_separator(rest, is_after_member) {
                (first.len_utf8(), None)
            } else {
                let word = self.word(rest, ",;|");
                (word.len(), Some(self.member(word, Form::Bare)))
            };
            let is_member = !matches!(member, None | Some(Member::MaybeComma));
            count += usize::from(is_member);
            side_by_side += usize::from(is_member && is_after_member);
            is_after_member = is_member;
            members.extend(member);
            rest = &rest[length..];
        }
        let is_comma_list = count > 1 && side_by_side == 0;
        check_unknown(&members, is_enclosed, is_comma_list)?;
        Ok(members)
    }

    fn starts_with_separator(&self, text: &str, is_after_member: bool) -> bool {
        let is_habit =
            is_after_member && self.habits.repeated_mark.is_some_and(|mark| text.starts_with(mark));
        is_habit
            || (text.starts_with(|mark| self.separates(mark))
                && !self.is_terminal(self.word(text, ",")))
    }

    /// A semicolon or a bar keeps members apart where it is no terminal.
    fn separates(&self, mark: char) -> bool {
        ";|".contains(mark) && !self.is_terminal(&mark.to_string())
    }

    /// The word at the start of `text`. White space ends it, and so may one of the `marks`.
    fn word<'t>(&self, text: &'t str, marks: &str) -> &'t str {
        let run = text.split(|c: char| c.is_whitespace() || c == ',').next().unwrap_or(text);
        if self.is_terminal(run) {
            return run;
        }
        run.split(|c: char| marks.contains(c) && self.separates(c)).next().unwrap_or(run)
    }

    /// What a comma is. `None` for a separator.
    fn comma(&self, is_after_member: bool, is_apart: bool, is_last: bool) -> Option<Member> {
        let terminal = Member::Terminal(self.vocabulary.terminal(",", Form::Bare)?);
        if !is_after_member {
            return Some(terminal);
        }
        if !is_apart
            || (is_last
                && self.habits.has_trailing_commas
                && self.habits.separator != Separator::Spaces)
        {
            return None;
        }
        match self.habits.separator {
            _ if is_last => Some(terminal),
            Separator::Spaces => Some(terminal),
            Separator::Commas => None,
            Separator::Unclear => Some(Member::MaybeComma),
        }
    }

    pub fn member(&self, name: &str, form: Form) -> Member {
        let is_follow = self.kind == SetKind::Follow;
        let is_declared_empty = self.epsilon == Some(name) && !(is_follow && name == spelling::END);
        if form == Form::Bare && (name == spelling::EMPTY || (is_declared_empty && !is_follow)) {
            return Member::Empty;
        }
        let terminal = self.vocabulary.terminal(name, form).map(Member::Terminal);
        if self.is_terminal(name)
            && let Some(terminal) = terminal
        {
            return terminal;
        }
        if let Some(id) = self.vocabulary.nonterminal(name) {
            // An `E` is what some type for ε.
            return if name == "E" {
                Member::Unknown(name.to_owned())
            } else {
                Member::Nonterminal(id)
            };
        }
        if let Some(terminal) = terminal {
            return terminal;
        }
        let end = Member::Terminal(self.vocabulary.grammar.end());
        let may_be_empty = is_declared_empty || words::may_be_empty(name);
        let is_empty_here = may_be_empty && (!is_follow || self.habits.is_empty_in_follow(name));
        if name.is_empty() || words::surely_empty(name) || is_empty_here {
            Member::Empty
        } else if words::may_be_end(name) && (is_follow || spelling::END_WORDS.contains(&name)) {
            end
        } else {
            Member::Unknown(name.to_owned())
        }
    }
}

/// An unknown word is surely meant for a member if commas set it off, or if it is the only such
/// word between brackets. Otherwise it may be part of a remark, and so may the words around it.
fn check_unknown(members: &Members, is_enclosed: bool, is_comma_list: bool) -> Result<(), String> {
    let mut unknown = Vec::new();
    for member in members {
        if let Member::Unknown(word) = member {
            unknown.push(word);
        }
    }
    for word in &unknown {
        let is_one_word = spelling::is_identifier(word) || word.chars().count() == 1;
        let is_set_off = is_comma_list || (is_enclosed && unknown.len() == 1);
        let is_operator = words::is_conjunction(word) || "{}[]∪∩U…".contains(word.as_str());
        if *word != "E" && (!is_one_word || !is_set_off || is_operator) {
            return Err(format!("{} is no terminal of the grammar", shorten(word)));
        }
    }
    Ok(())
}
