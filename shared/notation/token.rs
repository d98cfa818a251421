//! Cuts the body of a rule, or a table's cell, into symbols, bars and EBNF's marks.

use rustc_hash::FxHashSet;

use super::line::{angled, is_name_char, name_length};
use super::quote::quoted;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word, WordClass, spelling};

/// How symbols are separated and quoted.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    /// Each character is a symbol, except for known names.
    pub compact: bool,
    /// Bare brackets and `? * +` are operators.
    pub ebnf: bool,
    /// `[a-z]` is a set of characters, as the W3C writes it.
    pub classes: bool,
    /// `/` parts alternatives, as `|` does.
    pub slash: bool,
    pub escapes: bool,
    /// Only white space and `|` separate symbols.
    pub exact: bool,
}

impl Symbols {
    /// As the toolkit writes them.
    pub const EXACT: Self = Self {
        compact: false,
        ebnf: false,
        classes: false,
        slash: false,
        escapes: true,
        exact: true,
    };
    pub const SPACED: Self = Self { exact: false, ..Self::EXACT };
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub word: Word,
    /// White space comes before it.
    pub spaced: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbol,
    /// A set of characters, which becomes a terminal with a token rule.
    Class,
    Bar,
    Open,
    Close,
    Postfix,
}

impl Token {
    pub fn is_bare(&self, name: &str) -> bool {
        self.bare() == Some(name)
    }

    /// Whether it spells the empty string in the toolkit's own notation.
    pub fn is_empty(&self, names: &Names) -> bool {
        self.word.name.is_empty()
            || self.bare().is_some_and(|name| spelling::means_empty(name) && !names.is_head(name))
    }

    pub fn bare(&self) -> Option<&str> {
        (self.kind == Kind::Symbol && self.word.form == Form::Bare).then_some(&self.word.name)
    }
}

/// The names that stay whole in any notation: the non-terminals, and terminals that are declared.
#[derive(Default)]
pub struct Names {
    heads: FxHashSet<String>,
    terminals: FxHashSet<String>,
    /// The lengths that names have, longest first.
    lengths: Vec<usize>,
    angled: bool,
}

impl Names {
    pub fn new<'a>(
        heads: impl IntoIterator<Item = &'a str>,
        terminals: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let heads: FxHashSet<String> = heads.into_iter().map(str::to_owned).collect();
        let terminals: FxHashSet<String> = terminals.into_iter().map(str::to_owned).collect();
        let mut lengths: Vec<usize> = heads.iter().chain(&terminals).map(String::len).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let angled = heads.iter().any(|head| head.starts_with('<'));
        Self { heads, terminals, lengths, angled }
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

    fn known_length(&self, text: &str) -> Option<usize> {
        let fits = |length: &usize| {
            *length > 0 && text.get(..*length).is_some_and(|name| self.knows(name))
        };
        self.lengths.iter().copied().find(fits)
    }

    /// The length of the symbol that `text` starts with, where there are no spaces.
    pub fn compact_length(&self, text: &str) -> usize {
        let first = text.chars().next().map_or(0, char::len_utf8);
        let starts_with_head = self.is_head(&text[..first]);
        let class = WordClass::WORDS.iter().map(|(word, _)| word.len()).find(|&length| {
            !starts_with_head && text.get(..length).and_then(WordClass::of).is_some()
        });
        let length = self.known_length(text).max(class).unwrap_or(first).max(first);
        let clings = |c: char| is_name_char(c) && !c.is_alphanumeric() && c != '_';
        let is_name = text.starts_with(char::is_uppercase);
        if is_name { text.len() - text[length..].trim_start_matches(clings).len() } else { length }
    }
}

/// Appends the tokens of `text[span]` to `tokens`.
pub fn split(
    text: &str,
    span: Span,
    symbols: Symbols,
    names: &Names,
    tokens: &mut Vec<Token>,
) -> Result<(), Remark> {
    let mut at = span.start;
    loop {
        let rest = text[at..span.end].trim_start();
        if rest.is_empty() {
            return Ok(());
        }
        let spaced = at == span.start || rest.len() < span.end - at;
        at = span.end - rest.len();
        let follows_symbol = tokens.last().is_some_and(|token| token.kind != Kind::Bar);
        let cutter = Cutter { rest, symbols, names, spaced, follows_symbol };
        let Some((length, kind, form, name)) = cutter.next() else {
            return Err(Remark::error(Span::new(at, at + 1), "this quote is never closed"));
        };
        let word = Word::new(name, form, Span::new(at, at + length));
        if kind == Kind::Symbol && form == Form::Bare && !symbols.exact && !symbols.compact {
            push_parts(word, spaced, names, tokens);
        } else {
            tokens.push(Token { kind, word, spaced });
        }
        at += length;
    }
}

struct Cutter<'a> {
    rest: &'a str,
    symbols: Symbols,
    names: &'a Names,
    spaced: bool,
    follows_symbol: bool,
}

impl Cutter<'_> {
    /// The next token's length, kind, form and name, or `None` at a quote that is never closed.
    fn next(&self) -> Option<(usize, Kind, Form, String)> {
        let rest = self.rest;
        let bare =
            |length: usize, kind: Kind| Some((length, kind, Form::Bare, rest[..length].to_owned()));
        if rest.starts_with(['\'', '"']) {
            let alone = rest[1..].chars().next().is_none_or(char::is_whitespace);
            return match quoted(rest, self.symbols.escapes) {
                Some((length, name)) => Some((length, Kind::Symbol, Form::Quoted, name)),
                None if !self.symbols.exact && (alone || self.symbols.compact) => {
                    bare(1, Kind::Symbol)
                }
                None => None,
            };
        }
        if let Some((length, name)) = self.angled(rest) {
            return Some((length, Kind::Symbol, Form::Angled, name));
        }
        if rest.starts_with('|') {
            return self
                .barred_terminal()
                .map_or_else(|| bare(1, Kind::Bar), |length| bare(length, Kind::Symbol));
        }
        if let Some(length) =
            super::range::class_length(rest, self.names).filter(|_| self.symbols.classes)
        {
            return bare(length, Kind::Class);
        }
        match rest.as_bytes()[0] {
            b'/' if self.symbols.slash => bare(1, Kind::Bar),
            b'(' | b'[' | b'{' if self.symbols.ebnf => bare(1, Kind::Open),
            b')' | b']' | b'}' if self.symbols.ebnf => bare(1, Kind::Close),
            b'?' | b'*' | b'+' if self.symbols.ebnf => bare(1, Kind::Postfix),
            _ if self.symbols.compact => bare(self.compact_length(), Kind::Symbol),
            _ => bare(self.word_length(), Kind::Symbol),
        }
    }

    fn angled(&self, text: &str) -> Option<(usize, String)> {
        let (length, name) = angled(text)?;
        let inner = &text[1..length - 1];
        let joiners: &[char] = if self.names.angled { &['-', '.', ' '] } else { &['-'] };
        let is_name =
            inner.starts_with(char::is_alphabetic) && name_length(inner, joiners) == inner.len();
        let is_symbols = !self.names.angled && (self.symbols.compact || self.names.is_head(inner));
        (self.names.is_head(&name) || (is_name && !is_symbols)).then_some((length, name))
    }

    /// `||` between spaces is a terminal, and so is `|=` where a bar would leave nothing before it.
    fn barred_terminal(&self) -> Option<usize> {
        let word = self.rest.get(..2).filter(|_| self.spaced && !self.symbols.compact)?;
        let ends = self.rest[2..].chars().next().is_none_or(char::is_whitespace);
        (ends && (word == "||" || (!self.follows_symbol && ["|=", "|>"].contains(&word))))
            .then_some(2)
    }

    fn compact_length(&self) -> usize {
        let mut chars = self.rest.char_indices().take(12);
        let end = chars
            .find(|&(_, c)| c.is_whitespace() || c == '|')
            .map_or(self.rest.len(), |(at, _)| at);
        let is_empty = !self.follows_symbol && end < 12 && spelling::means_empty(&self.rest[..end]);
        if is_empty { end } else { self.names.compact_length(self.rest) }
    }

    fn word_length(&self) -> usize {
        let rest = self.rest;
        let starts_name = name_length(rest, &[]) > 0;
        let mut ends = rest.char_indices().skip(1).filter(|&(at, c)| match c {
            '|' => true,
            '/' if self.symbols.slash => true,
            '<' => self.names.angled && self.angled(&rest[at..]).is_some(),
            '"' | '\'' => self.quote_starts(at),
            '(' | ')' | '[' | ']' | '{' | '}' | '?' | '*' | '+' | ',' if self.symbols.ebnf => true,
            _ if self.symbols.ebnf && rest.starts_with(',') => true,
            _ if self.symbols.ebnf && !starts_name && c.is_alphabetic() => {
                !rest.starts_with(['\\', '%', '$'])
            }
            _ => c.is_whitespace(),
        });
        ends.next().map_or(rest.len(), |(at, _)| at)
    }

    /// Tells the quote in `term'+'` from the primes in `E''` and `A'B'`.
    fn quote_starts(&self, at: usize) -> bool {
        let Some((length, content)) = quoted(&self.rest[at..], self.symbols.escapes) else {
            return false;
        };
        let written = &self.rest[at..at + length];
        written.starts_with('"')
            || !self.rest[..at].ends_with(is_name_char)
            || !(content.is_empty()
                || written.contains([' ', '\t', '|'])
                || self.rest[..at].ends_with('\'')
                || self.symbols.exact
                || self.names.is_head(&self.rest[..=at]))
    }
}

/// Pushes a bare word, in parts if it is non-terminals among marks, as `(E)` is.
fn push_parts(word: Word, spaced: bool, names: &Names, tokens: &mut Vec<Token>) {
    let parts = if names.knows(&word.name) { Vec::new() } else { parts(&word.name, names) };
    if parts.len() < 2 || !parts.iter().any(|part| names.is_head(part)) {
        return tokens.push(Token { kind: Kind::Symbol, word, spaced });
    }
    let mut at = word.span.start;
    for part in parts {
        let spaced = spaced && at == word.span.start;
        let word = Word::new(part, Form::Bare, Span::new(at, at + part.len()));
        tokens.push(Token { kind: Kind::Symbol, word, spaced });
        at += part.len();
    }
}

/// The names, brackets, separators and runs of other marks that make up `word`.
fn parts<'a>(word: &'a str, names: &Names) -> Vec<&'a str> {
    const SINGLE: [char; 8] = ['(', ')', '[', ']', '{', '}', ';', ','];
    let joined =
        word.split('-').any(|part| !names.is_head(part.trim_matches(|c| !is_name_char(c))));
    let mut parts = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let length = match name_length(rest, if joined { &['-'] } else { &[] }) {
            0 if rest.starts_with(SINGLE) => 1,
            0 => rest
                .find(|c: char| c.is_alphanumeric() || c == '_' || SINGLE.contains(&c))
                .unwrap_or(rest.len()),
            length => length,
        };
        parts.push(&rest[..length]);
        rest = &rest[length..];
    }
    parts
}
