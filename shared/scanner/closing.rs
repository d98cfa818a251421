//! Finds the end of a comment, or of a token with `until`, by search and not by the DFA.

use std::borrow::Cow;

use bstr::ByteSlice;
use memchr::memmem;

use super::case::fold;
use super::window::Window;
use crate::automaton::{Program, TooLarge};
use crate::grammar::Comment;
use crate::lexicon::{ClosingPart, ParsedPattern};

/// The text of an `until`.
pub struct Until {
    parts: Vec<ClosingPart>,
    /// Finds the groups in an opening, if a part names one.
    program: Option<Program>,
}

impl Until {
    pub fn new(pattern: &ParsedPattern) -> Result<Self, TooLarge> {
        let names_group = pattern.closing.iter().any(|part| matches!(part, ClosingPart::Group(_)));
        let program = match &pattern.regex {
            Some(regex) if names_group => Some(Program::new(regex)?),
            _ => None,
        };
        Ok(Self { parts: pattern.closing.clone(), program })
    }

    /// The text, if it is the same for every opening.
    pub fn fixed_text(&self) -> Option<&str> {
        match &self.parts[..] {
            [ClosingPart::Text(text)] => Some(text),
            _ => None,
        }
    }

    /// The text that closes `opening`: for `[==[` and `]$1]`, it is `]==]`.
    pub fn text_after(&self, opening: &[u8]) -> Cow<'_, str> {
        let Some(program) = &self.program else {
            return self.fixed_text().unwrap_or_default().into();
        };
        let opening = String::from_utf8_lossy(opening);
        let groups = program.groups(&opening);
        let mut text = String::new();
        for part in &self.parts {
            text += match part {
                ClosingPart::Text(own) => own,
                ClosingPart::Group(group) => groups[*group],
            };
        }
        text.into()
    }
}

/// Whether the search for `wanted` must compare letters without regard to their case.
pub fn needs_folding(wanted: &str, ignore_case: bool) -> bool {
    ignore_case && wanted.contains(char::is_alphabetic)
}

/// Where the first occurrence of `wanted` in `text` starts and ends.
pub fn find(text: &[u8], wanted: &str, ignore_case: bool) -> Option<(usize, usize)> {
    if needs_folding(wanted, ignore_case) {
        return find_in_any_case(text, wanted);
    }
    let start = match wanted.as_bytes() {
        [only] => memchr::memchr(*only, text)?,
        bytes => memmem::find(text, bytes)?,
    };
    Some((start, start + wanted.len()))
}

/// The search of Knuth, Morris and Pratt (the dragon book's section 3.4.5), on folded characters.
fn find_in_any_case(text: &[u8], wanted: &str) -> Option<(usize, usize)> {
    let wanted: Vec<char> = wanted.chars().map(fold).collect();
    // `failure[n]` is the length of the longest proper prefix that the first n characters end in.
    let mut failure = vec![0; wanted.len() + 1];
    let advance = |failure: &[usize], mut matched: usize, next: char| {
        while matched > 0 && wanted[matched] != next {
            matched = failure[matched];
        }
        if wanted[matched] == next { matched + 1 } else { 0 }
    };
    for length in 1..wanted.len() {
        failure[length + 1] = advance(&failure, failure[length], wanted[length]);
    }
    let mut matched = 0;
    for (_, end, character) in text.char_indices() {
        matched = advance(&failure, matched, fold(character));
        if matched == wanted.len() {
            let (start, ..) = text[..end].char_indices().nth_back(matched - 1)?;
            return Some((start, end));
        }
    }
    None
}

/// The end of a comment whose opening text ends at `from`, if the window shows it.
pub fn comment_end(
    comment: &Comment,
    window: &Window,
    from: usize,
    ignore_case: bool,
) -> Option<usize> {
    let rest = &window.text[from..];
    let Some(close) = &comment.close else {
        return memchr::memchr2(b'\n', b'\r', rest).map(|length| from + length).or(window.end());
    };
    if !comment.nested {
        return Some(from + find(rest, close, ignore_case)?.1);
    }
    let end = from + nested_length(rest, &comment.open, close, ignore_case)?;
    // An opening text may overlap the closing one, and reach past the text at hand.
    let overhang = comment.open.len().saturating_sub(close.len() + 1);
    (window.ended || end + overhang <= window.text.len()).then_some(end)
}

fn nested_length(text: &[u8], open: &str, close: &str, ignore_case: bool) -> Option<usize> {
    let close_after = |at: usize| {
        let (start, end) = find(&text[at..], close, ignore_case)?;
        Some(at + start..at + end)
    };
    let mut next_close = close_after(0)?;
    let mut depth = 1_usize;
    let mut at = 0;
    loop {
        // An opening text that starts before the closing one may overlap it, as in `(*)`.
        let reach = text.len().min(next_close.start + open.len() - 1);
        if let Some((_, end)) = find(&text[at..reach], open, ignore_case) {
            at += end;
            depth += 1;
        } else {
            at = next_close.end;
            depth -= 1;
        }
        if depth == 0 {
            return Some(at);
        }
        if at > next_close.start {
            next_close = close_after(at)?;
        }
    }
}
