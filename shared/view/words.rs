//! Text on its way into the page's data.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::limits;
use crate::diagnostic::{Diagnostic, readable, visible};

/// Users' text with its hidden characters escaped, and cut if it is very long.
pub fn shown(text: &str) -> String {
    clipped(text, limits::LINE_CHARACTERS)
}

pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])),
        None => visible(text).into_owned(),
    }
}

/// The sentence for a list that is cut.
pub fn first_part(kept: usize, all: usize, things: &str) -> Option<String> {
    (kept < all).then(|| format!("Only the first {kept} of {all} {things} are shown."))
}

/// A JSON object that takes its members as they are. `json!` would copy each, however large.
pub fn object<const N: usize>(members: [(&str, Value); N]) -> Value {
    members.into_iter().collect()
}

pub fn note(diagnostic: &Diagnostic) -> Value {
    let excerpt = diagnostic.excerpt.as_ref().map(|excerpt| {
        [&excerpt.before, &excerpt.marked, &excerpt.after]
            .map(|part| shown(&readable(part).replace('\t', " ")))
    });
    json!({
        "severity": diagnostic.severity.label(),
        "place": diagnostic.position.map(|position| position.to_string()),
        "message": shown(&diagnostic.message),
        "excerpt": excerpt,
        "details": diagnostic.details.iter().map(|line| shown(line)).collect::<Vec<_>>(),
    })
}

/// Texts that come up again and again, each stored once and known by its number.
#[derive(Default)]
pub struct Pool {
    pub texts: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Pool {
    pub fn number(&mut self, text: &str) -> usize {
        if let Some(&number) = self.numbers.get(text) {
            return number;
        }
        self.numbers.insert(text.to_owned(), self.texts.len());
        self.texts.push(shown(text));
        self.texts.len() - 1
    }
}
