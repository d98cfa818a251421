//! Tells source text that was given where records belong.
//!
//! Records typed by hand may be as little as a NAME on each line, so any text reads as records of
//! some sort. This looks at the first lines, for the message about an input that does not parse.

use std::fmt;

use bstr::ByteSlice;

use super::records::line::Record;
use super::terminals::Terminals;
use crate::diagnostic::{Diagnostic, Hint, Setting, Severity, readable};
use crate::grammar::{Grammar, spelling};
use crate::lexicon::Lexicon;

/// Enough lines to get past a program's opening comment.
pub const LINES_SAMPLED: usize = 60;

/// One odd line among more than this many good ones is a slip in a file of records.
const LINES_FOR_A_SLIP: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// Lines as `lex` writes them, with a position or a CATEGORY.
    PlainlyRecords,
    /// NAMEs of the grammar, such as `id` or `id x`.
    Records,
    /// Such as `x` or `print x`, which may be records with a wrong NAME or lexeme.
    Either,
    /// Such as `x := 1` or `f(x);`.
    PlainlySource,
}

pub fn likeness(lines: &[Record], grammar: &Grammar, terminals: &Terminals) -> Likeness {
    let likenesses: Vec<Likeness> =
        lines.iter().map(|line| line_likeness(line, grammar, terminals)).collect();
    let count =
        |wanted: Likeness| likenesses.iter().filter(|&&likeness| likeness == wanted).count();
    let is_common = |odd: usize| odd * LINES_FOR_A_SLIP >= lines.len() && odd > 0;
    let source = count(Likeness::PlainlySource);
    if count(Likeness::PlainlyRecords) > source {
        Likeness::PlainlyRecords
    } else if is_common(source) {
        Likeness::PlainlySource
    } else if is_common(source + count(Likeness::Either)) {
        Likeness::Either
    } else {
        Likeness::Records
    }
}

fn line_likeness(line: &Record, grammar: &Grammar, terminals: &Terminals) -> Likeness {
    if line.place.is_some() || is_category(line.category) {
        return Likeness::PlainlyRecords;
    }
    let name = line.name();
    let lexeme = readable(&line.lexeme());
    let has_third_word = !line.category.is_empty() && !lexeme.starts_with(['"', '\'']);
    let Some(terminal) = terminals.named(&name) else {
        let could_be_a_name =
            spelling::is_identifier(&name) || !name.contains(char::is_alphanumeric);
        return if could_be_a_name && !has_third_word {
            Likeness::Either
        } else {
            Likeness::PlainlySource
        };
    };
    let is_its_text =
        |text: &str| text.eq_ignore_ascii_case(&lexeme) || name.eq_ignore_ascii_case(&lexeme);
    let has_odd_lexeme = grammar.keyword(terminal).is_some_and(|text| !is_its_text(text));
    match (has_odd_lexeme, has_third_word) {
        (true, true) => Likeness::PlainlySource,
        (false, false) => Likeness::Records,
        _ => Likeness::Either,
    }
}

/// A word in capitals.
fn is_category(word: &[u8]) -> bool {
    word.to_str()
        .is_ok_and(|word| spelling::is_identifier(word) && !word.contains(char::is_lowercase))
}

/// `id + id` on one line would pass for the record of a single `id`.
pub fn check_is_no_sentence(
    line: &[u8],
    grammar: &Grammar,
    terminals: &Terminals,
) -> Option<Diagnostic> {
    let record = Record::parse(line)?;
    let words: Vec<&str> = line.to_str().ok()?.split_whitespace().collect();
    let [first, second, ..] = words[..] else { return None };
    let is_sentence = words.iter().all(|word| terminals.named(word).is_some())
        && terminals.named(first) != terminals.named(second);
    if !is_sentence || record.place.is_some() || has_own_category(&record, grammar) {
        return None;
    }
    // Two words may also be a NAME and its lexeme.
    let is_sure = words.len() > 2 || !second.starts_with(char::is_alphanumeric);
    let severity = if is_sure { Severity::Error } else { Severity::Warning };
    let message = format!("this line is read as one record, of the token {first}");
    Some(
        Diagnostic::new(severity, message)
            .detail("records have one token on each line")
            .hint(source_hint()),
    )
}

/// Whether the grammar's scanner gives this NAME this CATEGORY. Then `lex` may have written the
/// line, even if its words happen to be terminals.
fn has_own_category(record: &Record, grammar: &Grammar) -> bool {
    let name = record.name();
    let lexicon = Lexicon::new(grammar);
    lexicon
        .rules
        .iter()
        .any(|rule| rule.name == name && rule.category.as_bytes() == record.category)
}

pub fn source_hint() -> Hint {
    Hint::new(Setting::Source, "reads source text instead of records")
}

/// The error for an input that gets no verdict, since it is source text.
#[derive(Debug)]
pub struct SourceText;

impl SourceText {
    pub fn diagnostic(&self, name: &str) -> Diagnostic {
        Diagnostic::error(self.to_string())
            .in_file(name)
            .hint(source_hint())
            .detail("records come from lex, one token on each line: NAME lexeme CATEGORY")
    }
}

impl fmt::Display for SourceText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("this is source text, not records")
    }
}

impl std::error::Error for SourceText {}
