//! A hand-written file whose rules have been found, and what holds for it in every reading.

use rustc_hash::FxHashSet;

use super::definitions::{self, Definition};
use super::outline::{Layout, Outline, Rule};
use crate::diagnostic::Span;
use crate::notation::directive;
use crate::notation::names::Names;
use crate::notation::token::SEPARATORS;

/// Fewer words such as `<+>` than this are operators in their own right, as `<=>` is.
const FEWEST_ANGLED_MARKS: usize = 3;

pub struct File<'a> {
    pub text: &'a str,
    pub layout: &'a Layout,
    /// Without the rules that define a token by a regex.
    pub rules: Vec<&'a Rule>,
    /// The rules such as `NUM -> /[0-9]+/`.
    pub definitions: Vec<Definition<'a>>,
    pub names: Names,
    /// The names that a `%token` defines.
    pub tokens: FxHashSet<&'a str>,
    /// The words that somewhere stand between spaces, and the brackets that touch a name.
    pub loose_words: FxHashSet<&'a str>,
    /// Even marks are in angle brackets, as in `<E> <+> <T>`.
    pub has_angled_marks: bool,
    /// The start symbol and the spelling of empty, where the user or the file names them.
    pub start: Option<&'a str>,
    pub epsilon: Option<&'a str>,
    /// The user says that every `|` parts alternatives.
    pub is_plain: bool,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str, layout: &'a Layout, outline: &'a Outline) -> Self {
        let heads = outline.rules.iter().map(|rule| rule.start.head.name.as_str());
        let tokens: FxHashSet<&str> = outline
            .directives
            .iter()
            .filter_map(|line| directive::token_name(line.of(text)))
            .collect();
        let declared = tokens.iter().copied().chain(outline.listed_terminals(text));
        let names = Names::new(heads, declared);
        let (definitions, rules) = definitions::part(text, &outline.rules, &names);
        let mut file = Self {
            text,
            layout,
            rules,
            definitions,
            names,
            tokens,
            loose_words: FxHashSet::default(),
            has_angled_marks: false,
            start: None,
            epsilon: None,
            is_plain: false,
        };
        file.loose_words = loose_words(file.pieces().map(|piece| piece.of(text)));
        let words = file.pieces().flat_map(|piece| piece.of(text).split_whitespace());
        let marks: FxHashSet<&str> = words.filter_map(angled_mark).collect();
        file.has_angled_marks = file.names.has_angled_heads() && marks.len() >= FEWEST_ANGLED_MARKS;
        file
    }

    /// The lines of all bodies.
    pub fn pieces(&self) -> impl Iterator<Item = Span> {
        self.rules.iter().flat_map(|rule| rule.pieces.iter().copied())
    }

    /// Whether some body holds one of `marks`, in quotes or not.
    pub fn has_any(&self, marks: &[char]) -> bool {
        self.pieces().any(|piece| piece.of(self.text).contains(marks))
    }

    /// Whether every head is one letter, with primes or a number: `S`, `E'`, `A1`.
    pub fn has_short_heads(&self) -> bool {
        self.names.heads().all(is_short_name)
    }
}

/// The `+` of `<+>`.
pub fn angled_mark(word: &str) -> Option<&str> {
    let inner = word.strip_prefix('<')?.strip_suffix('>')?;
    if inner.is_empty() || inner.contains(char::is_alphanumeric) { None } else { Some(inner) }
}

pub fn is_short_name(name: &str) -> bool {
    /// As long as `E_1''`.
    const LONGEST: usize = 5;
    name.len() <= LONGEST && name.chars().filter(|c| c.is_alphabetic()).count() == 1
}

fn loose_words<'a>(pieces: impl Iterator<Item = &'a str>) -> FxHashSet<&'a str> {
    let mut loose = FxHashSet::default();
    for word in pieces.flat_map(|piece| piece.split(|c: char| c.is_whitespace() || c == '|')) {
        loose.insert(word);
        for (at, mark) in word.match_indices(SEPARATORS) {
            let encloses_name = match mark {
                "(" | "[" | "{" => word[at + 1..].starts_with(char::is_alphanumeric),
                _ => word[..at].ends_with(char::is_alphanumeric),
            };
            if encloses_name {
                loose.insert(mark);
            }
        }
    }
    loose
}
