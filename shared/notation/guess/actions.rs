//! Semantic actions among a body's symbols: `#push`, `@pop` and `{ E.val = T.val }`. A probability
//! counts as one too.

use crate::notation::characters::starts_with_code;
use crate::notation::line::name_length;
use crate::notation::names::Names;
use crate::notation::quote::unquoted;

/// An action is not searched for its end beyond this many bytes, which keeps the search linear.
const LONGEST_ACTION: usize = 2000;

/// The length of the action that `text` starts with.
pub fn length(text: &str, names: &Names) -> Option<usize> {
    match text.chars().next()? {
        '{' => code_length(text, names),
        '[' => probability_length(text),
        _ => symbol_length(text, names),
    }
}

/// Whether `word` is one of C's directives, which look like action symbols.
pub fn is_preprocessor_word(word: &str) -> bool {
    ["include", "define", "if", "ifdef", "ifndef", "else", "endif", "pragma", "undef"]
        .contains(&word)
}

fn symbol_length(text: &str, names: &Names) -> Option<usize> {
    let after = text.strip_prefix(['#', '@'])?;
    let name = &after[..name_length(after, &['-'])];
    let mut length = 1 + name.len();
    let ends_word =
        |at: usize| text[at..].chars().next().is_none_or(|c| c.is_whitespace() || c == '|');
    if text[length..].starts_with(['#', '@']) && ends_word(length + 1) {
        length += 1;
    }
    let is_symbol = name.len() < 2
        || text[length..].starts_with(['<', '.'])
        || starts_with_code(text)
        || names.is_head(name)
        || names.knows(&text[..length]);
    if is_symbol { None } else { Some(length) }
}

/// `[0.25]`, which a probabilistic grammar has after each alternative.
fn probability_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix("[0.").or(text.strip_prefix("[1."))?;
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(']')?;
    Some(text.len() - after.len())
}

fn code_length(text: &str, names: &Names) -> Option<usize> {
    let mut depth = 0_usize;
    for (at, c) in unquoted(text, true).take_while(|&(at, _)| at < LONGEST_ACTION) {
        match c {
            '{' => depth += 1,
            '}' if depth > 1 => depth -= 1,
            '}' => return is_code(text[1..at].trim(), names).then_some(at + 1),
            _ => {}
        }
    }
    None
}

/// Code has an attribute, as `E.val` and `$1` are, or is one call, or one action symbol. A block of
/// the language itself, such as `{ id = E ; }`, has none of these.
fn is_code(inner: &str, names: &Names) -> bool {
    let bare: String = unquoted(inner, true).map(|(_, c)| c).collect();
    let follows_dollar = |(at, _): (usize, &str)| {
        bare[at + 1..].starts_with(|c: char| c == '$' || c.is_ascii_digit())
    };
    let is_attribute = |(at, _): (usize, &str)| {
        bare[..at].ends_with(|c: char| c.is_alphanumeric() || matches!(c, '\'' | '>'))
            && bare[at + 1..].starts_with(char::is_alphabetic)
    };
    let callee = &inner[..name_length(inner, &[])];
    let arguments = inner[callee.len()..].trim_end_matches(';');
    let is_call = !callee.is_empty()
        && !names.knows(callee)
        && arguments.starts_with('(')
        && arguments.ends_with(')')
        && !bare.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| names.is_head(word));
    bare.match_indices('$').any(follows_dollar)
        || (bare.contains(['=', '(', '←']) && bare.match_indices('.').any(is_attribute))
        || is_call
        || symbol_length(inner, names) == Some(inner.len())
}

/// The non-terminal that `E1` or `E_2` is an occurrence of, for an action to refer to.
pub fn without_subscript<'a>(name: &'a str, names: &Names) -> Option<&'a str> {
    let stem = name.trim_end_matches(char::is_numeric);
    if stem.len() == name.len() || names.knows(name) {
        return None;
    }
    [stem, stem.trim_end_matches('_')].into_iter().find(|stem| names.is_head(stem))
}
