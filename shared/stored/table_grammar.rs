//! The grammar that a table implies: its rows are the non-terminals, its columns the terminals,
//! and its cells hold the productions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::read_directives;
use super::hand::{Context, Frame, Reading};
use crate::diagnostic::{Hint, Remark, Setting, shorten};
use crate::grammar::{Draft, DraftProduction, Form, Word, spelling};
use crate::notation::token::Names;

const LACK: &str = "has no row and no column";

/// The directives, rows and columns.
pub fn outline(frame: &Frame, context: &Context, general: bool) -> Result<Draft, Remark> {
    let names = Names::new(frame.rows.iter().map(|row| row.name.as_str()), []);
    let mut draft = read_directives(&frame.directives, &names)?;
    draft.directives.general |= general;
    if !draft.directives.general {
        // The table has one production in each cell, so what was preferred is in it already.
        draft.preferred.clear();
    }
    draft.rows.clone_from(&frame.rows);
    if let Some(vocabulary) = context.vocabulary {
        if frame.directives.is_empty() {
            draft.directives = vocabulary.grammar.directives.clone();
            draft.directives.general |= general;
        }
        // The row `expr` takes the grammar's name `<expr>`, unless another row has that.
        for row in &mut draft.rows {
            if let Some(name) = vocabulary.symbols.nonterminal(&row.name)
                && !names.is_head(name)
            {
                row.name = name.to_owned();
            }
        }
    }
    draft.directives.ends.extend(frame.end.clone());
    let rows: FxHashSet<&str> = draft.rows.iter().map(|row| row.name.as_str()).collect();
    for column in &frame.columns {
        let form = if rows.contains(column.name.as_str()) { Form::Quoted } else { column.form };
        draft.columns.push(Word { form, ..column.clone() });
    }
    Ok(draft)
}

/// Adds each distinct production once, and returns the numbers of each cell's among them.
pub fn add_productions(
    frame: &Frame,
    readings: &[Reading],
    context: &Context,
    draft: &mut Draft,
) -> Result<Vec<Vec<usize>>, Remark> {
    let labels = Labels::new(frame, draft, context);
    let mut productions = Vec::new();
    // A production's row and its symbols, each with whether it is quoted.
    let mut numbers: FxHashMap<(usize, Vec<(String, bool)>), usize> = FxHashMap::default();
    let mut cells = Vec::new();
    for reading in readings {
        let head = &draft.rows[reading.row];
        let name = || cell_name(head, &frame.columns[reading.column]);
        if reading.flaw.is_some()
            && let Some(error) = reading.error(&name(), LACK)
        {
            return Err(error);
        }
        if reading.bodies.len() != 1 && !draft.directives.general {
            let message = format!("{} holds a conflict, so this table cannot be used", name());
            let advice = "ll1table explains it, and %prefer in the grammar resolves it";
            let hint = Hint::new(Setting::General, "runs it as it is");
            return Err(Remark::error(reading.span, message).hint(hint).detail(advice));
        }
        let mut cell = Vec::new();
        for written in &reading.bodies {
            let mut body = Vec::new();
            for word in written {
                let Some(symbol) = labels.find(word) else {
                    let message = format!("{} names {}, which {LACK}", name(), shorten(&word.name));
                    return Err(Remark::error(reading.span, message));
                };
                body.push(Word { span: word.span, ..symbol });
            }
            let key =
                body.iter().map(|word| (word.name.clone(), word.form == Form::Quoted)).collect();
            cell.push(*numbers.entry((reading.row, key)).or_insert_with(|| {
                productions.push(DraftProduction { head: head.clone(), body, span: reading.span });
                productions.len() - 1
            }));
        }
        cells.push(cell);
    }
    draft.productions = productions;
    Ok(cells)
}

fn cell_name(row: &Word, column: &Word) -> String {
    match column.form {
        Form::Quoted => format!("M[{}, {}]", row.name, spelling::quote(&column.name, '\'')),
        _ => format!("M[{}, {}]", row.name, column.name),
    }
}

/// The rows and the columns, by the names that cells use for them.
struct Labels<'a> {
    rows: FxHashMap<&'a str, &'a Word>,
    columns: FxHashMap<&'a str, &'a Word>,
    ends: &'a [String],
}

impl<'a> Labels<'a> {
    fn new(frame: &'a Frame, draft: &'a Draft, context: &Context<'a>) -> Self {
        let mut columns: FxHashMap<&str, &Word> =
            draft.columns.iter().map(|column| (column.name.as_str(), column)).collect();
        // The heading `ID` also stands for the grammar's `id`.
        if let Some(vocabulary) = context.vocabulary {
            for column in &draft.columns {
                if let Some(id) = vocabulary.terminal(&column.name, column.form) {
                    columns.entry(&vocabulary.grammar[id].name).or_insert(column);
                }
            }
        }
        let mut rows = FxHashMap::default();
        for (written, row) in frame.rows.iter().zip(&draft.rows) {
            if !columns.contains_key(written.name.as_str()) {
                rows.insert(written.name.as_str(), row);
            }
        }
        rows.extend(draft.rows.iter().map(|row| (row.name.as_str(), row)));
        Self { rows, columns, ends: &draft.directives.ends }
    }

    /// A symbol takes the form of its row or column, whether or not the cell quotes it.
    fn find(&self, word: &Word) -> Option<Word> {
        if word.form != Form::Quoted {
            if let Some(&row) = self.rows.get(word.name.as_str()) {
                return Some(row.clone());
            }
            if word.name == spelling::END || self.ends.contains(&word.name) {
                return Some(Word::new(spelling::END, Form::Bare, word.span));
            }
        }
        let &column = self.columns.get(word.name.as_str())?;
        // A quoted `'$'` is a terminal, though the end of input has a column of that name too.
        Some(if word.name == spelling::END { word.clone() } else { column.clone() })
    }
}
