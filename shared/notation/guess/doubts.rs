//! What a body has that would be misread, and what it has that may be.

use super::empty;
use super::file::File;
use super::habits::Habits;
use super::notes::{Notes, Topic};
use super::reading::{Operators, Reading};
use crate::diagnostic::{Remark, shorten};
use crate::grammar::{Form, Word};
use crate::notation::body::{self, EXCEPTION, SECOND_ARROW, SPECIAL_SEQUENCE};
use crate::notation::line::{self, is_plainly_arrow};
use crate::notation::token::{Kind, Token};

/// The first thing in a body that would otherwise be misread.
pub fn fault(
    tokens: &[Token],
    head: &Word,
    file: &File,
    is_ebnf: bool,
    has_commas: bool,
) -> Option<Remark> {
    let has_arrow = |own: &str| file.layout.arrows.iter().any(|arrow| arrow == own);
    let is_quoted = |token: &Token| token.word.form == Form::Quoted || token.kind == Kind::Class;
    let is_question_mark = |token: &Token| token.word.name == "?" && !is_quoted(token);
    let has_two_question_marks = tokens.iter().filter(|token| is_question_mark(token)).count() > 1;
    for (at, token) in tokens.iter().enumerate() {
        let (has_left, has_right) = body::operands_beside(tokens, at);
        let before = tokens[..at].last().and_then(Token::bare).unwrap_or_default();
        // After a mark, or in `T -> T -> T`, an arrow can start no rule.
        let follows_name = has_left && {
            let word = &tokens[at - 1].word;
            word.form != Form::Quoted
                && word.name != head.name
                && word.name.contains(char::is_alphabetic)
        };
        if follows_name && token.bare().is_some_and(|name| is_second_arrow(name, before, file)) {
            return Some(Remark::error(token.word.span, SECOND_ARROW));
        }
        let is_exception = token.is_bare("-")
            && (has_arrow("=") || has_arrow("::="))
            && has_left
            && has_right
            && (is_ebnf || is_quoted(&tokens[at - 1]) || is_quoted(&tokens[at + 1]));
        if is_exception {
            return Some(Remark::error(token.word.span, EXCEPTION));
        }
        let starts_item = !has_left || before == ",";
        if has_arrow("=") && is_question_mark(token) && starts_item && has_two_question_marks {
            return Some(Remark::error(token.word.span, SPECIAL_SEQUENCE));
        }
        let rest = &file.text[token.word.span.start..];
        if token.bare().is_some() && lacks_closing_angle(rest, file) {
            return Some(Remark::error(
                token.word.span,
                "this < starts a name, and is never closed",
            ));
        }
        if !token.spaced
            && !has_arrow("=")
            && (rest.starts_with("+, ") || rest.starts_with("*, "))
            && file.text[..token.word.span.start].ends_with(['>', '}'])
        {
            let message = "a list with separators cannot be read in this form; write x (',' x)*";
            return Some(Remark::error(token.word.span, message));
        }
        if has_commas && token.kind == Kind::Postfix && before.parse::<u32>().is_ok() {
            let message = "a count can be read only in a file that keeps to ISO 14977 throughout";
            return Some(Remark::error(token.word.span, message));
        }
    }
    None
}

/// `<expr`, where `<expr>` has a rule.
fn lacks_closing_angle(text: &str, file: &File) -> bool {
    let Some(rest) = text.strip_prefix('<') else { return false };
    let (name, after) = rest.split_at(line::name_length(rest, &['-']));
    name.len() > 1 && !after.starts_with('>') && file.names.is_head(&format!("<{name}>"))
}

/// The file's own arrow, or `->` after a capitalised name in a file whose arrow is `=` or `:`.
fn is_second_arrow(word: &str, before: &str, file: &File) -> bool {
    let arrows = &file.layout.arrows;
    let looks_like_rule = !is_plainly_arrow(&arrows[0])
        && line::arrow(word) == Some(word)
        && before.starts_with(char::is_uppercase);
    is_plainly_arrow(word) && (arrows.iter().any(|own| own == word) || looks_like_rule)
}

/// Notes the first token of each kind that the author may have meant otherwise.
pub fn note(
    tokens: &[Token],
    head: &Word,
    file: &File,
    habits: &Habits,
    reading: Reading,
    notes: &mut Notes,
) {
    let is_mark = |name: &str| name.contains(|c| "=~/:,<>!&^\\".contains(c));
    let is_bar = |token: Option<&Token>| token.is_some_and(|token| token.kind == Kind::Bar);
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        let (has_left, has_right) = body::operands_beside(tokens, at);
        let name = token.bare().unwrap_or_default();
        let is_own_head = token.word.name == head.name && token.word.form != Form::Quoted;
        let is_between_bars = is_bar(tokens[..at].last()) && is_bar(tokens.get(at + 1));
        let is_doubled = file.text[token.word.span.start..].starts_with("||");
        depth = (depth + usize::from(token.kind == Kind::Open))
            .saturating_sub(usize::from(token.kind == Kind::Close));
        // Some authors join symbols with a dot, or part a group's alternatives with two bars.
        let may_be_operator = has_left
            && has_right
            && ((name == "." && !habits.quoted.is_empty()) || (name == "||" && depth > 0));
        let may_be_empty = !has_left && !has_right && empty::may_spell(name);
        let (topic, doubt) = if token.kind == Kind::Bar
            && (habits.spells_empty || is_doubled)
            && !(has_left && has_right)
        {
            (
                Topic::BlankAlternative,
                "has nothing on one side, which is read as an empty alternative",
            )
        } else if is_own_head && is_between_bars {
            (Topic::OwnHead, "is a whole alternative of its own rule; quote a | that is a terminal")
        } else if is_second_arrow(name, "", file) || ["...", "…"].contains(&name) || may_be_operator
        {
            (Topic::MarkAsTerminal, "is read as a terminal")
        } else if reading.operators == Operators::All
            && is_mark(name)
            && !may_be_empty
            && !file.names.is_head(name)
        {
            (
                Topic::BareMark,
                "means nothing in EBNF, so it is read as a terminal; quote it if that is meant",
            )
        } else {
            continue;
        };
        notes.once(topic, || {
            Remark::note(token.word.span, format!("this {} {doubt}", shorten(&token.word.name)))
        });
    }
}
