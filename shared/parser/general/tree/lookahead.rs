//! Decides a conflict by looking ahead only as far as is needed, as ALL(*) does (Parr, Harwell and
//! Fisher, 2014).
//!
//! Each candidate gets its own set of stacks, and all are fed the coming tokens until one is left.
//! For `S -> id = E | id ( E )` on `id (`, both take `id`, and only the second takes `(`. The
//! simulation remembers each move, so the moves from one decision make its lookahead automaton.

use std::cmp::Reverse;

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
        let mut running: Vec<(Node, Vec<Exit>)> = Vec::new();
        let mut token = 0;
        loop {
            if running.is_empty() {
                token = waiting.peek().map_or(reach, |exit| exit.token);
            }
            if let Some(&exit) = waiting.next_if(|exit| exit.token == token) {
                // Most exits are ruled out by their first token.
                if token < reach && running.is_empty() && self.feed(self.context, token)?.is_none()
                {
                    continue;
                }
                running.push((self.context, vec![exit]));
            }
            merge_equal(&mut running);
            if token >= reach && running.len() <= 1 {
                let last_seen = reach.max(token.saturating_sub(1));
                return Ok((running.pop().map(|(_, group)| group).unwrap_or_default(), last_seen));
            }
            let mut stopped = Vec::new();
            for (stacks, mut group) in std::mem::take(&mut running) {
                match self.feed(stacks, token)? {
                    Some(next) => running.push((next, group)),
                    None => stopped.append(&mut group),
                }
            }
            if token >= reach && running.is_empty() {
                return Ok((stopped, token));
            }
            token += 1;
        }
    }

    fn feed(&mut self, stacks: Node, token: usize) -> Result<Option<Node>, Stall> {
        let (next, steps) = self.simulation.after(stacks, self.input.get(token)?);
        self.input.work.spend(steps)?;
        Ok(next)
    }
}

/// The longest list of each set comes first and takes the others in, so that no exit is moved often.
fn merge_equal(running: &mut Vec<(Node, Vec<Exit>)>) {
    running.sort_by_key(|(stacks, group)| (*stacks, Reverse(group.len())));
    running.dedup_by(|(stacks, group), (kept_stacks, kept)| {
        if stacks == kept_stacks {
            kept.append(group);
        }
        stacks == kept_stacks
    });
}
