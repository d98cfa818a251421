//! Which tokens each node of a tree covers, worked out as a reader goes.

use std::ops::Range;

use super::reader::Step;
use crate::grammar::{Grammar, NonterminalId, ProductionId};
use crate::parser::general::plan::{Plan, Role};

/// A node of the tree, as the tokens that it covers. Helpers and empty nodes make none.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub head: NonterminalId,
    pub production: ProductionId,
    pub start: usize,
    pub end: usize,
}

impl Phrase {
    pub fn lies_within(&self, tokens: &Range<usize>) -> bool {
        tokens.start <= self.start && self.end <= tokens.end
    }
}

pub struct Phrases<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    pub finished: Vec<Phrase>,
    /// The expansions that are not finished, the innermost last.
    open: Vec<Open>,
    /// The first token of each `%operators` rule whose loop has not ended.
    operands: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Open {
    /// `None` if it makes no node.
    production: Option<ProductionId>,
    start: usize,
    symbols_left: usize,
}

impl<'a> Phrases<'a> {
    pub fn new(grammar: &'a Grammar, plan: &'a Plan) -> Self {
        Self { grammar, plan, finished: Vec::new(), open: Vec::new(), operands: Vec::new() }
    }

    /// `at` is the number of tokens that are matched, after `step`.
    pub fn follow(&mut self, step: &Step, at: usize) {
        if matches!(step, Step::Finished | Step::Abandon) {
            return;
        }
        if let Some(parent) = self.open.last_mut() {
            parent.symbols_left -= 1;
        }
        if let Step::Expand { taken, .. } = *step {
            // A list's tail takes the place of the helper before it, so that a long list is not deep.
            self.open.pop_if(|parent| parent.symbols_left == 0 && parent.production.is_none());
            let alternative = self.plan.alternative(taken);
            let mut start = at;
            match alternative.role {
                Role::Operand(_) => self.operands.push(at),
                Role::Operator(_) => start = self.operands.last().copied().unwrap_or(at),
                Role::LoopEnd => _ = self.operands.pop(),
                Role::Written(_) | Role::Silent => {}
            }
            let is_shown = |id: &ProductionId| !self.grammar[self.grammar[*id].head].helper;
            let production = alternative.role.production().filter(is_shown);
            self.open.push(Open { production, start, symbols_left: alternative.body.len() });
        }
        while let Some(done) = self.open.pop_if(|open| open.symbols_left == 0) {
            if let Some(production) = done.production
                && done.start < at
            {
                let head = self.grammar[production].head;
                self.finished.push(Phrase { head, production, start: done.start, end: at });
            }
        }
    }

    /// A copy that knows only the innermost `depth` expansions.
    pub fn fork(&self, depth: usize) -> Self {
        Self {
            open: self.open[self.open.len().saturating_sub(depth)..].to_vec(),
            operands: self.operands[self.operands.len().saturating_sub(depth)..].to_vec(),
            ..Self::new(self.grammar, self.plan)
        }
    }

    /// Whether two forks have the same nodes open.
    pub fn has_met(&self, other: &Self) -> bool {
        let is_node = |open: &&Open| open.production.is_some();
        self.operands == other.operands
            && self.open.iter().filter(is_node).eq(other.open.iter().filter(is_node))
    }
}
