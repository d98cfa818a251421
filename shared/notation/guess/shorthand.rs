//! Writes out what people abbreviate, on the tokens of one body.

use super::notes::{Notes, Topic};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Word};
use crate::notation::characters::is_natural_range;
use crate::notation::names::Names;
use crate::notation::token::{Kind, Token};

/// Who writes `{ x }?` uses braces only to group.
pub fn make_options_of_braces(tokens: &mut [Token], notes: &mut Notes) {
    let mut open_braces = Vec::new();
    for at in 0..tokens.len() {
        if tokens[at].is_operator("{") {
            open_braces.push(at);
        } else if tokens[at].is_operator("}")
            && let Some(open) = open_braces.pop()
            && let Some(mark) = tokens.get(at + 1).filter(|mark| mark.is_operator("?"))
        {
            let span = Span::new(tokens[open].word.span.start, mark.word.span.end);
            notes
                .once(Topic::OptionInBraces, || Remark::note(span, "this is read as at most once"));
            make_group(tokens, open, at);
        }
    }
}

fn make_group(tokens: &mut [Token], open: usize, close: usize) {
    tokens[open] = Token::operator(Kind::Open, "(", tokens[open].word.span);
    tokens[close] = Token::operator(Kind::Close, ")", tokens[close].word.span);
}

/// `[a-z | A-Z]` and `[0..9]` are one character, and no option. `array [1..9]` is neither.
fn group_bracketed_ranges(tokens: &mut [Token], names: &Names) {
    let is_unquoted =
        |token: &Token, mark: &str| token.word.form == Form::Bare && token.word.name == mark;
    let is_range = |part: &[Token]| {
        let is_bare = part.first().is_some_and(|first| first.bare().is_some());
        is_bare && range_at(part, 0, names).is_some_and(|range| range.last + 1 == part.len())
    };
    let mut last_open = None;
    for at in 0..tokens.len() {
        if is_unquoted(&tokens[at], "[") {
            let follows_terminal =
                tokens[..at].last().and_then(Token::bare).is_some_and(|name| !names.is_head(name));
            last_open = if follows_terminal { None } else { Some(at) };
        } else if is_unquoted(&tokens[at], "]")
            && let Some(open) = last_open.take()
            && tokens[open + 1..at].split(|token| token.kind == Kind::Bar).all(is_range)
        {
            make_group(tokens, open, at);
        }
    }
}

/// Writes out `a | ... | z`, `0 | 1 | . . . | 9`, `'a'..'z'`, `0..9` and `a-z`.
pub fn write_out_ranges(mut tokens: Vec<Token>, names: &Names, notes: &mut Notes) -> Vec<Token> {
    let may_be_range =
        |token: &Token| token.bare().is_some_and(|name| name.contains(['.', '…', '-']));
    if !tokens.iter().any(may_be_range) {
        return tokens;
    }
    group_bracketed_ranges(&mut tokens, names);
    let mut written: Vec<Token> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let Some(range) = range_at(&tokens, at, names) else {
            written.push(tokens[at].clone());
            at += 1;
            continue;
        };
        let span = Span::new(tokens[at].word.span.start, tokens[range.last].word.span.end);
        notes.once(Topic::Range, || {
            let message =
                format!("this is read as the characters from {} to {}", range.low, range.high);
            Remark::note(span, message)
        });
        let needs_group = !range.is_barred && !is_whole_alternative(&tokens, at, range.last);
        if needs_group {
            written.push(Token::operator(Kind::Open, "(", span));
        }
        for c in range.low..range.high {
            written.extend([character(c, span), Token::bar(span)]);
        }
        // The last character may start another range: `a | ... | m | ... | z`.
        if range.is_barred {
            at = range.last;
            continue;
        }
        written.push(character(range.high, span));
        if needs_group {
            written.push(Token::operator(Kind::Close, ")", span));
        }
        at = range.last + 1;
    }
    written
}

struct Range {
    low: char,
    high: char,
    /// The index of its last token.
    last: usize,
    /// Its dots are an alternative by themselves.
    is_barred: bool,
}

fn character(c: char, span: Span) -> Token {
    Token { kind: Kind::Symbol, word: Word::new(c, Form::Quoted, span), spaced: true }
}

fn range_at(tokens: &[Token], first: usize, names: &Names) -> Option<Range> {
    let is_bar = |at: usize| tokens.get(at).is_some_and(|token| token.kind == Kind::Bar);
    let single = |at: usize| {
        let token = tokens.get(at).filter(|token| token.kind == Kind::Symbol)?;
        let is_head = token.word.form == Form::Bare && names.is_head(&token.word.name);
        if is_head { None } else { token.word.name.parse::<char>().ok() }
    };
    if let Some((low, high)) = tokens[first].bare().and_then(range_in_one_word) {
        let is_alone = is_whole_alternative(tokens, first, first);
        return is_alone.then_some(Range { low, high, last: first, is_barred: false });
    }

    let low = single(first)?;
    let dots_at = first + 1 + usize::from(is_bar(first + 1));
    let after_dots = dots_at + ellipsis_length(tokens.get(dots_at..)?)?;
    let last = after_dots + usize::from(is_bar(after_dots));
    let high = single(last)?;
    let is_barred = is_bar(first + 1) && is_bar(after_dots);
    let is_quoted =
        tokens[first].word.form == Form::Quoted && tokens[last].word.form == Form::Quoted;
    let is_range = if is_quoted && !is_barred && tokens[dots_at].word.name != "-" {
        low < high && (is_natural_range(low, high) || high.is_ascii())
    } else if tokens[dots_at].word.name == "-" {
        let is_alphabet = range_in_one_word(&format!("{low}-{high}")).is_some()
            && is_whole_alternative(tokens, first, last);
        (is_quoted || is_alphabet) && last == first + 2 && is_natural_range(low, high)
    } else {
        is_natural_range(low, high) && (is_barred || is_whole_alternative(tokens, first, last))
    };
    is_range.then_some(Range { low, high, last, is_barred })
}

/// The number of tokens of the `..`, `...`, `…`, `. . .` or `-` that `tokens` start with.
fn ellipsis_length(tokens: &[Token]) -> Option<usize> {
    /// More dots than this are no ellipsis.
    const MOST_DOTS: usize = 8;
    let first = tokens.first()?.bare()?;
    let is_dots = first.len() > 1 && first.chars().all(|c| matches!(c, '.' | '…' | '⋯'));
    if is_dots || first == "-" {
        return Some(1);
    }
    let dots = tokens.iter().take(MOST_DOTS).take_while(|token| token.is_bare(".")).count();
    if dots > 1 { Some(dots) } else { None }
}

/// `0..9`, or `a-z` where that is a whole alphabet and so no subtraction.
fn range_in_one_word(word: &str) -> Option<(char, char)> {
    let mut chars = word.chars();
    let (low, high) = (chars.next()?, chars.next_back()?);
    let is_range = match chars.as_str() {
        ".." | "..." | "…" => is_natural_range(low, high),
        _ => ["0-9", "1-9", "0-7", "a-z", "A-Z", "a-f", "A-F"].contains(&word),
    };
    is_range.then_some((low, high))
}

fn is_whole_alternative(tokens: &[Token], first: usize, last: usize) -> bool {
    tokens[..first].last().is_none_or(|before| matches!(before.kind, Kind::Bar | Kind::Open))
        && tokens.get(last + 1).is_none_or(|after| matches!(after.kind, Kind::Bar | Kind::Close))
}

/// The ways in which the C standard's subscript `opt` comes out as plain text.
const OPTIONAL_SUFFIXES: [&str; 5] = ["_opt", "-opt", ".opt", "opt", "ₒₚₜ"];

/// The symbol that `word` makes optional: `expression` for `expression_opt`, and `,` for `,opt`.
pub fn optional_stem<'a>(word: &'a str, names: &Names) -> Option<&'a str> {
    if names.knows(word) {
        return None;
    }
    OPTIONAL_SUFFIXES.iter().find_map(|suffix| word.strip_suffix(suffix))
}

/// Reads `x_opt`, `xopt`, `x opt` and `x(opt)` as `x?`. `is_symbol` says whether `x` is one.
pub fn write_out_options(
    tokens: Vec<Token>,
    names: &Names,
    is_symbol: impl Fn(&str) -> bool,
    notes: &mut Notes,
) -> Vec<Token> {
    let mut written: Vec<Token> = Vec::new();
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        let mut span = token.word.span;
        let follows_symbol = written.last().is_some_and(|last| last.kind == Kind::Symbol);
        let is_bracketed = matches!(after, [opt, close, ..]
            if token.word.name == "(" && opt.is_bare("opt") && close.word.name == ")");
        rest = after;
        match token.bare().and_then(|word| optional_stem(word, names)) {
            _ if is_bracketed && follows_symbol && !names.knows("opt") => rest = &after[2..],
            Some("") if follows_symbol => {}
            Some(stem) if is_symbol(stem) => {
                let word = Word::new(stem, Form::Bare, span);
                written.push(Token { word, ..token.clone() });
                span.start += stem.len();
            }
            _ => {
                written.push(token.clone());
                continue;
            }
        }
        notes.once(Topic::OptionalSuffix, || {
            Remark::note(span, "opt is read as making the symbol before it optional")
        });
        written.push(Token::operator(Kind::Postfix, "?", span));
    }
    written
}
