//! Decides a conflict by looking ahead only as far as is needed, as ALL(*) does (Parr, Harwell and
//! Fisher, 2014).
//!
//! Each candidate gets its own set of stacks, and all are fed the coming tokens until one is left.
//! For `S -> id = E | id ( E )` on `id (`, both take `id`, and only the second takes `(`. The
//! simulation remembers each move, so the moves from one decision make its lookahead automaton.

use std::cmp::Reverse;

use super::chart::Exit;
use super::contexts::Context;
use super::input::{Input, Stall};
use crate::grammar::NonterminalId;
use crate::parser::general::earley::Node;
use crate::parser::general::plan::AlternativeId;
use crate::parser::general::verdict::Simulation;

pub struct Lookahead<'l, 'a> {
    pub simulation: &'l mut Simulation<'a>,
    pub input: &'l mut Input,
    /// The stack under the non-terminal that is to be expanded.
    pub context: Context,
    pub race: &'l mut Race,
    /// It needed more than a context that is cut. Then all stacks stop, and its answer is void.
    pub has_run_off: bool,
}

/// The candidates of a decision, each with its stacks. Only the storage outlasts the decision.
#[derive(Default)]
pub struct Race {
    running: Vec<(AlternativeId, Node)>,
    survivors: Vec<(AlternativeId, Node)>,
}

impl Lookahead<'_, '_> {
    /// The first of `head`'s candidates that leads to a parse, or else gets as far as any, and the
    /// number of the last token that was looked at. `None` if that takes a look at the token `limit`,
    /// or if it is for precedence to say.
    pub fn choose(
        &mut self,
        head: NonterminalId,
        at: usize,
        limit: usize,
    ) -> Result<Option<(AlternativeId, usize)>, Stall> {
        let plan = self.simulation.cells.plan;
        self.race.running.clear();
        for &candidate in self.simulation.cells.candidates(head, self.input.get(at)?) {
            let stacks = self.simulation.stacks.push(plan.body(candidate), self.context.stack);
            self.race.running.push((candidate, stacks));
        }
        for token in at..limit {
            self.race.survivors.clear();
            for index in 0..self.race.running.len() {
                let (candidate, stacks) = self.race.running[index];
                let Some(next) = self.feed(stacks, token)? else { continue };
                // A candidate that has no stack of its own can never be the first to succeed.
                let sets = &self.simulation.stacks;
                if !self.race.survivors.iter().any(|&(_, earlier)| sets.includes(earlier, next)) {
                    self.race.survivors.push((candidate, next));
                } else if plan.has_precedence {
                    return Ok(None);
                }
            }
            let Race { running, survivors } = self.race;
            match survivors[..] {
                [] => return Ok(Some((running[0].0, token))),
                [(winner, _)] => return Ok(Some((winner, token))),
                _ => std::mem::swap(running, survivors),
            }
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
        let context = self.context.stack;
        loop {
            if running.is_empty() {
                token = waiting.peek().map_or(reach, |exit| exit.token);
            }
            if let Some(&exit) = waiting.next_if(|exit| exit.token == token) {
                // Most exits are ruled out by their first token.
                if token < reach && running.is_empty() && self.feed(context, token)?.is_none() {
                    continue;
                }
                running.push((context, vec![exit]));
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
        let fed = self.simulation.after(stacks, self.input.get(token)?);
        self.input.work.spend(fed.steps)?;
        self.has_run_off |= fed.emptied && self.context.is_cut;
        Ok(if self.has_run_off { None } else { fed.next })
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
