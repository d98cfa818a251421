//! The stack and the tree at every step, in constant room for each step.
//!
//! Both are linked lists that only grow, so a [`State`] need only name their heads. With
//! `S -> a B` and then `B -> b`:
//!
//! ```text
//! entry  0  1  2  3        step       top  the stack
//! symbol S  B  a  b        S -> a B   0    S
//! under  -  -  1  -        match a    2    a B
//!                          B -> b     1    B
//!                          match b    3    b
//! ```

use serde_json::{Value, json};

use crate::grammar::{Grammar, Symbol, spelling};
use crate::tree::flat::{Label, Node};
use crate::view::words::Pool;

/// The number of an entry, or `None` at the end of a list.
pub type Link = Option<usize>;

#[derive(Clone, Copy)]
pub struct State {
    pub top: Link,
    /// The tree's nodes are linked backwards, in preorder.
    pub last_node: Link,
}

/// As a row of `--trace`: an action, with the state before it.
pub struct Step {
    pub kind: &'static str,
    /// Its number in the pool, as for all texts here.
    pub text: usize,
    pub state: State,
    /// The lookahead.
    pub item: usize,
    /// How many repairs have been made.
    pub repairs: usize,
    /// The row and the column at which the parser looks into the table.
    pub cell: Option<[usize; 2]>,
}

/// A symbol on the stack, or a node of the tree.
pub struct Entry {
    /// The symbol under it, or the node before it.
    pub link: Link,
    kind: &'static str,
    text: usize,
    /// In the tree. A symbol on the stack is a node to come.
    pub depth: u32,
    /// The lookahead when a node was made, which is where its text starts.
    item: Option<usize>,
}

pub struct History<'a> {
    grammar: &'a Grammar,
    pub pool: Pool,
    steps: Vec<Step>,
    pub stack: Vec<Entry>,
    nodes: Vec<Entry>,
}

impl<'a> History<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let pool = Pool::default();
        Self { grammar, pool, steps: Vec::new(), stack: Vec::new(), nodes: Vec::new() }
    }

    pub fn steps(&self) -> usize {
        self.steps.len()
    }

    pub fn add_step(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Returns the new top.
    pub fn push(&mut self, top: Link, symbol: Symbol, depth: u32) -> Link {
        let kind = if symbol.terminal().is_some() { "leaf" } else { "rule" };
        let text = self.pool.number(self.grammar.spell(symbol));
        self.stack.push(Entry { link: top, kind, text, depth, item: None });
        Some(self.stack.len() - 1)
    }

    /// Returns the new last node.
    pub fn add_node(&mut self, last_node: Link, node: Node, item: usize) -> Link {
        let (kind, name) = match node.label {
            Label::Rule(id) => ("rule", self.grammar[id].name.as_str()),
            Label::Leaf(id) => ("leaf", self.grammar[id].spelling.as_str()),
            Label::Empty => ("empty", spelling::EMPTY),
        };
        let text = self.pool.number(name);
        self.nodes.push(Entry { link: last_node, kind, text, depth: node.depth, item: Some(item) });
        Some(self.nodes.len() - 1)
    }

    pub fn steps_data(&self) -> Value {
        let mut data = Vec::new();
        for Step { kind, text, state, item, repairs, cell } in &self.steps {
            data.push(json!([kind, text, state.top, state.last_node, item, repairs, cell]));
        }
        data.into()
    }

    pub fn stack_data(&self) -> Value {
        self.stack.iter().map(Entry::data).collect()
    }

    pub fn nodes_data(&self) -> Value {
        self.nodes.iter().map(Entry::data).collect()
    }
}

impl Entry {
    fn data(&self) -> Value {
        json!([self.link, self.kind, self.text, self.depth, self.item])
    }
}
