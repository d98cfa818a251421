//! Sorts a clean file's lines into rules, directives, headers and lines to pass over.

mod classify;
mod layout;
mod model;
mod sort;
mod vocabulary;

pub use layout::{Layout, quoted_rule_start, without_number};
pub use model::{Outline, Rule, one_of_length};

use crate::diagnostic::Remark;

pub fn read(text: &str, layout: &Layout) -> Result<Outline, Remark> {
    let mut outline = sort::lines(text, layout, classify::lines(text, layout))?;
    for rule in &mut outline.rules {
        let tail = rule.tail();
        if let Some(piece) = rule.pieces.iter_mut().rfind(|piece| **piece == tail) {
            piece.end = piece.start + layout.without_ending(tail.of(text)).len();
        }
        if layout.counted {
            let body = &mut rule.pieces[0];
            body.start =
                body.end - body.of(text).trim_start_matches(char::is_numeric).trim_start().len();
        }
        if layout.bracketed && rule.pieces[0].of(text).starts_with('[') {
            rule.pieces[0].start += 1;
        }
    }
    Ok(outline)
}
