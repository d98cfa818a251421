//! A line of a list, which starts with the symbol that it is about: `S: a b`, `S {a, b} {$}`.

use crate::diagnostic::Span;
use crate::grammar::Form;
use crate::marking::reference::{after_sign, references};
use crate::notation::{line, quoted};
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// A name is looked for among this many characters, which keeps the search linear.
const LONGEST_NAME: usize = 200;

pub const DOUBTFUL_DASH: &str = "this - may be a member or not; write = before each set";

pub struct Entry {
    pub subject: String,
    /// All that follows the subject, with its white space.
    pub rest: String,
    pub span: Span,
}

impl Entry {
    /// `None` if `line` starts with no symbol, or is a sentence or a heading that happens to.
    pub fn read(line: &str, span: Span, vocabulary: &Vocabulary) -> Option<Self> {
        let unlabelled = without_label(line);
        let (subject, rest) = nonterminal(line, vocabulary)
            .or_else(|| nonterminal(unlabelled, vocabulary))
            .or_else(|| terminal(line, vocabulary))?;
        let entry = Self { subject, rest: rest.to_owned(), span };
        let is_labelled = !entry.labelled_values().is_empty();
        let has_working = references(rest).next().is_some();
        let names_kind =
            |word: &str| words::set_kind(word).is_some() && !vocabulary.symbols.knows(word);
        let is_heading = !is_labelled && !has_working && words::words_of(rest).any(names_kind);
        let is_sentence =
            after_sign(rest).is_none() && !is_labelled && vocabulary.symbols.is_sentence(line);
        (!is_heading && !is_sentence).then_some(entry)
    }

    /// The values of `E: FIRST = {id}, FOLLOW = {$}` or `E is nullable`. Other entries have none.
    pub fn labelled_values(&self) -> Vec<(SetKind, &str)> {
        let rest = after_sign(&self.rest).unwrap_or(&self.rest).trim_start();
        match rest.trim_end_matches('.') {
            "nullable" => return vec![(SetKind::Nullable, "yes")],
            "not nullable" => return vec![(SetKind::Nullable, "no")],
            _ => {}
        }
        // For each label: its kind, where it starts, and where its value starts.
        let mut labels = Vec::new();
        for (at, _) in rest.char_indices() {
            if (at == 0 || rest[..at].ends_with([' ', '\t', '\n', ',']))
                && let Some((kind, value)) = label(&rest[at..])
            {
                labels.push((kind, at, rest.len() - value.len()));
            }
        }
        if labels.first().is_none_or(|&(_, at, _)| at > 0) {
            return Vec::new();
        }
        let mut values = Vec::new();
        for (number, &(kind, _, start)) in labels.iter().enumerate() {
            let end = labels.get(number + 1).map_or(rest.len(), |&(_, at, _)| at);
            values.push((kind, rest[start.min(end)..end].trim()));
        }
        values
    }
}

/// Whether what follows a name is like the `- a b` of `S - a b`, where `-` is a terminal too.
pub fn starts_with_doubtful_dash(rest: &str, vocabulary: &Vocabulary) -> bool {
    let Some(value) = rest.trim_start_matches(' ').strip_prefix("- ") else { return false };
    vocabulary.symbols.is_terminal("-") && !value.starts_with('{')
}

/// The kind of `FIRST: …` or `Follow set = …`, and what follows the sign.
pub fn label(text: &str) -> Option<(SetKind, &str)> {
    let rest = text.trim_start_matches(char::is_alphabetic);
    let kind = words::set_kind(&text[..text.len() - rest.len()])?;
    let after_joint = rest.trim_start_matches([' ', '-', '_']);
    let rest = match after_joint.split_at_checked("set".len()) {
        Some((word, after)) if word.eq_ignore_ascii_case("set") => after,
        _ => rest,
    };
    Some((kind, after_sign(rest)?))
}

/// `line` without its number or bullet, or the words in `Non-terminal: E`.
fn without_label(line: &str) -> &str {
    let line = line.strip_prefix("* ").or(line.strip_prefix("| ")).unwrap_or(line);
    match line.split_once([':', ' ']) {
        Some((word, rest)) if words::heads_nonterminals(word) => {
            rest.trim_start_matches([':', ' '])
        }
        _ => &line[line::label_length(line)..],
    }
}

fn nonterminal<'t>(line: &'t str, vocabulary: &Vocabulary) -> Option<(String, &'t str)> {
    if let Some((length, name)) = quoted(line, true) {
        let is_nonterminal =
            vocabulary.nonterminal(&name).is_some() && !vocabulary.symbols.is_terminal(&name);
        return is_nonterminal.then(|| (name, &line[length..]));
    }
    // The longest name that the line starts with: `A-list` before `A`.
    let word_end = match line.strip_prefix('<') {
        Some(_) => line.find('>')? + 1,
        None => line.find(char::is_whitespace).unwrap_or(line.len()),
    };
    for end in (1..=word_end.min(LONGEST_NAME)).rev().filter(|&end| line.is_char_boundary(end)) {
        let (name, rest) = line.split_at(end);
        let goes_on = rest.starts_with(|c: char| c.is_alphanumeric() || "_'`".contains(c));
        if !goes_on
            && matches!(vocabulary.symbol(name, Form::Bare), Some(symbol) if symbol.nonterminal().is_some())
        {
            return Some((name.to_owned(), rest));
        }
    }
    None
}

/// Programs list the terminals too: `id: id`, `+ -> [ + ]`, `( (`.
fn terminal<'t>(line: &'t str, vocabulary: &Vocabulary) -> Option<(String, &'t str)> {
    let word = line.split(char::is_whitespace).next()?;
    for name in [word, word.strip_suffix(':').unwrap_or(word)] {
        let rest = &line[name.len()..];
        let unquoted = markup::unquoted(name).unwrap_or_else(|| name.to_owned());
        let is_terminal =
            vocabulary.symbols.is_terminal(&unquoted) || words::may_be_empty(&unquoted);
        let value = after_sign(rest).unwrap_or(rest).trim();
        let is_itself = value == name
            || value.trim_matches([' ', '{', '}', '[', ']', '\'', '"', ',']) == unquoted;
        let is_set = after_sign(rest).is_some() && value.starts_with(['{', '[']);
        if is_terminal && (is_itself || is_set) {
            return Some((name.to_owned(), rest));
        }
    }
    None
}
