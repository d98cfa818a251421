//! The sets and the parse table as sheets. As CSV they are stored formats, which `stored` reads.

use std::collections::BTreeMap;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::format::Format;
use super::sheet::{Cell, GAP, Sheet, Style};
use super::why;
use crate::grammar::{Grammar, ProductionId, Symbol, spelling};
use crate::notation::write;
use crate::sets::why::{Explainer, Named};
use crate::sets::{Set, Sets};
use crate::stored::SETS_HEADER;
use crate::table::{Table, cell_text};

pub fn sets(out: &mut dyn Write, style: Style, grammar: &Grammar, sets: &Sets) -> io::Result<()> {
    let mut sheet = Sheet::new(out, Style { guarded: false, ..style }, &SETS_HEADER)?;
    let spelt =
        |set: &Set| -> Vec<&str> { set.iter().map(|&id| grammar[id].spelling.as_str()).collect() };
    for id in grammar.nonterminals() {
        let is_nullable = sets.nullable[id.index()];
        let mut first = spelt(&sets.first[id.index()]);
        if is_nullable {
            first.push(spelling::EMPTY);
        }
        let follow = spelt(&sets.follow[id.index()]);
        let bodies = grammar
            .productions_of(id)
            .map(|production| grammar.spell_all(&grammar[production].body));
        sheet.row(&[
            Cell::text(&grammar[id].name),
            Cell::Flag(is_nullable),
            Cell::list(first, " "),
            Cell::list(follow, " "),
            Cell::list(bodies, " | "),
        ])?;
    }
    finish(sheet, style, SETS_HEADER.len(), write::for_tables(grammar))
}

pub fn table(
    out: &mut dyn Write,
    style: Style,
    grammar: &Grammar,
    table: &Table,
) -> io::Result<()> {
    if style.format == Format::Text
        && style.width.is_some_and(|screen| width(grammar, table) > screen)
    {
        return listed(out, style, grammar, table);
    }
    let columns = grammar.terminals().map(|id| grammar[id].spelling.as_str());
    let header: Vec<&str> = std::iter::once(SETS_HEADER[0]).chain(columns).collect();
    let mut sheet = Sheet::new(out, Style { guarded: false, ..style }, &header)?;
    for head in table.heads() {
        let mut row = vec![Cell::Empty; header.len()];
        row[0] = Cell::text(&grammar[head].name);
        for cell in table.cells(head) {
            row[1 + cell[0].terminal.index()] = Cell::text(cell_text(grammar, cell));
        }
        sheet.row(&row)?;
    }
    finish(sheet, style, header.len(), write::for_parsing(grammar, |id| table.has_row(id)))
}

/// Only CSV is read again, so only it carries the directives.
fn finish(
    mut sheet: Sheet,
    style: Style,
    columns: usize,
    directives: Vec<String>,
) -> io::Result<()> {
    if style.format == Format::Csv {
        let mut row = vec![Cell::Empty; columns];
        for directive in directives {
            row[0] = Cell::text(directive);
            sheet.row(&row)?;
        }
    }
    sheet.finish()
}

/// How wide the table would be as aligned text.
fn width(grammar: &Grammar, table: &Table) -> usize {
    let mut widths: Vec<usize> =
        grammar.terminals().map(|id| grammar[id].spelling.width()).collect();
    for cell in table.heads().flat_map(|head| table.cells(head)) {
        let width = &mut widths[cell[0].terminal.index()];
        *width = cell_text(grammar, cell).width().max(*width);
    }
    let corner =
        table.heads().map(|head| grammar[head].name.width()).fold(SETS_HEADER[0].len(), usize::max);
    corner + widths.iter().map(|width| width + GAP).sum::<usize>()
}

/// Row by row: for each production, or set of them in conflict, the terminals that choose it.
fn listed(out: &mut dyn Write, style: Style, grammar: &Grammar, table: &Table) -> io::Result<()> {
    let mut sheet = Sheet::new(out, style, &["production", "is chosen on"])?;
    for head in table.heads() {
        // The key puts the productions in the grammar's order.
        let mut chosen_on: BTreeMap<(ProductionId, String), Vec<&str>> = BTreeMap::new();
        for cell in table.cells(head) {
            let terminals =
                chosen_on.entry((cell[0].production, cell_text(grammar, cell))).or_default();
            terminals.push(&grammar[cell[0].terminal].spelling);
        }
        for ((_, productions), terminals) in chosen_on {
            sheet.row(&[Cell::text(productions), Cell::list(terminals, " ")])?;
        }
    }
    sheet.finish()
}

/// A row for each link of each member's chain.
pub fn reasons(
    out: &mut dyn Write,
    style: Style,
    explainer: &Explainer,
    symbol: Symbol,
) -> io::Result<()> {
    let mut sheet = Sheet::new(out, style, &["set", "member", "production", "reason"])?;
    let mut sets = vec![Named::First(symbol)];
    if let Symbol::Nonterminal(id) = symbol {
        sets.push(Named::Follow(id));
    }
    for set in sets {
        let name = why::set_name(explainer.grammar, set);
        for (member, mut lines) in why::members(explainer, set) {
            if lines.is_empty() {
                lines.push(why::Line {
                    production: String::new(),
                    reason: "a terminal begins with itself".to_owned(),
                });
            }
            for line in lines {
                sheet.row(&[
                    Cell::text(&name),
                    Cell::text(member),
                    Cell::text(line.production),
                    Cell::text(line.reason),
                ])?;
            }
        }
    }
    sheet.finish()
}
