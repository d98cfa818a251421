//! A grammar's sets and table, with its conflicts kept in it.

use super::limits;
use crate::diagnostic::Remark;
use crate::grammar::Grammar;
use crate::input::Text;
use crate::render::conflict::Explanation;
use crate::sets::Sets;
use crate::table::Table;
use crate::table::conflict::{Conflict, conflicts};

pub struct Analysis {
    pub sets: Sets,
    pub table: Table,
    pub conflicts: Vec<Conflict>,
    /// For the first conflicts.
    pub explanations: Vec<Remark>,
    /// The parser steps with this one, whether or not `--resolve` was given.
    pub resolved: Table,
    /// Why the parser cannot use `resolved` either. The caller sets it.
    pub endless: Option<Remark>,
    is_resolving: bool,
}

impl Analysis {
    pub fn new(text: &Text, grammar: &Grammar, sets: Sets, resolve: bool) -> Result<Self, Remark> {
        let table = Table::new(grammar, &sets)?;
        let conflicts = conflicts(grammar, &sets, &table);
        let resolved = table.resolved(grammar, &sets);
        let explanations = Explanation {
            grammar,
            sets: &sets,
            table: &table,
            resolved: resolve.then_some(&resolved),
            text,
        }
        .remarks(&conflicts[..conflicts.len().min(limits::MESSAGES)]);
        Ok(Self {
            sets,
            table,
            conflicts,
            explanations,
            resolved,
            endless: None,
            is_resolving: resolve,
        })
    }

    pub fn has_open_conflicts(&self) -> bool {
        !self.is_resolving && !self.conflicts.is_empty()
    }

    pub fn is_good(&self) -> bool {
        !self.has_open_conflicts() && self.endless.is_none()
    }

    /// The table that the parser steps with, unless it would expand for ever.
    pub fn parser_table(&self) -> Option<&Table> {
        self.endless.is_none().then_some(&self.resolved)
    }
}
