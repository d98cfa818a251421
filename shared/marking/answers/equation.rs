//! Lines that name their sets: `FIRST(E) = {id}  FOLLOW(E) = {$}`, or `Nullable = {A, B}`.

use rustc_hash::FxHashSet;

use super::answer::Answer;
use super::entry::{DOUBTFUL_DASH, starts_with_doubtful_dash};
use crate::diagnostic::{Remark, Span, shorten};
use crate::marking::reference::{Reference, after_sign, references};
use crate::marking::working::awaits_operand;
use crate::notation::line;
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

pub fn starts_one(line: &str, vocabulary: &Vocabulary) -> bool {
    start(line, vocabulary).is_some() || nullable_list(line).is_some()
}

/// Whether `line` starts with the name of a set, and then a sign.
pub fn has_sign(line: &str, vocabulary: &Vocabulary) -> bool {
    start(line, vocabulary).is_some_and(|(_, rest)| after_sign(rest).is_some())
}

/// The set that `line` starts with, and the rest of the line. `FIRST(X):` alone, for no symbol of
/// the grammar, is a heading, and `FIRST(X) is the set of…` is a sentence.
fn start<'t>(line: &'t str, vocabulary: &Vocabulary) -> Option<(Reference, &'t str)> {
    let line = without_label(line);
    let (reference, rest) =
        Reference::read(line).or_else(|| Reference::read_in_words(line, vocabulary))?;
    let value = after_sign(rest).unwrap_or("");
    let is_prose = value.is_empty() || vocabulary.symbols.is_sentence(value);
    (reference.sequence(vocabulary).is_some() || !is_prose).then_some((reference, rest))
}

/// `line` without what leads up to an answer: `1.`, `(b)`, a bullet, `###` or `Therefore,`.
fn without_label(line: &str) -> &str {
    const LEADS: [&str; 11] =
        ["*", "+", "•", "∴", "=>", "->", "so", "thus", "hence", "therefore", "then"];
    let line = &line[line::label_length(line)..];
    let Some((first, rest)) = line.split_once(' ') else { return line };
    let is_lettered = first.len() <= "(iii)".len()
        && first.ends_with([')', '.'])
        && !first.trim_start_matches('(').contains('(');
    let is_lead = LEADS.contains(&first.trim_end_matches(',').to_lowercase().as_str());
    if is_lettered || is_lead || first.starts_with("##") { rest.trim_start() } else { line }
}

/// Adds the answers of a line for which [`starts_one`] holds.
pub fn read(
    line: &str,
    span: Span,
    vocabulary: &Vocabulary,
    answers: &mut Vec<Answer>,
) -> Result<(), Remark> {
    if let Some(list) = nullable_list(line) {
        return nullables(list, span, vocabulary, answers);
    }
    let Some((mut reference, rest)) = start(line, vocabulary) else {
        return Err(Remark::error(span, "this names no set of the grammar"));
    };
    if starts_with_doubtful_dash(rest, vocabulary) {
        return Err(Remark::error(span, DOUBTFUL_DASH));
    }
    let rest = value_start(rest);
    let mut value_from = 0;
    for (at, next, after) in references(rest) {
        // A set with a sign after it starts a new answer, unless it is part of the working.
        let Some(before) = rest.get(value_from..at) else { continue };
        let value = before.trim_end().trim_end_matches([',', ';']);
        let is_working = value.is_empty() || awaits_operand(value) || value.ends_with(['(', '{']);
        if !is_working && let Some(next_value) = after_sign(after) {
            let value = if value.ends_with(['}', ']']) || !before.trim_end().ends_with([',', ';']) {
                value
            } else {
                bare_value(before, span, vocabulary)?
            };
            answers.push(Answer::new(reference.kind, &reference.symbols, value, span));
            (reference, value_from) = (next, rest.len() - next_value.len());
        }
    }
    answers.push(Answer::new(reference.kind, &reference.symbols, &rest[value_from..], span));
    Ok(())
}

/// The value in `a b ;`, before the next answer on its line.
fn bare_value<'t>(text: &'t str, span: Span, vocabulary: &Vocabulary) -> Result<&'t str, Remark> {
    let text = text.trim_end();
    let (value, mark) = text.split_at(text.len() - 1);
    if value.ends_with(' ') && vocabulary.symbols.is_terminal(mark) {
        let message = format!(
            "the {mark} before the next set may be a member or not; put braces around each set"
        );
        return Err(Remark::error(span, message));
    }
    Ok(value)
}

/// What follows the name of a set, without its sign, or the comma that CSV has in its place.
fn value_start(rest: &str) -> &str {
    match rest.strip_prefix([',', ';']) {
        Some(value) => value,
        None => after_sign(rest).unwrap_or(rest),
    }
}

/// What follows the sign in `Nullable = {A, B}` or `Nullable non-terminals: A, B`.
fn nullable_list(line: &str) -> Option<&str> {
    let (label, list) = without_label(line).split_once(['=', ':'])?;
    let starts_with_nullable =
        words::set_kind(words::words_of(label).next()?) == Some(SetKind::Nullable);
    let is_label = words::column_kind(label).is_some() && !label.contains(['(', '[']);
    let is_yes_or_no = words::yes_or_no(list.trim()).is_some() && list.trim().len() > 1;
    let has_list = list.contains(|c: char| !c.is_whitespace() && c != '=');
    (starts_with_nullable && is_label && has_list && !is_yes_or_no).then_some(list)
}

/// The names in `{A, B}`.
pub fn listed_names(list: &str) -> impl Iterator<Item = &str> {
    let words =
        list.trim_end_matches('.').split(|c: char| c.is_whitespace() || "{}[],;".contains(c));
    words.filter(|word| !word.is_empty())
}

/// A list of the nullable non-terminals answers for every non-terminal.
fn nullables(
    list: &str,
    span: Span,
    vocabulary: &Vocabulary,
    answers: &mut Vec<Answer>,
) -> Result<(), Remark> {
    let mut named = FxHashSet::default();
    for word in listed_names(list) {
        let name = markup::unquoted(word).unwrap_or_else(|| word.to_owned());
        match vocabulary.nonterminal(&name) {
            Some(id) => _ = named.insert(id),
            None if words::says_nothing(word) => {}
            None => {
                let message = format!(
                    "this list cannot be read: the grammar has no non-terminal {}",
                    shorten(word)
                );
                return Err(Remark::error(span, message));
            }
        }
    }
    let grammar = vocabulary.grammar;
    for id in grammar.nonterminals().filter(|id| named.contains(id) || !grammar[*id].helper) {
        let value = if named.contains(&id) { "yes" } else { "no" };
        answers.push(Answer::new(SetKind::Nullable, &grammar[id].name, value, span));
    }
    Ok(())
}
