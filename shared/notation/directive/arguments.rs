//! Takes the words, quoted texts and regexes of a directive's line, one after another.

use crate::diagnostic::{Remark, Span};
use crate::grammar::spelling::identifier_length;
use crate::grammar::{Form, Pattern, Word};
use crate::notation::line;
use crate::notation::quote::quoted;

/// What is left of a directive's line.
pub struct Arguments<'a> {
    pub text: &'a str,
    pub rest: Span,
    usage: &'static str,
}

impl<'a> Arguments<'a> {
    pub fn new(text: &'a str, rest: Span, usage: &'static str) -> Self {
        Self { text, rest: rest.trim(text), usage }
    }

    pub fn peek(&self) -> &'a str {
        self.rest.of(self.text)
    }

    /// Takes `length` bytes and the white space after them.
    pub fn take(&mut self, length: usize) -> Span {
        let taken = Span::new(self.rest.start, self.rest.start + length);
        self.rest = Span::new(taken.end, self.rest.end).trim(self.text);
        taken
    }

    /// Takes `mark` if it comes next.
    pub fn take_if(&mut self, mark: &str) -> bool {
        let is_next = self.peek().starts_with(mark);
        if is_next {
            self.take(mark.len());
        }
        is_next
    }

    pub fn at_end(&self) -> bool {
        self.peek().is_empty() || self.peek().starts_with("# ")
    }

    pub fn expected(&self, what: &str) -> Remark {
        Remark::error(self.rest, format!("expected {what}")).detail(format!("write {}", self.usage))
    }

    /// A regex or a quoted text, and where it stands.
    pub fn pattern(&mut self) -> Result<(Pattern, Span), Remark> {
        let Some(inner) = self.peek().strip_prefix('/') else {
            let word = self.string("a /regex/ or a quoted text")?;
            return Ok((Pattern::Literal(word.name), word.span));
        };
        let Some(length) = regex_length(inner) else {
            return Err(self.expected("a / and a space to end this regex"));
        };
        Ok((Pattern::Regex(inner[..length].to_owned()), self.take(length + "//".len())))
    }

    /// A letter or `_`, and then letters, digits, `_` and `-`.
    pub fn identifier(&mut self, what: &str) -> Result<(String, Span), Remark> {
        let rest = self.peek();
        let length = identifier_length(rest);
        if length == 0 {
            return Err(self.expected(what));
        }
        Ok((rest[..length].to_owned(), self.take(length)))
    }

    pub fn string(&mut self, what: &str) -> Result<Word, Remark> {
        match quoted(self.peek(), true) {
            Some((length, name)) if !name.is_empty() => {
                Ok(Word::new(name, Form::Quoted, self.take(length)))
            }
            Some(_) => Err(Remark::error(
                self.rest,
                "this text is empty, and a rule must not match the empty text",
            )),
            None => Err(self.expected(what)),
        }
    }

    pub fn word(&mut self, what: &str) -> Result<Word, Remark> {
        if self.peek().starts_with(['"', '\'']) {
            return self.string(what);
        }
        if let Some((length, name)) = line::angled(self.peek()) {
            return Ok(Word::new(name, Form::Angled, self.take(length)));
        }
        match self.peek().split(char::is_whitespace).next().unwrap_or_default().to_owned() {
            name if name.is_empty() => Err(self.expected(what)),
            name => Ok(Word::new(name.replace('’', "'"), Form::Bare, self.take(name.len()))),
        }
    }

    pub fn words(&mut self, what: &str) -> Result<Vec<Word>, Remark> {
        let mut words = vec![self.word(what)?];
        while !self.at_end() {
            words.push(self.word(what)?);
        }
        Ok(words)
    }

    pub fn name(&mut self, what: &str) -> Result<String, Remark> {
        Ok(self.word(what)?.terminal_name().to_owned())
    }

    pub fn names(&mut self, what: &str) -> Result<Vec<String>, Remark> {
        Ok(self.words(what)?.iter().map(|word| word.terminal_name().to_owned()).collect())
    }

    /// The error names only the first two `choices`; any others are further spellings.
    pub fn one_of(&mut self, choices: &[&str]) -> Result<(), Remark> {
        let error = self.expected(&choices[..choices.len().min(2)].join(" or "));
        match self.name("") {
            Ok(name) if choices.contains(&name.as_str()) => Ok(()),
            _ => Err(error),
        }
    }
}

/// A regex ends at the first slash that is not escaped and has white space or nothing after it.
fn regex_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    for (at, c) in text.char_indices() {
        if c == '/' && !escaped && text[at + 1..].chars().next().is_none_or(char::is_whitespace) {
            return Some(at);
        }
        escaped = c == '\\' && !escaped;
    }
    None
}
