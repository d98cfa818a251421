//! The words of the lines that surely belong to rules, by which a wrapped line is told from prose.

use rustc_hash::FxHashSet;

use super::classify::Line;
use crate::diagnostic::Span;
use crate::notation::line::names;
use crate::notation::quote::unquoted;

/// A line with quotes, bars or brackets is part of a body even with this many words that are new.
const MOST_NEW_WORDS: usize = 2;

#[derive(Default)]
pub struct Vocabulary<'a> {
    pub heads: FxHashSet<&'a str>,
    /// The words in bodies.
    pub used: FxHashSet<&'a str>,
    /// Those of them that somewhere stand outside quotes.
    unquoted: FxHashSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(text: &'a str, lines: &[(Span, Line)]) -> Self {
        let mut vocabulary = Self::default();
        // Only a line that starts no rule is ever looked up.
        if !lines.iter().any(|(_, line)| matches!(line, Line::Other)) {
            return vocabulary;
        }
        for (span, line) in lines {
            match line {
                Line::Rule(start) => {
                    vocabulary.heads.extend(names(start.head.span.of(text)));
                    vocabulary.add_body(&text[start.arrow.end.min(span.end)..span.end]);
                }
                Line::Other if span.of(text).starts_with('|') => {
                    vocabulary.add_body(span.of(text));
                }
                _ => {}
            }
        }
        vocabulary
    }

    fn add_body(&mut self, body: &'a str) {
        self.used.extend(names(body));
        let words = body.split(|c: char| c.is_whitespace() || c == '|');
        self.unquoted.extend(words.filter(|word| !word.starts_with(['\'', '"'])).flat_map(names));
    }

    pub fn knows_unquoted(&self, word: &str) -> bool {
        self.heads.contains(word) || self.unquoted.contains(word)
    }

    fn knows(&self, word: &str) -> bool {
        self.heads.contains(word) || self.used.contains(word)
    }

    pub fn mentions_head(&self, line: &str) -> bool {
        names(line).any(|word| self.heads.contains(word))
    }

    /// Most words of a body are the grammar's own, and commas do not part them.
    pub fn reads_as_body(&self, line: &str) -> bool {
        let bare: String = unquoted(line, true).map(|(_, c)| c).collect();
        let has_quotes = bare.len() < line.len();
        let words = names(&bare).count();
        if words == 0 && !has_quotes {
            return bare.contains(['(', ')', '[', ']', '{', '}', '|', ';']);
        }
        let new = names(&bare).filter(|word| !self.knows(word)).count();
        let commas = bare.matches(',').count();
        let is_list = !has_quotes && commas > 0 && commas + 1 >= words;
        let is_marked = has_quotes || bare.contains('|') || bare.starts_with(['(', '[', '{']);
        !is_list && (new < words - new || (is_marked && new <= MOST_NEW_WORDS))
    }
}
