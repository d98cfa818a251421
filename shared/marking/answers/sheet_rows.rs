//! The answers in the rows of a table of sets, once it has been found and turned upright.

use super::answer::Answer;
use super::prose::are_members;
use crate::diagnostic::{Remark, shorten};
use crate::grammar::Form;
use crate::notation::{directive, quoted};
use crate::stored::grid::{Field, Row, cell_at, span_of};
use crate::stored::markup;
use crate::stored::rule::Rule;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

/// The columns that a kind of set heads.
pub fn set_columns(header: &Row) -> Vec<(usize, SetKind)> {
    header
        .iter()
        .filter_map(|field| Some((field.column, words::column_kind(&field.text)?)))
        .collect()
}

pub struct RowReader<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub notes: &'a mut Vec<Remark>,
}

impl RowReader<'_> {
    /// The symbol that a cell names: `E`, `E:`, or the head of `E -> T X`.
    fn subject(&self, field: &Field) -> String {
        let text = markup::plain(&field.text);
        if self.vocabulary.symbols.knows(&text) {
            return text;
        }
        Rule::read(&text).map_or_else(|| text.clone(), |rule| rule.head.to_owned())
    }

    pub fn is_symbol(&self, field: &Field) -> bool {
        let subject = self.subject(field);
        let name = markup::unquoted(&subject).unwrap_or(subject);
        self.vocabulary.symbol(&name, Form::Bare).is_some() || words::surely_empty(&name)
    }

    pub fn is_nonterminal(&self, field: &Field) -> bool {
        self.vocabulary.nonterminal(&self.subject(field)).is_some()
    }

    /// The first column that is no set's, and in which `row` has a symbol.
    pub fn names_column(&self, header: &Row, row: &Row) -> Option<usize> {
        let is_free = |field: &&Field| {
            cell_at(header, field.column)
                .is_none_or(|heading| words::column_kind(&heading.text).is_none())
        };
        let headed = header.iter().find(|heading| words::heads_nonterminals(&heading.text));
        let field = match headed {
            Some(heading) => cell_at(row, heading.column)?,
            None => row.iter().filter(is_free).find(|field| self.is_symbol(field))?,
        };
        Some(field.column)
    }

    /// Whether most cells under `heading` are lists of members.
    pub fn holds_sets(&self, rows: &[Row], heading: &Field) -> bool {
        let cells: Vec<&Field> =
            rows[1..].iter().filter_map(|row| cell_at(row, heading.column)).collect();
        let is_set = |cell: &&&Field| are_members(&markup::plain(&cell.text), self.vocabulary);
        !words::heads_remarks(&heading.text)
            && cells.iter().filter(is_set).count() * 2 > cells.len()
    }

    pub fn answers(
        &mut self,
        rows: &[Row],
        columns: &[(usize, SetKind)],
    ) -> Result<Vec<Answer>, Remark> {
        let header = &rows[0];
        let Some(names) = rows[1..].iter().find_map(|row| self.names_column(header, row)) else {
            return Err(Remark::error(
                span_of(header),
                "no column of this table names symbols of the grammar",
            ));
        };
        self.check_one_table(rows, names, columns)?;
        self.check_other_columns(rows, names, columns)?;
        let mut answers: Vec<Answer> = Vec::new();
        for row in rows[1..].iter().filter(|row| !directive::starts_one(&row[0].text)) {
            let is_stray =
                |field: &&Field| field.column > names && cell_at(header, field.column).is_none();
            if let Some(stray) = row.iter().find(is_stray) {
                return Err(Remark::error(stray.span, "this cell lies under no heading"));
            }
            let values = columns.iter().map(|&(column, kind)| (kind, cell_at(row, column)));
            if let Some(name) = cell_at(row, names) {
                for (kind, cell) in values {
                    let value = cell.map(|cell| self.value(cell)).unwrap_or_default();
                    answers.push(Answer::new(
                        kind,
                        &self.subject(name),
                        &value,
                        cell.unwrap_or(name).span,
                    ));
                }
                continue;
            }
            // A line with no name goes on with the row above.
            let Some(above) = answers.len().checked_sub(columns.len()) else {
                return Err(Remark::error(row[0].span, "this row names no symbol"));
            };
            for (answer, (_, cell)) in answers[above..].iter_mut().zip(values) {
                if let Some(cell) = cell {
                    answer.value = format!("{}\n{}", answer.value, self.value(cell));
                }
            }
        }
        settle_blank_nullables(&mut answers);
        Ok(answers)
    }

    /// Of two tables side by side, the second has its own names, before its own sets.
    fn check_one_table(
        &self,
        rows: &[Row],
        names: usize,
        columns: &[(usize, SetKind)],
    ) -> Result<(), Remark> {
        let is_between_sets = |column: usize| {
            columns.iter().any(|&(set, _)| set < column)
                && columns.iter().any(|&(set, _)| set > column)
                && columns.iter().all(|&(set, _)| set != column)
        };
        for row in &rows[1..] {
            let own = cell_at(row, names).map(|name| self.subject(name));
            let names_another = |field: &&Field| {
                is_between_sets(field.column)
                    && self.is_nonterminal(field)
                    && Some(self.subject(field)) != own
            };
            if let Some(field) = row.iter().find(names_another) {
                let message = "this name may start a second table; put that one under the first";
                return Err(Remark::error(field.span, message));
            }
        }
        Ok(())
    }

    /// A column that no kind of set heads is passed over, unless it may be a misspelt one.
    fn check_other_columns(
        &mut self,
        rows: &[Row],
        names: usize,
        columns: &[(usize, SetKind)],
    ) -> Result<(), Remark> {
        for heading in &rows[0] {
            let is_read = heading.column == names
                || columns.iter().any(|&(column, _)| column == heading.column);
            if is_read || heading.text == "productions" {
                continue;
            }
            let name = shorten(&heading.text);
            let is_other_work = words::words_of(&heading.text).any(words::names_other_work)
                || are_members(&heading.text, self.vocabulary);
            if self.holds_sets(rows, heading) && !is_other_work {
                let message =
                    format!("the column {name} holds sets, and is headed neither FIRST nor FOLLOW");
                return Err(Remark::error(heading.span, message));
            }
            let cells = || rows[1..].iter().filter_map(|row| cell_at(row, heading.column));
            let is_yes_or_no = |cell: &Field| words::yes_or_no(&cell.text).is_some();
            if words::words_of(&heading.text).any(words::may_be_empty) && cells().all(is_yes_or_no)
            {
                let message =
                    format!("the column {name} may say what is nullable; head it nullable");
                return Err(Remark::error(heading.span, message));
            }
            self.notes.push(Remark::note(
                heading.span,
                format!("the column {name} holds no answers, so it is passed over"),
            ));
        }
        Ok(())
    }

    /// A cell's text, with what a spreadsheet did to its first character undone.
    fn value(&self, cell: &Field) -> String {
        let restored = markup::with_lost_apostrophe(&cell.text);
        let starts_with_terminal = |text: &str| {
            quoted(text, true).is_some_and(|(_, name)| self.vocabulary.symbols.is_terminal(&name))
        };
        match restored {
            Some(restored) if starts_with_terminal(&restored) => markup::plain(&restored),
            _ if starts_with_terminal(&cell.text) => markup::plain(&cell.text),
            _ => markup::plain(markup::without_formula_guard(&cell.text)),
        }
    }
}

/// In a column of ticks, a blank says "not nullable". Beside a written "no", it says nothing.
fn settle_blank_nullables(answers: &mut Vec<Answer>) {
    let is_nullable = |answer: &Answer| answer.kind == Some(SetKind::Nullable);
    let says_no = answers
        .iter()
        .any(|answer| is_nullable(answer) && words::yes_or_no(&answer.value) == Some(false));
    answers.retain_mut(|answer| {
        if !is_nullable(answer) || !answer.value.is_empty() {
            return true;
        }
        answer.value = "no".to_owned();
        !says_no
    });
}
