//! A row of the table is a sorted list of entries, and a cell is the run of those with one terminal.

use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub terminal: TerminalId,
    pub production: ProductionId,
}

/// The filled cells of `row`, each with at least one entry.
pub fn cells(row: &[Entry]) -> impl Iterator<Item = &[Entry]> {
    row.chunk_by(|a, b| a.terminal == b.terminal)
}

/// Where in `row` the first entry for `terminal` is.
pub fn position(row: &[Entry], terminal: TerminalId) -> Option<usize> {
    let at = row.partition_point(|entry| entry.terminal < terminal);
    if row.get(at)?.terminal == terminal { Some(at) } else { None }
}

/// How many productions of `cell` can begin with its terminal. The others derive `ε` before it.
pub fn consuming(grammar: &Grammar, sets: &Sets, cell: &[Entry]) -> usize {
    cell.iter()
        .filter(|entry| sets.begins_with(&grammar[entry.production].body, entry.terminal))
        .count()
}

/// `M[A, t]`.
pub fn cell_name(grammar: &Grammar, head: NonterminalId, terminal: TerminalId) -> String {
    format!("M[{}, {}]", grammar[head].name, grammar[terminal].spelling)
}

/// `A -> α | β`, or nothing for an empty cell.
pub fn cell_text(grammar: &Grammar, cell: &[Entry]) -> String {
    let Some((first, others)) = cell.split_first() else { return String::new() };
    let mut text = grammar.spell_production(first.production);
    for entry in others {
        text += " | ";
        text += &grammar.spell_all(&grammar[entry.production].body);
    }
    text
}
