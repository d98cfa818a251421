//! A hand-written file whose rules have been found, and what holds for it in every reading.

use rustc_hash::FxHashSet;

use super::definitions::{self, Definition};
use super::margins;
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
    /// Without the rules that define a token by a regex or in words.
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
    /// Each alternative has a set after it, as in `B -> b B {b}`.
    pub has_sets: bool,
    /// It has `&&`, and so `||` is a terminal too.
    pub has_logical_and: bool,
    /// The start symbol and the spelling of empty, where the user or the file names them.
    pub start: Option<&'a str>,
    pub epsilon: Option<&'a str>,
    /// The user says that every `|` parts alternatives.
    pub is_plain: bool,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str, layout: &'a Layout, outline: &'a Outline, is_plain: bool) -> Self {
        let heads = outline.rules.iter().map(|rule| rule.start.head.name.as_str());
        let tokens: FxHashSet<&str> = outline
            .directives
            .iter()
            .filter_map(|line| directive::token_name(line.of(text)))
            .collect();
        let declared = tokens.iter().copied().chain(outline.listed_terminals(text));
        let names = Names::new(heads, declared);
        let (definitions, rules) = definitions::part(text, &outline.rules, &names, is_plain);
        let mut file = Self {
            text,
            layout,
            rules,
            definitions,
            names,
            tokens,
            loose_words: FxHashSet::default(),
            has_angled_marks: false,
            has_sets: false,
            has_logical_and: !is_plain && text.contains("&&"),
            start: None,
            epsilon: None,
            is_plain,
        };
        file.loose_words = loose_words(file.pieces().map(|piece| piece.of(text)));
        let words = file.pieces().flat_map(|piece| piece.of(text).split_whitespace());
        let whole_mark =
            |word: &'a str| angled_mark(word).filter(|mark| mark.len() + "<>".len() == word.len());
        let marks: FxHashSet<&str> = words.filter_map(whole_mark).collect();
        // Among bare heads, `<$>`, `<*>` and `<|>` may be a language's operators, but not `<(>`.
        let are_likely =
            file.names.has_angled_heads() || marks.iter().any(|mark| mark.contains(SEPARATORS));
        file.has_angled_marks = are_likely && marks.len() >= FEWEST_ANGLED_MARKS;
        let lines: Vec<&str> = file.pieces().map(|piece| piece.of(text)).collect();
        file.has_sets = !is_plain && margins::has_sets(&lines, &file.names);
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

/// The `+` of the `<+>` that `text` starts with, and the `>=` of `<>=>`.
pub fn angled_mark(text: &str) -> Option<&str> {
    /// As long as `>>>=`.
    const LONGEST_MARK: usize = 4;
    let rest = text.strip_prefix('<')?;
    let marks = rest.bytes().take(LONGEST_MARK + 1).take_while(u8::is_ascii_punctuation).count();
    let is_end = |&at: &usize| {
        let after = &rest[at + 1..];
        rest[at..].starts_with('>') && !after.starts_with('>') && !after.starts_with("=>")
    };
    Some(&rest[..(1..marks).find(is_end)?])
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
        if word.starts_with('<') && word.ends_with(">:") {
            loose.insert(":");
        }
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
