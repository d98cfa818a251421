//! Looks over the chosen reading for terminals that hardly any language has.
//!
//! A notation that no reading foresees leaves its marks behind as such terminals: `\(`, `<<push>>`,
//! `'<letter>'`, or the words of a remark. So the first of each kind gets a note.

use rustc_hash::FxHashSet;

use super::attempt::Attempt;
use super::file::File;
use super::keywords::is_keyword;
use super::{empty, words};
use crate::diagnostic::{Hint, Remark, Setting, Span, shorten};
use crate::grammar::{Form, WordClass};
use crate::notation::line::{self, is_plainly_arrow};
use crate::notation::prose::{is_plain_word, is_telltale};
use crate::notation::token::{BRACKETS, Kind, POSTFIXES, Token};

/// The marks that no name has. `stdio.h`, `else-if` and `#include` are ordinary terminals.
const NO_PART_OF_NAMES: &str = ":=<>+*/!&?,;^~|\"\\(){}";

/// Where keywords are quoted, this many bare words in a row with no rule are a remark.
const SHORTEST_REMARK: usize = 3;

pub fn notes(file: &File, best: &Attempt) -> Vec<Remark> {
    let mut notes = Vec::new();
    let tokens = || best.bodies.iter().flatten();
    if let Some(token) =
        tokens().find(|token| is_odd_word(token, file)).or_else(|| first_run_of_letters(file, best))
    {
        let name = shorten(&token.word.name);
        let message = format!("{name} is read as one terminal; quote it if that is meant");
        notes.push(Remark::note(token.word.span, message));
    }
    if let Some(token) = tokens().find(|token| quotes_part_of_rule(token, file)) {
        let message = "all this is read as one terminal, since it stands between quotes";
        notes.push(Remark::note(token.word.span, message));
    }
    if let Some(span) = first_remark(file, best) {
        let message = "each of these words is read as a terminal; a # before them makes a comment";
        notes.push(Remark::note(span, message));
    }
    if let Some(span) = first_margin(file, best) {
        let message = "this stands apart, but is read as symbols; a # before it makes a comment";
        notes.push(Remark::note(span, message));
    }
    if let Some(token) = lone_postfix(file, best) {
        let hint = Hint::new(Setting::Notation, "makes brackets and ? * + operators").with("ebnf");
        let message = format!("this {} is read as a terminal", token.word.name);
        notes.push(Remark::note(token.word.span, message).hint(hint));
    }
    for opener in ["[", "{"] {
        if tokens().any(|token| token.is_operator(opener))
            && let Some(token) = tokens().find(|token| token.is_bare(opener))
        {
            let message = format!(
                "this {opener} is read as a terminal and others as EBNF; quote those that are terminals"
            );
            notes.push(Remark::note(token.word.span, message));
        }
    }
    // A place needs no second note.
    notes.retain(|note| best.notes.iter().all(|earlier| earlier.span != note.span));
    notes
}

fn is_odd_word(token: &Token, file: &File) -> bool {
    let Some(name) = token.bare() else { return false };
    if name.len() == 1
        || file.names.knows(name)
        || words::prefixed_mark_length(name).is_some()
        || empty::is_word_for_empty(name)
        || file.epsilon == Some(name)
    {
        return false;
    }
    if name.contains(char::is_alphanumeric) {
        return name.contains(|c| NO_PART_OF_NAMES.contains(c));
    }
    let is_long_arrow = name.len() > "->".len() && line::arrow(name) == Some(name);
    name.contains('\\') || is_bracket_with_marks(name) || (is_long_arrow && is_plainly_arrow(name))
}

/// `[(+` and `)*`, but not `()` or `[[`.
pub fn is_bracket_with_marks(name: &str) -> bool {
    name.contains(BRACKETS) && !name.chars().all(|c| BRACKETS.contains(&c) || c.is_alphanumeric())
}

/// `'<letter>'` and `" text "` have a non-terminal inside, and `" | "` a bar.
fn quotes_part_of_rule(token: &Token, file: &File) -> bool {
    if token.word.form != Form::Quoted {
        return false;
    }
    let name = super::clean::plain_text(&token.word.name);
    let is_padded = name.starts_with(' ') || name.ends_with(' ');
    let is_head = |word: &str| file.names.is_head(word) && (is_padded || word.starts_with('<'));
    let is_padded_twice = name.starts_with(' ') && name.ends_with(' ') && !name.trim().is_empty();
    is_padded_twice || name.contains(" | ") || name.split_whitespace().any(is_head)
}

/// The first row of bare terminals that reads as prose.
fn first_remark(file: &File, best: &Attempt) -> Option<Span> {
    let is_word = |token: &Token| {
        let is_terminal = |name: &str| name.len() > 1 && !file.names.knows(name);
        token.bare().is_some_and(|name| is_plain_word(name) && is_terminal(name))
    };
    let symbols = best.bodies.iter().flatten().filter(|token| token.kind == Kind::Symbol);
    let quoted_words: FxHashSet<&str> = symbols
        .filter(|token| token.word.form == Form::Quoted)
        .map(|token| token.word.name.as_str())
        .filter(|name| name.len() > 1 && is_plain_word(name))
        .collect();
    let is_remark = |row: &&[Token]| {
        let has_telltale = row.iter().any(|token| is_telltale(&token.word.name));
        (row.len() > 1 && has_telltale)
            || (row.len() >= SHORTEST_REMARK && quoted_words.len() >= SHORTEST_REMARK)
    };
    let mut rows = best.bodies.iter().flat_map(|body| body.split(|token| !is_word(token)));
    let row = rows.find(is_remark)?;
    Some(Span::new(row.first()?.word.span.start, row.last()?.word.span.end))
}

/// `ab` in an exercise that has the terminals `a` and `b`.
fn first_run_of_letters<'a>(file: &File, best: &'a Attempt) -> Option<&'a Token> {
    if !file.has_short_heads() {
        return None;
    }
    let tokens = || best.bodies.iter().flatten();
    let letters: FxHashSet<char> =
        tokens().filter_map(|token| token.bare()?.parse::<char>().ok()).collect();
    let is_run = |name: &str| {
        let is_word = file.names.knows(name) || is_keyword(name) || WordClass::of(name).is_some();
        let is_letter = |c: char| c.is_ascii_lowercase() && letters.contains(&c);
        name.len() > 1 && name.chars().all(is_letter) && !is_word && !empty::may_spell(name)
    };
    tokens().find(|token| token.bare().is_some_and(is_run))
}

/// What follows the first wide gap in a line, if there are several and no non-terminal follows any.
fn first_margin(file: &File, best: &Attempt) -> Option<Span> {
    const WIDE_GAP: usize = 3;
    let mut margins: Vec<Span> = Vec::new();
    for pair in best.bodies.iter().flat_map(|body| body.windows(2)) {
        let (left, right) = (&pair[0], &pair[1]);
        let gap = file.text.get(left.word.span.end..right.word.span.start).unwrap_or_default();
        let is_blank = gap.bytes().all(|byte| matches!(byte, b' ' | b'\t'));
        let is_wide = is_blank && (gap.len() >= WIDE_GAP || gap.contains('\t'));
        if !is_wide || left.kind == Kind::Bar || right.kind == Kind::Bar {
            continue;
        }
        if right.word.form == Form::Quoted || file.names.is_head(&right.word.name) {
            return None;
        }
        margins.push(right.word.span);
    }
    if margins.len() > 1 { Some(margins[0]) } else { None }
}

/// The `*` in `program : rule *`, where all other terminals are words.
fn lone_postfix<'a>(file: &File, best: &'a Attempt) -> Option<&'a Token> {
    let tokens = || best.bodies.iter().flatten().filter(|token| token.kind == Kind::Symbol);
    let is_other_mark = |token: &Token| {
        let name = token.word.name.as_str();
        !name.contains(char::is_alphanumeric) && !name.starts_with(POSTFIXES)
    };
    if file.has_short_heads() || tokens().any(is_other_mark) {
        return None;
    }
    let mut alternatives =
        best.bodies.iter().flat_map(|body| body.split(|token| token.kind == Kind::Bar));
    alternatives.find_map(|alternative| match alternative {
        [.., item, mark]
            if file.names.is_head(&item.word.name)
                && matches!(mark.bare(), Some("?" | "*" | "+")) =>
        {
            Some(mark)
        }
        _ => None,
    })
}
