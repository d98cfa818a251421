//! Grammar files, in the toolkit's own notation and in the ones that people write.
//!
//! A notation with a specification has a reader in `strict` or `antlr`, and only what is left goes to `guess`.
//! All of them build the tree of `syntax`, which is expanded into a draft of the grammar.

pub mod antlr;
mod body;
mod characters;
pub mod directive;
pub mod guess;
pub mod line;
mod names;
mod overrides;
mod prose;
mod quote;
mod regular;
mod state_elimination;
mod strict;
mod syntax;
#[cfg(test)]
mod tests;
pub mod token;
pub mod write;
mod written;

pub use guess::{plain_text, without_markdown};
pub use overrides::{Overrides, Traits};
pub use quote::quoted;

use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Form, Grammar, Word};
use overrides::Formal;
use written::Written;

/// Reads a grammar. Notes and warnings go to `remarks`, in the order of the file.
pub fn read(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Grammar, Remark> {
    let grammar = read_in_any_notation(text, overrides, remarks);
    remarks.sort_by_key(|remark| remark.span.start);
    grammar
}

fn read_in_any_notation(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Grammar, Remark> {
    if antlr::is_antlr(text) {
        return finish(
            antlr::read(text, overrides.ignore_predicates, remarks)?,
            overrides,
            remarks,
        );
    }
    if let Some(written) = read_strictly(text, overrides, remarks)? {
        return finish(written.expand(remarks)?, overrides, remarks);
    }
    let grammar = finish(guess::read(text, overrides, remarks)?, overrides, remarks)?;
    guess::missing_space::warn(&grammar, text, remarks);
    Ok(grammar)
}

/// The file as a strict reader understands it, unless it is hand-written.
fn read_strictly(
    text: &str,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Option<Written>, Remark> {
    if let Some(ebnf) = directive::declared_notation(text)? {
        return strict::own::read(text, ebnf, overrides, remarks).map(Some);
    }
    let Some((formal, mut written)) = strict::read(text, overrides, remarks)? else {
        return Ok(None);
    };
    // The standards have no word for the empty string or the end of input, but their users do.
    if formal != Formal::Yacc {
        guess::empty::remove(&mut written, overrides.epsilon.as_deref(), |_| false, remarks);
    }
    guess::end::find_marker(&mut written, overrides.start.as_deref(), remarks);
    Ok(Some(written))
}

fn finish(
    mut draft: Draft,
    overrides: &Overrides,
    remarks: &mut Vec<Remark>,
) -> Result<Grammar, Remark> {
    if let Some(start) = &overrides.start {
        draft.start = Some(Word::new(start, Form::Bare, Span::default()));
    }
    draft.directives.general |= overrides.general;
    draft.finish(remarks)
}
