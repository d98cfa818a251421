//! A grammar's table as the page shows it: with its conflicts in it, and resolved for the parser.

use std::sync::Arc;

use super::limits;
use crate::advice::{Advice, Effort, advise};
use crate::api;
use crate::diagnostic::{Diagnostic, Remark};
use crate::grammar::Grammar;
use crate::input::Text;
use crate::parser::Method;
use crate::parser::general::Plan;
use crate::render::conflict::Explanation;
use crate::sets::Sets;
use crate::table::Table;
use crate::table::conflict::Conflict;

pub struct Analysis {
    pub sets: Sets,
    pub table: Table,
    pub conflicts: Vec<Conflict>,
    /// For the first conflicts.
    pub advice: Vec<Advice>,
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
        let effort = if has_open_conflicts { Effort::Full } else { Effort::Brief };
        let advice = advise(grammar.model(), &analysis.sets, &table, first(&conflicts), effort);
        Some(Self {
            sets: analysis.sets,
            table,
            conflicts,
            advice,
            resolved,
            plan,
            endless,
            last_note,
            has_open_conflicts,
        })
    }

    /// The conflicts that the page explains.
    pub fn shown_conflicts(&self) -> &[Conflict] {
        first(&self.conflicts)
    }

    /// A remark for each of them, in which its `advice` is worded.
    pub fn explanations(&self, text: &Text, grammar: &Grammar, advice: &[Advice]) -> Vec<Remark> {
        let resolved = if self.has_open_conflicts { None } else { Some(&self.resolved) };
        let (sets, table) = (&self.sets, &self.table);
        Explanation { grammar, sets, table, resolved, text }.remarks(self.shown_conflicts(), advice)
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

fn first(conflicts: &[Conflict]) -> &[Conflict] {
    &conflicts[..conflicts.len().min(limits::MESSAGES)]
}
