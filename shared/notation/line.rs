//! Lines, and the parts of one that starts a rule: its label, its head and its arrow.

use super::characters::starts_with_code;
use crate::diagnostic::Span;
use crate::grammar::{Form, Word};

/// The lines of `text`, without white space at either end.
pub fn lines(text: &str) -> impl Iterator<Item = Span> {
    let mut start = 0;
    text.split('\n').map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        span.trim(text)
    })
}

/// The width of the white space before `line`.
pub fn indent(text: &str, line: Span) -> usize {
    const TAB_WIDTH: usize = 8;
    let before = text[..line.start].bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t'));
    before.map(|byte| if byte == b'\t' { TAB_WIDTH } else { 1 }).sum()
}

/// The line above or below a block of code in Markdown.
pub fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// The line under the header of a table in Markdown, or of one in a box.
pub fn is_markdown_ruler(line: &str) -> bool {
    line.starts_with(['|', '+'])
        && line.contains("---")
        && line.chars().all(|c| "|+-: ".contains(c))
}

/// Whether `mark` stands at `at` as a comment's does: after a space or a `;`, and before a word.
pub fn may_start_comment<'a>(text: &'a str, at: usize, mark: &str) -> bool {
    // A doc comment has a third slash.
    let extra: &[char] = if mark == "//" { &['/'] } else { &[] };
    let words = |after: &'a str| after.trim_start_matches(extra).trim_start_matches([' ', '\t']);
    text[at..].strip_prefix(mark).is_some_and(|after| {
        text[..at].ends_with([' ', '\t', ';'])
            && !starts_with_code(&text[at..])
            && words(after).starts_with(char::is_alphanumeric)
    })
}

/// Case does not count, except in a single letter.
pub fn is_same_word(word: &str, other: &str) -> bool {
    word == other || (word.len() > 1 && word.eq_ignore_ascii_case(other))
}

/// A letter, a digit, `_`, a prime or a combining accent.
pub fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '`' | '\u{300}'..='\u{36F}')
}

/// The length of the name at the start of `text`. A character of `joiners` may stand inside one.
pub fn name_length(text: &str, joiners: &[char]) -> usize {
    if !text.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
        return 0;
    }
    for (at, c) in text.char_indices() {
        let joins =
            joiners.contains(&c) && text[at + c.len_utf8()..].starts_with(char::is_alphanumeric);
        if !(is_name_char(c) || joins) {
            return at;
        }
    }
    text.len()
}

/// The names in `text`, whatever stands between them.
pub fn names(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = &rest[rest.find(|c: char| c.is_alphanumeric() || c == '_')?..];
        let (name, after) = rest.split_at(name_length(rest, &['-']));
        rest = after;
        Some(name)
    })
}

/// `<a name>` at the start of `text`: its length, and the name as `<a_name>`.
pub fn angled(text: &str) -> Option<(usize, String)> {
    /// The `>` is not searched for beyond this many characters, which keeps the search linear.
    const LONGEST_NAME: usize = 200;
    let rest = text.strip_prefix('<')?;
    let mut chars = rest.char_indices().take(LONGEST_NAME);
    let (end, c) = chars.find(|(_, c)| matches!(c, '<' | '>' | '\n'))?;
    if c != '>' || !rest[..end].contains(|c: char| c.is_alphanumeric() || c == '_') {
        return None;
    }
    let words: Vec<&str> = rest[..end].split_whitespace().collect();
    Some((end + "<>".len(), format!("<{}>", words.join("_"))))
}

/// The arrows other than a shaft of dashes with a `>`, the longer ones first. The last is Word's.
const OTHER_ARROWS: [&str; 27] = [
    "- >", "::==", "::=", ":==", ":=", "::", ":-", ":", "<-", "===", "==", "=", "−→", "-→", "→",
    "⟶", "⇒", "⟹", "↦", "➔", "➝", "➜", "⇾", "🡪", "⩴", "←", "\u{F0E0}",
];

/// The arrow at the start of `text`, in any notation.
pub fn arrow(text: &str) -> Option<&str> {
    // An arrow is looked for at each character of a name, so those are ruled out at once.
    if text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == ' ') {
        return None;
    }
    let shaft = text.len() - text.trim_start_matches(['-', '=', '–', '—', '−']).len();
    if shaft > 0 && text[shaft..].starts_with('>') {
        return Some(&text[..=shaft]);
    }
    let other = OTHER_ARROWS.iter().find(|arrow| text.starts_with(**arrow))?;
    Some(&text[..other.len()])
}

/// For `rule_start`, where any arrow will do.
pub fn arrow_length(text: &str) -> Option<usize> {
    arrow(text).map(str::len)
}

/// Whether `arrow` is hardly ever anything else, unlike `=` and `:`.
pub fn is_plainly_arrow(arrow: &str) -> bool {
    !matches!(
        arrow,
        "" | "=" | "==" | "===" | ":" | ":=" | "::" | ":-" | "<-" | "-" | ">" | "--" | ">>" | ">>>"
    )
}

/// The length of a rule's number or bullet, with the space after it: `1.`, `(2)`, `[3a]`, `P4:`,
/// `(6.5.1)`, `-`.
pub fn label_length(text: &str) -> usize {
    let up_to = |rest: &str| text.len() - rest.trim_start_matches([' ', '\t']).len();
    if let Some(rest) = text.strip_prefix(['-', '•', '>'])
        && rest.starts_with(' ')
    {
        return up_to(rest);
    }
    let inner = text.strip_prefix(['(', '[']).unwrap_or(text);
    let number = inner.strip_prefix(['P', 'R', 'p', 'r']).unwrap_or(inner);
    let is_digit = |c: char| c.is_ascii_digit();
    if !number.starts_with(is_digit) {
        return 0;
    }
    let mut after = number.trim_start_matches(is_digit);
    while after.starts_with('.') && after[1..].starts_with(is_digit) {
        after = after[1..].trim_start_matches(is_digit);
    }
    if inner.len() < text.len() {
        after = after.trim_start_matches(['a', 'b', 'c']);
    }
    match after.strip_prefix(['.', ')', ']', ':']) {
        Some(rest) => up_to(rest),
        None if number.len() == text.len() && after.starts_with([' ', '\t']) => up_to(after),
        None => 0,
    }
}

/// The length of a label that is a word: `a)`, `(ii)`, `Grammar:`, `3-`.
fn word_label_length(text: &str) -> Option<usize> {
    let word = text.strip_prefix('(').unwrap_or(text);
    let after = word.trim_start_matches(char::is_alphanumeric);
    let rest = [") ", ": ", ". ", "- "].iter().find_map(|end| after.strip_prefix(end))?;
    if after.len() < word.len() { Some(text.len() - rest.len()) } else { None }
}

/// The beginning of a rule.
#[derive(Clone, Debug)]
pub struct Start {
    /// `*` for a token defined by a regular grammar, `+` for one of its states.
    pub mark: Option<char>,
    pub head: Word,
    pub arrow: Span,
}

/// Whether `line` starts with a head of one word and any arrow.
pub fn is_rule(line: &str) -> bool {
    rule_start(line, 0, false, arrow_length).is_some()
}

/// The rule that starts at `at`, if `find_arrow` gives the length of an arrow after its head.
/// With `phrases`, a head may be several words.
pub fn rule_start(
    text: &str,
    at: usize,
    phrases: bool,
    find_arrow: impl Fn(&str) -> Option<usize>,
) -> Option<Start> {
    let start_at = |at: usize, joiners: &[char]| {
        let mark = text[at..].chars().next().filter(|c| matches!(c, '*' | '+'));
        let after_mark = &text[at + mark.map_or(0, char::len_utf8)..];
        let head = head(text, text.len() - after_mark.trim_start_matches(' ').len(), joiners)?;
        let after = text.len() - text[head.span.end..].trim_start().len();
        let arrow = Span::new(after, after + find_arrow(&text[after..])?);
        Some(Start { mark, head, arrow })
    };
    let joiners: &[char] = if phrases { &['-', '.', ' '] } else { &['-', '.'] };

    // In `R1: x = y` and `G: x = y`, the label is the head unless a plain arrow follows.
    let is_sure = |start: &Start| is_plainly_arrow(start.arrow.of(text));
    let labelled = start_at(at + label_length(&text[at..]), joiners);
    if labelled.as_ref().is_some_and(is_sure) {
        return labelled;
    }
    let after_word = word_label_length(&text[at..]).and_then(|label| start_at(at + label, joiners));
    if after_word.as_ref().is_some_and(is_sure) {
        return after_word;
    }
    start_at(at, joiners).or(labelled).or_else(|| start_at(at, &[]))
}

/// The head at `at`. Its name may end in `*`, `+` or `?`, as that of a list or an option does.
pub fn head(text: &str, at: usize, joiners: &[char]) -> Option<Word> {
    let rest = &text[at..];
    if let Some((length, name)) = angled(rest) {
        return Some(Word::new(name, Form::Angled, Span::new(at, at + length)));
    }
    if !rest.starts_with(|c: char| c == '_' || (c.is_alphabetic() && c != 'ε')) {
        return None;
    }
    let mut after = rest[name_length(rest, joiners)..].trim_start_matches('*');
    if let Some(after_suffix) = after.strip_prefix(['+', '?'])
        && !after_suffix.starts_with('=')
    {
        after = after_suffix;
    }
    let length = rest.len() - after.len();
    Some(Word::new(rest[..length].replace(' ', "_"), Form::Bare, Span::new(at, at + length)))
}
