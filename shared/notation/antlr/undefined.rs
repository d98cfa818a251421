//! The error for a name that nothing defines.

use crate::diagnostic::{Remark, Span, shorten};

/// A misspelt name is at most this many edits from the one that is suggested.
const MOST_TYPOS: usize = 2;

pub fn undefined<'a>(
    what: &str,
    name: &str,
    span: Span,
    known: impl Iterator<Item = &'a str>,
) -> Remark {
    let name = shorten(name);
    let error = Remark::error(span, format!("the {what} {name} is not defined"));
    match known.map(|known| (strsim::damerau_levenshtein(known, &name), known)).min() {
        Some((typos, nearest)) if typos <= MOST_TYPOS && typos < name.len() => {
            error.detail(format!("did you mean {nearest}?"))
        }
        _ => error,
    }
}
