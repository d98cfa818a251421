//! Decides a conflict by looking ahead only as far as is needed, as ALL(*) does (Parr, Harwell and
//! Fisher, 2014).
//!
//! Each candidate gets its own set of stacks, and all are fed the coming tokens until one is left.
//! For `S -> id = E | id ( E )` on `id (`, both take `id`, and only the second takes `(`. The
//! simulation remembers each move, so the moves from one decision make its lookahead automaton.

use rustc_hash::FxHashMap;

use super::chart::Exit;
use super::input::{Input, Stall};
use crate::parser::general::earley::Node;
use crate::parser::general::plan::AlternativeId;
use crate::parser::general::verdict::Simulation;

pub struct Lookahead<'l, 'a> {
    pub simulation: &'l mut Simulation<'a>,
    pub input: &'l mut Input,
    /// The stack under the non-terminal that is to be expanded.
    pub context: Node,
}

impl Lookahead<'_, '_> {
    /// The first of `candidates` that leads to a parse, or else gets as far as any, and the number of
    /// the last token that was looked at. `None` if that takes a look at the token `limit`, or if it
    /// is for precedence to say.
    pub fn choose(
        &mut self,
        candidates: &[AlternativeId],
        at: usize,
        limit: usize,
    ) -> Result<Option<(AlternativeId, usize)>, Stall> {
        let plan = self.simulation.cells.plan;
        let mut running: Vec<(AlternativeId, Node)> = Vec::new();
        for &candidate in candidates {
            running
                .push((candidate, self.simulation.stacks.push(plan.body(candidate), self.context)));
        }
        let mut survivors: Vec<(AlternativeId, Node)> = Vec::new();
        for token in at..limit {
            for &(candidate, stacks) in &running {
                let Some(next) = self.feed(stacks, token)? else { continue };
                // A candidate that has no stack of its own can never be the first to succeed.
                let sets = &self.simulation.stacks;
                if !survivors.iter().any(|&(_, earlier)| sets.includes(earlier, next)) {
                    survivors.push((candidate, next));
                } else if plan.has_precedence {
                    return Ok(None);
                }
            }
            match survivors[..] {
                [] => return Ok(Some((running[0].0, token))),
                [(winner, _)] => return Ok(Some((winner, token))),
                _ => std::mem::swap(&mut running, &mut survivors),
            }
            survivors.clear();
        }
        Ok(None)
    }

    /// Those of a non-terminal's `exits` from which the parse gets furthest, and the number of the
    /// last token that was looked at. Only those count that get to the token `reach`, like the chart.
    pub fn best_exits(
        &mut self,
        exits: &[Exit],
        reach: usize,
    ) -> Result<(Vec<Exit>, usize), Stall> {
        let mut waiting = exits.iter().peekable();
        // Exits whose stacks have become equal run on together.
        let mut running: FxHashMap<Node, Vec<Exit>> = FxHashMap::default();
        let mut token = exits.first().map_or(reach, |exit| exit.token);
        loop {
            if let Some(&exit) = waiting.next_if(|exit| exit.token == token) {
                running.entry(self.context).or_default().push(exit);
            }
            if token >= reach && running.len() <= 1 {
                let last_seen = reach.max(token.saturating_sub(1));
                return Ok((running.into_values().flatten().collect(), last_seen));
            }
            let mut survivors: FxHashMap<Node, Vec<Exit>> = FxHashMap::default();
            let mut stopped = Vec::new();
            for (stacks, mut group) in running {
                match self.feed(stacks, token)? {
                    Some(next) => merge(survivors.entry(next).or_default(), group),
                    None => stopped.append(&mut group),
                }
            }
            if token >= reach && survivors.is_empty() {
                return Ok((stopped, token));
            }
            running = survivors;
            token += 1;
        }
    }

    fn feed(&mut self, stacks: Node, token: usize) -> Result<Option<Node>, Stall> {
        let (next, steps) = self.simulation.after(stacks, self.input.get(token)?);
        self.input.work.spend(steps)?;
        Ok(next)
    }
}

/// It moves the shorter list, so that no exit is moved often.
fn merge(group: &mut Vec<Exit>, mut other: Vec<Exit>) {
    if group.len() < other.len() {
        std::mem::swap(group, &mut other);
    }
    group.append(&mut other);
}
