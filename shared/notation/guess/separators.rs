//! Bars that are terminals, and marks that only stand between symbols.

use super::file::File;
use super::notes::{Notes, Topic};
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::Word;
use crate::notation::line::is_name_char;
use crate::notation::token::{Kind, Token};

/// In `+ | | | &` the second bar is a terminal, since nobody writes two empty alternatives in a row.
pub fn free_bars_between_bars(tokens: &mut [Token], notes: &mut Notes) {
    for at in 0..tokens.len() {
        let is_edge = |token: Option<&Token>| token.is_none_or(|token| token.kind == Kind::Bar);
        let is_bar = tokens[at].kind == Kind::Bar && tokens[at].word.name == "|";
        if is_bar && is_edge(tokens[..at].last()) && is_edge(tokens.get(at + 1)) {
            tokens[at].kind = Kind::Symbol;
            let span = tokens[at].word.span;
            notes.once(Topic::BarBetweenBars, || {
                let hint = Hint::new(Setting::Notation, "makes it part two empty alternatives")
                    .with("plain");
                Remark::note(span, "this | has no symbol on either side, so it is a terminal")
                    .hint(hint)
            });
        }
    }
}

/// In `E -> T | E | T` the second bar is a terminal, or `E` would derive itself and have `T` twice.
pub fn free_bar_after_head(tokens: &mut [Token], head: &Word, notes: &mut Notes) {
    let is_bar = |token: &Token| token.kind == Kind::Bar;
    let is_head = |own: &[Token]| matches!(own, [only] if only.word.name == head.name && only.word.form == head.form);
    let alternatives: Vec<&[Token]> = tokens.split(is_bar).collect();
    let Some(index) = alternatives.iter().position(|own| is_head(own)) else { return };
    let Some([operand]) = alternatives.get(index + 1) else { return };
    let is_operand = |own: &&&[Token]| matches!(own, [only] if only.word.name == operand.word.name);
    if alternatives.iter().filter(is_operand).count() > 1 {
        let at = alternatives[..=index].iter().map(|own| own.len()).sum::<usize>() + index;
        tokens[at].kind = Kind::Symbol;
        let hint = Hint::new(Setting::Notation, "makes it part alternatives").with("plain");
        notes.once(Topic::BarBetweenBars, || {
            Remark::note(tokens[at].word.span, "this | is read as a terminal").hint(hint)
        });
    }
}

/// Drops a mark that stands between any two symbols and nowhere else, as in `S -> a,S,b`.
pub fn drop_joining_mark(bodies: &mut [Vec<Token>], notes: &mut Notes) {
    /// With fewer alternatives that have it, it may be the terminal of a list.
    const FEWEST_ALTERNATIVES: usize = 3;
    let alternatives =
        || bodies.iter().flat_map(|body| body.split(|token| token.kind == Kind::Bar));
    let Some(first) = alternatives().find_map(|own| own.get(1)) else { return };
    let Some(mark) = [",", ".", "$", "~"].into_iter().find(|mark| first.is_bare(mark)) else {
        return;
    };
    let alternates = |own: &[Token]| {
        let is_in_place = |(at, token): (usize, &Token)| token.is_bare(mark) == (at % 2 == 1);
        own.iter().enumerate().all(is_in_place) && own.last().is_none_or(|last| !last.is_bare(mark))
    };
    let longer = alternatives().filter(|own| own.len() > 1).count();
    if longer < FEWEST_ALTERNATIVES || !alternatives().all(alternates) {
        return;
    }
    let message = format!("{mark} stands between all symbols, so it is read as only parting them");
    let hint = Hint::new(Setting::Notation, "makes it a terminal").with("plain");
    notes.remarks.push(Remark::note(first.word.span, message).hint(hint));
    for body in bodies {
        body.retain(|token| !token.is_bare(mark));
    }
}

/// Whether commas join the items of a body, as in ISO 14977.
pub fn joins_with_commas(bodies: &[Vec<Token>], file: &File) -> bool {
    /// An author who joins with commas forgets fewer than one in this many.
    const COMMAS_PER_OMISSION: usize = 4;
    let is_word = |token: &Token| token.bare().is_some_and(|name| name.starts_with(is_name_char));
    let is_item = |token: &Token, bracket: Kind| {
        token.kind == bracket
            || is_word(token)
            || (token.kind == Kind::Symbol && token.bare().is_none())
    };
    let lacks_comma = |pair: &&[Token]| {
        let is_phrase = file.layout.phrases && is_word(&pair[0]) && is_word(&pair[1]);
        is_item(&pair[0], Kind::Close) && is_item(&pair[1], Kind::Open) && !is_phrase
    };
    let commas = bodies.iter().flatten().filter(|token| token.is_bare(",")).count();
    let omissions = bodies.iter().flat_map(|body| body.windows(2)).filter(lacks_comma).count();
    commas > COMMAS_PER_OMISSION * omissions
        && file.layout.arrows.iter().all(|arrow| arrow.ends_with('='))
}

/// Drops the commas between symbols, and makes one name of words with no comma between them.
pub fn join_phrases(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    let mut in_phrase = false;
    for token in tokens {
        let is_word = token.bare().is_some_and(|name| name.starts_with(char::is_alphanumeric));
        match joined.last_mut() {
            Some(phrase) if in_phrase && is_word => {
                phrase.word.name.extend(["_", &token.word.name]);
                phrase.word.span.end = token.word.span.end;
            }
            _ if token.is_bare(",") => {}
            _ => joined.push(token),
        }
        in_phrase = is_word;
    }
    joined
}
