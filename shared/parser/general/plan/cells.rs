//! The LL(1) table of a plan, with every candidate in its cell. A cell is filled when it is first
//! asked for, so a grammar of thousands of rules starts at once.
//!
//! One kind of conflict is resolved here for good. In `if a then if b then x else y`, the inner
//! `Else -> else S | ε` could derive `ε` and leave the `else` to the outer one. That tree is never
//! the one chosen, since the inner could take the same text instead. So if nothing but another `Else`
//! can take an `else` that follows `Else`, then `ε` leaves the cell, and no sentence is lost. The same
//! goes for an operator that an inner operand could take. It keeps such input linear.

use rustc_hash::FxHashSet;

use super::model::{AlternativeId, Plan};
use super::rules::Kind;
use super::slots::{Next, Slot};
use crate::grammar::{NonterminalId, Symbol, TerminalId};
use crate::tokens::NoTerminal;

pub struct Cells<'a> {
    pub plan: &'a Plan,
    /// Whether an option keeps its `ε` wherever some tree uses it.
    keeps_ambiguity: bool,
    /// For each lookahead and non-terminal, an index into `filled`. A column is empty until it is used.
    columns: Vec<Vec<u32>>,
    filled: Vec<Box<[AlternativeId]>>,
}

const NOT_FILLED: u32 = 0;
const NO_CANDIDATE: u32 = 1;

impl<'a> Cells<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let columns = vec![Vec::new(); NoTerminal::lookaheads(&plan.grammar)];
        Self { plan, keeps_ambiguity: false, columns, filled: vec![Box::default(); 2] }
    }

    pub fn keeping_ambiguity(plan: &'a Plan) -> Self {
        Self { keeps_ambiguity: true, ..Self::new(plan) }
    }

    /// `M[head, lookahead]`, with the best candidate first.
    pub fn candidates(&mut self, head: NonterminalId, lookahead: TerminalId) -> &[AlternativeId] {
        let cell = self.cell(head, lookahead);
        &self.filled[cell as usize]
    }

    /// Whether `id` is in a cell in conflict.
    pub fn has_rivals(&mut self, id: AlternativeId, lookahead: TerminalId) -> bool {
        self.candidates(self.plan.head(id), lookahead).len() > 1
    }

    /// Whether the table lets `slot` go on with this lookahead.
    #[inline]
    pub fn admits(&mut self, slot: Slot, lookahead: TerminalId) -> bool {
        match self.plan.slots.next(slot) {
            Next::End => true,
            Next::Match(terminal, _) => terminal == lookahead,
            Next::Call(head, _) | Next::Expand(head) => self.cell(head, lookahead) != NO_CANDIDATE,
        }
    }

    #[inline]
    fn cell(&mut self, head: NonterminalId, lookahead: TerminalId) -> u32 {
        match self.columns[lookahead.index()].get(head.index()) {
            Some(&cell) if cell != NOT_FILLED => cell,
            _ => self.fill(head, lookahead),
        }
    }

    #[cold]
    fn fill(&mut self, head: NonterminalId, lookahead: TerminalId) -> u32 {
        let mut candidates = self.predicted(head, lookahead);
        if self.is_last_needless(head, lookahead, &candidates) {
            candidates.pop();
        }
        let mut cell = NO_CANDIDATE;
        if !candidates.is_empty() {
            cell = self.filled.len() as u32;
            self.filled.push(candidates.into());
        }
        let column = &mut self.columns[lookahead.index()];
        if column.is_empty() {
            *column = vec![NOT_FILLED; self.plan.grammar.nonterminals().len()];
        }
        column[head.index()] = cell;
        cell
    }

    /// The textbook's cell.
    fn predicted(&self, head: NonterminalId, lookahead: TerminalId) -> Vec<AlternativeId> {
        let plan = self.plan;
        let can_follow = plan.sets.follow[head.index()].binary_search(&lookahead).is_ok();
        let mut candidates = Vec::new();
        for id in plan.alternatives_of(head) {
            let alternative = plan.alternative(id);
            let is_predicted = plan.sets.begins_with(&alternative.body, lookahead)
                || (can_follow && plan.sets.all_nullable(&alternative.body));
            if is_predicted && !alternative.refuses.contains(&lookahead) {
                candidates.push(id);
            }
        }
        candidates.sort_by_key(|&id| plan.rank(id, lookahead));
        candidates
    }

    /// Whether the last of `candidates` is an `ε` that no chosen tree uses.
    fn is_last_needless(
        &self,
        head: NonterminalId,
        lookahead: TerminalId,
        candidates: &[AlternativeId],
    ) -> bool {
        let plan = self.plan;
        let Some(&last) = candidates.last() else { return false };
        let last = plan.alternative(last);
        if !last.body.is_empty() || lookahead == plan.end() {
            return false;
        }
        let could_take_it = match plan.rule(head).kind {
            Kind::Plain => candidates.len() > 1 && !self.keeps_ambiguity,
            Kind::Guard { ends_operator_of } => {
                ends_operator_of.is_some() && last.loses_to.contains(&lookahead)
            }
            Kind::Loop { widest } => {
                let operators = |rule: NonterminalId| {
                    let bodies = plan.alternatives_of(rule).map(|id| &plan.alternative(id).body);
                    bodies.filter(|body| plan.sets.begins_with(body, lookahead)).count()
                };
                candidates.len() > 1 && operators(head) == operators(widest)
            }
        };
        could_take_it && !self.can_another_take(head, lookahead)
    }

    /// Whether `lookahead` is in FOLLOW of `inner`, leaving out the outer uses of the same construct.
    fn can_another_take(&self, inner: NonterminalId, lookahead: TerminalId) -> bool {
        let plan = self.plan;
        let kind = plan.rule(inner).kind;
        let is_same_construct = |other: NonterminalId| {
            other == inner || (matches!(kind, Kind::Loop { .. }) && plan.rule(other).kind == kind)
        };
        let mut seen = FxHashSet::from_iter([inner]);
        let mut pending = vec![inner];
        while let Some(ending) = pending.pop() {
            for &(id, position) in &plan.rule(ending).uses {
                let alternative = plan.alternative(id);
                let is_left_operand = position == 0
                    && alternative.operator_of.is_some()
                    && kind == Kind::Guard { ends_operator_of: alternative.operator_of };
                if is_left_operand {
                    continue;
                }
                let rest = &alternative.body[position + 1..];
                for &symbol in plan.sets.leading(rest) {
                    let is_other = match symbol {
                        Symbol::Terminal(_) => true,
                        Symbol::Nonterminal(other) => !is_same_construct(other),
                    };
                    if is_other && plan.sets.begins_with(&[symbol], lookahead) {
                        return true;
                    }
                }
                if plan.sets.all_nullable(rest) && seen.insert(plan.head(id)) {
                    pending.push(plan.head(id));
                }
            }
        }
        false
    }
}
