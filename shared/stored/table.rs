//! Makes a grammar and its table of a table file, or names the cell that a parser could not use.

use super::hand::{self, Context, Reading, Typed};
use super::own::is_own_table;
use super::vocabulary::Vocabulary;
use super::{general, sets, table_grammar};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::{Draft, Form, Grammar, NonterminalId, Symbol, TerminalId, Word, spelling};
use crate::sets::useless;
use crate::table::{Entry, Table, cell_name};

/// What the user has said beside the table.
#[derive(Clone, Copy, Default)]
pub struct Given<'a> {
    /// It has the productions that cells number, and its directives stand in where the table has
    /// none.
    pub grammar: Option<&'a Grammar>,
    /// It overrides the first row.
    pub start: Option<&'a str>,
    /// A word that spells ε.
    pub epsilon: Option<&'a str>,
    /// Conflicts are allowed, as if the table had the row `%general`.
    pub general: bool,
}

/// A filled cell of the table, and where the file has it.
struct Place {
    head: NonterminalId,
    terminal: TerminalId,
    span: Span,
}

pub fn read(
    text: &str,
    given: Given,
    remarks: &mut Vec<Remark>,
) -> Result<(Grammar, Table), Remark> {
    if sets::is_sets_file(text) {
        let message = "these are the sets, not a table; ll1table makes one of them";
        return Err(Remark::error(Span::default(), message));
    }
    let vocabulary = given.grammar.map(Vocabulary::new);
    let context =
        Context { vocabulary: vocabulary.as_ref(), is_marking: false, epsilon: given.epsilon };
    let Typed { frame, readings } = hand::read(text, &context, remarks)?;

    let mut draft = table_grammar::outline(&frame, &context, given.general)?;
    let mut productions_in_cells =
        table_grammar::add_productions(&frame, &readings, &context, &mut draft)?;
    if draft.directives.general {
        general::restore_order(&mut draft, &mut productions_in_cells);
        general::drop_stale_directives(&mut draft);
    }
    if let Some(name) = given.start {
        draft.start = Some(Word::new(name, Form::Bare, Span::default()));
    } else if draft.start.is_none() && !is_own_table(text) {
        draft.start = likelier_start(&draft, remarks)?;
    }
    let (rows, columns) = (draft.rows.clone(), draft.columns.clone());
    let grammar = draft.finish(remarks)?;

    let places = places(&grammar, &rows, &columns, &readings);
    let productions = grammar.productions_as_written();
    let mut entries = vec![Some(Vec::new()); rows.len()];
    for (place, numbers) in places.iter().zip(productions_in_cells) {
        for number in numbers {
            let entry = Entry { terminal: place.terminal, production: productions[number] };
            entries[place.head.index()].get_or_insert_default().push(entry);
        }
    }
    let table = Table::from_rows(entries);
    if !grammar.directives.general {
        check_usable(&grammar, &table, &places)?;
        warn_of_wrong_columns(&grammar, &table, &places, remarks);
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
        "{} reaches more rows than the first does, so it is taken as the start symbol",
        start.name
    );
    remarks.push(Remark::note(start.span, message).hint(Hint::new(Setting::Start, "overrides")));
    Ok(Some(start))
}

/// The place of each reading in the finished `grammar`.
fn places(grammar: &Grammar, rows: &[Word], columns: &[Word], readings: &[Reading]) -> Vec<Place> {
    let heads = grammar.nonterminals_by_name();
    let terminals = grammar.terminals_by_name();
    let mut places = Vec::new();
    for reading in readings {
        let column = &columns[reading.column];
        let is_end = column.form == Form::Bare && column.name == spelling::END;
        let terminal = match terminals.get(column.name.as_str()) {
            Some(&terminal) if !is_end => terminal,
            _ => grammar.end(),
        };
        places.push(Place {
            head: heads[rows[reading.row].name.as_str()],
            terminal,
            span: reading.span,
        });
    }
    places
}

/// The predictive parser needs one production in a cell, and must come to a token in the end.
fn check_usable(grammar: &Grammar, table: &Table, places: &[Place]) -> Result<(), Remark> {
    let error = |head: NonterminalId, terminal: TerminalId, what: &str| {
        let place = places.iter().rfind(|place| place.head == head && place.terminal == terminal);
        let span = place.map(|place| place.span).unwrap_or_default();
        Err(Remark::error(span, format!("{} {what}", cell_name(grammar, head, terminal))))
    };
    if let Some((head, cell)) = table.conflict_cells().next() {
        return error(head, cell[0].terminal, "is given twice, with different productions");
    }
    if let Some((head, terminal)) = table.endless_cell(grammar) {
        let what = "would expand for ever: it comes back to its own row without consuming a token \
                    (left recursion)";
        return error(head, terminal, what);
    }
    Ok(())
}

fn warn_of_wrong_columns(
    grammar: &Grammar,
    table: &Table,
    places: &[Place],
    remarks: &mut Vec<Remark>,
) {
    for &Place { head, terminal, span } in places {
        let Some(production) = table.production(head, terminal) else { continue };
        if let [Symbol::Terminal(first), ..] = grammar[production].body[..]
            && first != terminal
        {
            let (cell, first) = (cell_name(grammar, head, terminal), &grammar[first].spelling);
            let message = format!(
                "{cell} begins with {first}, so it can never match; is it in the wrong column?"
            );
            remarks.push(Remark::warning(span, message));
        }
    }
}
