//! What a token does to a set of stacks. Each answer is worked out once, by an Earley set, and then
//! remembered, so the sets become the states of an automaton that is built as it is used.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::stacks::{Stacks, member};
use crate::grammar::TerminalId;
use crate::parser::general::earley::{EarleySet, Edge, Node, Surroundings};
use crate::parser::general::plan::{Cells, Plan, Slot};

/// The edges and answers that are kept however few are still in use: about 10 MB.
const ALWAYS_KEPT: usize = if cfg!(test) { 200 } else { 200_000 };

pub struct Simulation<'a> {
    pub cells: Cells<'a>,
    pub stacks: Stacks,
    set: EarleySet,
    answers: FxHashMap<(Node, TerminalId), Fed>,
    /// The size from which collecting the garbage is worth its time.
    full_at: usize,
}

#[derive(Clone, Copy)]
pub struct Fed {
    /// The stacks that matched the token, if any did.
    pub next: Option<Node>,
    /// Some stack became empty before the token. For `$`, that is acceptance.
    pub emptied: bool,
    /// What it took to find out.
    pub steps: usize,
}

impl<'a> Simulation<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self {
            cells: Cells::new(plan),
            stacks: Stacks::new(),
            set: EarleySet::default(),
            answers: FxHashMap::default(),
            full_at: ALWAYS_KEPT,
        }
    }

    pub fn feed(&mut self, stacks: Node, lookahead: TerminalId) -> Fed {
        if let Some(&fed) = self.answers.get(&(stacks, lookahead)) {
            return fed;
        }
        let graph = self.stacks.graph();
        let mut around = Surroundings { cells: &mut self.cells, graph, lookahead: Some(lookahead) };
        self.set.run(&mut around, &[Edge::new(Slot::END, stacks)], 0);
        let next = if self.set.matched.is_empty() { None } else { Some(self.keep_matched()) };
        let fed = Fed { next, emptied: self.set.bottom_exit.is_some(), steps: self.set.steps };
        self.answers.insert((stacks, lookahead), fed);
        fed
    }

    /// Like `feed`, but `$` has stacks after it also where a sentence can end.
    pub fn after(&mut self, stacks: Node, terminal: TerminalId) -> Fed {
        let fed = self.feed(stacks, terminal);
        if terminal == self.cells.plan.end() && fed.emptied {
            return Fed { next: Some(Node::BOTTOM), ..fed };
        }
        fed
    }

    /// Adds the stacks that matched to the graph, with the new nodes that they need.
    fn keep_matched(&mut self) -> Node {
        let plan = self.cells.plan;
        let first_new = self.stacks.graph().next_node().0;
        let calls = self.set.calls();
        let call_of = |node: Node| node.0.checked_sub(first_new).map(|index| index as usize);

        let mut is_needed = vec![false; calls.len()];
        let mut needed = Vec::new();
        let mut pending = vec![&self.set.matched];
        while let Some(edges) = pending.pop() {
            for call in edges.iter().filter_map(|edge| call_of(edge.below)) {
                if !is_needed[call] {
                    is_needed[call] = true;
                    needed.push(call);
                    pending.push(&calls[call].callers);
                }
            }
        }

        // A caller can begin with its callee, so in this order each group comes after its callers.
        let group = |call: usize| plan.rule(calls[call].callee).group;
        needed.sort_unstable_by_key(|&call| (Reverse(group(call)), calls[call].callee));
        let mut kept_as = vec![Node::BOTTOM; calls.len()];
        let renumber = |edges: &[Edge], kept_as: &[Node]| -> Vec<Edge> {
            let new = |node: Node| call_of(node).map_or(node, |call| kept_as[call]);
            edges.iter().map(|edge| Edge::new(edge.slot, new(edge.below))).collect()
        };
        for together in needed.chunk_by(|&a, &b| group(a) == group(b)) {
            for (index, &call) in together.iter().enumerate() {
                kept_as[call] = member(index);
            }
            let mut members: Vec<Vec<Edge>> =
                together.iter().map(|&call| renumber(&calls[call].callers, &kept_as)).collect();
            let first = self.stacks.add_group(&mut members);
            for (index, &call) in together.iter().enumerate() {
                kept_as[call] = Node(first.0 + index as u32);
            }
        }
        self.stacks.union(renumber(&self.set.matched, &kept_as))
    }

    pub fn is_full(&self) -> bool {
        self.stacks.graph().edge_count() + self.answers.len() > self.full_at
    }

    /// Forgets all but `live`, and returns its new number.
    pub fn collect_garbage(&mut self, live: Node) -> Node {
        let piece = self.stacks.piece(live, Node::BOTTOM);
        self.stacks = Stacks::new();
        self.answers.clear();
        let live = self.stacks.paste(piece, Node::BOTTOM);
        self.make_room(self.stacks.graph().edge_count());
        live
    }

    /// Leaves room for `live` edges several times over, so that copying them is a small share of the time.
    pub fn make_room(&mut self, live: usize) {
        self.full_at = ALWAYS_KEPT + 4 * live;
    }
}
