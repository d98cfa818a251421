//! Words the note for a place that could have been read in another way.

use super::attempt::Attempt;
use super::file::File;
use super::reading::{Bar, Choice, Spacing};
use crate::diagnostic::{Hint, Remark, Setting, Span, shorten};
use crate::notation::token::{Kind, Token, operator_kind};

/// A note on the first place where `best`, which made `choice`, differs from `other`.
pub fn difference(file: &File, choice: Choice, best: &Attempt, other: &Attempt) -> Option<Remark> {
    let (own, others) = first_difference(choice, best, other)?;
    let longer = own.into_iter().chain(others).map(|token| token.word.span);
    let span = longer.min_by_key(|span| (span.start, std::cmp::Reverse(span.end)))?;
    let written = shorten(span.of(file.text));
    let is_operator = own.is_some_and(|token| token.kind != Kind::Symbol);

    let (message, notation, effect) = match choice {
        Choice::Spacing(Spacing::Words) if other.reading.spacing == Spacing::Joined => return None,
        Choice::Spacing(_) if own.is_some_and(|token| token.word.span == span) => {
            (format!("{written} is read as one terminal"), "compact", "makes each character one")
        }
        Choice::Spacing(_) => (split_message(file, span, best), "spaced", "keeps words whole"),
        Choice::Operators(_) if is_operator => {
            (format!("this {written} is read as EBNF"), "bnf", "makes brackets and ? * + terminals")
        }
        Choice::Operators(_) => (
            format!("this {written} is read as a terminal"),
            "ebnf",
            "makes brackets and ? * + operators",
        ),
        Choice::Bar(Bar::Slash) => {
            ("/ is read as parting alternatives".to_owned(), "plain", "makes it a terminal")
        }
        Choice::Bar(Bar::Space) => (
            "spaces are read as parting alternatives".to_owned(),
            "plain",
            "makes them part symbols",
        ),
        Choice::Bar(_) if other.reading.bar == Bar::Space => {
            return Some(Remark::note(span, "this space parts symbols; a | parts alternatives"));
        }
        Choice::Bar(Bar::Nothing) => {
            ("| is read as a terminal".to_owned(), "plain", "makes it part alternatives")
        }
        Choice::Bar(_) if other.reading.bar == Bar::Slash => {
            ("/ is read as a terminal".to_owned(), "slash", "makes it part alternatives")
        }
        Choice::Bar(_) => {
            ("| is read as parting alternatives".to_owned(), "lines", "makes it a terminal")
        }
        Choice::BareQuotes(true) => {
            ("quotation marks are read as terminals".to_owned(), "plain", "makes them quote")
        }
        Choice::BareQuotes(false) => {
            (format!("{written} is read as quoted"), "unquoted", "makes quotation marks terminals")
        }
        Choice::LineAlternatives(true) => {
            ("each line of a rule is read as an alternative".to_owned(), "plain", "joins them")
        }
        Choice::LineAlternatives(false) => {
            let message = "this line is read as going on with the one above".to_owned();
            (message, "lines", "makes each line an alternative")
        }
        Choice::LeadingBar(true) => {
            let message = "this | is read as only leading the first alternative".to_owned();
            (message, "plain", "reads an empty one before it")
        }
        Choice::LeadingBar(false) => {
            let message = "nothing comes before this |, which is read as an empty alternative";
            return Some(Remark::note(span, message));
        }
        Choice::Actions(true) => {
            let message = "this is read as an action, and all actions are passed over".to_owned();
            (message, "plain", "reads them as symbols")
        }
        Choice::Actions(false) => {
            let message =
                format!("{written} is read as a terminal; take it out if it is an action");
            return Some(Remark::note(span, message));
        }
    };
    Some(Remark::note(span, message).hint(Hint::new(Setting::Notation, effect).with(notation)))
}

type Difference<'a> = (Option<&'a Token>, Option<&'a Token>);

/// The first tokens that differ. One is missing where its body has ended.
fn first_difference<'a>(
    choice: Choice,
    best: &'a Attempt,
    other: &'a Attempt,
) -> Option<Difference<'a>> {
    for (own, others) in best.bodies.iter().zip(&other.bodies) {
        if matches!(choice, Choice::Operators(_)) {
            if let Some(difference) = first_operator_of_one(own, others) {
                return Some(difference);
            }
            continue;
        }
        for at in 0..own.len().max(others.len()) {
            let key = |token: &Token| (token.kind, token.word.span);
            if own.get(at).map(key) != others.get(at).map(key) {
                return Some((own.get(at), others.get(at)));
            }
        }
    }
    None
}

/// The first mark that only one of two bodies has as an operator, as each has it.
fn first_operator_of_one<'a>(own: &'a [Token], others: &'a [Token]) -> Option<Difference<'a>> {
    let is_operator = |token: &&Token| operator_kind(&token.word.name) == Some(token.kind);
    let mut own_operators = own.iter().filter(is_operator);
    let mut other_operators = others.iter().filter(is_operator);
    loop {
        match (own_operators.next(), other_operators.next()) {
            (None, None) => return None,
            (Some(mine), Some(theirs)) if mine.word.span == theirs.word.span => {}
            (Some(mine), Some(theirs)) if theirs.word.span < mine.word.span => {
                return Some((None, Some(theirs)));
            }
            (Some(mine), _) => return Some((Some(mine), None)),
            (None, theirs) => return Some((None, theirs)),
        }
    }
}

/// A note on the first word that came apart at its punctuation.
pub fn taken_apart(file: &File, best: &Attempt) -> Option<Remark> {
    let is_bare = |token: &Token| token.bare() == Some(token.word.span.of(file.text));
    let clings = |left: &Token, right: &Token| {
        is_bare(left) && is_bare(right) && left.word.span.end == right.word.span.start
    };
    let mut words = best.bodies.iter().flat_map(|body| body.chunk_by(clings));
    let parts = words.find(|parts| parts.len() > 1)?;
    let span = Span::new(parts.first()?.word.span.start, parts.last()?.word.span.end);
    Some(Remark::note(span, split_message(file, span, best) + "; quote one to keep it whole"))
}

fn split_message(file: &File, span: Span, attempt: &Attempt) -> String {
    let words = attempt.bodies.iter().flatten().map(|token| &token.word);
    let inside = words.filter(|word| span.start <= word.span.start && word.span.end <= span.end);
    let symbols: Vec<&str> = inside.map(|word| word.name.as_str()).collect();
    let (written, read) = (shorten(span.of(file.text)), shorten(&symbols.join(" ")));
    format!("{written} is read as {read}, and other such words likewise")
}
