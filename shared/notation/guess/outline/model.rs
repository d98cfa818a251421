//! A file's lines, sorted into rules, directives and headers.

use crate::diagnostic::{Remark, Span};
use crate::notation::guess::header::{Header, Key};
use crate::notation::line::Start;

#[derive(Default)]
pub struct Outline {
    pub rules: Vec<Rule>,
    pub directives: Vec<Span>,
    pub headers: Vec<Header>,
    /// For the lines that are passed over, and others that are read by a guess.
    pub notes: Vec<Remark>,
    /// A note for each line that goes on with a rule, though nothing says so.
    pub doubtful_joins: Vec<Remark>,
}

impl Outline {
    pub fn header(&self, key: Key) -> Option<&Header> {
        self.headers.iter().find(|header| header.key == key)
    }

    /// The words of a header that lists the terminals. A word such as `#END` in any line above the
    /// rules counts too, since it would otherwise be taken for an action.
    pub fn listed_terminals<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let above = &text[..self.rules.first().map_or(0, |rule| rule.start.head.span.start)];
        let is_marked = |word: &&str| word.len() > 1 && word.starts_with(['#', '@']);
        let mut terminals: Vec<&str> = above.split_whitespace().filter(is_marked).collect();
        if let Some(header) = self.header(Key::Terminals) {
            terminals.extend(header.words(text));
        }
        terminals
    }
}

pub struct Rule {
    pub start: Start,
    /// The body, line by line. The first piece follows the arrow, and may be empty.
    pub pieces: Vec<Span>,
    /// A comment, or a line that was passed over, lies between this rule and the one before.
    pub titled: bool,
    pub indent: usize,
}

impl Rule {
    /// The last piece that holds anything.
    pub fn tail(&self) -> Span {
        let filled = self.pieces.iter().rfind(|piece| piece.start < piece.end);
        *filled.unwrap_or(&self.pieces[0])
    }

    /// Whether nothing follows the arrow on its line.
    pub fn starts_below(&self) -> bool {
        self.pieces[0].start == self.pieces[0].end
    }

    /// Whether the body starts as the C standard's lists of terminals do.
    pub fn is_one_of(&self, text: &str) -> bool {
        one_of_length(self.pieces[0].of(text)).is_some()
    }

    /// The words after `one of`.
    pub fn one_of(&self, text: &str) -> Option<Vec<Span>> {
        let first = self.pieces[0];
        let after = Span::new(first.start + one_of_length(first.of(text))?, first.end);
        let mut words = Vec::new();
        for &piece in [after].iter().chain(&self.pieces[1..]) {
            let mut rest = piece.trim(text);
            while let Some(word) = rest.of(text).split_whitespace().next() {
                words.push(Span::new(rest.start, rest.start + word.len()));
                rest = Span::new(rest.start + word.len(), rest.end).trim(text);
            }
        }
        Some(words)
    }
}

pub fn one_of_length(body: &str) -> Option<usize> {
    let phrase = ["one of", "(one of)"].into_iter().find(|phrase| body.starts_with(phrase))?;
    let after = &body[phrase.len()..];
    let is_whole = after.is_empty() || (after.starts_with(' ') && !after.contains(" | "));
    if is_whole { Some(phrase.len()) } else { None }
}
