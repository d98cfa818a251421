//! The fast path of a verdict: one table lookup for each token, as in `ll1/machine.rs`.
//!
//! There a segment is a piece of one stack. Here it is a set of stacks, and the whole is every stack of
//! the top segment on every stack of the one below, and so on down. A set can be cut at a node through
//! which all its stacks lead. Take `S -> V = E | C`, `V -> id | id ( E ) . id` and `C -> id ( E )`:
//!
//! ```text
//! after     the top segment                below it
//! id        { = E,  ( E ) . id = E,  ( E ) }
//! id (      { E ) . id = E,  E ) }
//! id ( id   what is left of E              { ) . id = E,  ) }
//! ```
//!
//! So the text in the brackets meets the same few states, whatever is undecided around it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::simulation::Simulation;
use super::stacks::Stacks;
use crate::grammar::TerminalId;
use crate::parser::general::earley::Node;
use crate::parser::general::plan::Plan;
use crate::parser::segments::{
    Automaton, BOTTOM, JOIN_AND_RETRY, Move, POP, POP_AND_RETRY, STOP, Stack, State, UNKNOWN,
};
use crate::tokens::NoTerminal;

/// The moves that are kept, about 8 MB; but a grammar with very many terminals gets this many states.
const MOST_MOVES: usize = if cfg!(test) { 200 } else { 1 << 20 };
const LEAST_STATES: usize = if cfg!(test) { 20 } else { 2048 };

/// A segment higher than this is cut even where no closing terminal ends it. Otherwise a chain of
/// right-associative operators would make a new state for each token.
const HIGH_SEGMENT: usize = if cfg!(test) { 3 } else { 12 };

/// A set that is still higher than this, or a token that takes more steps than this, is unlikely to
/// come again, and is left to the plain way.
const HIGHEST_STATE: usize = if cfg!(test) { 8 } else { 200 };
const COSTLIEST_MOVE: usize = 20_000;

/// What has been learnt. Its nodes are those of one simulation.
pub struct Moves {
    /// The length of a row.
    width: usize,
    moves: Vec<Move>,
    /// For each state, its segment.
    segments: Vec<Node>,
    states: FxHashMap<Node, State>,
    /// An upper and a lower segment, as one.
    joined: FxHashMap<(State, State), State>,
}

impl Moves {
    pub fn new(plan: &Plan) -> Self {
        let width = NoTerminal::lookaheads(&plan.grammar);
        Self {
            width,
            moves: vec![Move::of(STOP); width],
            segments: vec![Node::BOTTOM],
            states: FxHashMap::from_iter([(Node::BOTTOM, BOTTOM)]),
            joined: FxHashMap::default(),
        }
    }

    pub fn is_full(&self) -> bool {
        self.moves.len() >= MOST_MOVES && self.segments.len() >= LEAST_STATES
    }

    fn segment(&self, state: State) -> Node {
        self.segments[state as usize / self.width]
    }
}

pub struct Machine<'m, 'a> {
    pub simulation: &'m mut Simulation<'a>,
    pub known: &'m mut Moves,
}

impl Machine<'_, '_> {
    /// The state of `segment`, which is made if it is new. `None` if there is no room for it.
    pub fn state(&mut self, segment: Node) -> Option<State> {
        let known = &mut *self.known;
        if let Some(&state) = known.states.get(&segment) {
            return Some(state);
        }
        if known.is_full() || self.simulation.stacks.height(segment) > HIGHEST_STATE {
            return None;
        }
        let state = known.moves.len() as State;
        known.moves.resize(known.moves.len() + known.width, Move::of(UNKNOWN));
        known.segments.push(segment);
        known.states.insert(segment, state);
        Some(state)
    }

    /// The segments as one set of stacks.
    pub fn whole(&mut self, segments: &[State]) -> Node {
        let mut whole = Node::BOTTOM;
        for &state in segments {
            whole = self.simulation.stacks.join(self.known.segment(state), whole);
        }
        whole
    }

    fn learn(&mut self, state: State, lookahead: TerminalId) -> Option<Move> {
        let plan = self.simulation.cells.plan;
        if lookahead >= plan.end() {
            return None;
        }
        let fed = self.simulation.feed(self.known.segment(state), lookahead);
        match (fed.next, fed.emptied) {
            _ if fed.steps > COSTLIEST_MOVE => None,
            (None, false) => None,
            (None, true) => Some(Move::of(POP_AND_RETRY)),
            (Some(_), true) => Some(Move::of(JOIN_AND_RETRY)),
            (Some(Node::BOTTOM), false) => Some(Move::of(POP)),
            (Some(next), false) => {
                let stacks = &mut self.simulation.stacks;
                let lower = cut(plan, stacks, next);
                let upper = stacks.paste(stacks.piece(next, lower), Node::BOTTOM);
                Some(Move { next: self.state(upper)?, pushed: self.state(lower)? })
            }
        }
    }

    fn join(&mut self, upper: State, lower: State) -> Option<State> {
        if let Some(&state) = self.known.joined.get(&(upper, lower)) {
            return Some(state);
        }
        let both = self.whole(&[lower, upper]);
        let state = self.state(both)?;
        self.known.joined.insert((upper, lower), state);
        Some(state)
    }
}

impl Automaton for Machine<'_, '_> {
    fn moves(&self) -> &[Move] {
        &self.known.moves
    }

    fn attend(&mut self, stack: &mut Stack, lookahead: TerminalId) -> bool {
        let upper = stack.top;
        let cell = upper as usize + lookahead.index();
        match self.known.moves[cell].next {
            UNKNOWN => {
                self.known.moves[cell] = self.learn(upper, lookahead).unwrap_or(Move::of(STOP))
            }
            POP_AND_RETRY => stack.pop(),
            JOIN_AND_RETRY => {
                stack.pop();
                let Some(both) = self.join(upper, stack.top) else { return false };
                stack.top = both;
            }
            _ => return false,
        }
        true
    }

    fn accepts(&mut self, segments: &[State]) -> bool {
        // `$` is never used up, so each segment in turn must come to its end on it.
        let end = self.simulation.cells.plan.end();
        segments.iter().all(|&state| self.simulation.feed(self.known.segment(state), end).emptied)
    }
}

/// The node at which the set `top` is cut, or the bottom for no cut.
///
/// It goes down through the groups, and keeps the nodes that those above lead to. Where that is a single
/// node, all stacks lead through it. The best such node is one that is only reached by matching a
/// terminal, such as `)`, for then the upper segment runs out just as a token is matched.
fn cut(plan: &Plan, stacks: &Stacks, top: Node) -> Node {
    let mut highest = Node::BOTTOM;
    // For each node, whether all edges to it end in a terminal.
    let mut reached = BTreeMap::from([(top, false)]);
    while let Some((node, is_closed)) = reached.pop_last()
        && node != Node::BOTTOM
    {
        if reached.is_empty() && node != top {
            if is_closed {
                return node;
            }
            highest = highest.max(node);
        }
        for member in stacks.group(node) {
            for edge in stacks.graph().edges(member) {
                *reached.entry(edge.below).or_insert(true) &=
                    plan.slots.ends_in_terminal(edge.slot);
            }
        }
        for member in stacks.group(node) {
            reached.remove(&member);
        }
    }
    if stacks.height(top) > HIGH_SEGMENT { highest } else { Node::BOTTOM }
}
