//! Sets in a table: CSV, Markdown, a box or aligned text, with the sets along the top or down the
//! side.

use super::answer::Answer;
use super::equation;
use super::prose::are_members;
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::Form;
use crate::notation::{directive, quoted};
use crate::stored::grid::aligned::Headings;
use crate::stored::grid::{Field, Row, barred, cell_at, delimited, span_of, transposed};
use crate::stored::markup;
use crate::stored::rule::Rule;
use crate::stored::vocabulary::Vocabulary;
use crate::stored::words::{self, SetKind};

pub struct Sheet {
    /// None, for a table of something else.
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
) -> Result<Option<Sheet>, Remark> {
    if equation::has_sign(&markup::plain(lines[0].of(text)), vocabulary) {
        return Ok(None);
    }
    let mut reader = SheetReader { vocabulary, notes };
    if let Some(sheet) = reader.barred(text, lines, heading_kind)? {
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
        if rows.is_none() && lines[0].of(text).contains(delimiter)
            || text[line_start..].starts_with(delimiter)
        {
            let cut = delimited::rows(text, line_start, delimiter);
            rows = reader.take_rows(cut.filter(|row| is_content(&span_of(row))));
        }
    }
    if rows.is_none() {
        let headings = Headings::new(text, lines[0], second);
        let cut =
            std::iter::once(headings.header()).chain(below.by_ref().map(|line| headings.row(line)));
        rows = reader.take_rows(cut);
    }
    let Some(rows) = rows else { return Ok(None) };
    let end = rows.iter().flatten().map(|field| field.span.end).max().unwrap_or(0);
    let answers = reader.answers(&rows, &set_columns(&rows[0]))?;
    Ok(Some(Sheet { answers, lines: lines.partition_point(|line| line.start < end).max(1) }))
}

/// The columns that a kind of set heads.
fn set_columns(header: &Row) -> Vec<(usize, SetKind)> {
    header
        .iter()
        .filter_map(|field| Some((field.column, words::column_kind(&field.text)?)))
        .collect()
}

struct SheetReader<'a> {
    vocabulary: &'a Vocabulary<'a>,
    notes: &'a mut Vec<Remark>,
}

impl SheetReader<'_> {
    /// The symbol that a cell names: `E`, `E:`, or the head of `E -> T X`.
    fn subject(&self, field: &Field) -> String {
        let text = markup::plain(&field.text);
        if self.vocabulary.symbols.knows(&text) {
            return text;
        }
        Rule::read(&text).map_or_else(|| text.clone(), |rule| rule.head.to_owned())
    }

    fn is_symbol(&self, field: &Field) -> bool {
        let subject = self.subject(field);
        let name = markup::unquoted(&subject).unwrap_or(subject);
        self.vocabulary.symbol(&name, Form::Bare).is_some() || words::surely_empty(&name)
    }

    fn is_nonterminal(&self, field: &Field) -> bool {
        self.vocabulary.nonterminal(&self.subject(field)).is_some()
    }

    /// The first column that is no set's, and in which `row` has a symbol.
    fn names_column(&self, header: &Row, row: &Row) -> Option<usize> {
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

    /// Whether the sets are named down the side, under a header of symbols.
    fn is_transposed(&self, header: &Row, row: &Row) -> bool {
        let mut names = header.iter().filter(|field| field.column > row[0].column).peekable();
        words::column_kind(&row[0].text).is_some()
            && row.len() > 1
            && names.peek().is_some_and(|field| self.is_nonterminal(field))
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
        let names = self.names_column(header, &rows[1])?;
        let width = header[header.len() - 1].column.max(names) + 1;
        let is_row = |row: &Row| match cell_at(row, names) {
            _ if directive::starts_one(&row[0].text) => true,
            Some(name) => {
                self.is_symbol(name)
                    || (row.len() > 1
                        && !name.text.contains([' ', '('])
                        && set_columns(row).is_empty())
            }
            None => set_columns(row).is_empty(),
        };
        rows.extend(cut.take_while(is_row));
        // With more cells than headings, the commas are those of a list: `S,{a,b},{$}`.
        rows.iter().flatten().all(|field| field.column < width).then_some(rows)
    }

    fn barred(
        &mut self,
        text: &str,
        lines: &[Span],
        heading_kind: Option<SetKind>,
    ) -> Result<Option<Sheet>, Remark> {
        // A list with bars in it is tried at each of its lines, so look at the start of it first.
        const LINES_TO_FIRST_ROW: usize = 4;
        let top = &lines[..lines.len().min(LINES_TO_FIRST_ROW)];
        let top = barred::rows(text, &top[..barred::table_length(text, top)]);
        let [header, first_row, ..] = &top[..] else { return Ok(None) };
        let is_transposed = self.is_transposed(header, first_row);
        let is_answer = header[0].column == 0
            && self.is_nonterminal(&header[0])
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
            return Ok(Some(Sheet { answers, lines: length }));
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
        let answers = if columns.is_empty() { Vec::new() } else { self.answers(&rows, &columns)? };
        Ok(Some(Sheet { answers, lines: length }))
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
        let has_nonterminal = rows.iter().flatten().any(|field| self.is_nonterminal(field));
        let names_a_set = rows
            .iter()
            .any(|row| equation::starts_one(&markup::plain(&row[0].text), self.vocabulary));
        let starts_with_names = rows.iter().any(|row| self.is_nonterminal(&row[0]));
        let sets: Vec<&Field> =
            header.iter().filter(|heading| self.holds_sets(rows, heading)).collect();
        match (&sets[..], kind) {
            _ if is_other_work || !(has_nonterminal || names_a_set) => Ok(Vec::new()),
            ([only], Some(kind)) => Ok(vec![(only.column, kind)]),
            ([], _)
                if !names_a_set
                    && (kind.is_none() || !starts_with_names)
                    && !rows.iter().flatten().any(|field| field.text.contains('{')) =>
            {
                Ok(Vec::new())
            }
            _ => Err(Remark::error(
                span_of(header),
                "no column of this table is headed FIRST or FOLLOW",
            )),
        }
    }

    /// Whether most cells under `heading` are lists of members.
    fn holds_sets(&self, rows: &[Row], heading: &Field) -> bool {
        let cells: Vec<&Field> =
            rows[1..].iter().filter_map(|row| cell_at(row, heading.column)).collect();
        let is_set = |cell: &&&Field| are_members(&markup::plain(&cell.text), self.vocabulary);
        !words::heads_remarks(&heading.text)
            && cells.iter().filter(is_set).count() * 2 > cells.len()
    }

    fn answers(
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
