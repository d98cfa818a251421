//! The predictive parser, with an answer for a cell in conflict.
//!
//! It has one stack, like the textbook's. Most conflicts are decided by a look ahead. Left recursion
//! is not, since `E -> E + T` would have to look through the whole sum once for each `+`. There it
//! fills a chart for that one non-terminal, reads its derivation out, and goes on with its stack.

use super::chart::{Chart, Exit};
use super::contexts::Contexts;
use super::input::{Input, Stall};
use super::lookahead::{Lookahead, Race};
use super::output::{Decided, Output};
use super::reader::{Reader, Source, Step};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::parser::event::Event;
use crate::parser::general::earley::{ItemNumber, Node};
use crate::parser::general::plan::{AlternativeId, Next, Plan, Slot};
use crate::parser::general::verdict::Simulation;
use crate::parser::general::work::TooMuchWork;

/// A decision that runs out of tokens starts afresh when more have come. Waiting for this many, and
/// for twice as many as were held, makes that a small share of the time.
const BATCH: usize = if cfg!(test) { 2 } else { 4096 };

/// A decision that has seen no more tokens than this may start afresh whenever the input pauses.
const SHORT_WAIT: usize = 32;

/// So many tokens decide most conflicts of real grammars, and cost less than a chart.
const SHORT_LOOK: usize = if cfg!(test) { 2 } else { 4 };

pub struct GeneralDeriver<'a> {
    plan: &'a Plan,
    simulation: Simulation<'a>,
    chart: Chart,
    input: Input,
    output: Output,
    /// The top is last.
    stack: Vec<Slot>,
    contexts: Contexts,
    race: Race,
    /// The number of the lookahead token.
    at: usize,
    /// The last token that a decision has looked at.
    furthest_seen: usize,
    /// How many tokens the last decision had seen when it ran out of them.
    stalled_with: usize,
    is_over: bool,
}

impl<'a> GeneralDeriver<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self {
            plan,
            simulation: Simulation::new(plan),
            chart: Chart::new(),
            input: Input::new(),
            output: Output::default(),
            stack: vec![Slot::expanding(Grammar::START)],
            contexts: Contexts::default(),
            race: Race::default(),
            at: 0,
            furthest_seen: 0,
            stalled_with: 0,
            is_over: false,
        }
    }

    /// Takes the next token, or `$`, and gives the events that have become certain. They end with
    /// `Accept`, or with `Reject` at the first token with which no sentence goes on.
    pub fn decide(
        &mut self,
        terminal: TerminalId,
    ) -> Result<impl Iterator<Item = Decided>, TooMuchWork> {
        if !self.is_over {
            self.input.push(terminal);
            if terminal >= self.plan.end() || self.input.held() >= BATCH.max(2 * self.stalled_with)
            {
                self.run()?;
            }
        }
        Ok(self.output.ready.drain(..))
    }

    /// Gives the events that the tokens so far make certain, with no wait for a whole batch.
    pub fn catch_up(&mut self) -> Result<impl Iterator<Item = Decided>, TooMuchWork> {
        if self.stalled_with <= SHORT_WAIT || self.input.held() >= 2 * self.stalled_with {
            self.run()?;
        }
        Ok(self.output.ready.drain(..))
    }

    fn run(&mut self) -> Result<(), TooMuchWork> {
        while !self.is_over {
            match self.step() {
                Ok(()) => {}
                Err(Stall::NeedsInput) => break,
                Err(Stall::TooMuchWork) => return Err(TooMuchWork),
            }
        }
        self.input.release_before(self.at);
        self.stalled_with = self.input.held();
        Ok(())
    }

    fn step(&mut self) -> Result<(), Stall> {
        let lookahead = self.input.get(self.at)?;
        self.input.work.spend(1)?;
        let Some(&top) = self.stack.last() else {
            self.finish(if lookahead == self.plan.end() { Event::Accept } else { Event::Reject });
            return Ok(());
        };
        match self.plan.slots.next(top) {
            Next::End => self.replace_top(Slot::END),
            Next::Match(terminal, rest) if terminal == lookahead => {
                self.replace_top(rest);
                self.output.push(Event::Match(terminal), 1);
                self.at += usize::from(terminal != self.plan.end());
            }
            Next::Match(..) => self.finish(Event::Reject),
            Next::Call(callee, rest) => {
                self.replace_top(rest);
                self.stack.push(Slot::expanding(callee));
            }
            Next::Expand(head) => self.expand(head, lookahead)?,
        }
        Ok(())
    }

    fn expand(&mut self, head: NonterminalId, lookahead: TerminalId) -> Result<(), Stall> {
        let plan = self.plan;
        // Matching `$` uses no input up, so a rule that begins with it may come back to itself.
        let matches_end = lookahead == plan.end()
            && plan.sets.begins_with(&[Symbol::Nonterminal(head)], lookahead);
        let may_recur = matches_end || plan.rule(head).is_left_recursive;
        match *self.simulation.cells.candidates(head, lookahead) {
            [] => self.finish(Event::Reject),
            [only] if !may_recur => self.take(only, self.at),
            _ if may_recur => self.derive_by_chart(head)?,
            _ => {
                let (at, limit) = (self.at, self.look_limit(head));
                match self.look(|ahead| ahead.choose(head, at, limit))? {
                    Some((winner, last_seen)) => self.take(winner, last_seen),
                    None => self.derive_by_chart(head)?,
                }
            }
        }
        Ok(())
    }

    /// The first token that a look ahead is not worth going on to, since a chart would be quicker.
    fn look_limit(&self, head: NonterminalId) -> usize {
        // Nested constructs would otherwise be looked through once for each level.
        let is_nested = self.at + SHORT_LOOK < self.furthest_seen;
        // Left recursion needs a chart for these same tokens anyway.
        if is_nested || self.plan.rule(head).leads_to_left_recursion {
            return self.at + SHORT_LOOK;
        }
        usize::MAX
    }

    fn take(&mut self, alternative: AlternativeId, last_seen: usize) {
        self.furthest_seen = self.furthest_seen.max(last_seen);
        self.replace_top(self.plan.body(alternative));
        self.output.expand(self.plan.alternative(alternative).role, self.at, last_seen);
    }

    /// Derives all of `head`, which is on top of the stack.
    fn derive_by_chart(&mut self, head: NonterminalId) -> Result<(), Stall> {
        let start = self.at;
        let reach =
            self.chart.fill(&mut self.simulation.cells, &mut self.input, head, start, None)?;
        let all_exits = std::mem::take(&mut self.chart.exits);
        let (mut exits, last_seen) = self.look(|ahead| ahead.best_exits(&all_exits, reach))?;
        let is_error = exits.is_empty();
        if is_error {
            self.chart.fill(
                &mut self.simulation.cells,
                &mut self.input,
                head,
                start,
                Some(reach),
            )?;
            exits.extend(self.chart.exits.last().filter(|exit| exit.token == reach));
        }

        let exits = self.cheapest(&exits)?;
        let (tokens, work) = self.input.from(start);
        let mut source = Source::new(self.plan, &self.chart, tokens);
        let mut reader = Reader::new(&mut source, exits, work)?;
        loop {
            match reader.next(&mut source, work)? {
                Step::Match(terminal) => self.output.push(Event::Match(terminal), 1),
                Step::Expand { taken, .. } => {
                    let is_conflict = self.simulation.cells.has_rivals(taken, tokens[reader.at]);
                    let at = start + reader.at;
                    let seen = if is_conflict { last_seen } else { at };
                    self.output.expand(self.plan.alternative(taken).role, at, seen);
                }
                Step::Abandon | Step::Finished => break,
            }
        }
        self.at += reader.at;
        self.replace_top(Slot::END);
        if is_error {
            self.finish(Event::Reject);
        }
        Ok(())
    }

    /// Those of the chart's `exits` that overrule precedence least often, counting the guards that
    /// wait on the stack right under its non-terminal.
    fn cheapest(&mut self, exits: &[Exit]) -> Result<Vec<ItemNumber>, Stall> {
        if let [only] = exits {
            return Ok(vec![only.item]);
        }
        let mut costs = Vec::new();
        for exit in exits {
            let lookahead = self.input.get(exit.token)?;
            let mut cost = self.chart.cost(exit.item);
            for guard in self.stack.iter().rev().skip(1).map_while(|&slot| self.plan.guard(slot)) {
                self.input.work.spend(1)?;
                cost += usize::from(guard.loses_to.contains(&lookahead));
            }
            costs.push((cost, exit.item));
        }
        let least = costs.iter().map(|&(cost, _)| cost).min();
        Ok(costs.iter().filter(|&&(cost, _)| Some(cost) == least).map(|&(_, item)| item).collect())
    }

    /// Makes a decision about the top of the stack: on its near context, or else on the whole.
    fn look<T>(&mut self, decide: impl Fn(&mut Lookahead) -> Result<T, Stall>) -> Result<T, Stall> {
        let Self { simulation, input, race, contexts, stack, .. } = self;
        if simulation.is_full() {
            simulation.collect_garbage(Node::BOTTOM);
            simulation.make_room(2 * stack.len());
            contexts.keep(0);
        }
        let under_top = &stack[..stack.len() - 1];
        let context = contexts.near(under_top, simulation);
        let mut near = Lookahead { simulation, input, context, race, has_run_off: false };
        let answer = decide(&mut near)?;
        if !near.has_run_off {
            return Ok(answer);
        }
        let context = contexts.whole(under_top, simulation);
        decide(&mut Lookahead { simulation, input, context, race, has_run_off: false })
    }

    fn replace_top(&mut self, slot: Slot) {
        self.stack.pop();
        if slot != Slot::END {
            self.stack.push(slot);
        }
        self.contexts.keep(self.stack.len().saturating_sub(1));
    }

    fn finish(&mut self, event: Event) {
        self.output.finish(event, self.at);
        self.is_over = true;
    }
}
