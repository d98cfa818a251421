//! The layouts in which a text is a grid: a header of terminals, and a row for each non-terminal.

use super::context::Context;
use super::grid_rows::{add_grid, is_row};
use super::header::{is_end, is_terminal_heading, possible_headers};
use super::layout::{Layout, Outside, is_name};
use crate::diagnostic::Span;
use crate::notation::line;
use crate::stored::grid::aligned::{self, Headings};
use crate::stored::grid::{Field, Row, barred, delimited, span_of};
use crate::stored::markup;
use crate::stored::rule::Rule;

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
    let lines_with = |marks: &[char]| {
        text.lines().filter(|line| marks.iter().any(|&mark| line.contains(mark))).count()
    };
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
    if let Some(pair) =
        header.windows(2).find(|pair| pair[1].column > pair[0].column.saturating_add(2))
        && context.is_terminal(&terminal)
        && !has_column
    {
        let message = format!(
            "a heading is blank after this one; write the terminal {terminal} as \"{terminal}\""
        );
        layout.fail(pair[0].span, message);
    }
}
