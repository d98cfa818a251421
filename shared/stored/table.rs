//! Makes a grammar and its table of a table file, or names the cell that a parser could not use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{self, Reading};
use super::frame::{Frame, STRAY};
use super::{general, read_directives};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{
    Draft, DraftProduction, Form, Grammar, NonterminalId, Symbol, TerminalId, Word, spelling,
};
use crate::notation::token::Names;
use crate::sets::useless;
use crate::table::{Entry, Table, cell_name};

/// `given` is the grammar of `-g`: it has the productions that cells number, and its directives
/// stand in where the table has none. `start` overrides the first row.
pub fn read(
    text: &str,
    given: Option<&Grammar>,
    start: Option<&str>,
    remarks: &mut Vec<Remark>,
) -> Result<(Grammar, Table), Remark> {
    if super::sets::is_sets_file(text) {
        return Err(Remark::error(
            Span::default(),
            "these are the sets, not a table; ll1table makes one of them",
        ));
    }
    let frame = Frame::read(text, remarks)?;
    if let Some(&(_, span)) = frame.strays.first() {
        return Err(Remark::error(span, STRAY));
    }
    let readings = cells::read(&frame, given, remarks)?;
    let mut draft = outline(&frame, given)?;
    draft.start = start.map(|name| Word::new(name, Form::Bare, Span::default())).or(draft.start);
    let mut numbers = add_productions(&frame, &readings, &mut draft)?;
    if draft.directives.general {
        general::restore_order(&mut draft, &mut numbers);
        general::drop_stale_directives(&mut draft);
    }
    let (rows, columns) = (draft.rows.clone(), draft.columns.clone());
    if draft.start.is_none() && !super::is_own_table(text) {
        draft.start = likelier_start(&draft, remarks)?;
    }
    let grammar = draft.finish(remarks)?;

    let heads = grammar.nonterminals_by_name();
    let terminals = grammar.terminals_by_name();
    let place = |reading: &Reading| {
        let column = &columns[reading.column];
        let is_end = column.form == Form::Bare && column.name == spelling::END;
        let terminal = terminals.get(column.name.as_str()).filter(|_| !is_end);
        (heads[rows[reading.row].name.as_str()], terminal.copied().unwrap_or(grammar.end()))
    };
    let written = grammar.productions_as_written();
    let mut entries = vec![Some(Vec::new()); rows.len()];
    for (reading, cell) in readings.iter().zip(numbers) {
        let (head, terminal) = place(reading);
        let row = entries[head.index()].get_or_insert_default();
        row.extend(cell.iter().map(|&number| Entry { terminal, production: written[number] }));
    }
    let table = Table::from_rows(entries);
    if grammar.directives.general {
        return Ok((grammar, table));
    }

    let span = |cell: (NonterminalId, TerminalId)| {
        readings.iter().rfind(|reading| place(reading) == cell).map(|reading| reading.span)
    };
    let fault = |cell: (NonterminalId, TerminalId), what: &str| {
        Remark::error(
            span(cell).unwrap_or_default(),
            format!("{} {what}", cell_name(&grammar, cell.0, cell.1)),
        )
    };
    if let Some((head, cell)) = table.conflict_cells().next() {
        return Err(fault((head, cell[0].terminal), "is given twice, with different productions"));
    }
    if let Some(cell) = table.endless_cell(&grammar) {
        return Err(fault(
            cell,
            "would expand for ever: it comes back to its own row without consuming a token (left recursion)",
        ));
    }
    for (reading, (head, terminal)) in readings.iter().map(|reading| (reading, place(reading))) {
        let body = table.production(head, terminal).map(|id| &grammar[id].body[..]);
        if let Some([Symbol::Terminal(first), ..]) = body
            && *first != terminal
        {
            let cell = cell_name(&grammar, head, terminal);
            let message = format!(
                "{cell} begins with {}, so it can never match; is it in the wrong column?",
                grammar[*first].spelling
            );
            remarks.push(Remark::warning(reading.span, message));
        }
    }
    Ok((grammar, table))
}

/// In a table with sorted rows, the start symbol is the row that reaches the others.
fn likelier_start(draft: &Draft, remarks: &mut Vec<Remark>) -> Result<Option<Word>, Remark> {
    let grammar = draft.clone().finish(&mut Vec::new())?;
    let Some(better) = useless::better_start(&grammar, &useless::reachable(&grammar)) else {
        return Ok(None);
    };
    let start = grammar.word(Symbol::Nonterminal(better));
    let message = format!(
        "{} reaches more rows than the first does, so it is taken as the start symbol; --start overrides",
        start.name
    );
    remarks.push(Remark::note(start.span, message));
    Ok(Some(start))
}

/// The directives, rows and columns.
fn outline(frame: &Frame, given: Option<&Grammar>) -> Result<Draft, Remark> {
    let names = Names::new(frame.rows.iter().map(|row| row.name.as_str()), []);
    let mut draft = read_directives(&frame.directives.iter().collect::<Vec<_>>(), &names)?;
    if !draft.directives.general {
        draft.preferred.clear();
    }
    draft.rows.clone_from(&frame.rows);
    if let Some(given) = given {
        if frame.directives.is_empty() {
            draft.directives = given.directives.clone();
        }
        let own: FxHashSet<&str> = given.nonterminals().map(|id| given[id].name.as_str()).collect();
        for row in &mut draft.rows {
            let name =
                spelling::readings(&row.name).into_iter().find(|name| own.contains(name.as_str()));
            row.name = name.filter(|name| !names.is_head(name)).unwrap_or_else(|| row.name.clone());
        }
    }
    draft.directives.ends.extend(frame.end.clone());
    let rows: FxHashSet<&str> = draft.rows.iter().map(|row| row.name.as_str()).collect();
    let as_terminal = |word: &Word| Word {
        form: if rows.contains(word.name.as_str()) { Form::Quoted } else { word.form },
        ..word.clone()
    };
    draft.columns = frame.columns.iter().map(as_terminal).collect();
    Ok(draft)
}

/// Adds each distinct production once, and returns the numbers of each cell's among them.
fn add_productions(
    frame: &Frame,
    readings: &[Reading],
    draft: &mut Draft,
) -> Result<Vec<Vec<usize>>, Remark> {
    let columns: FxHashMap<&str, &Word> =
        draft.columns.iter().map(|column| (column.name.as_str(), column)).collect();
    let as_written = frame.rows.iter().map(|row| row.name.as_str()).zip(&draft.rows);
    let mut rows: FxHashMap<&str, &Word> =
        as_written.filter(|(name, _)| !columns.contains_key(name)).collect();
    rows.extend(draft.rows.iter().map(|row| (row.name.as_str(), row)));
    let is_end =
        |word: &Word| word.name == spelling::END || draft.directives.ends.contains(&word.name);
    let mut numbers: FxHashMap<(usize, Vec<(String, bool)>), usize> = FxHashMap::default();
    let mut cells = Vec::new();
    for reading in readings {
        let (head, column) = (&draft.rows[reading.row], &frame.columns[reading.column]);
        let shown = if column.form == Form::Quoted {
            spelling::quote(&column.name, '\'')
        } else {
            column.name.clone()
        };
        let fault =
            |what: &str| Remark::error(reading.span, format!("M[{}, {shown}]{what}", head.name));
        let bodies = reading.bodies.as_ref().map_err(|what| fault(&format!(": {what}")))?;
        if bodies.len() != 1 && !draft.directives.general {
            let error = fault(" holds a conflict, so this table cannot be used");
            return Err(
                error.detail("ll1table explains it; %prefer or ll1table --resolve settles it")
            );
        }
        // A symbol takes the form of its row or column, whether or not the cell quotes it.
        let known = |word: &Word| {
            let is_bare = word.form != Form::Quoted;
            let row = rows.get(word.name.as_str()).filter(|_| is_bare);
            let end = Word::new(spelling::END, Form::Bare, word.span);
            let found = match (row, columns.get(word.terminal_name())) {
                (Some(&row), _) => row.clone(),
                (None, _) if is_bare && is_end(word) => end,
                (None, Some(_)) if word.name == spelling::END => word.clone(),
                (None, Some(&column)) => column.clone(),
                (None, None) => {
                    return Err(fault(&format!(
                        " names {}, which has no row and no column",
                        shorten(&word.name)
                    )));
                }
            };
            Ok(Word { span: word.span, ..found })
        };
        let mut cell = Vec::new();
        for written in bodies {
            let body: Vec<Word> = written.iter().map(known).collect::<Result<_, _>>()?;
            let key =
                body.iter().map(|word| (word.name.clone(), word.form == Form::Quoted)).collect();
            cell.push(*numbers.entry((reading.row, key)).or_insert_with(|| {
                draft.productions.push(DraftProduction {
                    head: head.clone(),
                    body,
                    span: reading.span,
                });
                draft.productions.len() - 1
            }));
        }
        cells.push(cell);
    }
    Ok(cells)
}
