//! The sets and the table, with a reason for each member and each cell.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::analysis::Analysis;
use super::limits;
use super::reasons::Reasons;
use super::words::{first_part, note, object, shown};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, spelling};
use crate::input::Text;
use crate::sets::why::{Explainer, Named};
use crate::table::Entry;

pub fn data(text: &Text, grammar: &Grammar, analysis: &Analysis) -> Value {
    let Analysis { sets, conflicts, endless, .. } = analysis;
    let explainer = Explainer::new(grammar, sets);
    let mut conflict_of = FxHashMap::default();
    for (number, conflict) in analysis.shown_conflicts().iter().enumerate() {
        for &cell in &conflict.cells {
            conflict_of.insert(cell, number);
        }
    }
    let reasons = Reasons::new(&explainer);
    let mut theory =
        Theory { grammar, analysis, reasons, conflict_of, spelt: FxHashMap::default() };

    let rows: Vec<Value> =
        grammar.nonterminals().take(limits::ROWS).map(|id| theory.row(id)).collect();
    let columns: Vec<String> =
        grammar.terminals().take(limits::COLUMNS).map(|id| shown(&grammar[id].spelling)).collect();
    let mut cuts = Vec::new();
    cuts.extend(first_part(rows.len(), grammar.nonterminals().len(), "non-terminals"));
    cuts.extend(first_part(columns.len(), grammar.terminals().len(), "terminals"));
    cuts.extend(first_part(analysis.shown_conflicts().len(), conflicts.len(), "conflicts"));
    if theory.reasons.is_exhausted() {
        cuts.push("The grammar is too large to show every reason.".to_owned());
    }
    let endless = endless.clone().map(|remark| note(&text.locate(remark)));
    object([
        ("rows", rows.into()),
        ("columns", columns.into()),
        ("texts", theory.reasons.pool.texts.into()),
        ("hasConflicts", (!conflicts.is_empty()).into()),
        ("isGeneral", analysis.is_general().into()),
        ("endless", endless.into()),
        ("cuts", cuts.into()),
    ])
}

struct Theory<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    reasons: Reasons<'a>,
    conflict_of: FxHashMap<(NonterminalId, TerminalId), usize>,
    /// Each body's number in the pool. A long one may be in every cell of its row.
    spelt: FxHashMap<ProductionId, usize>,
}

impl Theory<'_> {
    fn row(&mut self, id: NonterminalId) -> Value {
        let (grammar, Analysis { sets, table, .. }) = (self.grammar, self.analysis);
        let is_nullable = sets.nullable[id.index()];
        let first =
            self.set(Named::First(Symbol::Nonterminal(id)), &sets.first[id.index()], is_nullable);
        let follow = self.set(Named::Follow(id), &sets.follow[id.index()], false);
        let cells = table.cells(id).take_while(|cell| cell[0].terminal.index() < limits::COLUMNS);
        let cells: Vec<Value> = cells.map(|cell| self.cell(id, cell)).collect();
        object([
            ("name", shown(&grammar[id].name).into()),
            ("isNullable", is_nullable.into()),
            ("first", first),
            ("follow", follow),
            ("cells", table.has_row(id).then_some(cells).into()),
        ])
    }

    fn set(&mut self, set: Named, terminals: &[TerminalId], has_empty: bool) -> Value {
        let all = terminals.len() + usize::from(has_empty);
        let mut names: Vec<&str> =
            terminals.iter().map(|&id| self.grammar[id].spelling.as_str()).collect();
        if has_empty {
            names.push(spelling::EMPTY);
        }
        names.truncate(limits::COLUMNS);
        let members = self.reasons.members(set, &names);
        object([("members", members.into()), ("unlisted", (all - names.len()).into())])
    }

    fn cell(&mut self, head: NonterminalId, cell: &[Entry]) -> Value {
        let (grammar, terminal) = (self.grammar, cell[0].terminal);
        let chosen = self.analysis.resolved.production(head, terminal);
        let entry = |&entry: &Entry| {
            let production = &grammar[entry.production];
            let body = *self
                .spelt
                .entry(entry.production)
                .or_insert_with(|| self.reasons.pool.number(&grammar.spell_all(&production.body)));
            json!({
                "number": production.written_index + 1,
                "body": body,
                "reason": self.reasons.entry(entry),
                "isChosen": !self.analysis.is_general() && chosen == Some(entry.production),
                "isPreferred": production.preferred,
            })
        };
        let entries: Vec<Value> = cell.iter().take(limits::CELL_PRODUCTIONS).map(entry).collect();
        object([
            ("column", terminal.index().into()),
            ("unlisted", (cell.len() - entries.len()).into()),
            ("entries", entries.into()),
            ("conflict", self.conflict_of.get(&(head, terminal)).copied().into()),
        ])
    }
}
