//! Gives the rows and columns of a layout their meaning: which non-terminal, which terminal, which
//! column is the end of input, and which are only remarks.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::labels::{
    mentioned_words, nonterminal, respell_as_in_cells, respell_as_in_grammar, terminal,
};
use super::layout::{Cell, Layout, is_name};
use super::outside::{self, Legend};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{Form, Word, spelling};
use crate::notation::directive;
use crate::stored::grid::Field;
use crate::stored::rule::Rule;
use crate::stored::symbols::Symbols;
use crate::stored::words;

#[derive(Default)]
pub struct Frame {
    pub rows: Vec<Word>,
    /// The end of input is the bare word `$`, however the file spells it.
    pub columns: Vec<Word>,
    /// That spelling, if it is another.
    pub end: Option<String>,
    pub directives: Vec<Field>,
    /// The file lists its cells one by one, so it says nothing of the others.
    pub is_list: bool,
    pub(super) has_end: bool,
    pub(super) cells: Vec<Cell>,
    /// The rows, the columns and the symbols of the grammar.
    pub(super) symbols: Symbols,
    pub(super) legend: Legend,
    pub(super) other_lines: Vec<(Span, String)>,
    pub(super) notes: Vec<Remark>,
    pub(super) errors: Vec<Remark>,
}

impl Frame {
    pub(super) fn new(text: &str, layout: Layout, context: &Context) -> Self {
        let mentioned = mentioned_words(&layout.cells);
        let mut frame = Self {
            rows: layout.rows.iter().map(nonterminal).collect(),
            columns: layout
                .columns
                .iter()
                .map(|label| terminal(label, &mentioned, context))
                .collect(),
            directives: layout.directives,
            is_list: layout.is_list,
            cells: layout.cells,
            errors: layout.errors,
            ..Self::default()
        };
        frame.check_format();
        if context.is_marking {
            respell_as_in_grammar(&mut frame.columns, context);
        } else {
            respell_as_in_cells(&mut frame.columns, &frame.rows, &mentioned);
        }
        frame.drop_remark_columns(&mentioned, context);
        frame.drop_terminal_rows(context);
        frame.find_end(context);
        frame.check_labels();
        frame.gather_symbols(context);

        let mut surroundings = outside::read(text, &layout.outside, &frame.symbols);
        frame.legend = surroundings.legend;
        frame.other_lines = surroundings.other_lines;
        frame.notes.append(&mut surroundings.notes);
        frame.errors.append(&mut surroundings.errors);
        frame
    }

    /// The cells that the file has, with the error entries.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// A later format comes before all other errors, since it may be their cause.
    fn check_format(&mut self) {
        for field in &self.directives {
            if let Err(error) = directive::check_format(&field.text, field.span) {
                self.errors.insert(0, error);
            }
        }
    }

    /// A column is no terminal's if nothing says that it is one, and either its heading says what
    /// else it is, or it has text and no production in a table of `A -> α`.
    fn drop_remark_columns(&mut self, mentioned: &FxHashSet<String>, context: &Context) {
        let mut has_production = vec![false; self.columns.len()];
        let mut has_mark = vec![false; self.columns.len()];
        let mut has_other_text = vec![false; self.columns.len()];
        for cell in &self.cells {
            let row = &self.rows[cell.row].name;
            if Rule::read(&cell.text).is_some_and(|rule| rule.head == row) {
                has_production[cell.column] = true;
            } else if words::is_error_entry(&cell.text) || words::may_be_empty(&cell.text) {
                has_mark[cell.column] = true;
            } else {
                has_other_text[cell.column] = true;
            }
        }
        let cells_have_heads = has_production.iter().filter(|&&has| has).count() * 2
            >= has_other_text.iter().filter(|&&has| has).count()
            && has_production.contains(&true);

        let mut keep = Vec::new();
        for (at, column) in self.columns.iter().enumerate() {
            let name = &column.name;
            let is_terminal =
                mentioned.contains(name) || context.is_terminal(name) || words::may_be_end(name);
            let says_so = words::column_kind(name).is_some() || words::heads_remarks(name);
            let looks_so = cells_have_heads && has_other_text[at] && !has_production[at];
            let is_filled = has_production[at] || has_other_text[at] || has_mark[at];
            let is_remarks = !self.is_list && !is_terminal && is_filled && (says_so || looks_so);
            if is_remarks {
                let message =
                    format!("{} is no terminal, so its column is passed over", shorten(name));
                self.notes.push(Remark::note(column.span, message));
            }
            keep.push(!is_remarks);
        }
        drop_labels(&mut self.columns, &keep, &mut self.cells, |cell| &mut cell.column);
    }

    /// Some textbooks add a row for each terminal, with `pop` or `accept` under that terminal.
    fn drop_terminal_rows(&mut self, context: &Context) {
        let columns: FxHashSet<&str> = self.columns.iter().map(|word| word.name.as_str()).collect();
        let mut keep: Vec<bool> = self
            .rows
            .iter()
            .map(|row| !columns.contains(row.name.as_str()) || context.is_nonterminal(&row.name))
            .collect();
        for cell in &self.cells {
            if !words::is_error_entry(&cell.text) && !words::is_parser_move(&cell.text) {
                keep[cell.row] = true;
            }
        }
        if let Some(first) = keep.iter().position(|&kept| !kept) {
            let message = "the rows of terminals hold no production, so they are passed over";
            self.notes.push(Remark::note(self.rows[first].span, message));
        }
        drop_labels(&mut self.rows, &keep, &mut self.cells, |cell| &mut cell.row);
    }

    fn find_end(&mut self, context: &Context) {
        let Some(at) = self.end_column(context) else { return };
        self.has_end = true;
        let end = Word::new(spelling::END, Form::Bare, self.columns[at].span);
        let written = std::mem::replace(&mut self.columns[at], end);
        if written.name == spelling::END {
            return;
        }
        if !spelling::END_WORDS.contains(&written.name.as_str()) && self.directives.is_empty() {
            let message = format!("{} is read as the end of input", shorten(&written.name));
            self.notes.push(Remark::note(written.span, message));
        }
        self.end = Some(written.name);
    }

    fn end_column(&self, context: &Context) -> Option<usize> {
        let find = |name: &str, form: Form| {
            self.columns.iter().position(|word| word.name == name && word.form == form)
        };
        let declared = self.directives.iter().filter_map(|field| field.text.strip_prefix("%end "));
        for name in [spelling::END].into_iter().chain(declared) {
            if let Some(at) = find(name.trim(), Form::Bare) {
                return Some(at);
            }
        }
        let is_own_terminal =
            |name: &str| context.vocabulary.is_some_and(|known| known.symbols.is_terminal(name));
        for name in spelling::END_WORDS {
            if !is_own_terminal(name)
                && let Some(at) = find(name, Form::Bare)
            {
                return Some(at);
            }
        }
        if let Some(at) = find(spelling::END, Form::Quoted) {
            return Some(at);
        }
        // Any other word for the end may be a keyword, as `end` is. Then a production has it.
        self.columns.iter().position(|column| {
            let name = column.name.as_str();
            let is_terminal = match context.vocabulary {
                Some(_) => context.is_terminal(name),
                None => self.cells.iter().any(|cell| cell.text.contains(name)),
            };
            !is_terminal && (words::may_be_end(name) || name.eq_ignore_ascii_case("empty"))
        })
    }

    fn check_labels(&mut self) {
        if let Some(row) = self.rows.iter().find(|row| !is_name(&row.name)) {
            self.errors
                .push(Remark::error(row.span, "expected a non-terminal at the start of this row"));
        }
        if self.is_list {
            return;
        }
        for (labels, what) in [(&self.rows, "row"), (&self.columns, "column")] {
            let mut seen = FxHashSet::default();
            for label in labels {
                // A quoted `'$'` is a terminal beside the end of input.
                let is_quoted_dollar = label.name == spelling::END && label.form == Form::Quoted;
                if !seen.insert((&label.name, is_quoted_dollar)) {
                    let message = format!("{} has a {what} already", shorten(&label.name));
                    self.errors.push(Remark::error(label.span, message));
                }
            }
        }
    }

    fn gather_symbols(&mut self, context: &Context) {
        if let Some(vocabulary) = context.vocabulary {
            self.symbols = vocabulary.symbols.clone();
        }
        for row in &self.rows {
            if !context.is_marking || context.is_nonterminal(&row.name) {
                self.symbols.add_nonterminal(&row.name);
            }
        }
        let mut is_used = vec![false; self.columns.len()];
        for cell in self.cells.iter().filter(|cell| !words::is_error_entry(&cell.text)) {
            is_used[cell.column] = true;
        }
        for (column, is_used) in self.columns.iter().zip(is_used) {
            // A column for ε is a mistake that textbooks' readers make. It makes no terminal.
            let is_for_empty = column.form == Form::Bare
                && (column.name == spelling::EMPTY
                    || (spelling::means_empty(&column.name) && !is_used));
            if !is_for_empty && (!context.is_marking || context.is_terminal(&column.name)) {
                self.symbols.add_terminal(&column.name);
            }
        }
        self.symbols.add_terminal(spelling::END);
        if let Some(end) = &self.end {
            self.symbols.add_terminal(end);
        }
    }
}

/// Drops the rows, or the columns, that are not to be kept, and their cells. `index` is a cell's
/// number among these `labels`.
fn drop_labels(
    labels: &mut Vec<Word>,
    keep: &[bool],
    cells: &mut Vec<Cell>,
    index: fn(&mut Cell) -> &mut usize,
) {
    let mut new_numbers = Vec::new();
    for (label, &is_kept) in std::mem::take(labels).into_iter().zip(keep) {
        new_numbers.push(labels.len());
        if is_kept {
            labels.push(label);
        }
    }
    cells.retain_mut(|cell| {
        let old = *index(cell);
        *index(cell) = new_numbers[old];
        keep[old]
    });
}
