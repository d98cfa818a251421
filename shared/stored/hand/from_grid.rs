//! The layouts in which a text is a grid: a header of terminals, and a row for each non-terminal.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::layout::{Label, Layout, Outside, is_name};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::spelling;
use crate::notation::{directive, line};
use crate::stored::grid::aligned::{self, Headings};
use crate::stored::grid::{Field, Row, barred, cell_at, delimited, span_of};
use crate::stored::rule::Rule;
use crate::stored::{markup, words};

const STRAY: &str = "this cell lies under no terminal";

/// How a line is cut into cells.
#[derive(Clone, Copy, PartialEq)]
enum Cut {
    Bars,
    Delimiter(char),
    Aligned,
    /// At every space, so each cell is one word, and none is blank.
    Words,
}

/// The likeliest layouts come first.
pub fn layouts<'a>(text: &'a str, context: &'a Context) -> impl Iterator<Item = Layout> + 'a {
    cuts(text).into_iter().flat_map(move |cut| {
        let mut layouts = Vec::new();
        for layout in cut_layouts(text, cut, context) {
            let has_end = layout.columns.iter().any(|column| is_end(&column.text));
            let transposed = (!has_end).then(|| layout.transposed());
            layouts.push(layout);
            layouts.extend(transposed);
        }
        layouts
    })
}

/// The cuts that could fit `text`, by how many of its lines have their mark.
fn cuts(text: &str) -> Vec<Cut> {
    let lines_with = |marks: &[char]| text.lines().filter(|line| line.contains(marks)).count();
    let mut counted = Vec::new();
    for delimiter in delimited::DELIMITERS {
        counted.push((Cut::Delimiter(delimiter), lines_with(&[delimiter])));
    }
    counted.push((Cut::Bars, lines_with(&barred::BARS)));
    counted.retain(|&(_, lines)| lines > 0);
    counted.sort_by_key(|&(_, lines)| std::cmp::Reverse(lines));
    let lines = text.lines().filter(|line| !line.trim().is_empty()).count();
    let is_delimited = counted.first().is_some_and(|&(_, with_mark)| with_mark * 2 > lines);
    let mut cuts: Vec<Cut> = counted.into_iter().map(|(cut, _)| cut).collect();
    // Two tabs between headings show that tabs line the columns up, and do not count them.
    let lines_up_with_tabs = text.lines().next().is_some_and(|line| line.trim().contains("\t\t"));
    cuts.insert(if lines_up_with_tabs { 0 } else { cuts.len() }, Cut::Aligned);
    if !is_delimited {
        cuts.push(Cut::Words);
    }
    cuts
}

fn cut_layouts(text: &str, cut: Cut, context: &Context) -> Vec<Layout> {
    let is_content = |line: &Span| line.start < line.end && !markup::is_decoration(line.of(text));
    let lines = line::lines(text).filter(is_content);
    let rows: Vec<Row> = match cut {
        Cut::Bars => return barred_layouts(text, context),
        Cut::Delimiter(mark) => {
            delimited::rows(text, 0, mark).filter(|row| is_content(&span_of(row))).collect()
        }
        Cut::Aligned => lines.map(|line| aligned::cells_in_order(text, line)).collect(),
        Cut::Words => lines.map(|line| aligned::words_in_order(text, line)).collect(),
    };
    let mut layouts = Vec::new();
    for at in possible_headers(&rows, context) {
        let rule = Rule::read(span_of(&rows[at]).of(text));
        if rule.is_some_and(|rule| rule.has_plain_arrow() && is_name(rule.head)) {
            continue;
        }
        let mut layout = Layout::default();
        let titles = rows[..at].iter().map(span_of);
        layout.outside.extend(titles.map(|line| Outside { line, is_among_rows: false }));
        let (header, body) = (&rows[at], &rows[at + 1..]);
        if cut == Cut::Aligned {
            let headings = Headings::new(text, span_of(header), span_of(&body[0]));
            let body: Vec<Row> = body.iter().map(|row| headings.row(span_of(row))).collect();
            add_grid(&mut layout, &headings.header(), &body, context);
        } else {
            add_grid(&mut layout, header, body, context);
        }
        match cut {
            Cut::Words => check_full(&mut layout, body),
            Cut::Delimiter(mark) => check_no_bare_delimiter(&mut layout, header, mark, context),
            Cut::Bars | Cut::Aligned => {}
        }
        layouts.push(layout);
    }
    layouts
}

/// A document may have other tables too, and a wide table may come in parts. With no grammar to
/// tell which tables are parts, the one with a column for the end of input is taken.
fn barred_layouts(text: &str, context: &Context) -> Vec<Layout> {
    let lines: Vec<Span> = line::lines(text).collect();
    let mut tables = Vec::new();
    let mut outside: Vec<Span> = Vec::new();
    let mut at = 0;
    while at < lines.len() {
        let length = barred::table_length(text, &lines[at..]).max(1);
        let own_lines = &lines[at..at + length];
        let mut rows = barred::rows(text, own_lines);
        if let Some(&above) = outside.last()
            && let Some(header) = unbarred_header(text, above, &rows, context)
        {
            outside.pop();
            rows.insert(0, header);
        }
        match possible_headers(&rows, context).first() {
            Some(&header) => tables.push((own_lines, rows, header)),
            None => outside.extend(own_lines),
        }
        at += length;
    }

    let is_only_table = tables.len() == 1;
    let mut layout = Layout::default();
    for (own_lines, rows, header) in tables {
        let is_terminal = |field: &Field| is_terminal_heading(field, context);
        let has_terminals =
            rows[header].iter().any(is_terminal) || rows.iter().any(|row| is_terminal(&row[0]));
        if has_terminals || is_only_table {
            outside.extend(rows[..header].iter().map(span_of));
            add_grid(&mut layout, &rows[header], &rows[header + 1..], context);
        } else {
            outside.extend(own_lines);
        }
    }
    for line in outside {
        if line.start < line.end && !markup::is_decoration(line.of(text)) {
            layout.outside.push(Outside { line, is_among_rows: false });
        }
    }
    if layout.columns.is_empty() { Vec::new() } else { vec![layout] }
}

/// The header that the line `above` is, if it has no bars, and a terminal for each column of `rows`.
fn unbarred_header(text: &str, above: Span, rows: &[Row], context: &Context) -> Option<Row> {
    let columns = rows.iter().flatten().map(|field| field.column).max()?;
    let mut header = aligned::words_in_order(text, above);
    let terminals = header.iter().filter(|field| is_terminal_heading(field, context)).count();
    let is_terminals =
        terminals * 2 > header.len() || header.iter().any(|field| is_end(&field.text));
    if header.len() != columns || !is_terminals || !is_name(&rows[0][0].text) {
        return None;
    }
    for field in &mut header {
        field.column += 1;
    }
    Some(header)
}

fn is_end(heading: &str) -> bool {
    let name = heading.trim_matches('\'');
    name == spelling::END || spelling::END_WORDS.contains(&name)
}

fn is_terminal_heading(field: &Field, context: &Context) -> bool {
    let heading = markup::plain(&field.text);
    is_end(&heading) || context.is_terminal(&heading)
}

/// The first row that is mostly terminals, the first with a column for the end of input, and the
/// first of the widest. There is a row under each.
fn possible_headers(rows: &[Row], context: &Context) -> Vec<usize> {
    let rows = &rows[..rows.len().saturating_sub(1)];
    let width = |row: &Row| row.iter().filter(|field| field.column > 0).count();
    let is_mostly_terminals = |row: &Row| {
        let terminals = row.iter().filter(|field| is_terminal_heading(field, context)).count();
        width(row) > 0 && terminals * 2 > width(row)
    };
    let has_end =
        |row: &Row| row.iter().any(|field| field.column > 0 && is_end(&markup::plain(&field.text)));
    let widest = rows.iter().map(width).max().unwrap_or(0);
    let mut headers = Vec::new();
    if context.vocabulary.is_some() {
        headers.extend(rows.iter().position(is_mostly_terminals));
    }
    headers.extend(rows.iter().position(has_end));
    headers.extend(rows.iter().position(|row| widest > 0 && width(row) == widest));
    headers.sort_unstable();
    headers.dedup();
    headers
}

fn add_grid(layout: &mut Layout, header: &Row, body: &[Row], context: &Context) {
    let header = with_corner(header, body, context);
    let names_column = names_column(&header, body);
    check_is_header(layout, &header, names_column, body, context);
    let is_row_number =
        |field: &Field| field.column < names_column && counts_rows(body, field.column);

    // For each column of the grid that has a heading, its number in the layout.
    let mut columns: Vec<(usize, usize)> = Vec::new();
    for heading in header.iter().filter(|field| field.column != names_column) {
        if is_row_number(heading) {
            continue;
        }
        let known = layout.columns.len();
        let column = layout.column(Label::new(&heading.text, heading.span));
        if column < known {
            layout.fail(heading.span, format!("{} has a column already", shorten(&heading.text)));
        } else {
            columns.push((heading.column, column));
        }
    }

    let has_row_numbers = names_column > 0 && counts_rows(body, 0);
    let mut named_here = FxHashSet::default();
    let mut current = None;
    for fields in body {
        match cell_at(fields, names_column) {
            _ if directive::starts_one(&fields[0].text) => {
                layout.directives.push(fields[0].clone());
                continue;
            }
            Some(name) if directive::starts_one(&name.text) => {
                layout.directives.push(name.clone());
                continue;
            }
            Some(name) if is_row(name, fields) => {
                let row = layout.row(Label::new(&name.text, name.span));
                if !named_here.insert(row) {
                    layout.fail(name.span, format!("{} has a row already", shorten(&name.text)));
                    continue;
                }
                current = Some(row);
            }
            Some(_) => {
                layout.outside.push(Outside { line: span_of(fields), is_among_rows: true });
                current = None;
                continue;
            }
            // A line with no name goes on with the row above, as for a conflict in a textbook.
            None => {}
        }
        let Some(row) = current else {
            layout.fail(fields[0].span, "expected a non-terminal at the start of this row");
            continue;
        };
        let mut first_stray = None;
        for field in fields {
            if field.column == names_column || (has_row_numbers && field.column == 0) {
                continue;
            }
            match columns.binary_search_by_key(&field.column, |&(in_grid, _)| in_grid) {
                Ok(at) => layout.add_cell(row, columns[at].1, &field.text, field.span),
                Err(_) => _ = first_stray.get_or_insert(field.span),
            }
        }
        if let Some(span) = first_stray {
            layout.fail(span, STRAY);
        }
    }
}

/// Whether the line `fields` is a row of the table, and no sentence, title or numbered rule.
fn is_row(name: &Field, fields: &Row) -> bool {
    let name = markup::plain(&name.text);
    match &fields[..] {
        [_] => is_name(&name) && !name.ends_with(':') && Rule::read(&name).is_none(),
        [_, other] if name.parse::<usize>().is_ok() => Rule::read(&other.text).is_none(),
        // In a transposed table, a row is named by a terminal.
        _ => {
            is_name(&name)
                || !(name.contains(char::is_whitespace) || name.starts_with(char::is_alphabetic))
        }
    }
}

/// A header may start with its first terminal, and leave out the corner over the rows' names.
fn with_corner(header: &Row, body: &[Row], context: &Context) -> Row {
    let first = markup::plain(&header[0].text);
    let starts_a_cell = |row: &Row| {
        row[1..].iter().any(|cell| cell.text.split_whitespace().any(|word| word == first))
    };
    let is_terminal = match context.vocabulary {
        Some(vocabulary) => vocabulary.symbols.is_terminal(&first),
        None => body.iter().any(starts_a_cell) && !words::is_error_entry(&first),
    };
    let is_elsewhere =
        header[1..].iter().chain(body.iter().map(|row| &row[0])).any(|field| field.text == first);
    let has_names_heading = header.iter().any(|field| words::heads_nonterminals(&field.text));
    let lacks_corner = header[0].column == 0 && is_terminal && !is_elsewhere && !has_names_heading;
    let shifted =
        |field: &Field| Field { column: field.column + usize::from(lacks_corner), ..field.clone() };
    header.iter().map(shifted).collect()
}

/// The column that is headed `nonterminal`, or else the first that holds no sets or row numbers.
fn names_column(header: &Row, body: &[Row]) -> usize {
    if let Some(field) = header.iter().find(|field| words::heads_nonterminals(&field.text)) {
        return field.column;
    }
    let mut column = body.iter().map(|row| row[0].column).min().unwrap_or(0);
    if counts_rows(body, column) {
        column += 1;
    }
    while cell_at(header, column).is_some_and(|field| words::column_kind(&field.text).is_some()) {
        column += 1;
    }
    column
}

/// Whether `column` holds 1, 2, 3… or 0, 1, 2…, as a program's numbers for its rows.
fn counts_rows(body: &[Row], column: usize) -> bool {
    let number = |row: &Row| cell_at(row, column)?.text.parse::<usize>().ok();
    let Some(first @ (0 | 1)) = number(&body[0]) else { return false };
    body.iter().zip(first..).all(|(row, expected)| number(row) == Some(expected))
}

/// The row of a non-terminal must not pass for the header.
fn check_is_header(
    layout: &mut Layout,
    header: &Row,
    names_column: usize,
    body: &[Row],
    context: &Context,
) {
    let Some(corner) = cell_at(header, names_column) else { return };
    let name = markup::plain(&corner.text);
    let has_own_row = body
        .iter()
        .any(|row| cell_at(row, names_column).is_some_and(|field| field.text == corner.text));
    let is_cell = |field: &Field| {
        let text = markup::plain(&field.text);
        let has_head = Rule::read(&text).is_some_and(|rule| rule.head == name);
        let is_sequence = text.contains(' ')
            && text
                .split(' ')
                .any(|word| word == name || body.iter().any(|row| row[0].text == word));
        has_head || (is_sequence && markup::unquoted(&text).is_none())
    };
    if (context.is_nonterminal(&name) && !has_own_row) || header.iter().any(is_cell) {
        let message = "this table has no header: the first line must name each column's terminal";
        layout.errors.insert(0, Remark::error(span_of(header), message));
    }
}

/// Where spaces alone keep cells apart, a blank cell would move the others to the left.
fn check_full(layout: &mut Layout, body: &[Row]) {
    let width = layout.columns.len() + 1;
    for row in body {
        if row.len() != width && is_row(&row[0], row) {
            layout.fail(span_of(row), "this row does not have one cell for each terminal");
        }
    }
}

/// The terminal `,` needs quotes in CSV. Without them it is two blank headings.
fn check_no_bare_delimiter(layout: &mut Layout, header: &Row, delimiter: char, context: &Context) {
    let terminal = delimiter.to_string();
    let has_column = layout.columns.iter().any(|column| column.text.contains(delimiter));
    if let Some(pair) = header.windows(2).find(|pair| pair[1].column > pair[0].column + 2)
        && context.is_terminal(&terminal)
        && !has_column
    {
        let message = format!(
            "a heading is blank after this one; write the terminal {terminal} as \"{terminal}\""
        );
        layout.fail(pair[0].span, message);
    }
}
