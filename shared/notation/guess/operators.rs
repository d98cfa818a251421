//! Decides which brackets and `? * +` of a body are EBNF, and which are terminals.

use super::reading::Operators;
use crate::grammar::WordClass;
use crate::notation::line::is_name_char;
use crate::notation::token::{Kind, Token, operator_kind};

/// Two bare brackets that match, as indices into a body's tokens.
pub struct Pair {
    pub open: usize,
    pub close: usize,
    /// A `|` stands directly between them, and so do symbols on either side of it.
    pub holds_choice: bool,
}

pub fn assign(tokens: &mut [Token], operators: Operators) {
    if operators == Operators::None {
        return;
    }
    if operators == Operators::All {
        for token in tokens {
            if let Some(kind) = token.bare().and_then(operator_kind) {
                token.kind = kind;
            }
        }
        return;
    }
    for pair in pairs(tokens) {
        let Pair { open, close, holds_choice } = pair;
        let is_marked = tokens.get(close + 1).is_some_and(is_postfix_mark);
        let is_attached = is_marked && !tokens[close + 1].spaced;
        let is_repeated = looks_postfix(tokens, close + 1) || (holds_choice && is_attached);
        let is_ebnf_bracket = operators == Operators::Brackets
            && !tokens[open].is_bare("(")
            && !is_subscript(tokens, &pair)
            && !is_block(tokens, &pair);
        if close > open + 1 && (holds_choice || is_repeated || is_ebnf_bracket) {
            tokens[open].kind = Kind::Open;
            tokens[close].kind = Kind::Close;
            if is_repeated {
                tokens[close + 1].kind = Kind::Postfix;
            }
        }
    }
    for at in 0..tokens.len() {
        if looks_postfix(tokens, at) && !is_closer(&tokens[at - 1]) {
            tokens[at].kind = Kind::Postfix;
        }
    }
}

/// `id [ expr ]`, and the inner brackets of `{ [ expr ] }`, since nobody repeats an option.
fn is_subscript(tokens: &[Token], pair: &Pair) -> bool {
    let Some(before) = tokens[..pair.open].last() else { return false };
    let is_one_symbol = pair.close == pair.open + 2;
    let inner = tokens[pair.open + 1].word.name.to_lowercase();
    let is_index = ["exp", "num", "int", "index"].iter().any(|stem| inner.contains(stem));
    let follows_name = WordClass::of(before.word.terminal_name()) == Some(WordClass::Identifier);
    let fills_brackets = matches!(before.bare(), Some("[" | "{"))
        && matches!(tokens.get(pair.close + 1).and_then(Token::bare), Some("]" | "}"));
    tokens[pair.open].is_bare("[") && is_one_symbol && is_index && (follows_name || fills_brackets)
}

/// `while ( x ) { body }`, and the outer braces of `{ { statement } }`.
fn is_block(tokens: &[Token], pair: &Pair) -> bool {
    let before = tokens[..pair.open].last().and_then(Token::bare);
    let follows_header = matches!(before, Some(")" | "else" | "do"));
    let holds_repetitions =
        tokens[pair.open + 1].is_operator("{") && tokens[pair.close - 1].is_operator("}");
    tokens[pair.open].is_bare("{")
        && (holds_repetitions || (follows_header && !looks_like_list_or_option(tokens, pair)))
}

/// The pairs of brackets that are still terminals, inner ones first.
pub fn pairs(tokens: &[Token]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    // Each open bracket, and whether it holds a bar so far.
    let mut open_brackets: Vec<(usize, bool)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let opener = match token.bare() {
            Some("(" | "[" | "{") => {
                open_brackets.push((at, false));
                continue;
            }
            Some(")") => "(",
            Some("]") => "[",
            Some("}") => "{",
            _ => {
                if let (Kind::Bar, Some((_, holds_bar))) = (token.kind, open_brackets.last_mut()) {
                    *holds_bar = true;
                }
                continue;
            }
        };
        let matching = open_brackets.pop_if(|(open, _)| tokens[*open].is_bare(opener));
        if let Some((open, holds_bar)) = matching {
            // `( | )` is a choice of two brackets.
            let is_filled = tokens[open + 1].kind != Kind::Bar && tokens[at - 1].kind != Kind::Bar;
            if is_filled || !holds_bar {
                pairs.push(Pair { open, close: at, holds_choice: holds_bar });
            }
        }
    }
    pairs
}

fn is_postfix_mark(token: &Token) -> bool {
    matches!(token.bare(), Some("?" | "*" | "+"))
}

fn is_closer(token: &Token) -> bool {
    token.kind == Kind::Close || matches!(token.bare(), Some(")" | "]" | "}"))
}

/// Whether the token at `at` is a `?`, `*` or `+` that stands as a postfix operator does: it clings
/// to an operand and to nothing after it, or it ends an alternative after a bracket.
pub fn looks_postfix(tokens: &[Token], at: usize) -> bool {
    if at == 0 || !tokens.get(at).is_some_and(is_postfix_mark) {
        return false;
    }
    let (before, next) = (&tokens[at - 1], tokens.get(at + 1));
    let ends_alternative = next.is_none_or(|next| next.kind == Kind::Bar);
    if tokens[at].spaced {
        return is_closer(before) && ends_alternative;
    }
    let is_operand = match before.bare() {
        Some(name) => {
            is_closer(before) || name.ends_with(is_name_char) || name == "," || name == ";"
        }
        None => matches!(before.kind, Kind::Symbol | Kind::Class | Kind::Close),
    };
    let is_free = |next: &Token| {
        next.spaced
            || is_closer(next)
            || before.kind == Kind::Class
            || matches!(next.bare(), Some(";" | "," | "."))
    };
    is_operand && (ends_alternative || next.is_some_and(is_free))
}

/// `{ , x }`, `{ + x }`, `x { op x }` and `[ else x ]`.
pub fn looks_like_list_or_option(body: &[Token], pair: &Pair) -> bool {
    let (opener, inner) = (&body[pair.open], &body[pair.open + 1..pair.close]);
    let Some(last) = inner.last() else { return false };
    // The first symbol inside, or of a choice inside.
    let mut symbols =
        inner.iter().take(2).filter(|token| !token.is_bare("(") && token.kind != Kind::Open);
    let leads_on = match symbols.next().and_then(Token::bare) {
        Some(",") => true,
        Some(
            ";" | "." | "=" | ":=" | ":" | "+" | "-" | "*" | "/" | "&&" | "||" | "else" | "ELSE",
        ) => !opener.is_bare("("),
        _ => false,
    };
    let repeats_item =
        body[..pair.open].last().is_some_and(|item| item.word.name == last.word.name)
            && last.word.name.contains(char::is_alphabetic)
            && (opener.is_bare("{") || (opener.is_bare("[") && inner.len() > 1));
    (leads_on && inner.len() > 1) || repeats_item
}
