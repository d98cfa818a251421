//! The message for a conflict: its kind, its cells and its productions, and then the advice.

use crate::advice::Advice;
use crate::diagnostic::{Remark, Severity, list};
use crate::grammar::{Grammar, ProductionId};
use crate::input::Text;
use crate::sets::Sets;
use crate::sets::recursion::Link;
use crate::table::conflict::{Conflict, Kind};
use crate::table::{Table, cell_name, cell_text};

/// What a first line and a message can hold and still be read.
const MAX_CELLS_NAMED: usize = 4;
const MAX_PRODUCTIONS_LISTED: usize = 30;
const MAX_RULES_IN_CYCLE: usize = 30;

pub struct Explanation<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    /// The table with its conflicts still in it.
    pub table: &'a Table,
    /// The same with its conflicts resolved, if that was asked for. It makes warnings of the errors.
    pub resolved: Option<&'a Table>,
    pub text: &'a Text,
}

impl Explanation<'_> {
    /// One remark for each conflict. Those that `advice` does not reach get their first line alone.
    pub fn remarks(&self, conflicts: &[Conflict], advice: &[Advice]) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for (index, conflict) in conflicts.iter().enumerate() {
            let mut remark = self.headline(conflict);
            if let Some(advice) = advice.get(index) {
                remark.details.extend(self.productions(conflict));
                remark.details.extend(super::advice::lines(self.grammar, advice));
            }
            remarks.push(remark);
        }
        remarks
    }

    fn headline(&self, conflict: &Conflict) -> Remark {
        let grammar = self.grammar;
        let mut named: Vec<String> =
            conflict.cells.iter().map(|&(head, token)| cell_name(grammar, head, token)).collect();
        let others = named.split_off(named.len().min(MAX_CELLS_NAMED));
        if !others.is_empty() {
            named.push(format!("{} more", others.len()));
        }
        let cells = list(named, "and");

        let (head, token) = conflict.cells[0];
        let choice = cell_text(grammar, self.table.cell(head, token));
        let mut message = match &conflict.kind {
            Kind::FirstFirst | Kind::BothNullable => {
                format!("FIRST/FIRST conflict in {cells}: {choice}")
            }
            Kind::FirstFollow => format!("FIRST/FOLLOW conflict in {cells}: {choice}"),
            Kind::LeftRecursion(cycle) => {
                format!("left recursion, {}, puts a conflict in {cells}", self.cycle(cycle))
            }
        };
        let mut severity = Severity::Error;
        if let Some(resolved) = self.resolved {
            message += &format!("; resolved to {}", cell_text(grammar, resolved.cell(head, token)));
            severity = Severity::Warning;
        }
        let first = match &conflict.kind {
            Kind::LeftRecursion(cycle) => cycle[0].production,
            _ => conflict.productions[0],
        };
        let mut remark = Remark::new(severity, grammar[first].span, message);
        if !others.is_empty() {
            remark.details.push(format!("the other cells: {}", others.join(", ")));
        }
        remark
    }

    /// `A -> B -> A`, and the nullable symbols that hide it.
    fn cycle(&self, cycle: &[Link]) -> String {
        let grammar = self.grammar;
        let mut heads: Vec<&str> =
            cycle.iter().map(|link| grammar[grammar[link.production].head].name.as_str()).collect();
        heads.push(heads[0]);
        if heads.len() > MAX_RULES_IN_CYCLE {
            let at_each_end = MAX_RULES_IN_CYCLE / 2;
            heads.splice(at_each_end..heads.len() - at_each_end, ["..."]);
        }
        let mut text = heads.join(" -> ");
        if let Some(hidden) = cycle.iter().find(|link| link.position > 0) {
            let nullable = grammar.spell_all(&grammar[hidden.production].body[..hidden.position]);
            text += &format!(" (hidden behind the nullable {nullable})");
        }
        text
    }

    fn productions(&self, conflict: &Conflict) -> Vec<String> {
        let mut productions = conflict.productions.clone();
        if let Kind::LeftRecursion(cycle) = &conflict.kind {
            productions.extend(cycle.iter().map(|link| link.production));
            productions.sort_unstable();
            productions.dedup();
        }
        let mut lines = Vec::new();
        for &id in productions.iter().take(MAX_PRODUCTIONS_LISTED) {
            let line = self.text.position(self.grammar[id].span.start).line;
            let production = self.grammar.spell_production(id);
            lines.push(format!("line {line}: {production}{}", self.reason(conflict, id)));
        }
        if productions.len() > lines.len() {
            lines.push(format!("and {} more", productions.len() - lines.len()));
        }
        lines
    }

    /// Why `production` is in the conflict's first cell.
    fn reason(&self, conflict: &Conflict, production: ProductionId) -> String {
        let grammar = self.grammar;
        let (head, token) = conflict.cells[0];
        let spelt = &grammar[token].spelling;
        if let Kind::LeftRecursion(_) = conflict.kind {
            String::new()
        } else if self.sets.begins_with(&grammar[production].body, token) {
            format!("  (can begin with {spelt})")
        } else {
            format!("  (can derive ε, and {spelt} can follow {})", grammar[head].name)
        }
    }
}
