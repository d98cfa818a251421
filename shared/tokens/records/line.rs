//! The parts of one record, as `lex` writes it or a person types it.

use bstr::ByteSlice;

use super::escape;
use crate::diagnostic::{Position, readable};

/// The category of the record that ends a file.
pub const EOF: &str = "EOF";

/// Its parts still have their escapes.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Record<'a> {
    /// The source file and the position that `lex -n` gives.
    pub place: Option<(&'a [u8], Position)>,
    pub name: &'a [u8],
    /// The name again, where the line has nothing else.
    pub lexeme: &'a [u8],
    pub category: &'a [u8],
}

/// What follows the NAME where `lex` writes an empty lexeme. After two spaces, any other word is a
/// lexeme that a person typed with no category.
const WITH_EMPTY_LEXEME: [&[u8]; 2] = [b"  LAYOUT", b"  ERROR"];

fn is_gap(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Without white space at its ends, nor the mark that ends a DOS file.
fn trim(line: &[u8]) -> &[u8] {
    let is_clean = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_clean(line.first()) && is_clean(line.last()) {
        line
    } else {
        line.trim_with(|c| matches!(c, ' ' | '\t' | '\r' | '\x1A' | '\u{FEFF}'))
    }
}

impl<'a> Record<'a> {
    /// `None` for a blank line.
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        let placed = memchr::memchr(b'\t', line)
            .and_then(|tab| Some((place(&line[..tab])?, &line[tab + 1..])));
        let line = trim(placed.map_or(line, |(_, rest)| rest));
        let word = &line[..line.iter().position(is_gap).unwrap_or(line.len())];
        // A word processor may have put a no-break space after the name.
        let parted = (!word.is_ascii()).then(|| word.find("\u{A0}")).flatten();
        let (name, rest) =
            parted.map_or_else(|| line.split_at(word.len()), |at| (&line[..at], &line[at + 2..]));
        let has_empty_lexeme = WITH_EMPTY_LEXEME.contains(&rest);
        let rest = rest.trim_ascii_start();
        let (lexeme, category) = match rest.iter().rposition(is_gap) {
            Some(last) => (rest[..last].trim_ascii_end(), &rest[last + 1..]),
            None if has_empty_lexeme => (&[][..], rest),
            None if rest.is_empty() => (name, rest),
            None => (rest, &[][..]),
        };
        (!name.is_empty()).then_some(Self {
            place: placed.map(|(place, _)| place),
            name,
            lexeme,
            category,
        })
    }

    pub fn name(&self) -> String {
        readable(&escape::undo(self.name))
    }

    pub fn lexeme(&self) -> Vec<u8> {
        escape::undo(self.lexeme)
    }
}

/// `FILE:LINE:COLUMN`.
fn place(text: &[u8]) -> Option<(&[u8], Position)> {
    fn last_number(text: &[u8]) -> Option<(&[u8], usize)> {
        let colon = text
            .iter()
            .rposition(|byte| !byte.is_ascii_digit())
            .filter(|&at| text[at] == b':' && at + 1 < text.len())?;
        let add = |number: usize, digit: &u8| {
            number.checked_mul(10)?.checked_add(usize::from(digit - b'0'))
        };
        Some((&text[..colon], text[colon + 1..].iter().try_fold(0, add)?))
    }
    let (rest, column) = last_number(text)?;
    let (file, line) = last_number(rest)?;
    Some((file, Position { line, column }))
}
