//! Finds where a quoted terminal ends, and what it holds.

use super::line::is_name_char;
use crate::grammar::spelling::unescape;
use crate::limits;

/// A quoted string at the start of `text`: its length with the marks, and its content. It closes on
/// its own line, or it is none.
pub fn quoted(text: &str, escapes: bool) -> Option<(usize, String)> {
    let open = text.chars().next()?;
    let closers: &[char] = match open {
        '\'' => &['\''],
        '"' => &['"'],
        '`' => &['`'],
        '‘' | '’' => &['’'],
        '“' | '”' | '„' => &['”', '“'],
        _ => return None,
    };
    // Notations without escapes write the mark itself three times, or, like Wirth, four times.
    if let run @ (3 | 4) = text.chars().take(5).take_while(|&c| c == open).count() {
        return Some((run * open.len_utf8(), open.to_string()));
    }
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1).take(limits::QUOTED_CHARACTERS) {
        if c == '\n' {
            break;
        }
        if !is_escaped && closers.contains(&c) {
            let inner = &text[open.len_utf8()..at];
            let content = if escapes { unescape(inner) } else { inner.to_owned() };
            return Some((at + c.len_utf8(), content));
        }
        is_escaped = escapes && c == '\\' && !is_escaped;
    }
    None
}

/// Like [`quoted`] at `at`, but a mark that clings to a name is a prime.
pub fn quoted_at(text: &str, at: usize, escapes: bool) -> Option<(usize, String)> {
    let is_prime = text[at..].starts_with(['\'', '’', '`'])
        && text[..at].ends_with(|c| is_name_char(c) || matches!(c, '’' | '\\'));
    if is_prime { None } else { quoted(&text[at..], escapes) }
}

/// The characters of `text` that stand outside quotes, with their offsets.
pub fn unquoted(text: &str, escapes: bool) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    text.char_indices().filter(move |&(at, _)| {
        if at >= skip_to {
            skip_to = quoted_at(text, at, escapes).map_or(0, |(length, _)| at + length);
        }
        at >= skip_to
    })
}
