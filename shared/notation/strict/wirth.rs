//! Wirth's EBNF of 1977, and the variant of it in the Go specification.
//!
//! ```text
//! number = digit { digit } [ "." ] .
//! digit  = "0" … "9" .
//! ```
//!
//! Wirth writes a quote in quotes twice, as in `""""`. Go has escapes, `` `raw text` `` and ranges.

use super::cursor::{Backslash, Cursor};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word, spelling};
use crate::notation::characters::{self, Range};
use crate::notation::line::name_length;
use crate::notation::syntax::RuleBuilder;
use crate::notation::written::Written;

pub fn read(text: &str, backslash: Backslash, notes: &mut Vec<Remark>) -> Result<Written, Remark> {
    let mut reader = Reader { cursor: Cursor::new(text), backslash, written: Written::default() };
    reader.skip_gap()?;
    while reader.cursor.peek().is_some() {
        reader.rule(notes)?;
        reader.skip_gap()?;
    }
    Ok(reader.written)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    backslash: Backslash,
    written: Written,
}

impl Reader<'_> {
    fn rule(&mut self, notes: &mut Vec<Remark>) -> Result<(), Remark> {
        let head =
            self.name().ok_or_else(|| self.cursor.expected("a rule, such as name = \"text\" ."))?;
        self.skip_gap()?;
        let arrow = self.cursor.take_if("=").ok_or_else(|| self.cursor.expected("="))?;
        self.skip_gap()?;
        if is_description(&self.cursor.text[arrow.end..self.cursor.at])
            && self.cursor.take_if(".").is_some()
        {
            let message = format!("{} is only described in words, so it is a terminal", head.name);
            notes.push(Remark::note(head.span, message));
            return Ok(());
        }

        let mut builder = RuleBuilder::new(head);
        while self.cursor.take_if(".").is_none() {
            match self.cursor.peek() {
                Some('|') => builder.bar(self.cursor.take_char()),
                Some(mark @ ('(' | ')' | '[' | ']' | '{' | '}')) => {
                    builder.bracket(mark, self.cursor.take_char())?;
                }
                Some('"' | '`') => self.terminal_or_range(&mut builder)?,
                _ => match self.name() {
                    Some(name) => builder.symbol(name),
                    None => return Err(self.cursor.expected("a symbol, a | or the rule's last .")),
                },
            }
            self.skip_gap()?;
        }
        self.written.rules.push(builder.finish()?);
        Ok(())
    }

    fn name(&mut self) -> Option<Word> {
        if !self.cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return None;
        }
        let span = self.cursor.take(name_length(self.cursor.rest(), &['-']));
        Some(Word::new(span.of(self.cursor.text), Form::Bare, span))
    }

    fn terminal(&mut self) -> Result<Word, Remark> {
        match self.cursor.peek() {
            Some('`') => return self.cursor.take_quoted(Backslash::Itself),
            Some('"') => {}
            _ => return Err(self.cursor.expected("a quoted text")),
        }
        let mut word = self.cursor.take_quoted(self.backslash)?;
        while self.backslash == Backslash::Itself && self.cursor.peek() == Some('"') {
            let more = self.cursor.take_quoted(self.backslash)?;
            word.name = word.name + "\"" + &more.name;
            word.span.end = more.span.end;
        }
        Ok(word)
    }

    fn terminal_or_range(&mut self, builder: &mut RuleBuilder) -> Result<(), Remark> {
        let first = self.terminal()?;
        self.skip_gap()?;
        if self.cursor.take_if("…").is_none() {
            builder.symbol_or_empty(first);
            return Ok(());
        }
        self.skip_gap()?;
        let last = self.terminal()?;
        self.skip_gap()?;
        let span = Span::new(first.span.start, last.span.end);
        let range = match (first.name.parse::<char>(), last.name.parse::<char>()) {
            (Ok(low), Ok(high)) if low <= high => characters::range(low, high, span),
            _ => return Err(Remark::error(span, "a range goes from one character to a later one")),
        };
        match range {
            Range::Class(class) => {
                self.written.classes.push(class.clone());
                builder.symbol(class);
                Ok(())
            }
            Range::Terminals(terminals) => {
                let ends_alternative = self.cursor.rest().starts_with(['|', '.', ')', ']', '}']);
                let is_alone = builder.is_at_start() && ends_alternative;
                add_choice(terminals, is_alone, span, builder)
            }
        }
    }

    /// Neither notation has comments of its own, so Go's and Oberon's are both taken.
    fn skip_gap(&mut self) -> Result<(), Remark> {
        self.cursor.skip_space_and_c_comments()?;
        while self.cursor.rest().starts_with("(*") {
            self.cursor.take_through("(*", "*)")?;
            self.cursor.skip_space_and_c_comments()?;
        }
        Ok(())
    }
}

/// Whether a body of comments alone describes a token, as Go's `/* a Unicode letter */` does.
fn is_description(comments: &str) -> bool {
    let mut words = comments.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.clone().next().is_some()
        && !words.any(|word| spelling::means_empty(word) || word == "nothing")
}

/// A choice that is a whole alternative needs no parentheses.
fn add_choice(
    terminals: Vec<Word>,
    is_alone: bool,
    span: Span,
    builder: &mut RuleBuilder,
) -> Result<(), Remark> {
    if !is_alone {
        builder.open(span);
    }
    for (index, terminal) in terminals.into_iter().enumerate() {
        if index > 0 {
            builder.bar(span);
        }
        builder.symbol(terminal);
    }
    if is_alone { Ok(()) } else { builder.close(span) }
}
