//! The names that stay whole in any notation: the non-terminals, and terminals that are declared.

use rustc_hash::FxHashSet;

use super::line::is_name_char;
use crate::grammar::WordClass;

/// A name of more bytes than this is found only between spaces, which keeps the search linear.
const LONGEST_JOINED_NAME: usize = 100;

#[derive(Default)]
pub struct Names {
    heads: FxHashSet<String>,
    terminals: FxHashSet<String>,
    /// The lengths that names have, longest first.
    lengths: Vec<usize>,
    has_angled_heads: bool,
}

impl Names {
    pub fn new<'a>(
        heads: impl IntoIterator<Item = &'a str>,
        terminals: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let heads: FxHashSet<String> = heads.into_iter().map(str::to_owned).collect();
        let terminals: FxHashSet<String> = terminals.into_iter().map(str::to_owned).collect();
        let mut lengths: Vec<usize> = heads.iter().chain(&terminals).map(String::len).collect();
        lengths.retain(|length| (1..=LONGEST_JOINED_NAME).contains(length));
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let has_angled_heads = heads.iter().any(|head| head.starts_with('<'));
        Self { heads, terminals, lengths, has_angled_heads }
    }

    pub fn is_head(&self, name: &str) -> bool {
        self.heads.contains(name)
    }

    pub fn is_terminal(&self, name: &str) -> bool {
        self.terminals.contains(name)
    }

    pub fn knows(&self, name: &str) -> bool {
        self.is_head(name) || self.is_terminal(name)
    }

    pub fn heads(&self) -> impl Iterator<Item = &str> {
        self.heads.iter().map(String::as_str)
    }

    pub fn has_angled_heads(&self) -> bool {
        self.has_angled_heads
    }

    /// The length of the longest name that `text` starts with.
    pub fn known_length(&self, text: &str) -> Option<usize> {
        let fits = |length: &usize| text.get(..*length).is_some_and(|name| self.knows(name));
        self.lengths.iter().copied().find(fits)
    }

    pub fn ends_with_head(&self, text: &str) -> bool {
        let mut starts = self.lengths.iter().filter_map(|&length| text.len().checked_sub(length));
        starts.any(|start| text.get(start..).is_some_and(|name| self.is_head(name)))
    }

    /// The length of the symbol that `text` starts with, where there are no spaces: a name, a word
    /// such as `id`, or one character. A capital keeps its primes.
    pub fn compact_length(&self, text: &str) -> usize {
        let first = text.chars().next().map_or(0, char::len_utf8);
        let mut length = self.known_length(text).unwrap_or(first).max(first);
        if !self.is_head(&text[..first]) {
            let starts_with = |word: &str| {
                text.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word))
            };
            if let Some((word, _)) = WordClass::WORDS.iter().find(|(word, _)| starts_with(word)) {
                length = length.max(word.len());
            }
        }
        if !text.starts_with(char::is_uppercase) {
            return length;
        }
        let is_prime = |c: char| is_name_char(c) && !c.is_alphanumeric() && c != '_';
        text.len() - text[length..].trim_start_matches(is_prime).len()
    }

    /// The symbols of `word`, where there are no spaces.
    pub fn compact_symbols<'a>(&self, word: &'a str) -> impl Iterator<Item = &'a str> {
        let mut rest = word;
        std::iter::from_fn(move || {
            let (symbol, after) = rest.split_at(self.compact_length(rest));
            rest = after;
            if symbol.is_empty() { None } else { Some(symbol) }
        })
    }
}
