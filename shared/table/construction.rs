//! The construction of a predictive parsing table (the dragon book, algorithm 4.31), and the two
//! ways to resolve a cell that gets several productions.

use super::Table;
use super::row::{self, Entry};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Grammar, ProductionId};
use crate::limits;
use crate::sets::{Sets, useless};

impl Table {
    /// The textbook's table, with the conflicts that `%prefer` names resolved. With `%general`, every
    /// candidate stays, and `%prefer` chooses among trees instead.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Remark> {
        Self::preferring(grammar, sets, &[])
    }

    /// The same, as if `%prefer` named the productions in `more` too.
    pub fn preferring(
        grammar: &Grammar,
        sets: &Sets,
        more: &[ProductionId],
    ) -> Result<Self, Remark> {
        let is_preferred = |id: ProductionId| grammar[id].preferred || more.contains(&id);
        let mut table = Self::with_all_candidates(grammar, sets)?;
        if !grammar.directives.general {
            table.keep_least(|entry| !is_preferred(entry.production));
        }
        Ok(table)
    }

    /// The textbook's table.
    pub fn with_all_candidates(grammar: &Grammar, sets: &Sets) -> Result<Self, Remark> {
        let reachable = useless::reachable(grammar);
        let mut rows = vec![None; reachable.len()];
        let mut entries = 0;
        for head in grammar.nonterminals().filter(|head| reachable[head.index()]) {
            let mut row = Vec::new();
            for production in grammar.productions_of(head) {
                add_production(&mut row, production, grammar, sets);
                if entries + row.len() > limits::SET_MEMBERS {
                    let message =
                        format!("the table has more than {} entries", limits::SET_MEMBERS);
                    return Err(Remark::error(Span::default(), message));
                }
            }
            entries += row.len();
            rows[head.index()] = Some(row);
        }
        Ok(Self::from_rows(rows))
    }

    /// Resolves every conflict: a production that consumes the token beats one that derives `ε`,
    /// and then the earlier wins.
    pub fn resolved(&self, grammar: &Grammar, sets: &Sets) -> Self {
        let mut table = Self::from_rows(self.rows.clone());
        table.keep_least(|entry| {
            let consumes = sets.begins_with(&grammar[entry.production].body, entry.terminal);
            (!consumes, entry.production)
        });
        table
    }

    /// Keeps, in each cell, only the entries with the least key.
    fn keep_least<Key: Ord>(&mut self, key: impl Fn(&Entry) -> Key) {
        for row in self.rows.iter_mut().flatten() {
            if row::cells(row).all(|cell| cell.len() == 1) {
                continue;
            }
            let mut kept = Vec::new();
            for cell in row::cells(row) {
                let least = cell.iter().map(&key).min();
                kept.extend(cell.iter().filter(|entry| Some(key(entry)) == least));
            }
            *row = kept;
        }
    }
}

/// Puts `A -> α` into the row of `A`.
fn add_production(row: &mut Vec<Entry>, production: ProductionId, grammar: &Grammar, sets: &Sets) {
    let head = grammar[production].head;
    let body = &grammar[production].body;

    // 1. For each terminal a in FIRST(α), add A -> α to M[A, a].
    let first = sets.first_of(body);
    for &terminal in &first {
        row.push(Entry { terminal, production });
    }

    // 2. If α derives ε, then for each terminal b in FOLLOW(A), `$` too, add A -> α to M[A, b].
    if sets.all_nullable(body) {
        for &terminal in sets.follow[head.index()].iter() {
            let is_added = first.binary_search(&terminal).is_ok();
            if !is_added {
                row.push(Entry { terminal, production });
            }
        }
    }
}
