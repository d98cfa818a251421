//! The EBNF of ISO/IEC 14977.
//!
//! ```text
//! signed integer = [ "-" ], { digit }- ;  (* a name may be several words *)
//! year = 4 * digit ;
//! ```
//!
//! `/` and `!` may stand for `|`, `(/ /)` for `[ ]`, `(: :)` for `{ }`, and `.` for `;`.

use super::cursor::{Backslash, Cursor, never_closed};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word};
use crate::limits;
use crate::notation::body::{EXCEPTION, SPECIAL_SEQUENCE};
use crate::notation::line::name_length;
use crate::notation::syntax::{Rule, RuleBuilder};
use crate::notation::written::Written;

/// Each spelling of a bracket, the longer ones first.
const OPENERS: [(&str, char); 5] = [("(/", '['), ("(:", '{'), ("(", '('), ("[", '['), ("{", '{')];
const CLOSERS: [(&str, char); 5] = [("/)", ']'), (":)", '}'), (")", ')'), ("]", ']'), ("}", '}')];

/// A file, and which of the standard's own forms it has.
pub struct Iso {
    pub written: Written,
    pub has_commas: bool,
    /// `3 * x` or `{ x }-`.
    pub has_counts: bool,
    /// The characters that part its alternatives.
    pub bars: Vec<char>,
}

pub fn read(text: &str, backslash: Backslash) -> Result<Iso, Remark> {
    let file =
        Iso { written: Written::default(), has_commas: false, has_counts: false, bars: Vec::new() };
    let mut reader = Reader { cursor: Cursor::new(text), backslash, counted: 0, file };
    reader.skip_gap()?;
    while reader.cursor.peek().is_some() {
        let rule = reader.rule()?;
        reader.file.written.rules.push(rule);
        reader.skip_gap()?;
    }
    Ok(reader.file)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    backslash: Backslash,
    /// The sum of all counts so far.
    counted: usize,
    file: Iso,
}

impl Reader<'_> {
    fn rule(&mut self) -> Result<Rule, Remark> {
        let head = self
            .name()?
            .ok_or_else(|| self.cursor.expected("a rule, such as name = \"text\" ;"))?;
        self.cursor.take_if("=").ok_or_else(|| self.cursor.expected("="))?;
        let mut builder = RuleBuilder::new(head);
        // The count before each open bracket, which applies when it closes.
        let mut open_counts: Vec<Option<usize>> = Vec::new();
        loop {
            // A factor: a count, and then a bracket, a symbol or nothing.
            let count = self.count()?;
            if let Some((mark, span)) = self.bracket(OPENERS) {
                builder.bracket(mark, span)?;
                open_counts.push(count);
                continue;
            }
            if let Some(symbol) = self.symbol()? {
                builder.symbol_or_empty(symbol);
                if let Some(count) = count {
                    builder.times(count);
                }
            }
            self.close_brackets(&mut builder, &mut open_counts)?;

            match self.cursor.peek() {
                Some(',') => {
                    self.cursor.take_char();
                    self.file.has_commas = true;
                }
                Some(bar @ ('|' | '/' | '!')) => {
                    builder.bar(self.cursor.take_char());
                    if !self.file.bars.contains(&bar) {
                        self.file.bars.push(bar);
                    }
                }
                Some(';' | '.') => {
                    self.cursor.take_char();
                    return builder.finish();
                }
                Some('-') => return Err(Remark::error(self.cursor.take_char(), EXCEPTION)),
                _ => return Err(self.cursor.expected("a comma, a | or the ; that ends the rule")),
            }
        }
    }

    fn close_brackets(
        &mut self,
        builder: &mut RuleBuilder,
        open_counts: &mut Vec<Option<usize>>,
    ) -> Result<(), Remark> {
        self.skip_gap()?;
        while let Some((mark, span)) = self.bracket(CLOSERS) {
            builder.bracket(mark, span)?;
            self.skip_gap()?;
            // `{ x }-` is a repetition except for the empty sequence.
            if mark == '}' && self.cursor.peek() == Some('-') {
                let minus = self.cursor.take_char();
                self.skip_gap()?;
                if !self
                    .cursor
                    .rest()
                    .starts_with([',', '|', '/', '!', ';', '.', ')', ']', '}', ':'])
                {
                    return Err(Remark::error(minus, EXCEPTION));
                }
                builder.at_least_once();
                self.file.has_counts = true;
            }
            if let Some(Some(count)) = open_counts.pop() {
                builder.times(count);
            }
        }
        Ok(())
    }

    fn bracket(&mut self, spellings: [(&str, char); 5]) -> Option<(char, Span)> {
        spellings.iter().find_map(|&(text, mark)| Some((mark, self.cursor.take_if(text)?)))
    }

    /// The `3 *` before a factor, if there is one.
    fn count(&mut self) -> Result<Option<usize>, Remark> {
        self.skip_gap()?;
        let span = self.cursor.take_while(|c| c.is_ascii_digit());
        if span.start == span.end {
            return Ok(None);
        }
        self.skip_gap()?;
        self.cursor.take_if("*").ok_or_else(|| self.cursor.expected("a * after this number"))?;
        self.skip_gap()?;
        let count: usize = span.of(self.cursor.text).parse().unwrap_or(usize::MAX);
        self.counted = self.counted.saturating_add(count);
        if self.counted > limits::COUNTED_SYMBOLS {
            let message = format!("the counts add up to more than {}", limits::COUNTED_SYMBOLS);
            return Err(Remark::error(span, message));
        }
        self.file.has_counts = true;
        Ok(Some(count))
    }

    fn symbol(&mut self) -> Result<Option<Word>, Remark> {
        match self.cursor.peek() {
            Some('"' | '\'') => self.cursor.take_quoted(self.backslash).map(Some),
            Some('?') => Err(Remark::error(self.cursor.take_char(), SPECIAL_SEQUENCE)),
            _ => self.name(),
        }
    }

    /// A name's words are joined by `_`.
    fn name(&mut self) -> Result<Option<Word>, Remark> {
        if !self.cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Ok(None);
        }
        let mut span = Span::new(self.cursor.at, self.cursor.at);
        let mut words = Vec::new();
        while self.cursor.rest().starts_with(|c: char| c.is_alphanumeric() || c == '_') {
            let word = self.cursor.take(name_length(self.cursor.rest(), &['-']));
            words.push(word.of(self.cursor.text));
            span.end = word.end;
            self.skip_gap()?;
        }
        Ok(Some(Word::new(words.join("_"), Form::Bare, span)))
    }

    /// White space and comments, which nest.
    fn skip_gap(&mut self) -> Result<(), Remark> {
        loop {
            self.cursor.take_while(char::is_whitespace);
            let Some(open) = self.cursor.take_if("(*") else { return Ok(()) };
            let mut depth = 1_usize;
            while depth > 0 {
                if self.cursor.take_if("(*").is_some() {
                    depth += 1;
                } else if self.cursor.take_if("*)").is_some() {
                    depth -= 1;
                } else if self.cursor.peek().is_some() {
                    self.cursor.take_char();
                } else {
                    return Err(never_closed(open, "(*"));
                }
            }
        }
    }
}
