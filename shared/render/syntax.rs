//! The message for a syntax error: `expected … after …, found …`, and the repair.

use crate::diagnostic::{list, quoted, shorten};
use crate::grammar::{Grammar, TerminalId};
use crate::parser::{Repair, SyntaxError};
use crate::tokens::Token;

const END: &str = "end of input";
/// A longer list of what could come is cut.
const LISTED: usize = 60;

/// `noticed` is the number of the token at which the error was noticed.
pub fn message(grammar: &Grammar, error: &SyntaxError, noticed: usize) -> String {
    let mut expected: Vec<String> =
        error.expected.iter().take(LISTED).map(|&id| terminal(grammar, id)).collect();
    expected.extend(
        (error.expected.len() > LISTED)
            .then(|| format!("{} others", error.expected.len() - LISTED)),
    );
    let expected = if expected.is_empty() {
        "nothing that the table has an entry for".to_owned()
    } else {
        list(expected, "or")
    };
    let after = error
        .after
        .as_ref()
        .map_or("at the start".to_owned(), |token| format!("after {}", quoted(&token.lexeme)));
    let found = error.found.as_ref().map_or(END.to_owned(), |token| found(grammar, token));
    let repair = match (&error.repair, &error.found) {
        (Some(repair), _) => format!("; {}", advice(grammar, repair, noticed)),
        (None, Some(_)) => "; no small edit repairs this, so text is skipped".to_owned(),
        (None, None) => String::new(),
    };
    format!("expected {expected} {after}, found {found}{repair}")
}

fn terminal(grammar: &Grammar, id: TerminalId) -> String {
    if id == grammar.end() { END.to_owned() } else { shorten(&grammar[id].spelling) }
}

/// What a person would type for a terminal, where that is one text.
fn to_type(grammar: &Grammar, id: TerminalId) -> String {
    grammar.keyword(id).map_or_else(|| terminal(grammar, id), |text| quoted(text.as_bytes()))
}

fn found(grammar: &Grammar, token: &Token) -> String {
    let (name, lexeme) = (shorten(&token.name), quoted(&token.lexeme));
    let is_plain = token.name.as_bytes().eq_ignore_ascii_case(&token.lexeme);
    let shown = if is_plain { lexeme } else { format!("{name} {lexeme}") };
    let is_known = || grammar.directives.defined_names().any(|defined| defined == &*token.name);
    if token.terminal.is_some() || is_known() {
        shown
    } else {
        format!("{shown}, which the grammar does not have")
    }
}

/// A repair away from the token at which the error was `noticed` says where it is.
fn advice(grammar: &Grammar, repair: &Repair, noticed: usize) -> String {
    let Repair { edit, tokens, is_misspelling, closes } = repair;
    let inserted = edit.insert.iter().map(|&id| to_type(grammar, id)).collect::<Vec<_>>().join(" ");
    let written = tokens.iter().map(|token| quoted(&token.lexeme)).collect::<Vec<_>>().join(" ");
    let place = tokens
        .first()
        .filter(|_| edit.at != noticed)
        .map(|token| format!("{written} at {}", token.position));
    let mut advice = match (edit.delete, place) {
        (0, None) => format!("insert {inserted}"),
        (0, Some(place)) => format!("insert {inserted} before {place}"),
        (_, place) if inserted.is_empty() => format!("delete {}", place.unwrap_or(written)),
        (_, place) if *is_misspelling => {
            format!("replace {} with the keyword {inserted}", place.unwrap_or(written))
        }
        (_, place) => format!("replace {} with {inserted}", place.unwrap_or(written)),
    };
    if let Some((open, position)) = closes {
        advice += &format!(" to close the {} at {position}", to_type(grammar, *open));
    }
    advice
}
