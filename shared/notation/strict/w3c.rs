//! The W3C's EBNF, from section 6 of the XML recommendation.
//!
//! ```text
//! [10] AttValue ::= '"' ([^<&"] | Reference)* '"'  [ WFC: No External Entity References ]
//! ```
//!
//! Nothing ends a rule but the start of the next one.

use super::cursor::{Backslash, Cursor};
use crate::diagnostic::Remark;
use crate::grammar::{Form, Word};
use crate::notation::body::EXCEPTION;
use crate::notation::characters::code_length;
use crate::notation::syntax::{Repeat, RuleBuilder};
use crate::notation::written::Written;

pub fn read(text: &str, backslash: Backslash) -> Result<Written, Remark> {
    let mut cursor = Cursor::new(text);
    let mut written = Written::default();
    skip_gap(&mut cursor)?;
    while cursor.peek().is_some() {
        let head = take_rule_start(&mut cursor)
            .ok_or_else(|| cursor.expected("a rule, such as name ::= 'text'"))?;
        let mut builder = RuleBuilder::new(head);
        skip_gap(&mut cursor)?;
        while cursor.peek().is_some() && take_rule_start(&mut cursor.clone()).is_none() {
            read_part(&mut cursor, backslash, &mut builder, &mut written.classes)?;
            skip_gap(&mut cursor)?;
        }
        written.rules.push(builder.finish()?);
    }
    Ok(written)
}

/// Takes `[12] name ::=`, with or without the number. Otherwise it takes nothing.
fn take_rule_start(cursor: &mut Cursor) -> Option<Word> {
    let mut ahead = *cursor;
    let is_numbered = ahead.take_if("[").is_some();
    if is_numbered {
        let number = ahead.take_while(|c| c.is_ascii_alphanumeric()).of(ahead.text);
        let indent = cursor.text[..cursor.at].trim_end_matches([' ', '\t']);
        let starts_line = indent.is_empty() || indent.ends_with('\n');
        if !starts_line || !number.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        ahead.take_if("]")?;
        ahead.take_while(char::is_whitespace);
    }
    let head = take_name(&mut ahead)?;
    ahead.take_while(char::is_whitespace);
    ahead.take_if("::=")?;
    *cursor = ahead;
    Some(head)
}

fn take_name(cursor: &mut Cursor) -> Option<Word> {
    if !cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return None;
    }
    let span = cursor.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'));
    Some(Word::new(span.of(cursor.text), Form::Bare, span))
}

fn read_part(
    cursor: &mut Cursor,
    backslash: Backslash,
    builder: &mut RuleBuilder,
    classes: &mut Vec<Word>,
) -> Result<(), Remark> {
    if let Some(class) = take_class(cursor)? {
        classes.push(class.clone());
        builder.symbol(class);
        return Ok(());
    }
    match cursor.peek() {
        Some('|') => builder.bar(cursor.take_char()),
        Some(mark @ ('(' | ')')) => builder.bracket(mark, cursor.take_char())?,
        Some('?') => builder.repeat(Repeat::Optional, cursor.take_char())?,
        Some('*') => builder.repeat(Repeat::ZeroOrMore, cursor.take_char())?,
        Some('+') => builder.repeat(Repeat::OneOrMore, cursor.take_char())?,
        Some('-') => return Err(Remark::error(cursor.take_char(), EXCEPTION)),
        Some('"' | '\'') => builder.symbol_or_empty(cursor.take_quoted(backslash)?),
        _ => match take_name(cursor) {
            Some(name) => builder.symbol(name),
            None => return Err(cursor.expected("a name, a quoted text, a set or an operator")),
        },
    }
    Ok(())
}

/// `#x20`, `[a-z]` or `[^"]`.
fn take_class(cursor: &mut Cursor) -> Result<Option<Word>, Remark> {
    let span = match code_length(cursor.rest()) {
        Some(length) => cursor.take(length),
        None if cursor.peek() == Some('[') => cursor.take_through("[", "]")?,
        None => return Ok(None),
    };
    let class = span.of(cursor.text);
    if class == "[]" || class.contains('\n') {
        return Err(Remark::error(span, "a set holds one or more characters, on one line"));
    }
    Ok(Some(Word::new(class, Form::Bare, span)))
}

/// White space, comments, and constraints such as `[ WFC: … ]` and `[ VC: … ]`.
fn skip_gap(cursor: &mut Cursor) -> Result<(), Remark> {
    loop {
        cursor.skip_space_and_c_comments()?;
        let inner = cursor.rest().strip_prefix('[').unwrap_or_default().trim_start_matches(' ');
        if !["WFC:", "wfc:", "VC:", "vc:"].iter().any(|kind| inner.starts_with(kind)) {
            return Ok(());
        }
        cursor.take_through("[", "]")?;
    }
}
