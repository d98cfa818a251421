//! Appends the files that a grammar needs to its text, so that one span can point into any of them.
//! Where there are no files, as in a browser, a user can paste the grammars in the same way.

use rustc_hash::FxHashSet;

use super::file::{is_antlr, read_files};
use super::tree::EXTENSION;
use crate::diagnostic::{Remark, Span};
use crate::input::Text;

/// Gives the text of the file of this name that lies beside the grammar, or says why it cannot.
pub type Fetch<'a> = &'a dyn Fn(&str) -> Result<Text, String>;

/// Appends to an ANTLR grammar all that it needs, directly or not. Any other text stays as it is.
pub fn gather(text: &mut Text, fetch: Fetch) -> Result<(), Remark> {
    if !text.name.ends_with(EXTENSION) && !is_antlr(&text.content) {
        return Ok(());
    }
    let mut present = FxHashSet::default();
    let mut needed = Vec::new();
    note_needs(&text.content, 0, &mut present, &mut needed)?;
    while let Some((name, span)) = needed.pop() {
        if present.contains(&name) {
            continue;
        }
        // Only a name is ever fetched, never a path.
        if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(Remark::error(span, "expected the name of a grammar, with no folder"));
        }
        let file_name = format!("{name}{EXTENSION}");
        let fetched = fetch(&file_name)
            .map_err(|why| Remark::error(span, format!("this needs {file_name}: {why}")))?;
        let start = text.append(fetched);
        note_needs(&text.content, start, &mut present, &mut needed)?;
        if !present.contains(&name) {
            return Err(Remark::error(
                span,
                format!("the grammar in {file_name} is not named {name}"),
            ));
        }
    }
    Ok(())
}

/// Adds the grammars from `start` on to `present`, and those that they name to `needed`.
fn note_needs(
    text: &str,
    start: usize,
    present: &mut FxHashSet<String>,
    needed: &mut Vec<(String, Span)>,
) -> Result<(), Remark> {
    for file in read_files(text, start)? {
        present.insert(file.name.text.to_owned());
        // ANTLR passes over the options of an imported grammar.
        let vocabulary = if start == 0 { file.vocabulary() } else { None };
        for name in file.imports.iter().rev().chain(&vocabulary) {
            needed.push((name.text.to_owned(), name.span));
        }
    }
    Ok(())
}
