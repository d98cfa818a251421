//! Finds a table of sets: CSV, Markdown, a box or aligned text, with the sets along the top or down the
//! side.

use super::answer::Answer;
use super::equation;
use super::prose::are_members;
use super::sheet_rows::{RowReader, set_columns};
use crate::diagnostic::{Remark, Span};
use crate::notation::directive;
use crate::stored::grid::aligned::Headings;
use crate::stored::grid::{Field, Row, barred, cell_at, delimited, span_of, transposed};
use crate::stored::markup;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

pub struct SetTable {
    /// Empty, for a table of something else.
    pub answers: Vec<Answer>,
    pub lines: usize,
}

/// The table that starts at the first of `lines`, if one does. `heading_kind` is the kind that the
/// heading above it names.
pub fn read(
    text: &str,
    lines: &[Span],
    heading_kind: Option<SetKind>,
    vocabulary: &Vocabulary,
    notes: &mut Vec<Remark>,
) -> Result<Option<SetTable>, Remark> {
    if equation::has_sign(&markup::plain(lines[0].of(text)), vocabulary) {
        return Ok(None);
    }
    let mut finder = TableFinder { vocabulary, rows: RowReader { vocabulary, notes } };
    if let Some(sheet) = finder.barred(text, lines, heading_kind)? {
        return Ok(Some(sheet));
    }
    let is_content = |line: &Span| line.start < line.end && !markup::is_decoration(line.of(text));
    let mut below = lines[1..].iter().copied().filter(is_content);
    let Some(second) = below.clone().next() else { return Ok(None) };
    if !is_content(&lines[0])
        || [lines[0], second].iter().all(|line| words::set_kinds(line.of(text)).is_empty())
    {
        return Ok(None);
    }

    let line_start = text[..lines[0].start].trim_end_matches([' ', '\t']).len();
    let mut rows = None;
    for delimiter in delimited::DELIMITERS {
        if rows.is_none() && text[line_start..lines[0].end].contains(delimiter) {
            let cut = delimited::rows(text, line_start, delimiter);
            rows = finder.take_rows(cut.filter(|row| is_content(&span_of(row))));
        }
    }
    if rows.is_none() {
        let headings = Headings::new(text, lines[0], second);
        let cut =
            std::iter::once(headings.header()).chain(below.by_ref().map(|line| headings.row(line)));
        rows = finder.take_rows(cut);
    }
    let Some(rows) = rows else { return Ok(None) };
    let end = rows.iter().flatten().map(|field| field.span.end).max().unwrap_or(0);
    let answers = finder.rows.answers(&rows, &set_columns(&rows[0]))?;
    Ok(Some(SetTable { answers, lines: lines.partition_point(|line| line.start < end).max(1) }))
}

struct TableFinder<'a> {
    vocabulary: &'a Vocabulary<'a>,
    rows: RowReader<'a>,
}

impl TableFinder<'_> {
    /// Whether the sets are named down the side, under a header of symbols.
    fn is_transposed(&self, header: &Row, row: &Row) -> bool {
        let mut names = header.iter().filter(|field| field.column > row[0].column).peekable();
        words::column_kind(&row[0].text).is_some()
            && row.len() > 1
            && names.peek().is_some_and(|field| self.rows.is_nonterminal(field))
            && set_columns(header).is_empty()
    }

    /// The rows of the table that `cut` starts with, turned upright. `None` if it starts with none.
    fn take_rows(&self, mut cut: impl Iterator<Item = Row>) -> Option<Vec<Row>> {
        let mut rows = vec![cut.next()?, cut.next()?];
        if self.is_transposed(&rows[0], &rows[1]) {
            let is_set = |row: &Row| {
                let label = &row[0].text;
                row.len() > 1
                    && (words::column_kind(label).is_some() || words::heads_remarks(label))
            };
            rows.extend(cut.take_while(is_set));
            return Some(transposed(&rows));
        }
        let is_answer = |field: &Field| {
            field.text.contains(['{', '=']) || are_members(&field.text, self.vocabulary)
        };
        let header = &rows[0];
        if set_columns(header).is_empty() || header.iter().skip(1).any(is_answer) {
            return None;
        }
        let names = self.rows.names_column(header, &rows[1])?;
        let last_column = header[header.len() - 1].column.max(names);
        // A heading above a list stands over none of its symbols.
        if last_column == Field::NO_COLUMN {
            return None;
        }
        // A row goes on with the table if it names a symbol, or has several cells, a one-word name and
        // no set's heading.
        let is_row = |row: &Row| match cell_at(row, names) {
            _ if directive::starts_one(&row[0].text) => true,
            Some(name) => {
                self.rows.is_symbol(name)
                    || (row.len() > 1
                        && !name.text.contains([' ', '('])
                        && set_columns(row).is_empty())
            }
            None => set_columns(row).is_empty(),
        };
        rows.extend(cut.take_while(is_row));
        // With more cells than headings, the commas are those of a list: `S,{a,b},{$}`.
        rows.iter().flatten().all(|field| field.column <= last_column).then_some(rows)
    }

    /// A table with bars between its cells, such as `| E | {id} |`.
    fn barred(
        &mut self,
        text: &str,
        lines: &[Span],
        heading_kind: Option<SetKind>,
    ) -> Result<Option<SetTable>, Remark> {
        // A list with bars in it is tried at each of its lines, so look at the start of it first.
        const LINES_TO_FIRST_ROW: usize = 4;
        let top = &lines[..lines.len().min(LINES_TO_FIRST_ROW)];
        let top = barred::rows(text, &top[..barred::table_length(text, top)]);
        let [header, first_row, ..] = &top[..] else { return Ok(None) };
        let is_transposed = self.is_transposed(header, first_row);
        let is_answer = header[0].column == 0
            && self.rows.is_nonterminal(&header[0])
            && set_columns(header).is_empty();
        // The bars of a list, or the terminal `|`, make no table.
        let is_drawn = lines[0].of(text).starts_with(barred::BARS)
            || lines.iter().take(2).any(|line| barred::is_ruler(line.of(text)));
        let is_table = is_transposed || !set_columns(header).is_empty() || (is_drawn && !is_answer);
        if (header.len() < 2 && first_row.len() < 2) || !is_table {
            return Ok(None);
        }

        let length = barred::table_length(text, lines);
        let mut rows = barred::rows(text, &lines[..length]);
        if let Some(answers) = self.equations(&rows)? {
            return Ok(Some(SetTable { answers, lines: length }));
        }
        if is_transposed {
            rows = transposed(&rows);
        }
        // A title may stand across the top of a box.
        if rows.len() > 2 && rows[0].len() == 1 && !set_columns(&rows[1]).is_empty() {
            rows.remove(0);
        }
        let mut columns = set_columns(&rows[0]);
        if columns.is_empty() {
            columns = self.unnamed_set_column(&rows, heading_kind)?;
        }
        let answers =
            if columns.is_empty() { Vec::new() } else { self.rows.answers(&rows, &columns)? };
        Ok(Some(SetTable { answers, lines: length }))
    }

    /// The answers of a table whose cells, under any header, are all equations.
    fn equations(&self, rows: &[Row]) -> Result<Option<Vec<Answer>>, Remark> {
        let is_equation =
            |field: &Field| equation::has_sign(&markup::plain(&field.text), self.vocabulary);
        if !rows[1..].iter().flatten().all(is_equation) {
            return Ok(None);
        }
        let mut answers = Vec::new();
        for field in rows.iter().flatten().filter(|field| is_equation(field)) {
            equation::read(&markup::plain(&field.text), field.span, self.vocabulary, &mut answers)?;
        }
        Ok(Some(answers))
    }

    /// Under the heading `FIRST`, a table may call its column just `Set`. A table with no sets, or
    /// with a parse table's header, has no such column.
    fn unnamed_set_column(
        &self,
        rows: &[Row],
        kind: Option<SetKind>,
    ) -> Result<Vec<(usize, SetKind)>, Remark> {
        let header = &rows[0];
        let is_other_work = header.iter().any(|field| {
            are_members(&markup::plain(&field.text), self.vocabulary) && field.column > 0
                || words::words_of(&field.text).any(words::names_other_work)
        });
        let has_nonterminal = rows.iter().flatten().any(|field| self.rows.is_nonterminal(field));
        let names_a_set = rows
            .iter()
            .any(|row| equation::starts_one(&markup::plain(&row[0].text), self.vocabulary));
        let starts_with_names = rows.iter().any(|row| self.rows.is_nonterminal(&row[0]));
        let sets: Vec<&Field> =
            header.iter().filter(|heading| self.rows.holds_sets(rows, heading)).collect();
        if is_other_work || !(has_nonterminal || names_a_set) {
            return Ok(Vec::new());
        }
        if let ([only], Some(kind)) = (&sets[..], kind) {
            return Ok(vec![(only.column, kind)]);
        }
        let has_braces = rows.iter().flatten().any(|field| field.text.contains('{'));
        let is_promised = kind.is_some() && starts_with_names;
        if !sets.is_empty() || names_a_set || has_braces || is_promised {
            let message = "no column of this table is headed FIRST or FOLLOW";
            return Err(Remark::error(span_of(header), message));
        }
        Ok(Vec::new())
    }
}
