//! The sets and conflicts of the rules as they stand, and the bound on looking at them.

use super::rules::Rules;
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::sets::Sets;
use crate::table::{Entry, Table, consuming};

/// It counts work, not time, so that the result is the same on every machine.
pub struct Budget {
    work: usize,
    /// The size past which a rewriting is given up.
    pub largest: usize,
}

impl Budget {
    const WORK: usize = 1_000_000;

    pub fn new(size: usize) -> Self {
        Self { work: Self::WORK, largest: 20_000 + 10 * size }
    }

    pub fn is_spent(&self) -> bool {
        self.work == 0
    }
}

pub struct Analysis {
    pub grammar: Grammar,
    pub sets: Sets,
    pub cells: Vec<ConflictCell>,
}

/// A cell in conflict.
#[derive(Clone)]
pub struct ConflictCell {
    pub head: NonterminalId,
    pub terminal: TerminalId,
    pub productions: Vec<ProductionId>,
    /// One production consumes the terminal and one vanishes, so `--resolve` has a natural answer.
    pub is_follow: bool,
}

/// Lower is better: first the conflicts whose resolving would lose sentences, then the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(pub usize, pub usize);

impl Score {
    pub const LL1: Self = Self(0, 0);
}

impl Analysis {
    pub fn new(rules: &Rules, budget: &mut Budget) -> Result<Self, Remark> {
        let grammar = rules.grammar();
        let sets = Sets::new(&grammar)?;
        let table = Table::new(&grammar, &sets)?;
        let entries: usize = table.heads().map(|head| table.row(head).len()).sum();
        budget.work = budget.work.saturating_sub(
            50 + rules.size() + rules.ids().len() + grammar.terminals().len() + entries / 8,
        );
        let conflict_cell = |(head, cell): (NonterminalId, &[Entry])| {
            let productions = cell.iter().map(|entry| entry.production).collect();
            ConflictCell {
                head,
                terminal: cell[0].terminal,
                productions,
                is_follow: cell.len() == 2 && consuming(&grammar, &sets, cell) == 1,
            }
        };
        let cells = table.conflict_cells().map(conflict_cell).collect();
        Ok(Self { grammar, sets, cells })
    }

    pub fn score(&self) -> Score {
        let follow = self.cells.iter().filter(|cell| cell.is_follow).count();
        Score(self.cells.len() - follow, follow)
    }
}
