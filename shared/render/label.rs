//! Sets of characters, as a person can read them.

use std::sync::LazyLock;

use crate::automaton::Ranges;
use crate::diagnostic::is_hidden;
use crate::grammar::spelling::EMPTY;

const LAST_CHARACTER: u32 = char::MAX as u32;
const LAST_ASCII: u32 = 0x7F;
/// These code points are no characters, so no set has them.
const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// A label with more ranges than this would not fit a cell or an arrow.
const MOST_RANGES: usize = 12;

/// Sorted, with neighbours joined.
pub fn merged(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    let mut merged = Ranges::new();
    for (low, high) in ranges {
        match merged.last_mut() {
            Some((_, last)) if low <= *last + 1 => *last = high.max(*last),
            _ => merged.push((low, high)),
        }
    }
    merged
}

/// A set of characters as a regex writes it: `a`, `[0-9a-f]`, `[^"\\]`. A set with many ranges,
/// such as all letters, is cut short.
pub fn label(ranges: &[(u32, u32)]) -> String {
    let ranges = without_odd_capitals(ranges);
    if let [(low, high)] = ranges[..]
        && low == high
    {
        let only = character(low, "");
        // The letter itself must not be taken for an empty move.
        return if only == EMPTY { format!("[{EMPTY}]") } else { only };
    }

    // A set that reaches the last character is shorter as what it lacks.
    let is_negated = ranges.last().is_some_and(|&(_, high)| high == LAST_CHARACTER);
    let mut listed = if is_negated { gaps(&ranges) } else { ranges };
    if is_negated && listed.is_empty() {
        return "any".to_owned();
    }
    let spaces = if take_white_space(&mut listed) { "\\s" } else { "" };
    if !is_negated && listed.is_empty() {
        return spaces.to_owned();
    }
    format!("[{}{spaces}{}]", if is_negated { "^" } else { "" }, inside_brackets(&listed))
}

/// A long list ends after its first range beyond ASCII.
fn inside_brackets(ranges: &[(u32, u32)]) -> String {
    let mut text = String::new();
    for (number, &(low, high)) in ranges.iter().enumerate() {
        text += &character(low, "[]^-");
        if high > low + 1 {
            text.push('-');
        }
        if high > low {
            text += &character(high, "[]^-");
        }
        if ranges.len() > MOST_RANGES && low > LAST_ASCII && number + 1 < ranges.len() {
            return text + "…";
        }
    }
    text
}

/// The characters before and between `ranges`.
fn gaps(ranges: &[(u32, u32)]) -> Ranges {
    let mut gaps = Ranges::new();
    let mut start = 0;
    for &(low, high) in ranges {
        if start < low && (start, low - 1) != SURROGATES {
            gaps.push((start, low - 1));
        }
        start = high + 1;
    }
    gaps
}

fn contains(ranges: &[(u32, u32)], c: char) -> bool {
    ranges.iter().any(|&(low, high)| (low..=high).contains(&c.into()))
}

/// Ignoring case puts the long s beside `s`, and the kelvin sign beside `k`. They would only puzzle.
fn without_odd_capitals(ranges: &[(u32, u32)]) -> Ranges {
    let mut kept = ranges.to_vec();
    for (small, capital, odd) in [('s', 'S', '\u{17F}'), ('k', 'K', '\u{212A}')] {
        if contains(ranges, small) && contains(ranges, capital) {
            kept.retain(|&range| range != (odd.into(), odd.into()));
        }
    }
    kept
}

/// If `ranges` has all of Unicode's white space, takes that out and returns true.
fn take_white_space(ranges: &mut Ranges) -> bool {
    const LAST_SPACE: char = '\u{3000}';
    static SPACES: LazyLock<Vec<char>> =
        LazyLock::new(|| ('\0'..=LAST_SPACE).filter(|c| c.is_whitespace()).collect());
    let spaces = || SPACES.iter().copied();
    if !spaces().all(|space| contains(ranges, space)) {
        return false;
    }
    for space in spaces().map(u32::from) {
        for (low, high) in std::mem::take(ranges) {
            if low < space {
                ranges.push((low, high.min(space - 1)));
            }
            if high > space {
                ranges.push((low.max(space + 1), high));
            }
        }
    }
    true
}

/// One of `special` gets a backslash.
fn character(code: u32, special: &str) -> String {
    match char::from_u32(code) {
        Some('\n') => "\\n".to_owned(),
        Some('\r') => "\\r".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some(c) if special.contains(c) || (c == '\\' && !special.is_empty()) => format!("\\{c}"),
        Some(c) if c.is_ascii_graphic() || (c.is_alphanumeric() && !is_hidden(c)) => c.to_string(),
        Some(c) if c.is_ascii() => format!("\\x{code:02X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};

    #[test]
    fn a_label_reads_as_the_class_was_written() {
        for (class, label) in [
            ("(?i)[a-z]", "[A-Za-z]"),
            (r"\s", r"\s"),
            (r"[^\s!]", r"[^\s!]"),
            (r#"[^"\\]"#, r#"[^"\\]"#),
            ("(?s).", "any"),
            (r"\pL", "[A-Za-zª…]"),
        ] {
            let HirKind::Class(Class::Unicode(class)) =
                regex_syntax::parse(class).unwrap().into_kind()
            else {
                panic!()
            };
            let ranges: Vec<_> =
                class.iter().map(|range| (range.start().into(), range.end().into())).collect();
            assert_eq!(super::label(&ranges), label);
        }
    }
}
