//! The predictive parser's steps for one token, on many stacks at once.
//!
//! Where a cell has several productions, the parser takes them all. The stacks that result share
//! their parts in a graph: all calls of one non-terminal at one token make one *node*, with an edge
//! to each caller. An *item* is the top of some stacks: what is left of a body, and the node to return
//! to. No item is handled twice, so left recursion and cycles end, and time is at worst cubic.
//!
//! This is Earley's algorithm, or GLL, with the LL(1) table as its predictor. For `E -> E + id | id`,
//! on the token `id`:
//!
//! ```text
//! item                what is done
//! E        on bottom  call E: a new node n, with the edge (ε, bottom)
//! E        on n       expand by both productions
//! E + id   on n       call E: n again, which gets the edge (+ id, n)
//! id       on n       match: (ε, n) goes on to the next token
//! ```
//!
//! At the next token, `ε on n` returns along both edges.

use rustc_hash::FxHashMap;

use super::plan::{AlternativeId, Cells, Next, Slot};
use crate::grammar::{NonterminalId, TerminalId};

/// A set of stacks: for each of its edges, the edge's slot on top of the stacks of the edge's node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

impl Node {
    /// The empty stack.
    pub const BOTTOM: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub slot: Slot,
    pub below: Node,
    /// The item that made the call or the match. Only a chart has a use for it.
    pub from: ItemNumber,
}

impl Edge {
    pub fn new(slot: Slot, below: Node) -> Self {
        Self { slot, below, from: 0 }
    }
}

pub type ItemNumber = u32;

/// The nodes of earlier tokens, which no longer change.
pub struct Graph {
    edges: Vec<Edge>,
    /// Where each node's edges start, and then where the last node's end.
    starts: Vec<u32>,
}

impl Graph {
    pub fn new() -> Self {
        Self { edges: Vec::new(), starts: vec![0, 0] }
    }

    pub fn next_node(&self) -> Node {
        Node(self.starts.len() as u32 - 1)
    }

    pub fn edges(&self, node: Node) -> &[Edge] {
        let index = node.0 as usize;
        &self.edges[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    pub fn add(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.edges.extend(edges);
        self.starts.push(self.edges.len() as u32);
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Leaves only the bottom.
    pub fn clear(&mut self) {
        self.edges.clear();
        self.starts.truncate(2);
    }
}

/// One way in which an item leads to another with the same node.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub from: ItemNumber,
    pub to: ItemNumber,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Match,
    Expand(AlternativeId),
    /// A call, which ended in this item.
    Return(ItemNumber),
    /// The input was cut off, and the rest of the body is given up.
    Abandon,
}

/// A node of this token.
pub struct Call {
    pub callee: NonterminalId,
    pub callers: Vec<Edge>,
    /// The item in which it ended without a token. A caller that comes later returns at once.
    exit: Option<ItemNumber>,
}

/// The items of one token. It is used again for each token, so as to keep its storage.
#[derive(Default)]
pub struct EarleySet {
    /// The tops of the stacks after the token.
    pub matched: Vec<Edge>,
    /// The item in which a stack became empty before the token.
    pub bottom_exit: Option<ItemNumber>,
    pub links: Vec<Link>,
    /// How many items were tried.
    pub steps: usize,
    items: Vec<(Slot, Node)>,
    numbers: FxHashMap<(Slot, Node), ItemNumber>,
    first_number: ItemNumber,
    /// Only the first `call_count` are in use.
    calls: Vec<Call>,
    call_count: usize,
    /// For each non-terminal, its index in `calls`, if the call there is for it.
    call_of: Vec<usize>,
}

/// What a token's steps read.
pub struct Surroundings<'s, 'a> {
    pub cells: &'s mut Cells<'a>,
    pub graph: &'s Graph,
    /// `None` where the input is cut off at an error.
    pub lookahead: Option<TerminalId>,
}

impl EarleySet {
    /// The new nodes. They are numbered on from the graph's.
    pub fn calls(&self) -> &[Call] {
        &self.calls[..self.call_count]
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// Takes all the steps that lead from `tops` to the lookahead. Items are numbered from
    /// `first_number`.
    pub fn run(&mut self, around: &mut Surroundings, tops: &[Edge], first_number: ItemNumber) {
        self.clear(around.cells.plan.grammar.nonterminals().len(), first_number);
        for &top in tops {
            self.follow(around, top, Cause::Match);
        }
        let mut done = 0;
        while let Some(&(slot, node)) = self.items.get(done) {
            self.step(around, slot, node, first_number + done as ItemNumber);
            done += 1;
        }
    }

    fn clear(&mut self, nonterminals: usize, first_number: ItemNumber) {
        /// Clearing a map takes as long as it is large, so one that is this much too large is dropped.
        const MOST_UNUSED: usize = 16;
        if self.numbers.capacity() > MOST_UNUSED * (self.numbers.len() + MOST_UNUSED) {
            self.numbers = FxHashMap::default();
        }
        self.numbers.clear();
        self.items.clear();
        self.matched.clear();
        self.links.clear();
        self.call_of.resize(nonterminals, 0);
        self.call_count = 0;
        self.bottom_exit = None;
        self.steps = 0;
        self.first_number = first_number;
    }

    fn step(&mut self, around: &mut Surroundings, slot: Slot, below: Node, from: ItemNumber) {
        let plan = around.cells.plan;
        let then = |slot: Slot| Edge { slot, below, from };
        match (plan.slots.next(slot), around.lookahead) {
            (Next::End, _) => self.return_to_callers(around, below, from),
            (_, None) => self.follow(around, then(Slot::END), Cause::Abandon),
            // The end of input never passes, so a body may match it any number of times.
            (Next::Match(terminal, rest), _) if terminal == plan.end() => {
                self.follow(around, then(rest), Cause::Match);
            }
            (Next::Match(_, rest), _) => self.matched.push(then(rest)),
            (Next::Call(callee, rest), _) => self.call(around, callee, then(rest)),
            (Next::Expand(head), Some(lookahead)) => {
                for &candidate in around.cells.candidates(head, lookahead) {
                    let body = plan.body(candidate);
                    // Only an end or an expansion can come round again, so other items are not looked up.
                    let to = match plan.slots.next(body) {
                        Next::End | Next::Expand(_) => self.item(body, below),
                        Next::Match(..) | Next::Call(..) => self.new_item(body, below),
                    };
                    self.steps += 1;
                    self.links.push(Link { from, to, cause: Cause::Expand(candidate) });
                }
            }
        }
    }

    fn call(&mut self, around: &mut Surroundings, callee: NonterminalId, caller: Edge) {
        let mut index = self.call_of[callee.index()];
        if self.calls().get(index).is_none_or(|call| call.callee != callee) {
            index = self.open_call(callee);
            let node = Node(around.graph.next_node().0 + index as u32);
            self.item(Slot::expanding(callee), node);
        }
        self.calls[index].callers.push(caller);
        if let Some(exit) = self.calls[index].exit {
            self.follow(around, caller, Cause::Return(exit));
        }
    }

    fn open_call(&mut self, callee: NonterminalId) -> usize {
        let index = self.call_count;
        self.call_count += 1;
        self.call_of[callee.index()] = index;
        match self.calls.get_mut(index) {
            Some(unused) => {
                unused.callee = callee;
                unused.callers.clear();
                unused.exit = None;
            }
            None => self.calls.push(Call { callee, callers: Vec::new(), exit: None }),
        }
        index
    }

    fn return_to_callers(&mut self, around: &mut Surroundings, node: Node, exit: ItemNumber) {
        let graph = around.graph;
        if node == Node::BOTTOM {
            self.bottom_exit = Some(exit);
        } else if node < graph.next_node() {
            for &caller in graph.edges(node) {
                self.follow(around, caller, Cause::Return(exit));
            }
        } else {
            let index = (node.0 - graph.next_node().0) as usize;
            self.calls[index].exit = Some(exit);
            for caller in 0..self.calls[index].callers.len() {
                self.follow(around, self.calls[index].callers[caller], Cause::Return(exit));
            }
        }
    }

    /// Adds the item that `edge` leads to, unless the table rules it out.
    #[inline]
    fn follow(&mut self, around: &mut Surroundings, edge: Edge, cause: Cause) {
        self.steps += 1;
        if around.lookahead.is_none_or(|lookahead| around.cells.admits(edge.slot, lookahead)) {
            let to = self.item(edge.slot, edge.below);
            self.links.push(Link { from: edge.from, to, cause });
        }
    }

    fn item(&mut self, slot: Slot, node: Node) -> ItemNumber {
        let next = self.first_number + self.items.len() as ItemNumber;
        let number = *self.numbers.entry((slot, node)).or_insert(next);
        if number == next { self.new_item(slot, node) } else { number }
    }

    fn new_item(&mut self, slot: Slot, node: Node) -> ItemNumber {
        self.items.push((slot, node));
        self.first_number + self.items.len() as ItemNumber - 1
    }
}
