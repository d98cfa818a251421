//! Takes apart a bare word that is several symbols with no spaces between them.

use super::empty;
use super::file::File;
use super::keywords::is_keyword;
use super::reading::Spacing;
use crate::grammar::WordClass;
use crate::notation::line::{self, is_name_char, is_plainly_arrow, name_length};
use crate::notation::names::Names;
use crate::notation::token::SEPARATORS;

/// The symbols that `word` is made of.
pub fn split<'a>(word: &'a str, spacing: Spacing, file: &File) -> Vec<&'a str> {
    let names = &file.names;
    let is_arrow = line::arrow(word) == Some(word) && is_plainly_arrow(word);
    let is_empty = empty::is_word_for_empty(word) || file.epsilon == Some(word);
    if is_arrow || is_empty || names.knows(word) || prefixed_mark_length(word).is_some() {
        return vec![word];
    }
    match spacing {
        Spacing::Words => at_punctuation(word, file),
        Spacing::Characters => characters_and_words(word, names),
        Spacing::EveryCharacter => names.compact_symbols(word).collect(),
        Spacing::Joined => {
            let mut symbols = Vec::new();
            for part in at_punctuation(word, file) {
                if is_joined(part, names) {
                    symbols.extend(characters_and_words(part, names));
                } else {
                    symbols.push(part);
                }
            }
            symbols
        }
    }
}

/// The length of the word that `text` starts with, if that is a mark with a prefix, as `t_(` is.
pub fn prefixed_mark_length(text: &str) -> Option<usize> {
    /// As long as `token_`.
    const LONGEST_PREFIX: usize = 6;
    /// As long as `<=`.
    const LONGEST_MARK: usize = 2;
    let prefix = name_length(text, &[]);
    if !(2..=LONGEST_PREFIX).contains(&prefix) || !text[..prefix].ends_with('_') {
        return None;
    }
    let is_mark = |byte: &u8| byte.is_ascii_punctuation() && *byte != b'|';
    let marks = text[prefix..].bytes().take(LONGEST_MARK).take_while(is_mark).count();
    let is_whole = text[prefix + marks..].chars().next().is_none_or(char::is_whitespace);
    if marks > 0 && is_whole { Some(prefix + marks) } else { None }
}

/// `name[num]` and `(E)` come apart. `<=`, `else-if`, `#include` and `stdio.h` stay whole.
fn at_punctuation<'a>(word: &'a str, file: &File) -> Vec<&'a str> {
    let parts = parts(word, &file.names);
    let is_name = |part: &&str| part.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    let is_separator = |part: &&str| part.starts_with(SEPARATORS);
    let is_loose = |part: &&str| file.loose_words.contains(part);

    let comes_apart = if parts.iter().any(|part| file.names.is_head(part)) {
        true
    } else if parts.iter().any(is_name) {
        // `[]` is part of a type's name, unless square brackets are terminals elsewhere.
        let has_separator = word.replace("[]", "").contains(SEPARATORS)
            || (word.contains("[]") && file.loose_words.contains("["));
        let has_only_classes = !word.starts_with(['\\', '#', '$', '%', '@', '<'])
            && parts.iter().copied().filter(is_name).all(|name| WordClass::of(name).is_some());
        let is_label = matches!(parts[..], [_, ":"]) && is_loose(&":");
        has_separator || has_only_classes || is_label
    } else {
        let is_pair = ["()", "[]", "{}", ";;", "[[", "]]", "{{", "}}"].contains(&word);
        parts.iter().all(is_loose) || (parts.iter().all(is_separator) && !is_pair)
    };
    if comes_apart { parts } else { vec![word] }
}

/// Each character by itself, except for names, keywords and runs of letters that read as a word.
fn characters_and_words<'a>(word: &'a str, names: &Names) -> Vec<&'a str> {
    if is_keyword(word) && !word.contains(char::is_uppercase) {
        return vec![word];
    }
    let mut symbols = Vec::new();
    let mut rest = word;
    let mut is_inside_run = false;
    while !rest.is_empty() {
        let mut length = names.compact_length(rest);
        if !is_inside_run && !names.is_head(&rest[..length]) {
            let run = &rest[..rest.find(|c: char| !c.is_lowercase()).unwrap_or(rest.len())];
            if run.len() > length && (is_keyword(run) || reads_as_word(run)) {
                length = run.len();
            }
        }
        symbols.push(&rest[..length]);
        is_inside_run = rest[..length].ends_with(char::is_lowercase);
        rest = &rest[length..];
    }
    symbols
}

/// Exercises take their letters from the two ends of the alphabet, and often in order. A word has
/// a vowel, and a consonant from the middle.
fn reads_as_word(letters: &str) -> bool {
    const SHORTEST_WORD: usize = 4;
    letters.len() >= SHORTEST_WORD
        && letters.contains(['a', 'e', 'i', 'o', 'u'])
        && letters.contains(['l', 'm', 'n', 'p', 'r', 's', 't'])
        && !letters.as_bytes().is_sorted()
        && !letters.starts_with("id")
}

/// Whether `word` is made of the grammar's own names, as `ListStmt`, or has one among single
/// letters, as `aSb`.
pub fn is_joined(word: &str, names: &Names) -> bool {
    if names.knows(word) || WordClass::of(word).is_some() || word.chars().nth(1).is_none() {
        return false;
    }
    let symbols: Vec<&str> = names.compact_symbols(word).collect();
    let is_known = |symbol: &&str| names.knows(symbol) || WordClass::of(symbol).is_some();
    let mut heads = symbols.iter().filter(|symbol| names.is_head(symbol));
    if symbols.len() < 2 || heads.clone().next().is_none() || is_keyword(word) {
        return false;
    }
    if symbols.iter().all(is_known) {
        return true;
    }

    // Among other letters, only a name with no small letter stands out.
    let others: Vec<&str> = symbols.iter().copied().filter(|symbol| !is_known(symbol)).collect();
    let has_capital = others.iter().any(|other| other.starts_with(char::is_uppercase));
    let is_subscripted = symbols.len() == 2 && symbols[1].starts_with(char::is_numeric);
    let is_capitalised_word = word.starts_with(char::is_uppercase)
        && others.len() + 1 == symbols.len()
        && others.len() > 2
        && word.contains(['i', 'o', 'u', 'y', 'r', 's', 't', 'l', 'm', 'n', 'p']);
    heads.all(|head| !head.contains(char::is_lowercase))
        && !(has_capital || is_subscripted || is_capitalised_word || word.contains('_'))
}

/// The names, the separators and the runs of other marks that make up `word`.
fn parts<'a>(word: &'a str, names: &Names) -> Vec<&'a str> {
    // A hyphen belongs to a name, unless it stands between non-terminals, as in `E-T`.
    let is_head = |part: &str| names.is_head(part.trim_matches(|c| !is_name_char(c)));
    let joiners: &[char] = if word.split('-').all(is_head) { &[] } else { &['-'] };
    let ends_marks = |c: char| c.is_alphanumeric() || c == '_' || SEPARATORS.contains(&c);
    let mut parts = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let length = match name_length(rest, joiners) {
            0 if rest.starts_with(SEPARATORS) => 1,
            0 => rest.find(ends_marks).unwrap_or(rest.len()),
            length => length,
        };
        parts.push(&rest[..length]);
        rest = &rest[length..];
    }
    parts
}
