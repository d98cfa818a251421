//! Grammar files, in the toolkit's own notation and in the ones that people write.
//!
//! `guess` works out a file's [`Notation`] from the whole file, and `reader` follows that value.
//! Both go through the same layers: `clean` (comments and typography), `outline` (which lines
//! make which rule), `token` (the symbols of a body) and `syntax` (alternatives and EBNF).

mod body;
mod clean;
pub mod directive;
pub mod guess;
mod header;
mod hints;
pub mod line;
mod outline;
mod overrides;
mod quote;
mod range;
mod reader;
mod regular;
mod syntax;
#[cfg(test)]
mod tests;
pub mod token;
pub mod write;
mod yacc;

pub use clean::{plain_text, without_markdown};
pub use overrides::{Overrides, Traits};
pub use quote::quoted;

use crate::diagnostic::{Remark, Span};
use crate::grammar::{Form, Grammar, Word};
use clean::{Clean, Surface};
use outline::Layout;
use token::Symbols;

/// Everything about how a file is written, once its comments are out of the way.
#[derive(Clone, Debug)]
struct Notation {
    layout: Layout,
    symbols: Symbols,
    /// Each line of a rule is an alternative, with no `|` between them.
    line_alternatives: bool,
    /// A `|` before the first alternative only lines it up with the others.
    leading_bar: bool,
    /// Commas join the symbols, and a name may be several words, as in ISO 14977.
    commas: bool,
    /// The bare words that spell the empty string.
    empties: Vec<String>,
    /// The bare word for the end of input, besides `$`.
    end: Option<String>,
}

/// Reads a grammar. Notes and warnings go to `remarks`, in the order of the file.
pub fn read(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Grammar, Remark> {
    let mut overrides = overrides.clone();
    overrides.take_declared(directive::declared_notation(text)?);
    let surface = guess::surface(text, &overrides, remarks);
    let clean = Clean::new(text, &surface);

    let mut found = Vec::new();
    let draft = guess::notation(&clean.text, &surface, &overrides, &mut found)
        .and_then(|notation| reader::read(&clean.text, &notation, &mut found));
    remarks.extend(found.into_iter().map(|remark| clean.restore(remark)));
    let grammar = draft.map_err(|error| clean.restore(error)).and_then(|mut draft| {
        draft.for_each_span(|span| *span = clean.original(*span));
        if surface.yacc {
            yacc::declare(text, &mut draft, remarks);
        }
        if let Some(start) = &overrides.start {
            draft.start = Some(Word::new(start, Form::Bare, Span::default()));
        }
        draft.directives.general |= overrides.general;
        draft.finish(remarks)
    });
    if let (Ok(grammar), false) = (&grammar, overrides.exact) {
        hints::missing_spaces(grammar, text, remarks);
    }
    remarks.sort_by_key(|remark| remark.span.start);
    grammar
}
