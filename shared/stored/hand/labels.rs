//! The symbols that the names of rows and the headings of columns stand for.

use super::context::Context;
use super::layout::{Cell, Label, is_name};
use crate::grammar::{Form, Word};
use crate::stored::{markup, words};
use rustc_hash::{FxHashMap, FxHashSet};

/// The words in the cells, as they are written and without their quotes.
pub fn mentioned_words(cells: &[Cell]) -> FxHashSet<String> {
    let written: FxHashSet<&str> =
        cells.iter().flat_map(|cell| cell.text.split_whitespace()).collect();
    let mut mentioned = FxHashSet::default();
    for word in written {
        mentioned.extend(markup::unquoted(word));
        mentioned.insert(word.to_owned());
    }
    mentioned
}

pub fn nonterminal(label: &Label) -> Word {
    let name = markup::unquoted(&label.text).unwrap_or_else(|| label.text.clone());
    // An arrow may point at the start symbol.
    let name = name
        .strip_prefix("->")
        .or(name.strip_prefix('→'))
        .filter(|rest| is_name(rest))
        .unwrap_or(&name);
    let name = if name.len() > 1 { name.trim_end_matches(':') } else { name };
    match name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(inner) if !inner.is_empty() => {
            let words: Vec<&str> = inner.split_whitespace().collect();
            Word::new(format!("<{}>", words.join("_")), Form::Angled, label.span)
        }
        _ => Word::new(name, Form::Bare, label.span),
    }
}

/// The terminal that a heading names, with what a spreadsheet did to it undone.
pub fn terminal(label: &Label, mentioned: &FxHashSet<String>, context: &Context) -> Word {
    let heading = label.text.as_str();
    if let Some(name) = markup::unquoted(heading) {
        return Word::new(name, Form::Quoted, label.span);
    }
    if let Some(name) = markup::unquoted(&format!("'{heading}"))
        && !name.is_empty()
        && !mentioned.contains(heading)
        && !context.is_nonterminal(heading)
    {
        return Word::new(name, Form::Quoted, label.span);
    }

    Word::new(markup::without_formula_guard(heading), Form::Bare, label.span)
}

/// A header may be in another case than the cells: someone has put it in capitals, or a spreadsheet
/// has saved `true` as `TRUE`. A heading that no cell has takes the spelling that they do have. So
/// does one that has become a row's name, as `a` has in `A -> a`.
pub fn respell_as_in_cells(columns: &mut [Word], rows: &[Word], mentioned: &FxHashSet<String>) {
    let labels: FxHashSet<String> =
        columns.iter().chain(rows).map(|word| word.name.clone()).collect();
    let mut spellings: FxHashMap<String, Vec<&str>> = FxHashMap::default();
    for word in
        mentioned.iter().filter(|word| !labels.contains(*word) && !words::may_be_empty(word))
    {
        spellings.entry(word.to_lowercase()).or_default().push(word);
    }
    let row_names: FxHashSet<&str> = rows.iter().map(|row| row.name.as_str()).collect();
    for column in columns {
        let is_row_name = column.form != Form::Quoted && row_names.contains(column.name.as_str());
        if mentioned.contains(&column.name) && !is_row_name {
            continue;
        }
        if let Some(&[only]) = spellings.get(&column.name.to_lowercase()).map(Vec::as_slice) {
            column.name = only.to_owned();
        }
    }
}

/// In a header that is all in capitals, the terminal `a` looks like the non-terminal `A`. It is the
/// terminal if the grammar has that, since a non-terminal heads no column.
pub fn respell_as_in_grammar(columns: &mut [Word], context: &Context) {
    if columns.iter().any(|column| column.name.contains(char::is_lowercase)) {
        return;
    }
    for column in columns {
        let small = column.name.to_lowercase();
        if !context.is_terminal(&column.name) && context.is_terminal(&small) {
            column.name = small;
        }
    }
}
