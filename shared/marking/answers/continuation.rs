//! Joins the lines of an answer that takes several:
//!
//! ```text
//! FOLLOW(A) = FIRST(B)       A:            A:
//!           + {c}                a b           FIRST: a
//!           = {b, c}                           FOLLOW: $
//! ```

use super::entry::{self, Entry};
use super::{equation, prose};
use crate::diagnostic::Span;
use crate::marking::reference::{Reference, after_sign};
use crate::marking::working::{awaits_operand, continues_working};
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;

/// The text of the answer that starts at the first of `lines`, and how many lines it takes.
pub fn joined(text: &str, lines: &[Span], vocabulary: &Vocabulary) -> (String, usize) {
    let indent = |line: Span| line.start - text[..line.start].trim_end_matches([' ', '\t']).len();
    let whole = markup::plain(lines[0].of(text));
    let entry = Entry::read(&whole, lines[0], vocabulary);
    let rest = match &entry {
        Some(entry) => entry.rest.as_str(),
        None => Reference::read(&whole).map_or(whole.as_str(), |(_, rest)| rest),
    };
    let value = after_sign(rest).unwrap_or(rest).trim();
    let mut answer = Joining {
        vocabulary,
        lacks_value: value.is_empty(),
        takes_labels: entry
            .as_ref()
            .is_some_and(|entry| value.is_empty() || !entry.labelled_values().is_empty()),
        is_in_brackets: opens_brackets(value, vocabulary),
        whole,
    };
    let mut count = 1;
    while let Some(&line) = lines.get(count) {
        let next = markup::plain(line.of(text));
        if next.is_empty()
            || markup::is_decoration(&next)
            || !answer.take(&next, line, indent(line) > indent(lines[0]))
        {
            break;
        }
        count += 1;
    }
    (answer.whole, count)
}

/// Whether `value` starts a set in brackets, and does not end it.
fn opens_brackets(value: &str, vocabulary: &Vocabulary) -> bool {
    let is_open = |(open, close): (&str, char)| {
        value.starts_with(open)
            && !value.contains(close)
            && (value == open || !vocabulary.symbols.is_terminal(open))
    };
    is_open(("{", '}')) || is_open(("[", ']'))
}

struct Joining<'a> {
    vocabulary: &'a Vocabulary<'a>,
    whole: String,
    lacks_value: bool,
    /// It is a symbol whose sets each have a label.
    takes_labels: bool,
    is_in_brackets: bool,
}

impl Joining<'_> {
    /// Adds the line `next` if it goes on with the answer, and returns whether it does.
    fn take(&mut self, next: &str, span: Span, is_indented: bool) -> bool {
        let unbulleted = next.trim_start_matches(['-', '*', ' ']);
        if self.takes_labels
            && entry::label(unbulleted).is_some_and(|(_, value)| is_indented || !value.is_empty())
        {
            self.whole += "\n";
            self.whole += unbulleted;
            self.lacks_value = false;
            return true;
        }
        if !self.goes_on_with(next, span, is_indented) {
            return false;
        }
        // A set on a line of its own, under a line of working, is its result.
        let is_result = next.starts_with('{') && self.whole.ends_with(')') && !self.lacks_value;
        self.whole += if is_result { " = " } else { "\n" };
        self.whole += next;
        if self.lacks_value {
            self.is_in_brackets = opens_brackets(next, self.vocabulary);
        } else if next.starts_with(['}', ']']) || next.ends_with(['}', ']']) {
            self.is_in_brackets = false;
        }
        self.lacks_value = false;
        true
    }

    fn goes_on_with(&self, next: &str, span: Span, is_indented: bool) -> bool {
        let vocabulary = self.vocabulary;
        let is_members = prose::are_members(next, vocabulary);
        if self.lacks_value && is_indented && (is_members || Reference::read(next).is_some()) {
            // `- a` may be the two members, or one after a bullet.
            return !next.starts_with("- ") || next.split(' ').count() > 2;
        }
        if equation::has_sign(next, vocabulary) && !next.starts_with(['+', '=']) {
            return false;
        }
        if Entry::read(next, span, vocabulary).is_some() {
            return false;
        }
        if continues_working(next) {
            return !equation::has_sign(next, vocabulary) || is_indented;
        }
        if Reference::read(next).is_some() {
            return awaits_operand(&self.whole);
        }
        let is_open = self.lacks_value || self.is_in_brackets || self.whole.ends_with(',');
        let is_alternative = next.starts_with('|') && is_indented;
        let is_result = next.starts_with("= ") || (next.starts_with('{') && is_indented);
        is_alternative || is_result || (is_members && (is_open || is_indented))
    }
}
