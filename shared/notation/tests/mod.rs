mod conventions;
mod formal;
mod hand_written;
mod layout;
mod random;

use super::{Overrides, read, write};
use crate::diagnostic::Remark;

/// The rules on one line, with the messages of the remarks; or the error's message.
fn understood(text: &str, overrides: &Overrides) -> Result<(String, Vec<String>), String> {
    let mut remarks = Vec::new();
    let grammar = read(text, overrides, &mut remarks).map_err(worded)?;
    let written = write::grammar(&grammar);
    let read_back = write::grammar(&crate::testing::grammar(&written));
    assert_eq!(read_back, written, "it does not read back");
    let mut rules = Vec::new();
    for head in grammar.nonterminals() {
        let bodies = grammar.productions_of(head).map(|id| grammar.spell_all(&grammar[id].body));
        rules.push(format!("{} -> {}", grammar[head].name, bodies.collect::<Vec<_>>().join(" | ")));
    }
    Ok((rules.join("; "), remarks.into_iter().map(worded).collect()))
}

/// A remark's message, and after it each hint as `[Notation ebnf]`.
fn worded(remark: Remark) -> String {
    let mut message = remark.message;
    for hint in remark.hints {
        message += &format!(" [{:?} {}]", hint.setting, hint.value.unwrap_or_default());
    }
    message
}

/// `note` is part of one of the remarks. If it is empty, there must be none.
#[track_caller]
fn reads(text: &str, rules: &str, note: &str) {
    reads_with(&Overrides::default(), text, rules, note);
}

#[track_caller]
fn reads_with(overrides: &Overrides, text: &str, rules: &str, note: &str) {
    let (found, notes) = understood(text, overrides).unwrap();
    assert_eq!(found, rules);
    if note.is_empty() {
        assert!(notes.is_empty(), "{notes:?}");
    } else {
        assert!(notes.iter().any(|own| own.contains(note)), "{notes:?}");
    }
}

#[track_caller]
fn refuses(text: &str, message: &str) {
    let error = understood(text, &Overrides::default()).unwrap_err();
    assert!(error.contains(message), "{error}");
}

fn notation(words: &str) -> Overrides {
    Overrides { traits: words.parse().unwrap(), ..Overrides::default() }
}
