//! A place in a `.g4` text, and the words and marks that can be read there.
//!
//! There is no separate scanner, since the same character starts different things in different
//! places: `[` opens a set of characters in a lexer rule, and arguments in a parser rule.

use super::tree::Name;
use crate::diagnostic::{Remark, Span, quoted};

/// It always stands at a word or a mark, never at white space or a closed comment.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
    /// The last thing that was taken.
    pub last: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        let mut cursor = Self { text, at, last: Span::new(at, at) };
        cursor.skip_comments();
        cursor
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn take(&mut self, length: usize) -> Name<'a> {
        self.last = Span::new(self.at, self.at + length);
        self.at += length;
        self.skip_comments();
        Name { text: self.last.of(self.text), span: self.last }
    }

    fn skip_comments(&mut self) {
        loop {
            let rest =
                self.rest().trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
            self.at = self.text.len() - rest.len();
            match comment_length(rest) {
                Some(length) => self.at += length,
                None => return,
            }
        }
    }

    pub fn sees(&self, mark: &str) -> bool {
        self.rest().starts_with(mark)
    }

    /// Takes `mark` if it comes next.
    pub fn accept(&mut self, mark: &str) -> bool {
        let is_next = self.sees(mark);
        if is_next {
            self.take(mark.len());
        }
        is_next
    }

    pub fn expect(&mut self, mark: &str) -> Result<Span, Remark> {
        if self.accept(mark) { Ok(self.last) } else { Err(self.expected(&format!("'{mark}'"))) }
    }

    /// The name or the number that comes next, or nothing.
    pub fn word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|c| !is_name_character(c)).unwrap_or(rest.len())]
    }

    pub fn sees_name(&self) -> bool {
        self.word().starts_with(|c: char| c != '_' && !c.is_ascii_digit())
    }

    /// Takes `keyword` if it comes next, as a whole word.
    pub fn accept_keyword(&mut self, keyword: &str) -> bool {
        self.word() == keyword && self.accept(keyword)
    }

    /// Takes `keyword {`. Without the brace, `options`, `tokens` and `channels` are plain names.
    pub fn accept_block(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let is_block = ahead.accept_keyword(keyword) && ahead.accept("{");
        if is_block {
            *self = ahead;
        }
        is_block
    }

    pub fn name(&mut self, what: &str) -> Result<Name<'a>, Remark> {
        if self.sees_name() { self.name_or_number(what) } else { Err(self.expected(what)) }
    }

    pub fn name_or_number(&mut self, what: &str) -> Result<Name<'a>, Remark> {
        match self.word().len() {
            0 => Err(self.expected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// Takes a literal or a set of characters: all up to `close`, which must be on the same line.
    pub fn delimited(&mut self, close: char, what: &str) -> Result<Name<'a>, Remark> {
        match delimited_length(self.rest(), close) {
            Some(length) => Ok(self.take(length)),
            None => Err(self.error_here(format!("this {what} is not closed on its line"))),
        }
    }

    /// Takes code of the target language, between the brackets `open` and `close`. A bracket does
    /// not count in a string, in a comment, or after a backslash.
    pub fn code(&mut self, open: char, close: char) -> Result<Span, Remark> {
        let text = self.rest();
        if !text.starts_with(open) {
            return Err(self.expected(&format!("'{open}'")));
        }
        let mut depth = 0;
        let mut at = 0;
        while let Some(c) = text[at..].chars().next() {
            let rest = &text[at..];
            let length = match c {
                '\\' => rest[1..].chars().next().map(|escaped| 1 + escaped.len_utf8()),
                '"' | '\'' => delimited_length(rest, c),
                '/' => comment_length(rest),
                _ => None,
            };
            at += length.unwrap_or(c.len_utf8());
            if c == open {
                depth += 1;
            } else if c == close {
                depth -= 1;
            }
            if depth == 0 {
                return Ok(self.take(at).span);
            }
        }
        Err(self.error_here(format!("this '{open}' is never closed")))
    }

    pub fn expected(&self, what: &str) -> Remark {
        if self.rest().is_empty() {
            return Remark::error(
                self.last,
                format!("expected {what} after this, but the file ends"),
            );
        }
        if self.sees("/*") {
            return self.error_here("this comment is never closed".to_owned());
        }
        let found = quoted(self.next_span().of(self.text).as_bytes());
        self.error_here(format!("expected {what}, but found {found}"))
    }

    pub fn error_here(&self, message: String) -> Remark {
        Remark::error(self.next_span(), message)
    }

    /// The next word, or else the next character.
    fn next_span(&self) -> Span {
        let character = self.rest().chars().next().map_or(0, char::len_utf8);
        Span::new(self.at, self.at + self.word().len().max(character))
    }
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric()
        || matches!(c, '_' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}' | '\u{2040}')
}

/// The length of the comment that starts `text`, if one does and it is closed.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let inside = text.strip_prefix("/*")?.find("*/")?;
    Some("/*".len() + inside + "*/".len())
}

/// The length of `text` through the first `close` that is neither its first character nor escaped.
fn delimited_length(text: &str, close: char) -> Option<usize> {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == '\n' {
            return None;
        }
        if c == close && !is_escaped {
            return Some(at + 1);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}
