//! A grammar's table as the page shows it: with its conflicts in it, and resolved for the parser.

use super::limits;
use crate::api;
use crate::diagnostic::{Diagnostic, Remark};
use crate::sets::Sets;
use crate::table::Table;
use crate::table::conflict::Conflict;

pub struct Analysis {
    pub sets: Sets,
    pub table: Table,
    pub conflicts: Vec<Conflict>,
    /// For the first conflicts.
    pub explanations: Vec<Remark>,
    /// The parser steps with this one, whether or not the user asked to resolve the conflicts.
    pub resolved: Table,
    /// Why the parser cannot use `resolved` either.
    pub endless: Option<Remark>,
    /// What comes after the explanations of open conflicts.
    pub last_note: Option<Diagnostic>,
    has_open_conflicts: bool,
}

impl Analysis {
    /// `None` for a table that was read, which has no sets.
    pub fn new(table: api::Table) -> Option<Self> {
        let grammar = table.grammar().clone();
        let explanations = table.explanations(limits::MESSAGES);
        let has_open_conflicts = table.open_conflicts() > 0;
        let last_note = table.general_note();
        let analysis = table.analysis?;
        let (table, resolved) = match analysis.unresolved {
            Some(unresolved) => (unresolved, table.cells),
            None => {
                let resolved = table.cells.resolved(grammar.model(), &analysis.sets);
                (table.cells, resolved)
            }
        };
        let endless = api::endless(grammar.model(), &resolved);
        Some(Self {
            sets: analysis.sets,
            table,
            conflicts: analysis.conflicts,
            explanations,
            resolved,
            endless,
            last_note,
            has_open_conflicts,
        })
    }

    pub fn has_open_conflicts(&self) -> bool {
        self.has_open_conflicts
    }

    pub fn is_good(&self) -> bool {
        !self.has_open_conflicts && self.endless.is_none()
    }

    /// The table that the parser steps with, unless it would expand for ever.
    pub fn parser_table(&self) -> Option<&Table> {
        self.endless.is_none().then_some(&self.resolved)
    }
}
