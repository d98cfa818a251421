//! A grammar's table as the page shows it: with its conflicts in it, and resolved for the parser.

use std::sync::Arc;

use super::limits;
use crate::api;
use crate::diagnostic::{Diagnostic, Remark};
use crate::parser::Method;
use crate::parser::general::Plan;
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
    /// For a general grammar, the parser steps with this instead, and a conflict is no fault.
    plan: Option<Arc<Plan>>,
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
        let plan = table.plan.clone();
        let explanations = table.explanations(if plan.is_some() { 0 } else { limits::MESSAGES });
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
        let endless = if plan.is_some() { None } else { api::endless(grammar.model(), &resolved) };
        let conflicts = if plan.is_some() { Vec::new() } else { analysis.conflicts };
        Some(Self {
            sets: analysis.sets,
            table,
            conflicts,
            explanations,
            resolved,
            plan,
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

    pub fn is_general(&self) -> bool {
        self.plan.is_some()
    }

    /// What the parser steps with, unless it would expand for ever.
    pub fn method(&self) -> Option<Method<'_>> {
        match (&self.plan, &self.endless) {
            (Some(plan), _) => Some(Method::General(plan)),
            (None, None) => Some(Method::Ll1(&self.resolved)),
            (None, Some(_)) => None,
        }
    }
}
