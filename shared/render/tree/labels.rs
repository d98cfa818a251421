//! What the formats of a tree share.

use crate::diagnostic::{readable, visible};
use crate::grammar::{Grammar, spelling};
use crate::tree::event::TreeEvent;

/// Indentation starts again after this many levels, so that a deep tree's text grows linearly.
pub const LEVELS: usize = 40;

/// The name of an event's node.
pub fn symbol<'g>(grammar: &'g Grammar, event: TreeEvent) -> &'g str {
    match event {
        TreeEvent::Enter(head, _) => &grammar[head].name,
        TreeEvent::Leaf(terminal, _) => &grammar[terminal].name,
        TreeEvent::Empty | TreeEvent::Exit(_) => spelling::EMPTY,
    }
}

/// A leaf's lexeme, where it says more than its symbol does.
pub fn lexeme<'e>(grammar: &Grammar, event: TreeEvent<'e>) -> Option<&'e [u8]> {
    let TreeEvent::Leaf(terminal, Some(token)) = event else { return None };
    if token.lexeme == grammar[terminal].name.as_bytes() {
        return None;
    }
    Some(token.lexeme)
}

/// Appends `lexeme` as `quote` would write it. Every format escapes printable ASCII alike, so most
/// lexemes need no call of that, and no copy in between.
#[inline(always)]
pub fn append_quoted(lexeme: &[u8], quote: fn(&str) -> String, out: &mut Vec<u8>) {
    if !lexeme.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return out.extend_from_slice(quote(&readable(lexeme)).as_bytes());
    }
    out.push(b'"');
    for &byte in lexeme {
        if byte == b'"' || byte == b'\\' {
            out.push(b'\\');
        }
        out.push(byte);
    }
    out.push(b'"');
}

/// `text` as a string of the indented tree and of an S-expression.
pub fn string(text: &str) -> String {
    visible(&spelling::quote(text, '"')).into_owned()
}

#[test]
fn each_byte_is_escaped_as_its_format_would() {
    for quote in [string, crate::render::escape::json] {
        for byte in 0..=u8::MAX {
            let mut out = Vec::new();
            append_quoted(&[b'a', byte], quote, &mut out);
            assert_eq!(out, quote(&readable(&[b'a', byte])).as_bytes());
        }
    }
}
