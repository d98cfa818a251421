//! Shorthands for many characters: ranges such as `"a" … "z"`, and the W3C's `[a-z]` and `#x20`.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Form, Pattern, RuleKind, TokenRule, Word};

/// A range with more characters than this is one token, and not a terminal for each. Every alphabet
/// and all of ASCII fit.
const LONGEST_RANGE: usize = 128;

/// What a range of characters stands for.
pub enum Range {
    /// A choice of these terminals.
    Terminals(Vec<Word>),
    /// A class, named as the W3C would write it.
    Class(Word),
}

/// The characters from `low` to `high`, with both.
pub fn range(low: char, high: char, span: Span) -> Range {
    if (low..=high).nth(LONGEST_RANGE).is_some() {
        let name = format!("[#x{:X}-#x{:X}]", u32::from(low), u32::from(high));
        return Range::Class(Word::new(name, Form::Bare, span));
    }
    Range::Terminals((low..=high).map(|c| Word::new(c, Form::Quoted, span)).collect())
}

/// Whether both are digits, or both letters of one case and one script, in rising order.
pub fn is_natural_range(low: char, high: char) -> bool {
    let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let is_one_kind = kinds.iter().any(|is| is(low) && is(high));
    low < high && is_one_kind && (low..=high).nth(LONGEST_RANGE).is_none()
}

/// The length of the `#x20` that `text` starts with.
pub fn code_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix("#x")?.bytes().take_while(u8::is_ascii_hexdigit).count();
    if digits > 0 { Some("#x".len() + digits) } else { None }
}

/// Whether `text` starts with a character's code, and not with a word such as `#xform`.
pub fn starts_with_code(text: &str) -> bool {
    code_length(text).is_some_and(|length| !text[length..].starts_with(char::is_alphanumeric))
}

/// The length of the `[abc]` or `#x20` that `text` starts with. `[name]` and `[ a b ]` are options.
pub fn class_length(text: &str, is_name: impl Fn(&str) -> bool) -> Option<usize> {
    /// A set is not searched for its end beyond this many characters, which keeps the search linear.
    const LONGEST_CLASS: usize = 200;
    if let Some(length) = code_length(text) {
        return Some(length);
    }
    let rest = text.strip_prefix('[')?;
    let mut chars = rest.char_indices().take(LONGEST_CLASS);
    let (end, c) = chars.find(|&(_, c)| matches!(c, ']' | '[' | '\n'))?;
    let inner = &rest[..end];
    let has_quotes = inner.contains(['\'', '"']) && !is_plainly_class(inner);
    let is_sequence =
        !inner.starts_with('^') && (inner.contains(' ') || has_quotes) && inner.len() > 2;
    let is_option = inner.is_empty() || is_name(inner) || inner.starts_with('<') || is_sequence;
    if c == ']' && !is_option { Some(end + "[]".len()) } else { None }
}

/// Whether `class` can hardly be anything but a set of characters: it has a code, a `^`, characters in
/// their order, or a range that is not the middle of a name such as `[formal-parameters]`.
pub fn is_plainly_class(class: &str) -> bool {
    /// `[def]` may be a name.
    const SHORTEST_ALPHABET: usize = 4;
    let chars: Vec<char> = class.chars().collect();
    let starts_range = |at: usize| match chars[at..] {
        [low, '-', high, ..] => is_natural_range(low, high),
        _ => false,
    };
    let first_letter = chars.iter().position(|c| c.is_alphanumeric());
    let starts_alphabet = |at: usize| {
        let is_next = |pair: &[char]| u32::from(pair[0]) + 1 == u32::from(pair[1]);
        chars.get(at..at + SHORTEST_ALPHABET).is_some_and(|run| run.windows(2).all(is_next))
    };
    first_letter.is_some_and(|at| starts_range(at) || starts_alphabet(at))
        || class.starts_with("[^")
        || class.contains("#x")
}

/// Adds a token rule for each of `classes`.
pub fn define_classes(classes: &[Word], draft: &mut Draft, remarks: &mut Vec<Remark>) {
    let mut defined = FxHashSet::default();
    for class in classes {
        if defined.insert(&class.name) {
            let pattern = Pattern::Regex(regex(&class.name));
            let kind = RuleKind::Token { name: class.name.clone(), pattern, category: None };
            draft.directives.rules.push(TokenRule::new(kind, class.span));
        }
    }
    if let Some(first) = classes.first() {
        let others = if defined.len() > 1 { ", and so is each other set" } else { "" };
        let message =
            format!("{} is read as a token for one character of that set{others}", first.name);
        remarks.push(Remark::note(first.span, message));
    }
}

fn regex(class: &str) -> String {
    let mut regex = String::new();
    let mut rest = class;
    while let Some(c) = rest.chars().next() {
        if let Some(length) = code_length(rest) {
            regex.push_str(&format!("\\x{{{}}}", &rest["#x".len()..length]));
            rest = &rest[length..];
            continue;
        }
        let is_inner_bracket = c == '[' && !regex.is_empty();
        if is_inner_bracket || matches!(c, '\\' | '/' | '&' | '~') {
            regex.push('\\');
        }
        regex.push(c);
        rest = &rest[c.len_utf8()..];
    }
    regex
}
