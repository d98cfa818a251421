//! Groups the cells in conflict by their cause.

use rustc_hash::FxHashMap;

use super::{Table, consuming};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;
use crate::sets::recursion::{LeftRecursion, Link};

#[derive(Clone, Debug)]
pub struct Conflict {
    pub kind: Kind,
    /// At least one. Only left recursion spreads over several rows.
    pub cells: Vec<(NonterminalId, TerminalId)>,
    /// Those of all its cells, in order.
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Two productions begin with the terminal.
    FirstFirst,
    /// Two productions derive `ε`, which is thus in the FIRST set of both.
    BothNullable,
    /// One production begins with the terminal, and another derives `ε` before it.
    FirstFollow,
    LeftRecursion(Vec<Link>),
}

#[derive(PartialEq, Eq, Hash)]
enum Cause {
    /// A group of mutually left-recursive rules.
    Recursion(usize),
    /// The productions, and how many of them begin with the terminal, up to two.
    Choice(Vec<ProductionId>, usize),
}

pub fn conflicts(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<Conflict> {
    if !table.has_conflicts() {
        return Vec::new();
    }
    let recursion = LeftRecursion::new(grammar, sets);
    let mut conflicts: Vec<Conflict> = Vec::new();
    let mut by_cause = FxHashMap::default();
    for (head, cell) in table.conflict_cells() {
        let productions: Vec<ProductionId> = cell.iter().map(|entry| entry.production).collect();
        let consuming = consuming(grammar, sets, cell).min(2);
        let recursive = productions.iter().copied().find(|&id| recursion.is_recursive(id));
        let cause = match recursive {
            Some(_) => Cause::Recursion(recursion.group(head)),
            None => Cause::Choice(productions.clone(), consuming),
        };
        let index = *by_cause.entry(cause).or_insert(conflicts.len());
        if index == conflicts.len() {
            let kind = match recursive {
                Some(production) => Kind::LeftRecursion(recursion.cycle(production)),
                None if consuming == 0 => Kind::BothNullable,
                None if consuming == 1 => Kind::FirstFollow,
                None => Kind::FirstFirst,
            };
            conflicts.push(Conflict { kind, cells: Vec::new(), productions: Vec::new() });
        }
        conflicts[index].cells.push((head, cell[0].terminal));
        conflicts[index].productions.extend(productions);
    }
    for conflict in &mut conflicts {
        conflict.productions.sort_unstable();
        conflict.productions.dedup();
    }
    conflicts
}
