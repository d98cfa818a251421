//! What the text at some place in a body looks like, whatever the reading.

use crate::notation::line::{angled, is_name_char};
use crate::notation::names::Names;
use crate::notation::prose::is_plain_word;
use crate::notation::token::POSTFIXES;

/// `[Exp]` is an option even where `Exp` has no rule, but `[Ee]` is a set.
pub fn is_bracketed_name(class: &str) -> bool {
    let inner = class.trim_matches(['[', ']']);
    inner.len() > "Ee".len() && inner.starts_with(char::is_uppercase) && is_plain_word(inner)
}

/// Two bars and an operand, as in `E||T`.
pub fn is_logical_or(text: &str) -> bool {
    text.strip_prefix("||")
        .is_some_and(|after| after.starts_with(|c: char| c.is_alphabetic() || c == '<'))
}

/// Where heads are in angle brackets, so are descriptions with marks in them: `<any but ">`.
pub fn angled_phrase(text: &str, names: &Names) -> Option<(usize, String)> {
    let (length, name) = angled(text).filter(|_| names.has_angled_heads())?;
    let inner = &text[1..length - 1];
    let is_phrase = inner.starts_with(char::is_alphabetic)
        && name.contains('_')
        && !inner.ends_with(' ')
        && !inner.contains('|');
    is_phrase.then_some((length, name))
}

/// The length of a head such as `List+`, whose last character is no operator.
pub fn suffixed_head_length(text: &str, names: &Names) -> Option<usize> {
    let length = names.known_length(text)?;
    let name = &text[..length];
    let is_whole = !text[length..].starts_with(is_name_char);
    (name.ends_with(POSTFIXES) && names.is_head(name) && is_whole).then_some(length)
}

/// Whether the mark at `at` ends a word, as in `item*` and `;?`, but not in `i++` or `a+b`.
pub fn is_postfix(word: &str, at: usize) -> bool {
    let is_end = |c: char| c.is_whitespace() || "|)]};,.".contains(c);
    word[..at].ends_with(|c| is_name_char(c) || c == ',' || c == ';')
        && word[at + 1..].chars().next().is_none_or(is_end)
}
