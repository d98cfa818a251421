//! Earley's chart for one non-terminal: all the ways in which it can derive the coming tokens.
//!
//! It keeps the links between the items of each token, but for those that no chosen tree can use.

use super::input::{Input, Stall};
use super::prune;
use crate::grammar::NonterminalId;
use crate::limits;
use crate::parser::general::earley::{
    EarleySet, Edge, Graph, ItemNumber, Link, Node, Surroundings,
};
use crate::parser::general::plan::Cells;

/// A place where the non-terminal can end.
#[derive(Clone, Copy, Debug)]
pub struct Exit {
    pub item: ItemNumber,
    /// The number of the first token after it.
    pub token: usize,
}

pub struct Chart {
    pub exits: Vec<Exit>,
    /// In the order of the items that they lead to.
    links: Vec<Link>,
    /// For each item, where its links start, and then where the last one's end.
    starts: Vec<u32>,
    /// For each item, how often precedence is overruled on the cheapest way to it.
    costs: Vec<u32>,
    graph: Graph,
    set: EarleySet,
}

/// The item that stands for the start of a chart. Like the first item of each call, it has no link.
const START: ItemNumber = 0;

impl Chart {
    pub fn new() -> Self {
        Self {
            exits: Vec::new(),
            links: Vec::new(),
            starts: Vec::new(),
            costs: Vec::new(),
            graph: Graph::new(),
            set: EarleySet::default(),
        }
    }

    /// Fills the chart for `root` from the token `at` on, and returns the number of the first token that
    /// it cannot take. At the token `cut`, all that is unfinished is given up.
    pub fn fill(
        &mut self,
        cells: &mut Cells,
        input: &mut Input,
        root: NonterminalId,
        at: usize,
        cut: Option<usize>,
    ) -> Result<usize, Stall> {
        self.clear();
        let plan = cells.plan;
        let mut tops = vec![Edge { slot: plan.rule(root).alone, below: Node::BOTTOM, from: START }];
        let mut token = at;
        loop {
            let lookahead = if cut == Some(token) { None } else { Some(input.get(token)?) };
            let first_item = self.item_count() as ItemNumber;
            self.set.run(
                &mut Surroundings { cells, graph: &self.graph, lookahead },
                &tops,
                first_item,
            );
            input.work.spend(self.set.steps)?;
            if token == at {
                self.set.links.retain(|link| link.from != START);
            }
            self.costs.resize(self.item_count() + self.set.item_count(), 0);
            prune::keep_cheapest(plan, lookahead, &mut self.set.links, &mut self.costs, first_item);
            self.keep_set();
            if self.links.len() + self.graph.edge_count() > limits::CHART_LINKS {
                return Err(Stall::TooMuchWork);
            }
            if let Some(item) = self.set.bottom_exit {
                self.exits.push(Exit { item, token });
            }
            if self.set.matched.is_empty() {
                return Ok(token);
            }
            std::mem::swap(&mut tops, &mut self.set.matched);
            token += 1;
        }
    }

    fn clear(&mut self) {
        self.exits.clear();
        self.links.clear();
        self.graph.clear();
        self.starts.clear();
        self.starts.extend([0, 0]);
        self.costs.clear();
        self.costs.push(0);
    }

    fn keep_set(&mut self) {
        for call in self.set.calls() {
            self.graph.add(call.callers.iter().copied());
        }
        if !self.set.links.is_sorted_by_key(|link| link.to) {
            self.set.links.sort_unstable_by_key(|link| link.to);
        }
        let mut end = self.links.len();
        self.links.extend(&self.set.links);
        for item in self.starts.len() - 1..self.item_count() {
            while self.links.get(end).is_some_and(|link| link.to as usize == item) {
                end += 1;
            }
            self.starts.push(end as u32);
        }
    }

    pub fn item_count(&self) -> usize {
        self.costs.len()
    }

    pub fn links_to(&self, item: ItemNumber) -> &[Link] {
        &self.links[self.starts[item as usize] as usize..self.starts[item as usize + 1] as usize]
    }

    pub fn cost(&self, item: ItemNumber) -> usize {
        self.costs[item as usize] as usize
    }
}
