//! Tells whether a file that does not name its notation is in one of the standard EBNFs.
//!
//! It is, if that notation's reader understands all of it, and it has forms that people do not
//! write otherwise. Any other file is left to the guesser.

use super::cursor::Backslash;
use super::{iso, w3c, wirth};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::{Form, Word};
use crate::notation::characters::is_plainly_class;
use crate::notation::overrides::Formal;
use crate::notation::prose::is_telltale;
use crate::notation::syntax::{Repeat, Rule};
use crate::notation::written::Written;

type Attempt = fn(&str, Backslash, &mut Vec<Remark>) -> Option<Written>;

const ATTEMPTS: [(Attempt, Formal); 3] =
    [(as_w3c, Formal::W3c), (as_wirth, Formal::Wirth), (as_iso, Formal::Iso)];

pub fn recognise(text: &str, notes: &mut Vec<Remark>) -> Option<(Formal, Written)> {
    for (attempt, formal) in ATTEMPTS {
        for backslash in [likely_backslash(text), Backslash::Itself, Backslash::Escape] {
            let mut found = Vec::new();
            let Some(written) = attempt(text, backslash, &mut found) else {
                if text.contains('\\') { continue } else { break }
            };
            if has_idle_parentheses(text, &written) {
                return None;
            }
            // Go, which shares Wirth's reader, does have escapes.
            if backslash == Backslash::Escape && formal != Formal::Wirth {
                found.extend(escape_note(text, &written, formal));
            }
            notes.append(&mut found);
            return Some((formal, written));
        }
    }
    None
}

/// Only Go's EBNF has escapes, but people write `"\n"` in all of them. A backslash alone in quotes
/// shows that the author keeps to the standard, and so do Wirth's doubled quotes.
fn likely_backslash(text: &str) -> Backslash {
    let is_alone =
        |quoted: &str, escaped: &str| text.matches(quoted).count() > text.matches(escaped).count();
    if is_alone(r#""\""#, r#""\"""#) || is_alone(r"'\'", r"'\''") || text.contains(r#"""""#) {
        Backslash::Itself
    } else {
        Backslash::Escape
    }
}

fn escape_note(text: &str, written: &Written, formal: Formal) -> Option<Remark> {
    let notation = if formal == Formal::W3c { "w3c" } else { "iso" };
    let has_escape = |word: &&Word| {
        let span = word.span;
        word.form == Form::Quoted && text[span.start + 1..span.end - 1] != word.name
    };
    let word = written.symbols().find(has_escape)?;
    let hint = Hint::new(Setting::Notation, "takes it as it stands").with(notation);
    Some(Remark::note(word.span, "a backslash in quotes is read as an escape").hint(hint))
}

fn has_quoted_terminal(written: &Written) -> bool {
    !written.classes.is_empty() || written.symbols().any(|word| word.form == Form::Quoted)
}

/// `F = ( E ) | "id"` is good EBNF, but its author more likely meant the terminals `(` and `)`.
fn has_idle_parentheses(text: &str, written: &Written) -> bool {
    let is_idle = |word: &Word| {
        let closed = text[word.span.end..].trim_start().strip_prefix(')');
        text[..word.span.start].trim_end().ends_with('(')
            && closed.is_some_and(|after| !after.trim_start().starts_with(['?', '*', '+']))
    };
    let mut names = written.symbols().filter(|word| word.form == Form::Bare);
    !written.symbols().any(|word| word.name == "(") && names.any(is_idle)
}

fn as_w3c(text: &str, backslash: Backslash, _: &mut Vec<Remark>) -> Option<Written> {
    let written = w3c::read(text, backslash).ok()?;
    let heads = written.heads();
    let is_option = |class: &Word| {
        let inner = class.name.trim_matches(['[', ']']);
        let is_spaced = inner.contains(' ') && !inner.contains('\\') && inner.len() > 2;
        let is_quoted = ['\'', '"'].iter().any(|&mark| inner.matches(mark).count() > 1);
        heads.contains(inner) || ((is_spaced || is_quoted) && !is_plainly_class(&class.name))
    };
    // A bar after the arrow, `a + b` and `"a".."z"` are all signs of a hand-written file.
    let groups = || written.rules.iter().flat_map(|rule| &rule.groups);
    let repeated = || groups().filter(|group| group.repeat != Repeat::Once);
    let is_spaced = |span: Span| text[..span.end - 1].ends_with(char::is_whitespace);
    let has_blank = |rule: &Rule| {
        rule.symbols().next().is_none()
            || rule.all_alternatives().any(|own| own.span.of(text) == "|")
    };
    let is_prose = |word: &Word| {
        word.form == Form::Bare && !heads.contains(word.name.as_str()) && is_telltale(&word.name)
    };
    if written.classes.iter().any(is_option)
        || repeated().any(|group| is_spaced(group.span))
        || written.rules.iter().any(has_blank)
        || written.symbols().any(|word| word.form == Form::Bare && word.name.ends_with('.'))
        || written.symbols().any(is_prose)
    {
        return None;
    }
    let is_sure_class = |class: &Word| {
        is_plainly_class(&class.name) || text[class.span.end..].starts_with(['?', '*', '+'])
    };
    let is_w3c = if written.classes.is_empty() {
        has_quoted_terminal(&written) && repeated().next().is_some()
    } else {
        written.classes.iter().any(is_sure_class)
    };
    is_w3c.then_some(written)
}

fn as_wirth(text: &str, backslash: Backslash, notes: &mut Vec<Remark>) -> Option<Written> {
    wirth::read(text, backslash, notes).ok().filter(has_quoted_terminal)
}

fn as_iso(text: &str, backslash: Backslash, notes: &mut Vec<Remark>) -> Option<Written> {
    let file = iso::read(text, backslash).ok()?;
    let heads = file.written.heads();
    // Without commas, `a b` is two symbols rather than one name.
    let is_doubtful_phrase = |word: &Word| {
        let mut words = word.span.of(text).split_whitespace();
        word.form == Form::Bare
            && words.clone().count() > 1
            && !heads.contains(word.name.as_str())
            && (!file.has_commas || words.any(|part| heads.contains(part)))
    };
    if file.bars.len() > 1 || file.written.symbols().any(is_doubtful_phrase) {
        return None;
    }
    if !has_quoted_terminal(&file.written) {
        if !file.has_counts {
            return None;
        }
        let hint = Hint::new(Setting::Notation, "makes its marks terminals").with("bnf");
        let span = file.written.rules.first()?.head.span;
        notes.push(Remark::note(span, "this is read as the EBNF of ISO 14977").hint(hint));
    }
    Some(file.written)
}
