//! The name of a set, such as `FIRST(T E')`, `Follow[<expr>]` or `first of E`.

use super::marks::Subject;
use crate::diagnostic::Span;
use crate::grammar::{Form, Symbol};
use crate::notation::line;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The closing bracket is looked for among this many characters, which keeps the search linear.
const LONGEST_SUBJECT: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub kind: SetKind,
    /// The symbol, or for FIRST the symbols, as they are written.
    pub symbols: String,
}

impl Reference {
    /// The name in brackets at the start of `text`, and the rest of the text.
    pub fn read(text: &str) -> Option<(Self, &str)> {
        let rest = text.trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
        let kind = words::set_kind(&text[..text.len() - rest.len()])?;
        let rest = rest.trim_start();
        let (open, close) = BRACKETS.into_iter().find(|&(open, _)| rest.starts_with(open))?;
        let inner = &rest[1..];
        // The symbols may be brackets too, as in `FIRST(()`, `FIRST())` and `FIRST(( E ))`.
        let mut depth = 0;
        for (at, c) in inner.char_indices().take(LONGEST_SUBJECT) {
            if is_a_symbol(inner, at, depth, close) {
                continue;
            }
            let symbols = inner[..at].trim();
            let is_lone_bracket = symbols.trim_matches(['\'', '"']).chars().eq([open]);
            let is_in_quotes = ["'", "\""].contains(&symbols);
            if c == close && !symbols.is_empty() && !is_in_quotes && (depth <= 0 || is_lone_bracket)
            {
                return Some((Self { kind, symbols: symbols.to_owned() }, &inner[at + 1..]));
            }
            depth += i32::from(c == open) - i32::from(c == close);
        }
        None
    }

    /// The name in words at the start of `text`: `FOLLOW of E`, `the first set of E` or `First E`.
    /// A sign must follow it.
    pub fn read_in_words<'t>(text: &'t str, vocabulary: &Vocabulary) -> Option<(Self, &'t str)> {
        let skip = |text: &'t str, words: &[&str]| match text.split_once(char::is_whitespace) {
            Some((word, rest)) if words.contains(&word.to_lowercase().as_str()) => {
                rest.trim_start()
            }
            _ => text,
        };
        let (word, rest) = skip(text, &["the"]).split_once([' ', '\t', '_'])?;
        let kind = words::set_kind(word)?;
        let rest = skip(skip(rest.trim_start(), &["set"]), &["of", "de", "for", "von", "di"]);
        let (first, length) = (rest.chars().next()?, rest.len());
        let ends_name = |(_, c): &(usize, char)| c.is_whitespace() || ":=".contains(*c);
        let end = rest.char_indices().skip(1).find(ends_name).map_or(length, |(at, _)| at);
        let (name, rest) = rest.split_at(end.max(first.len_utf8()));
        vocabulary.symbol(name, Form::Bare)?;
        after_sign(rest)?;
        Some((Self { kind, symbols: name.to_owned() }, rest))
    }

    /// The set that is meant, if the grammar has its symbols.
    pub fn subject(&self, vocabulary: &Vocabulary) -> Option<Subject> {
        if self.kind == SetKind::First {
            return self.sequence(vocabulary).map(Subject::First);
        }
        let head = self.sequence(vocabulary)?;
        match (self.kind, &head[..]) {
            (SetKind::Follow, &[Symbol::Nonterminal(id)]) => Some(Subject::Follow(id)),
            (SetKind::Nullable, &[Symbol::Nonterminal(id)]) => Some(Subject::Nullable(id)),
            _ => None,
        }
    }

    /// The symbols, if the grammar has them all. There are none for ε.
    pub fn sequence(&self, vocabulary: &Vocabulary) -> Option<Vec<Symbol>> {
        if let Some(symbol) = vocabulary.symbol(&self.symbols, Form::Bare) {
            return Some(vec![symbol]);
        }
        let written = vocabulary.symbols.cut(&self.symbols, Span::default());
        match &written[..] {
            [only] if words::may_be_empty(&only.name) && !vocabulary.symbols.knows(&only.name) => {
                Some(Vec::new())
            }
            _ => vocabulary.body(&written),
        }
    }
}

/// The sign at the start of `text` that stands between a set's name and its value.
pub fn sign(text: &str) -> Option<&str> {
    let is_word = ["is ", "are ", "is:"].into_iter().find(|word| text.starts_with(word));
    line::arrow(text).or(is_word)
}

/// What follows that sign, if `text` starts with one.
pub fn after_sign(text: &str) -> Option<&str> {
    let text = text.trim_start();
    Some(text[sign(text)?.len()..].trim_start())
}

/// Each name of a set in `text`, with where it starts and what follows it.
pub fn references(text: &str) -> impl Iterator<Item = (usize, Reference, &str)> {
    text.char_indices().filter_map(|(at, c)| {
        if !c.is_alphabetic() || text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_') {
            return None;
        }
        let (reference, rest) = Reference::read(&text[at..])?;
        Some((at, reference, rest))
    })
}

/// Whether the character `at` stands for itself: one between quotes, or a closer that closes nothing
/// and stands apart before the last one, as in `FIRST(X ))`.
fn is_a_symbol(inner: &str, at: usize, depth: i32, close: char) -> bool {
    let (before, rest) = inner.split_at(at);
    let mut after = rest.chars();
    let (own, next) = (after.next(), after.next());
    let word = before.rsplit(' ').next().unwrap_or_default();
    let is_quoted = matches!((word, next), ("'", Some('\'')) | ("\"", Some('"')));
    let is_spare_closer = depth <= 0 && word.is_empty() && own == Some(close) && next == own;
    is_quoted || is_spare_closer
}

#[test]
fn a_bracket_may_be_one_of_the_symbols() {
    for symbols in ["(", ")", "')'", "( E )", "E ')'", "'(' E", "X )", "E'", "\"(\" E' ')'"] {
        let text = format!("FIRST({symbols}) = {{(, )}}");
        let (reference, rest) = Reference::read(&text).unwrap();
        assert_eq!((reference.symbols.as_str(), rest), (symbols, " = {(, )}"));
    }
}
