//! What the formats of a tree share.

use crate::diagnostic::readable;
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
pub fn lexeme(grammar: &Grammar, event: TreeEvent) -> Option<String> {
    let TreeEvent::Leaf(terminal, Some(token)) = event else { return None };
    if token.lexeme == grammar[terminal].name.as_bytes() {
        return None;
    }
    Some(readable(token.lexeme))
}
