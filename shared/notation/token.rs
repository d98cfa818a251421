//! The tokens of a rule's body, and how the toolkit's own notation is cut into them.

use super::line::{angled, is_name_char, name_length};
pub use super::names::Names;
use super::quote::quoted;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word, spelling};

pub const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];
pub const POSTFIXES: [char; 3] = ['?', '*', '+'];
/// The marks that are a symbol each, whatever they stand beside.
pub const SEPARATORS: [char; 8] = ['(', ')', '[', ']', '{', '}', ';', ','];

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
    /// An operator that is implied at `span`.
    pub fn operator(kind: Kind, mark: &str, span: Span) -> Self {
        Self { kind, word: Word::new(mark, Form::Bare, span), spaced: false }
    }

    pub fn bar(span: Span) -> Self {
        Self::operator(Kind::Bar, "|", span)
    }

    pub fn is_operator(&self, mark: &str) -> bool {
        self.kind != Kind::Symbol && self.word.name == mark
    }

    /// Its name, if it is a symbol with no quotes or angle brackets.
    pub fn bare(&self) -> Option<&str> {
        let is_bare = self.kind == Kind::Symbol && self.word.form == Form::Bare;
        if is_bare { Some(&self.word.name) } else { None }
    }

    pub fn is_bare(&self, name: &str) -> bool {
        self.bare() == Some(name)
    }

    /// Whether it spells the empty string in the toolkit's own notation.
    pub fn is_empty(&self, names: &Names) -> bool {
        self.word.name.is_empty()
            || self.bare().is_some_and(|name| spelling::means_empty(name) && !names.is_head(name))
    }
}

/// What `mark` is in EBNF.
pub fn operator_kind(mark: &str) -> Option<Kind> {
    match mark {
        "(" | "[" | "{" => Some(Kind::Open),
        ")" | "]" | "}" => Some(Kind::Close),
        "?" | "*" | "+" => Some(Kind::Postfix),
        _ => None,
    }
}

/// What parts symbols, besides white space and `|`.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    /// Each character is a symbol, except for known names.
    pub compact: bool,
    /// Bare brackets and `? * +` are operators.
    pub ebnf: bool,
}

impl Symbols {
    /// As the toolkit writes them.
    pub const EXACT: Self = Self { compact: false, ebnf: false };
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
        let Some(first) = rest.chars().next() else { return Ok(()) };
        let start = span.end - rest.len();
        let spaced = at == span.start || start > at;
        let span_of = |length: usize| Span::new(start, start + length);
        let bare = |length: usize| Word::new(&rest[..length], Form::Bare, span_of(length));

        let (kind, word) = if first == '\'' || first == '"' {
            let (length, name) = quoted(rest, true)
                .ok_or_else(|| Remark::error(span_of(1), "this quote is never closed"))?;
            (Kind::Symbol, Word::new(name, Form::Quoted, span_of(length)))
        } else if let Some((length, name)) = angled_symbol(rest, symbols, names) {
            (Kind::Symbol, Word::new(name, Form::Angled, span_of(length)))
        } else if first == '|' {
            let follows_symbol = tokens.last().is_some_and(|token| token.kind != Kind::Bar);
            match barred_terminal_length(rest, follows_symbol) {
                Some(length) if spaced && !symbols.compact => (Kind::Symbol, bare(length)),
                _ => (Kind::Bar, bare(1)),
            }
        } else if let (Some(kind), true) = (operator_kind(&rest[..first.len_utf8()]), symbols.ebnf)
        {
            (kind, bare(1))
        } else {
            (Kind::Symbol, bare(word_length(rest, symbols, names)))
        };
        at = word.span.end;
        tokens.push(Token { kind, word, spaced });
    }
}

/// `<a name>` at the start of `text`, if it is a head or looks like a name.
pub fn angled_name(text: &str, names: &Names) -> Option<(usize, String)> {
    let (length, name) = angled(text)?;
    let inner = &text[1..length - 1];
    let joiners: &[char] = if names.has_angled_heads() { &['-', '.', ' '] } else { &['-'] };
    let is_name =
        inner.starts_with(char::is_alphabetic) && name_length(inner, joiners) == inner.len();
    if is_name || names.is_head(&name) { Some((length, name)) } else { None }
}

/// Where no head has angle brackets, those around a head's name are terminals.
fn angled_symbol(text: &str, symbols: Symbols, names: &Names) -> Option<(usize, String)> {
    let (length, name) = angled_name(text, names)?;
    let are_terminals =
        !names.has_angled_heads() && (symbols.compact || names.is_head(&text[1..length - 1]));
    if are_terminals { None } else { Some((length, name)) }
}

/// `||` before a space is a terminal, and so is `|=` where a bar would leave nothing before it.
pub fn barred_terminal_length(text: &str, follows_symbol: bool) -> Option<usize> {
    let (word, after) = text.split_at_checked("||".len())?;
    let ends = after.chars().next().is_none_or(char::is_whitespace);
    let is_terminal = word == "||" || (!follows_symbol && ["|=", "|>"].contains(&word));
    if ends && is_terminal { Some(word.len()) } else { None }
}

fn word_length(text: &str, symbols: Symbols, names: &Names) -> usize {
    if symbols.compact {
        let letters = spelling::EMPTY_WORDS.iter().filter_map(|word| text.get(..word.len()));
        let is_whole =
            |word: &&str| !text[word.len()..].starts_with(|c: char| !c.is_whitespace() && c != '|');
        let empty_word = letters.filter(is_whole).find(|word| spelling::means_empty(word));
        return empty_word.map_or_else(|| names.compact_length(text), str::len);
    }
    let starts_with_mark = name_length(text, &[]) == 0 && !text.starts_with(['\\', '%', '$']);
    for (at, c) in text.char_indices().skip(1) {
        let is_operator = BRACKETS.contains(&c) || POSTFIXES.contains(&c) || c == ',';
        let ends = match c {
            '|' => true,
            '<' => names.has_angled_heads() && angled_name(&text[at..], names).is_some(),
            '"' => quoted(&text[at..], true).is_some(),
            '\'' => !text[..at].ends_with(is_name_char) && quoted(&text[at..], true).is_some(),
            _ if symbols.ebnf && (is_operator || text.starts_with(',')) => true,
            _ if symbols.ebnf && starts_with_mark && c.is_alphabetic() => true,
            _ => c.is_whitespace(),
        };
        if ends {
            return at;
        }
    }
    text.len()
}
