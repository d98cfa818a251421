//! Reads the sets CSV. A spreadsheet may have had it: its columns may be in another order, among
//! others, and its cells may have lost an apostrophe.

use rustc_hash::FxHashMap;

use super::directives::read_directives;
use super::grid::{Field, Row, barred, cell_at, delimited};
use super::own::SETS_HEADER;
use super::{markup, words};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{DraftProduction, Form, Grammar, TerminalId, Word, spelling};
use crate::notation::token::{self, Kind, Names, Symbols, Token};
use crate::notation::{directive, line};
use crate::sets::{Set, Sets};
use crate::stored::grid::aligned::{self, Headings};

/// The header is looked for in this many lines, which leaves room for a title.
const LINES_TO_HEADER: usize = 10;

/// Whether one of the first lines is the header.
pub fn is_sets_file(text: &str) -> bool {
    let length = text.split_inclusive('\n').take(LINES_TO_HEADER).map(str::len).sum();
    rows_from_header(&text[..length]).is_some()
}

/// The header and the rows under it, in whichever way they are cut.
fn rows_from_header(text: &str) -> Option<Vec<Row>> {
    let is_header = |row: &Row| SETS_HEADER.iter().all(|name| column_of(row, name).is_some());
    let names_last_column = |line: &Span| line.of(text).to_lowercase().contains("productions");
    let lines: Vec<Span> = line::lines(text).filter(|line| line.start < line.end).collect();
    for at in (0..lines.len().min(LINES_TO_HEADER)).filter(|&at| names_last_column(&lines[at])) {
        let lines = &lines[at..];
        let start = text[..lines[0].start].rfind('\n').map_or(0, |at| at + 1);
        for delimiter in delimited::DELIMITERS {
            if delimited::rows(text, start, delimiter).next().is_some_and(|row| is_header(&row)) {
                return Some(delimited::rows(text, start, delimiter).collect());
            }
        }
        if barred::rows(text, &lines[..1]).first().is_some_and(is_header) {
            return Some(barred::rows(text, lines));
        }
        if is_header(&aligned::cells_in_order(text, lines[0])) {
            let headings = Headings::new(text, lines[0], lines[0]);
            let rows = lines.iter().filter(|line| !markup::is_decoration(line.of(text)));
            return Some(rows.map(|&line| headings.row(line)).collect());
        }
    }
    None
}

fn column_of(header: &Row, name: &str) -> Option<usize> {
    header.iter().find(|field| field.text.eq_ignore_ascii_case(name)).map(|field| field.column)
}

/// The cells of one non-terminal's row. A blank one has no text.
struct SetsRow {
    nonterminal: Field,
    nullable: Field,
    first: Field,
    follow: Field,
    productions: Field,
}

impl SetsRow {
    fn new(header: &Row, row: &Row) -> Result<Self, Remark> {
        if let Some(stray) = row.iter().find(|field| cell_at(header, field.column).is_none()) {
            return Err(Remark::error(stray.span, "this cell lies under no heading"));
        }
        let [nonterminal, nullable, first, follow, productions] = SETS_HEADER.map(|name| {
            let cell = column_of(header, name).and_then(|column| cell_at(row, column));
            cell.cloned().unwrap_or_else(|| Field { text: String::new(), ..row[0].clone() })
        });
        if nonterminal.text.is_empty() {
            return Err(Remark::error(row[0].span, "this row names no non-terminal"));
        }
        if productions.text.is_empty() {
            let message = "this row has no productions; write ε for an empty one";
            return Err(Remark::error(row[0].span, message));
        }
        Ok(Self { nonterminal, nullable, first, follow, productions })
    }
}

/// The grammar, and the sets as they are given. `start` overrides the first row.
pub fn read(
    text: &str,
    start: Option<&str>,
    remarks: &mut Vec<Remark>,
) -> Result<(Grammar, Sets), Remark> {
    let Some(all_rows) = rows_from_header(text) else {
        let message = format!("expected the header {}", SETS_HEADER.join(","));
        return Err(Remark::error(Span::default(), message));
    };
    let header = &all_rows[0];
    let mut directives = Vec::new();
    let mut rows = Vec::new();
    for row in &all_rows[1..] {
        match row.iter().find(|field| directive::starts_one(&field.text)) {
            Some(field)
                if field.column == row[0].column
                    || column_of(header, SETS_HEADER[0]) == Some(field.column) =>
            {
                directive::check_format(&field.text, field.span)?;
                directives.push(field.clone());
            }
            _ if markup::is_decoration(&row[0].text) => {}
            _ => rows.push(SetsRow::new(header, row)?),
        }
    }
    if rows.is_empty() {
        return Err(Remark::error(header[0].span, "there is no row under this header"));
    }

    let names = Names::new(rows.iter().map(|row| row.nonterminal.text.as_str()), []);
    let mut draft = read_directives(&directives, &names)?;
    if let Some(name) = start {
        draft.start = Some(Word::new(name, Form::Bare, Span::default()));
    }
    let mut rows_by_name = FxHashMap::default();
    for row in &rows {
        let Field { text: name, span, .. } = &row.nonterminal;
        if rows_by_name.insert(name.as_str(), row).is_some() {
            return Err(Remark::error(*span, format!("{} has a row already", shorten(name))));
        }
        draft.productions.extend(productions(row, &names)?);
    }
    let grammar = draft.finish(remarks)?;

    let terminals = grammar.terminals_by_name();
    let mut sets = Sets { nullable: Vec::new(), first: Vec::new(), follow: Vec::new() };
    for id in grammar.nonterminals() {
        let row = rows_by_name[grammar[id].name.as_str()];
        let Some(nullable) = words::yes_or_no(&row.nullable.text) else {
            return Err(Remark::error(row.nullable.span, "expected true or false"));
        };
        sets.nullable.push(nullable);
        sets.first.push(set(&row.first, &names, &terminals, grammar.end())?);
        sets.follow.push(set(&row.follow, &names, &terminals, grammar.end())?);
    }
    Ok((grammar, sets))
}

fn productions(row: &SetsRow, names: &Names) -> Result<Vec<DraftProduction>, Remark> {
    let head = Word::new(&row.nonterminal.text, Form::Bare, row.nonterminal.span);
    let mut productions = Vec::new();
    for body in tokens(&row.productions, names)?.split(|token| token.kind == Kind::Bar) {
        let symbols = body.iter().filter(|token| !token.is_empty(names));
        productions.push(DraftProduction {
            head: head.clone(),
            body: symbols.map(|token| token.word.clone()).collect(),
            span: row.productions.span,
        });
    }
    Ok(productions)
}

fn set(
    cell: &Field,
    names: &Names,
    terminals: &FxHashMap<&str, TerminalId>,
    end: TerminalId,
) -> Result<Set, Remark> {
    let mut members = Vec::new();
    for token in tokens(cell, names)? {
        let name = token.word.name.as_str();
        if token.is_bare(spelling::END) {
            members.push(end);
        } else if token.bare().is_some_and(spelling::means_empty) {
            continue;
        } else if let Some(&id) = terminals.get(name) {
            members.push(id);
        } else if let Some(&id) = terminals.get(name.to_lowercase().as_str())
            && ["TRUE", "FALSE"].contains(&name)
        {
            // A spreadsheet saves the set of the one terminal `true` as a truth value.
            members.push(id);
        } else {
            let message = format!("{} is no terminal of these productions", shorten(name));
            return Err(Remark::error(cell.span, message));
        }
    }
    members.sort_unstable();
    members.dedup();
    Ok(members.into())
}

/// The tokens of a cell, each with the place of the whole cell.
fn tokens(cell: &Field, names: &Names) -> Result<Vec<Token>, Remark> {
    let starts_with_nonterminal =
        cell.text.split(' ').next().is_some_and(|word| names.is_head(word));
    let text = match markup::with_lost_apostrophe(&cell.text) {
        Some(restored) if !starts_with_nonterminal => restored,
        _ => cell.text.clone(),
    };
    let mut tokens = Vec::new();
    token::split(&text, Span::new(0, text.len()), Symbols::EXACT, names, &mut tokens)
        .map_err(|error| Remark { span: cell.span, ..error })?;
    for token in &mut tokens {
        token.word.span = cell.span;
    }
    Ok(tokens)
}

/// A warning for each set that is `given` otherwise than the productions make it.
pub fn differences(grammar: &Grammar, given: &Sets, own: &Sets) -> Vec<Remark> {
    let spell = |set: &Set| {
        let members: Vec<&str> = set.iter().map(|&id| grammar[id].spelling.as_str()).collect();
        format!("{{{}}}", members.join(" "))
    };
    let mut warnings = Vec::new();
    for id in grammar.nonterminals() {
        let (name, at) = (&grammar[id].name, id.index());
        let mut warn = |label: &str, own: String| {
            let message =
                format!("{label}({name}) is used as given, but the productions make it {own}");
            warnings.push(Remark::warning(grammar[id].span, message));
        };
        if given.nullable[at] != own.nullable[at] {
            warn("nullable", own.nullable[at].to_string());
        }
        if given.first[at] != own.first[at] {
            warn("FIRST", spell(&own.first[at]));
        }
        if given.follow[at] != own.follow[at] {
            warn("FOLLOW", spell(&own.follow[at]));
        }
    }
    warnings
}
