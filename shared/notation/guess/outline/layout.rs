//! How the rules of a file start and end.

use crate::diagnostic::Span;
use crate::grammar::{Form, Word};
use crate::notation::line::{self, Start, is_plainly_arrow};
use crate::notation::quote::{quoted, unquoted};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// One empty arrow means that the head is simply a line's first word.
    pub arrows: Vec<String>,
    /// No rule starts before this offset.
    pub rules_start: usize,
    /// A head may be several words.
    pub phrases: bool,
    /// Heads are in quotes.
    pub quoted_heads: bool,
    /// Each head is alone on its line, so `default : statement` is part of a body.
    pub heads_alone: bool,
    /// The mark or the word that ends rules.
    pub terminator: Option<String>,
    /// Every body stands between `[` and `]`.
    pub bracketed: bool,
    /// Every rule ends with its number.
    pub numbered_after: bool,
    /// Every body starts with the number of its symbols.
    pub counted: bool,
    /// A backslash in quotes starts an escape.
    pub escapes: bool,
}

impl Layout {
    pub fn arrow_length(&self, rest: &str) -> Option<usize> {
        // A short arrow does not count as the front of a longer one: `:` in `:=`.
        let fits = |own: &&String| {
            let is_whole = || line::arrow(rest).is_none_or(|found| found.len() <= own.len());
            rest.starts_with(own.as_str())
                && (own.is_empty() || is_plainly_arrow(own) || is_whole())
        };
        self.arrows.iter().filter(fits).map(String::len).max()
    }

    pub fn rule_start(&self, text: &str, at: usize) -> Option<Start> {
        let arrow_length = |rest: &str| self.arrow_length(rest);
        if at < self.rules_start {
            return None;
        }
        if self.quoted_heads {
            return quoted_rule_start(text, at, arrow_length);
        }
        let mut start = line::rule_start(text, at, self.phrases, arrow_length)?;
        if start.arrow.start == start.arrow.end {
            start.arrow = Span::new(start.head.span.end, start.head.span.end);
        }
        Some(start)
    }

    /// Where another rule starts within `line`, after a `;`, `,` or `.`: the end of the rule
    /// before it, and its own start.
    pub fn next_rule(&self, text: &str, line: Span) -> Option<(usize, usize)> {
        for (offset, mark) in unquoted(line.of(text), self.escapes) {
            if !matches!(mark, ';' | ',' | '.') {
                continue;
            }
            let at = line.start + offset;
            let next = line.end - text[at + 1..line.end].trim_start().len();
            let Some(start) = self.rule_start(&text[..line.end], next) else { continue };
            if self.terminator.as_deref() == Some(&text[at..=at]) {
                return Some((at + 1, next));
            }
            if is_plainly_arrow(start.arrow.of(text)) {
                return Some((at, next));
            }
        }
        None
    }

    pub fn is_ended(&self, body: &str) -> bool {
        self.terminator.as_deref().is_some_and(|terminator| body.ends_with(terminator))
    }

    /// `body` without what this layout puts at the end of every one.
    pub fn without_ending<'a>(&self, mut body: &'a str) -> &'a str {
        if self.numbered_after {
            body = without_number(body).map_or(body, |(rest, _)| rest);
        }
        if let Some(terminator) = &self.terminator {
            body = body.strip_suffix(terminator).unwrap_or(body).trim_end();
        }
        if self.bracketed {
            body = body.strip_suffix(']').unwrap_or(body).trim_end();
        }
        body
    }
}

/// `"S" ->`.
pub fn quoted_rule_start(
    text: &str,
    at: usize,
    arrow_length: impl Fn(&str) -> Option<usize>,
) -> Option<Start> {
    let at = at + line::label_length(&text[at..]);
    let (length, name) = quoted(&text[at..], false)?;
    if !name.trim_start_matches('<').starts_with(char::is_alphabetic) {
        return None;
    }
    let head = Word::new(name.replace(' ', "_"), Form::Bare, Span::new(at, at + length));
    let after = text.len() - text[head.span.end..].trim_start_matches([' ', '\t']).len();
    Some(Start { mark: None, head, arrow: Span::new(after, after + arrow_length(&text[after..])?) })
}

/// `body` without a last word such as `(12)`, `[12]` or `0.5`, and that word.
pub fn without_number(body: &str) -> Option<(&str, &str)> {
    let (rest, word) = body.rsplit_once([' ', '\t']).unwrap_or(("", body));
    let in_brackets = |(open, close): (char, char)| word.strip_prefix(open)?.strip_suffix(close);
    let number = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(in_brackets);
    let number = number.unwrap_or(word);
    if number.split('.').all(|digits| digits.parse::<u32>().is_ok()) {
        Some((rest.trim_end(), word))
    } else {
        None
    }
}
