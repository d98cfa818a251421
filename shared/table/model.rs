//! The table `M[A, a]`, and what can be looked up in it.

use std::sync::OnceLock;

use super::outcomes::CellOutcomes;
use super::row::{self, Entry};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};

/// For each non-terminal, its entries in order. A cell in conflict has several. A non-terminal
/// that the start symbol cannot reach has no row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(super) rows: Vec<Option<Vec<Entry>>>,
    /// Worked out when first asked for.
    outcomes: OnceLock<CellOutcomes>,
}

impl Table {
    pub fn from_rows(mut rows: Vec<Option<Vec<Entry>>>) -> Self {
        for row in rows.iter_mut().flatten() {
            row.sort();
            row.dedup();
        }
        Self { rows, outcomes: OnceLock::new() }
    }

    pub fn has_row(&self, id: NonterminalId) -> bool {
        self.rows[id.index()].is_some()
    }

    /// The non-terminals that have a row.
    pub fn heads(&self) -> impl Iterator<Item = NonterminalId> {
        (0..self.rows.len()).map(NonterminalId::new).filter(|&id| self.has_row(id))
    }

    pub fn row(&self, id: NonterminalId) -> &[Entry] {
        self.rows[id.index()].as_deref().unwrap_or_default()
    }

    /// The filled cells of a row, each with at least one entry.
    pub fn cells(&self, id: NonterminalId) -> impl Iterator<Item = &[Entry]> {
        row::cells(self.row(id))
    }

    pub fn cell(&self, id: NonterminalId, terminal: TerminalId) -> &[Entry] {
        let row = self.row(id);
        let Some(start) = row::position(row, terminal) else { return &[] };
        row::cells(&row[start..]).next().unwrap_or_default()
    }

    /// What a parser does: the cell's first production.
    pub fn production(&self, id: NonterminalId, terminal: TerminalId) -> Option<ProductionId> {
        let row = self.row(id);
        Some(row[row::position(row, terminal)?].production)
    }

    /// The cells in conflict, row by row.
    pub fn conflict_cells(&self) -> impl Iterator<Item = (NonterminalId, &[Entry])> {
        self.heads().flat_map(|head| {
            self.cells(head).filter(|cell| cell.len() > 1).map(move |cell| (head, cell))
        })
    }

    pub fn has_conflicts(&self) -> bool {
        self.conflict_cells().next().is_some()
    }

    /// A cell from which the parser would expand for ever.
    pub fn endless_cell(&self, grammar: &Grammar) -> Option<(NonterminalId, TerminalId)> {
        self.outcomes(grammar).endless_cell()
    }

    /// Whether the parser, with `id` on top and this lookahead, derives `ε` from it.
    pub fn derives_empty(
        &self,
        grammar: &Grammar,
        id: NonterminalId,
        lookahead: TerminalId,
    ) -> bool {
        row::position(self.row(id), lookahead)
            .is_some_and(|entry| self.outcomes(grammar).derives_empty(id, entry))
    }

    fn outcomes(&self, grammar: &Grammar) -> &CellOutcomes {
        self.outcomes.get_or_init(|| {
            let rows: Vec<&[Entry]> = grammar.nonterminals().map(|id| self.row(id)).collect();
            CellOutcomes::new(grammar, &rows)
        })
    }
}
