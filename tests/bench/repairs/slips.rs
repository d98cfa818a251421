//! Seeds the slips that people make into a valid text.

use fastrand::Rng;

use super::programs::Token;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Slip {
    Separator,
    Closer,
    Opener,
    Keyword,
    Misspelt,
    Confused,
    Doubled,
    TrailingComma,
}

/// Each kind with its share of 100. The first four are forgotten tokens.
pub const SHARES: [(Slip, usize); 8] = [
    (Slip::Separator, 20),
    (Slip::Closer, 15),
    (Slip::Opener, 10),
    (Slip::Keyword, 15),
    (Slip::Misspelt, 15),
    (Slip::Confused, 10),
    (Slip::Doubled, 10),
    (Slip::TrailingComma, 5),
];

const SEPARATORS: [&str; 3] = [",", ";", ":"];
const CLOSERS: [&str; 4] = [")", "]", "}", "end"];
const OPENERS: [&str; 4] = ["(", "[", "{", "begin"];
/// To forget one of these is to forget a value, which no repair can know.
const CONSTANTS: [&str; 4] = ["true", "false", "null", "nil"];
/// What was meant, and what is typed for it.
const CONFUSIONS: [(&str, &str); 15] = [
    (":=", "="),
    ("=", ":="),
    ("=", "=="),
    ("==", "="),
    ("~=", "!="),
    ("<=", "=<"),
    (">=", "=>"),
    (",", ";"),
    (";", ","),
    (":", "="),
    (")", "]"),
    ("]", "}"),
    ("}", "]"),
    ("then", "do"),
    ("do", "then"),
];

pub fn draw_kind(rng: &mut Rng) -> Slip {
    let tickets = SHARES.iter().flat_map(|&(slip, share)| std::iter::repeat_n(slip, share));
    rng.choice(tickets.collect::<Vec<_>>()).unwrap()
}

/// `text` with one slip of this kind, unless it has no token for one.
pub fn seed(slip: Slip, text: &str, tokens: &[Token], rng: &mut Rng) -> Option<String> {
    let places: Vec<usize> = (0..tokens.len()).filter(|&at| suits(slip, tokens, at)).collect();
    let at = rng.choice(places)?;
    let token = &tokens[at];
    let (before, after) = (&text[..token.start], &text[token.end()..]);
    let typed = match slip {
        Slip::Separator | Slip::Closer | Slip::Opener | Slip::Keyword => {
            return Some(without_trace(before, after));
        }
        Slip::Misspelt => misspelt(&token.lexeme, rng),
        Slip::Confused => rng.choice(confusions(token, tokens)).unwrap().to_owned(),
        Slip::Doubled => joined(&token.lexeme, &token.lexeme),
        Slip::TrailingComma => format!("{},", token.lexeme),
    };
    Some(format!("{before}{typed}{after}"))
}

fn suits(slip: Slip, tokens: &[Token], at: usize) -> bool {
    let token = &tokens[at];
    let is_among = |token: &Token, texts: &[&str]| texts.contains(&&*token.lexeme.to_lowercase());
    // A variable may happen to be called as its token is, but then others of that token differ.
    let is_keyword = || {
        token.name.eq_ignore_ascii_case(&token.lexeme)
            && tokens.iter().all(|other| {
                other.name != token.name || other.lexeme.eq_ignore_ascii_case(&token.lexeme)
            })
            && token.lexeme.len() > 1
            && token.lexeme.bytes().all(|byte| byte.is_ascii_alphabetic())
    };
    match slip {
        Slip::Separator => is_among(token, &SEPARATORS),
        Slip::Closer => is_among(token, &CLOSERS),
        Slip::Opener => is_among(token, &OPENERS),
        Slip::Keyword => is_keyword() && !is_among(token, &CONSTANTS),
        Slip::Misspelt => is_keyword(),
        Slip::Confused => !confusions(token, tokens).is_empty(),
        Slip::Doubled => !token.lexeme.is_empty(),
        Slip::TrailingComma => {
            !is_among(token, &OPENERS)
                && tokens.get(at + 1).is_some_and(|next| is_among(next, &[")", "]", "}", ";"]))
        }
    }
}

/// One bracket is typed for another only in a text that uses both.
fn confusions(token: &Token, tokens: &[Token]) -> Vec<&'static str> {
    let has = |lexeme: &str| tokens.iter().any(|token| token.lexeme == lexeme);
    let mut confusions = Vec::new();
    for (meant, typed) in CONFUSIONS {
        if token.lexeme.eq_ignore_ascii_case(meant) && (!CLOSERS.contains(&typed) || has(typed)) {
            confusions.push(typed);
        }
    }
    confusions
}

/// A letter is dropped, doubled, changed or swapped with the next.
fn misspelt(word: &str, rng: &mut Rng) -> String {
    let mut letters: Vec<char> = word.chars().collect();
    let at = rng.usize(..letters.len());
    match rng.u8(..4) {
        0 => _ = letters.remove(at),
        1 => letters.insert(at, letters[at]),
        2 => letters[at] = rng.lowercase(),
        _ => letters.swap(at, at.saturating_sub(1)),
    }
    letters.into_iter().collect()
}

/// Joins the text around a forgotten token, and leaves no empty line and no spare space.
fn without_trace(before: &str, after: &str) -> String {
    let (left, right) =
        (before.trim_end_matches([' ', '\t']), after.trim_start_matches([' ', '\t']));
    let starts_line = left.is_empty() || left.ends_with('\n');
    let ends_line = right.is_empty() || right.starts_with('\n');
    if starts_line && ends_line {
        format!("{left}{}", right.strip_prefix('\n').unwrap_or(right))
    } else if ends_line {
        format!("{left}{right}")
    } else if starts_line || left.len() < before.len() {
        format!("{before}{right}")
    } else {
        joined(before, after)
    }
}

/// With a space only where two words would become one.
fn joined(left: &str, right: &str) -> String {
    let is_of_a_word = |character: char| character.is_alphanumeric() || character == '_';
    let space =
        if left.ends_with(is_of_a_word) && right.starts_with(is_of_a_word) { " " } else { "" };
    format!("{left}{space}{right}")
}
