//! A whole list on one line, as a program prints a dictionary: `FIRST: {'S': {'a'}, 'A': ['b']}`.

use super::entry::Entry;
use crate::diagnostic::Span;
use crate::notation::quoted;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words;

pub struct Dictionary {
    /// What stands before it, which may name its sets.
    pub label: String,
    pub entries: Vec<Entry>,
}

impl Dictionary {
    /// `None` unless all of `line`, after a label, is one.
    pub fn read(line: &str, span: Span, vocabulary: &Vocabulary) -> Option<Self> {
        let (label, rest) = line.split_once('{')?;
        if !label.is_empty() && words::column_kind(label.trim_end_matches([' ', '='])).is_none() {
            return None;
        }
        let mut rest = rest.trim_start();
        let mut entries = Vec::new();
        loop {
            let (length, subject) = quoted(rest, true)?;
            let value = rest[length..].strip_prefix(':')?.trim_start();
            let length = value_length(value)?;
            entries.push(Entry { subject, rest: format!(": {}", &value[..length]), span });
            rest = value[length..].trim_start();
            if rest == "}" {
                break;
            }
            rest = rest.strip_prefix(',')?.trim_start();
        }
        let has_nonterminal =
            entries.iter().any(|entry| vocabulary.nonterminal(&entry.subject).is_some());
        has_nonterminal.then(|| Self { label: label.to_owned(), entries })
    }
}

/// The length of the set or the list that `text` starts with. Its members are all in quotes.
fn value_length(text: &str) -> Option<usize> {
    if text.starts_with("set()") {
        return Some("set()".len());
    }
    let mut rest = text.strip_prefix(['{', '['])?.trim_start();
    while let Some((length, _)) = quoted(rest, true) {
        rest = rest[length..].trim_start_matches([',', ' ']);
    }
    let after = rest.strip_prefix(['}', ']'])?;
    Some(text.len() - after.len())
}
