//! The sets and conflicts of the rules as they stand, and the bound on looking at them.

use super::preferences;
use super::rules::Rules;
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;
use crate::table::{Table, consuming};

/// A grammar may grow by this many symbols, and to this multiple of its size. Nobody could read a
/// larger result.
const MAX_ADDED_SYMBOLS: usize = 20_000;
const MAX_GROWTH_FACTOR: usize = 10;

/// A unit of work is the time that an analysis takes for one symbol. Setting one up takes this many,
/// and a table's entries are cheaper.
const WORK_PER_ANALYSIS: usize = 50;
const ENTRIES_PER_UNIT: usize = 8;

/// It counts work, not time, so that the result is the same on every machine.
pub struct Budget {
    pub work_left: usize,
    /// The size past which a rewriting is given up.
    pub largest: usize,
}

impl Budget {
    /// For a grammar of `size` symbols.
    pub fn new(work: usize, size: usize) -> Self {
        Self { work_left: work, largest: MAX_ADDED_SYMBOLS + MAX_GROWTH_FACTOR * size }
    }

    pub fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    pub fn is_spent(&self) -> bool {
        self.work_left == 0
    }
}

pub fn work_per_analysis(grammar: &Grammar, table: &Table) -> usize {
    let bodies: usize = grammar.productions().map(|id| grammar[id].body.len() + 1).sum();
    let symbols = bodies + grammar.nonterminals().len() + grammar.terminals().len();
    let entries: usize = table.heads().map(|head| table.row(head).len()).sum();
    WORK_PER_ANALYSIS + symbols + entries / ENTRIES_PER_UNIT
}

pub struct Analysis {
    /// Its symbols have the same numbers as those of the rules.
    pub grammar: Grammar,
    pub sets: Sets,
    pub cells: Vec<ConflictCell>,
}

#[derive(Clone)]
pub struct ConflictCell {
    pub head: NonterminalId,
    pub terminal: TerminalId,
    pub productions: Vec<ProductionId>,
    /// One production consumes the terminal and the other derives `ε`.
    pub is_first_follow: bool,
}

/// How many cells are in conflict. Lower is better, and FIRST/FIRST conflicts count first: resolving
/// one nearly always loses sentences, where the dangling else loses none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    pub first_first: usize,
    pub first_follow: usize,
}

impl Score {
    pub const LL1: Self = Self { first_first: 0, first_follow: 0 };
}

impl Analysis {
    pub fn new(rules: &Rules, budget: &mut Budget) -> Result<Self, Remark> {
        let grammar = rules.grammar();
        let sets = Sets::new(&grammar)?;
        let table = preferences::table(rules, &grammar, &sets)?;
        budget.spend(work_per_analysis(&grammar, &table));

        let mut cells = Vec::new();
        for (head, cell) in table.conflict_cells() {
            if rules.spared.contains(&(head, cell[0].terminal)) {
                continue;
            }
            cells.push(ConflictCell {
                head,
                terminal: cell[0].terminal,
                productions: cell.iter().map(|entry| entry.production).collect(),
                is_first_follow: cell.len() == 2 && consuming(&grammar, &sets, cell) == 1,
            });
        }
        Ok(Self { grammar, sets, cells })
    }

    pub fn score(&self) -> Score {
        let first_follow = self.cells.iter().filter(|cell| cell.is_first_follow).count();
        Score { first_first: self.cells.len() - first_follow, first_follow }
    }
}
