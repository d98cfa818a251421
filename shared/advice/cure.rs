//! Cures for one conflict. Each is checked on the table that it leads to, before anybody sees it.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::loss::{Loss, MAX_STEPS_PER_SEARCH, Resolution};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::notation::write;
use crate::rewrite;
use crate::sets::Sets;
use crate::table::Table;
use crate::table::conflict::{Conflict, Kind};

/// Each production that is tried as the winner needs a table and a search of its own.
const MAX_WINNERS_TRIED: usize = 3;

type Cell = (NonterminalId, TerminalId);

/// A change that keeps the language, removes one conflict and adds none.
#[derive(Clone, Debug)]
pub struct Cure {
    /// The grammar with its rules changed, but without the new preferences. The ids below are its own.
    pub grammar: Grammar,
    /// The rules that are new, or replace those of the same names.
    pub changed: Vec<NonterminalId>,
    /// The names of the rules that it no longer has, apart from helpers.
    pub dropped: Vec<String>,
    /// The productions that need a `%prefer`.
    pub preferred: Vec<ProductionId>,
}

impl Cure {
    /// One that changes no rule.
    pub fn preferring(grammar: &Grammar, winner: ProductionId) -> Self {
        let preferred = vec![winner];
        Self { grammar: grammar.clone(), changed: Vec::new(), dropped: Vec::new(), preferred }
    }

    pub fn preference_lines(&self) -> impl Iterator<Item = String> {
        self.preferred.iter().map(|&id| format!("%prefer {}", self.grammar.spell_production(id)))
    }

    /// The whole grammar with the cure applied, in the toolkit's own notation.
    pub fn grammar_text(&self) -> String {
        let mut text = write::grammar(&self.grammar);
        for line in self.preference_lines() {
            text += &line;
            text.push('\n');
        }
        text
    }
}

/// What the rewriter does about `conflict`. Where that leaves a dangling else, as factoring
/// `if S | if S else S` does, the cure has a `%prefer` too.
pub fn by_rewriting(
    grammar: &Grammar,
    table: &Table,
    conflict: &Conflict,
    work_left: &mut usize,
) -> Option<Cure> {
    let mut other_cells: FxHashSet<Cell> = conflict_cells(table).collect();
    for cell in &conflict.cells {
        other_cells.remove(cell);
    }
    let other_names: FxHashSet<(&str, &str)> =
        other_cells.iter().map(|&cell| names(grammar, cell)).collect();
    let rewriting = rewrite::rewrite_part(grammar, other_cells, work_left)?;

    let new_grammar = rewriting.grammar;
    let sets = Sets::new(&new_grammar).ok()?;
    let new_table = Table::new(&new_grammar, &sets).ok()?;
    let left: Vec<Cell> = conflict_cells(&new_table)
        .filter(|&cell| !other_names.contains(&names(&new_grammar, cell)))
        .collect();
    let mut preferred = Vec::new();
    if !left.is_empty() {
        if conflict.kind == Kind::FirstFollow {
            return None;
        }
        preferred = prefer_consuming(&new_grammar, &sets, &new_table, &left)?;
    }
    let by_name = new_grammar.nonterminals_by_name();
    let changed = rewriting.changed.iter().map(|name| by_name[name.as_str()]).collect();
    Some(Cure { grammar: new_grammar, changed, dropped: rewriting.dropped, preferred })
}

/// The productions to prefer, if all of `cells` are like the dangling else.
fn prefer_consuming(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    cells: &[Cell],
) -> Option<Vec<ProductionId>> {
    let mut preferred = Vec::new();
    for &(head, token) in cells {
        let mut productions = table.cell(head, token).iter().map(|entry| entry.production);
        preferred.push(productions.find(|&id| sets.begins_with(&grammar[id].body, token))?);
    }
    preferred.sort_unstable();
    preferred.dedup();
    let (after, changed) = preferring(grammar, sets, table, &preferred, cells)?;
    let resolution = Resolution { before: table, after: &after, cells: &changed };
    if resolution.is_like_dangling_else(grammar, sets) { Some(preferred) } else { None }
}

pub enum Preference {
    /// No sentence was found that preferring this production loses.
    Harmless(ProductionId),
    /// Each production that was tried loses a sentence, and this is the likeliest one's.
    Loses(Loss),
    Unknown,
}

/// Looks for a `%prefer` for which no lost sentence is found, by as long a search as a written one gets.
pub fn by_preference(
    context: &Context,
    table: &Table,
    conflict: &Conflict,
    steps_left: &mut usize,
) -> Preference {
    let Context { grammar, sets, .. } = *context;
    let (_, token) = conflict.cells[0];
    let mut winners = conflict.productions.clone();
    winners.sort_by_key(|&id| !sets.begins_with(&grammar[id].body, token));
    let mut first_loss = None;
    for &winner in winners.iter().take(MAX_WINNERS_TRIED) {
        let Some((after, changed)) = preferring(grammar, sets, table, &[winner], &conflict.cells)
        else {
            continue;
        };
        let resolution = Resolution { before: table, after: &after, cells: &changed };
        if !resolution.is_like_dangling_else(grammar, sets) {
            if *steps_left < MAX_STEPS_PER_SEARCH {
                break;
            }
            if let Some(loss) = resolution.find_loss(context, steps_left) {
                first_loss.get_or_insert(loss);
                continue;
            }
        }
        return Preference::Harmless(winner);
    }
    first_loss.map_or(Preference::Unknown, Preference::Loses)
}

/// The table with `winners` preferred too, and the cells that this changes. `None` if one of `targets`
/// stays in conflict, or if a winner comes to rival an earlier `%prefer`.
fn preferring(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    winners: &[ProductionId],
    targets: &[Cell],
) -> Option<(Table, Vec<Cell>)> {
    let after = Table::preferring(grammar, sets, winners).ok()?;
    let is_new = |(head, token): Cell| after.cell(head, token) != table.cell(head, token);
    if targets.iter().any(|&(head, token)| after.cell(head, token).len() > 1)
        || conflict_cells(&after).any(is_new)
    {
        return None;
    }
    let changed = conflict_cells(table).filter(|&cell| is_new(cell)).collect();
    Some((after, changed))
}

fn conflict_cells(table: &Table) -> impl Iterator<Item = Cell> {
    table.conflict_cells().map(|(head, cell)| (head, cell[0].terminal))
}

/// A cell is known by these in both the old grammar and the new.
fn names(grammar: &Grammar, (head, token): Cell) -> (&str, &str) {
    (&grammar[head].name, &grammar[token].name)
}
