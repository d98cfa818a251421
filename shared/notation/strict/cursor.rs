//! A place in a text, and the steps that the strict readers share.

use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{Form, Word};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

/// What a backslash means in quotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backslash {
    Itself,
    /// It starts an escape, as in C and Go.
    Escape,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self, length: usize) -> Span {
        self.at += length;
        Span::new(self.at - length, self.at)
    }

    pub fn take_char(&mut self) -> Span {
        self.take(self.peek().map_or(0, char::len_utf8))
    }

    /// Takes `mark`, if it comes next.
    pub fn take_if(&mut self, mark: &str) -> Option<Span> {
        if self.rest().starts_with(mark) { Some(self.take(mark.len())) } else { None }
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> Span {
        self.take(self.rest().len() - self.rest().trim_start_matches(belongs).len())
    }

    /// Takes the `open` that comes next, and all through the first `close` after it.
    pub fn take_through(&mut self, open: &str, close: &str) -> Result<Span, Remark> {
        match self.rest()[open.len()..].find(close) {
            Some(inner) => Ok(self.take(open.len() + inner + close.len())),
            None => Err(never_closed(self.take(open.len()), open)),
        }
    }

    /// Passes over white space, `/* */` comments and `//` comments.
    pub fn skip_space_and_c_comments(&mut self) -> Result<(), Remark> {
        loop {
            self.take_while(char::is_whitespace);
            if self.rest().starts_with("/*") {
                self.take_through("/*", "*/")?;
            } else if self.rest().starts_with("//") {
                self.take_while(|c| c != '\n');
            } else {
                return Ok(());
            }
        }
    }

    /// Takes the quoted text that comes next. It must close on its own line.
    pub fn take_quoted(&mut self, backslash: Backslash) -> Result<Word, Remark> {
        let open = self.take_char();
        let mut name = String::new();
        while self.take_if(open.of(self.text)).is_none() {
            match self.peek() {
                None | Some('\n') => return Err(never_closed(open, "quote")),
                Some('\\') if backslash == Backslash::Escape => name.push(self.take_escape()),
                Some(_) => name.push_str(self.take_char().of(self.text)),
            }
        }
        Ok(Word::new(name, Form::Quoted, Span::new(open.start, self.at)))
    }

    /// `\n`, `\101`, `\x41` or `\u0041`. A backslash that starts no escape stands for itself.
    fn take_escape(&mut self) -> char {
        self.take_char();
        let rest = self.rest();
        let number = |skipped: usize, radix: u32, most_digits: usize| {
            let is_digit = |c: &char| c.is_digit(radix);
            let digits = rest[skipped..].chars().take(most_digits).take_while(is_digit).count();
            let code = u32::from_str_radix(&rest[skipped..skipped + digits], radix).ok()?;
            Some((char::from_u32(code)?, skipped + digits))
        };
        let escape = match self.peek() {
            Some('0'..='7') => number(0, 8, 3),
            Some('x') => number(1, 16, 2),
            Some('u') => number(1, 16, 4),
            Some('U') => number(1, 16, 8),
            Some('a') => Some(('\x07', 1)),
            Some('b') => Some(('\x08', 1)),
            Some('f') => Some(('\x0C', 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('v') => Some(('\x0B', 1)),
            Some(c @ ('\\' | '\'' | '"' | '?')) => Some((c, 1)),
            _ => None,
        };
        let (c, length) = escape.unwrap_or(('\\', 0));
        self.take(length);
        c
    }

    /// The error for a reader that cannot go on from here.
    pub fn expected(&self, what: &str) -> Remark {
        let word = self.rest().split(char::is_whitespace).next().unwrap_or_default();
        if word.is_empty() {
            let end = self.text[..self.at].trim_end().len();
            return Remark::error(Span::new(end, end), format!("expected {what} after this"));
        }
        let span = Span::new(self.at, self.at + word.len());
        Remark::error(span, format!("expected {what}, but found {}", shorten(word)))
    }
}

pub fn never_closed(span: Span, what: &str) -> Remark {
    Remark::error(span, format!("this {what} is never closed"))
}
