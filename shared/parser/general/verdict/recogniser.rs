//! The general recogniser, as error recovery sees it. A state is a node of the simulation.

use std::io;

use super::machine::{Machine, Moves};
use super::simulation::{Fed, Simulation};
use super::tops;
use crate::grammar::TerminalId;
use crate::parser::cursor::Cursor;
use crate::parser::general::earley::Node;
use crate::parser::general::plan::Plan;
use crate::parser::general::work::{TooMuchWork, Work};
use crate::parser::recogniser::{Budget, RanAhead, Recogniser};
use crate::parser::segments::{self, Stack};
use crate::tokens::TokenSource;

/// A search's budget counts the steps of an LL(1) parser. This many items of an Earley set count as one,
/// since most answers are remembered ones.
const ITEMS_FOR_A_STEP: usize = 16;

pub struct General<'a> {
    plan: &'a Plan,
    simulation: Simulation<'a>,
    /// `None` if only the plain way is to work.
    moves: Option<Moves>,
    committed: Node,
    /// The committed stacks, less one symbol, less two, and so on, as far as they have been asked for.
    popped: Vec<Node>,
    work: Work,
    is_exhausted: bool,
}

impl<'a> General<'a> {
    pub fn new(plan: &'a Plan, fast: bool) -> Self {
        Self {
            plan,
            simulation: Simulation::new(plan),
            moves: if fast { Some(Moves::new(plan)) } else { None },
            committed: Node::BOTTOM,
            popped: Vec::new(),
            work: Work::new(),
            is_exhausted: false,
        }
    }
}

impl Recogniser for General<'_> {
    type State = Node;

    fn restart(&mut self) {
        self.work = Work::new();
        self.is_exhausted = false;
        let start = self.simulation.stacks.push(self.plan.start, Node::BOTTOM);
        self.commit(start);
    }

    fn committed(&mut self) -> Node {
        self.committed
    }

    fn commit(&mut self, state: Node) {
        self.committed = state;
        self.popped.clear();
        if self.simulation.is_full() || self.moves.as_ref().is_some_and(Moves::is_full) {
            self.committed = self.simulation.collect_garbage(state);
            if let Some(moves) = &mut self.moves {
                *moves = Moves::new(self.plan);
            }
        }
    }

    fn feed_within(&mut self, state: &mut Node, terminal: TerminalId, budget: &mut Budget) -> bool {
        if budget.is_spent() {
            return false;
        }
        let Fed { next, steps, .. } = self.simulation.after(*state, terminal);
        *state = next.unwrap_or(Node::BOTTOM);
        budget.spend_many(1 + steps / ITEMS_FOR_A_STEP) && next.is_some()
    }

    fn feed(&mut self, state: &mut Node, terminal: TerminalId) -> bool {
        let Fed { next, steps, .. } = self.simulation.after(*state, terminal);
        *state = next.unwrap_or(Node::BOTTOM);
        self.work.allow_tokens(1);
        self.is_exhausted |= self.work.spend(steps).is_err();
        next.is_some() && !self.is_exhausted
    }

    fn check_work(&self) -> io::Result<()> {
        if self.is_exhausted { Err(io::Error::other(TooMuchWork)) } else { Ok(()) }
    }

    fn expected(&mut self, &state: &Node, budget: &mut Budget) -> Vec<TerminalId> {
        let mut expected = tops::first(self.plan, self.simulation.stacks.graph(), state, budget);
        // `%nonassoc` may refuse some of them.
        expected.retain(|&terminal| self.feed_within(&mut { state }, terminal, budget));
        expected
    }

    fn completion(&mut self, &state: &Node, most: usize) -> Option<Vec<TerminalId>> {
        let graph = self.simulation.stacks.graph();
        let mut sentence = tops::shortest_sentence(self.plan, graph, state, most + 1)?;
        let mut stacks = state;
        for &terminal in &sentence {
            stacks = self.simulation.after(stacks, terminal).next?;
        }
        sentence.retain(|&terminal| terminal != self.plan.end());
        Some(sentence)
    }

    fn popped(&mut self, count: usize) -> Option<Node> {
        if self.popped.is_empty() {
            self.popped.push(self.committed);
        }
        while self.popped.len() <= count {
            let tops =
                tops::popped(self.plan, self.simulation.stacks.graph(), *self.popped.last()?);
            if tops.is_empty() {
                return None;
            }
            self.popped.push(self.simulation.stacks.union(tops));
        }
        Some(self.popped[count])
    }

    fn run_ahead<T: TokenSource>(&mut self, cursor: &mut Cursor<T>) -> io::Result<RanAhead> {
        let Some(known) = &mut self.moves else { return Ok(RanAhead::StoppedBefore(usize::MAX)) };
        let mut machine = Machine { simulation: &mut self.simulation, known };
        let Some(top) = machine.state(self.committed) else {
            return Ok(RanAhead::StoppedBefore(cursor.at));
        };
        let Some(stopped) = segments::run(&mut machine, Stack::new(&[top]), cursor)? else {
            return Ok(RanAhead::Accepted);
        };
        let whole = machine.whole(&stopped.segments);
        self.commit(whole);
        Ok(RanAhead::StoppedBefore(stopped.before))
    }
}
