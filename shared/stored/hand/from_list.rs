//! The layouts in which a text lists its cells, one to a line:
//!
//! ```text
//! M[S, a] = S -> a S      S,a,a S      S a  a S      S [a,b] a S      S:
//!                                                                       a: a S
//! ```

use super::context::Context;
use super::layout::{Label, Layout, Outside, is_name};
use crate::diagnostic::Span;
use crate::notation::{line, quoted};
use crate::stored::grid::{Row, barred, delimited, span_of};
use crate::stored::rule::Rule;
use crate::stored::{markup, words};

/// What one line says: the row, the columns and the content.
struct Entry {
    nonterminal: String,
    terminals: Vec<String>,
    content: String,
}

/// A line of the text, and its entry if it has one.
type Line = (Span, Option<Entry>);

#[derive(Clone, Copy)]
enum Form {
    Indexed,
    Delimited(char),
    Barred,
    Spaced,
    Grouped,
}

pub fn layouts<'a>(text: &'a str, context: &'a Context) -> impl Iterator<Item = Layout> + 'a {
    let mut forms = vec![Form::Indexed];
    forms.extend(delimited::DELIMITERS.map(Form::Delimited));
    forms.extend([Form::Barred, Form::Grouped, Form::Spaced]);
    forms.into_iter().flat_map(move |form| {
        let mut layout = layout(read_lines(text, form), context);
        if let Form::Delimited(mark) = form {
            check_all_are_triples(&mut layout, text, mark, context);
        }
        // Padded CSV, such as `A ; a ; b`, is no list whose one terminal is `;`.
        let is_delimiter = |column: &Label| [",", ";", "|"].contains(&column.text.as_str());
        if !matches!(form, Form::Indexed) && layout.columns.iter().all(is_delimiter) {
            return Vec::new();
        }
        let transposed = layout.transposed();
        vec![layout, transposed]
    })
}

fn read_lines(text: &str, form: Form) -> Vec<Line> {
    let is_content = |line: &Span| line.start < line.end && !markup::is_decoration(line.of(text));
    let lines: Vec<Span> = line::lines(text).filter(is_content).collect();
    let each = |read: fn(&str) -> Option<Entry>| -> Vec<Line> {
        lines.iter().map(|&line| (line, read(&markup::plain(line.of(text))))).collect()
    };
    match form {
        Form::Indexed => with_contents_below(text, each(indexed)),
        Form::Delimited(mark) => delimited::rows(text, 0, mark).map(triple).collect(),
        Form::Barred => barred::rows(text, &lines).into_iter().map(triple).collect(),
        Form::Spaced => without_common_separator(each(spaced)),
        Form::Grouped => grouped(text, &lines),
    }
}

fn layout(lines: Vec<Line>, context: &Context) -> Layout {
    let mut layout = Layout::default();
    layout.is_list = true;
    for (line, entry) in lines {
        match entry {
            Some(entry) if !is_title(&entry, &layout, context) => {
                let row = layout.row(Label::new(&entry.nonterminal, line));
                for terminal in &entry.terminals {
                    let column = layout.column(Label::new(terminal, line));
                    layout.add_cell(row, column, &entry.content, line);
                }
            }
            _ => layout.outside.push(Outside { line, is_among_rows: true }),
        }
    }
    layout
}

/// A list in CSV has no other line with several fields, but for a title and its own header.
fn check_all_are_triples(layout: &mut Layout, text: &str, delimiter: char, context: &Context) {
    let Some(first) = layout.cells.first().map(|cell| cell.span) else { return };
    let is_misfit = |line: &Span| {
        let fields: Vec<&str> = line.of(text).split(delimiter).collect();
        match fields[..] {
            [_] => false,
            _ if line.start > first.start => true,
            [_, _] => false,
            [nonterminal, _, content] => !context.is_marking && !is_header(nonterminal, content),
            _ => true,
        }
    };
    if let Some(line) = layout.outside.iter().map(|outside| outside.line).find(is_misfit) {
        layout.fail(
            line,
            "expected a non-terminal, a terminal and a production, as in the other lines",
        );
    }
}

/// Whether `entry` only looks like one, as the header `nonterminal,terminal,production` does.
fn is_title(entry: &Entry, so_far: &Layout, context: &Context) -> bool {
    let names_symbol = |name: &String| context.is_nonterminal(name) || context.is_terminal(name);
    if names_symbol(&entry.nonterminal) || entry.terminals.iter().any(names_symbol) {
        return false;
    }
    so_far.cells.is_empty() && (context.is_marking || is_header(&entry.nonterminal, &entry.content))
}

fn is_header(first_field: &str, last_field: &str) -> bool {
    words::heads_nonterminals(first_field) || words::heads_remarks(last_field)
}

fn entry(nonterminal: &str, terminal: &str, content: &str) -> Entry {
    let nonterminal = nonterminal.trim();
    Entry {
        nonterminal: markup::unquoted(nonterminal).unwrap_or_else(|| nonterminal.to_owned()),
        terminals: vec![terminal.trim().to_owned()],
        content: content.trim().to_owned(),
    }
}

/// `M[A, t] = α`, `table[A][t]: α` or `(A, t) -> α`.
fn indexed(line: &str) -> Option<Entry> {
    let line = &line[line::label_length(line)..];
    let rest = line.trim_start_matches(|c: char| c.is_alphabetic() || c == '_').trim_start();
    let close = if rest.starts_with('[') { ']' } else { ')' };
    let inner = rest.strip_prefix(['[', '('])?.trim_start();
    let (nonterminal, after) = inner.split_at(inner.find([',', ' ', ']'])?);
    let after = after.trim_start();
    let after = after.strip_prefix("][").or(after.strip_prefix(',')).unwrap_or(after).trim_start();
    // The terminal may be the closing bracket too, so the one before the sign counts.
    for (at, _) in after.match_indices(close).filter(|&(at, _)| at > 0) {
        let rest = after[at + 1..].trim_start();
        if let Some(sign) = line::arrow(rest) {
            let content = &rest[sign.len()..];
            // The lines of a dictionary in a program end with a comma.
            let content =
                if content.ends_with("],") { &content[..content.len() - 1] } else { content };
            return Some(entry(nonterminal, &after[..at], content));
        }
    }
    None
}

/// Joins each `M[A, t]` that stands alone on its line to the production on the next line.
fn with_contents_below(text: &str, lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::new();
    for (line, entry) in lines {
        let content = markup::plain(line.of(text));
        if let Some((above, unread @ None)) = joined.last_mut()
            && entry.is_none()
            && Rule::read(&content).is_some()
            && above.of(text).ends_with(']')
            && let Some(whole) = indexed(&format!("{} = {content}", above.of(text)))
        {
            *unread = Some(whole);
            above.end = line.end;
        } else {
            joined.push((line, entry));
        }
    }
    joined
}

/// `A,t,α`.
fn triple(row: Row) -> Line {
    let found = match &row[..] {
        [nonterminal, terminal, content]
            if content.column == nonterminal.column.saturating_add(2) =>
        {
            let is_word = |text: &str| !text.contains(' ') || text.starts_with(['<', '\'']);
            (is_word(&nonterminal.text) && is_word(&terminal.text))
                .then(|| entry(&nonterminal.text, &terminal.text, &content.text))
        }
        _ => None,
    };
    (span_of(&row), found)
}

/// The first word of `text`, or its first quoted string, and the rest.
fn first_word(text: &str) -> Option<(&str, &str)> {
    let length = match quoted(text, true) {
        Some((length, _)) => length,
        None => text.find(char::is_whitespace)?,
    };
    Some((&text[..length], text[length..].trim_start()))
}

/// `A t α`, `A, t: α` or `A [t,u] α`.
fn spaced(line: &str) -> Option<Entry> {
    if Rule::read(line).is_some_and(|rule| rule.has_plain_arrow()) {
        return None;
    }
    let (nonterminal, rest) = first_word(line)?;
    let (terminal, content) = first_word(rest)?;
    let mut entry = entry(nonterminal.trim_end_matches(','), terminal, content);
    if let Some(list) = terminal.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
        && !list.is_empty()
    {
        let members = if list == "," { vec![list] } else { list.split(',').collect() };
        entry.terminals = members.into_iter().map(str::to_owned).collect();
    }
    is_name(&entry.nonterminal).then_some(entry)
}

/// Takes off the sign after the terminal, as in `A t = α` and `A t: α`, if every entry has one.
fn without_common_separator(mut lines: Vec<Line>) -> Vec<Line> {
    let mut entries: Vec<&mut Entry> =
        lines.iter_mut().filter_map(|(_, entry)| entry.as_mut()).collect();
    if entries.iter().all(|entry| entry.terminals[0].len() > 1 && entry.terminals[0].ends_with(':'))
    {
        for entry in &mut entries {
            entry.terminals[0].pop();
        }
    } else if entries.iter().all(|entry| line::arrow(&entry.content).is_some()) {
        for entry in &mut entries {
            let length = line::arrow(&entry.content).map_or(0, str::len);
            entry.content = entry.content[length..].trim_start().to_owned();
        }
    }
    lines
}

/// A line with a non-terminal alone, and under it an indented line for each terminal.
fn grouped(text: &str, lines: &[Span]) -> Vec<Line> {
    let mut read = Vec::new();
    let mut nonterminal = None;
    for &line in lines {
        let content = markup::plain(line.of(text));
        let is_indented = text[..line.start].ends_with([' ', '\t']);
        let name = content.trim_end_matches(':').trim_end();
        if is_name(name) && !is_indented {
            nonterminal = Some(name.to_owned());
        } else if is_indented
            && let Some(nonterminal) = &nonterminal
            && let Some((terminal, rest)) = first_word(&content)
        {
            read.push((line, Some(entry(nonterminal, terminal, rest))));
        } else {
            nonterminal = None;
            read.push((line, None));
        }
    }
    without_common_separator(read)
}
