//! A parse tree that grows a step at a time, as a list, for a reader who watches it grow.

use super::event::TreeEvent;
use super::nesting::{Helpers, Nesting};
use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::parser::event::Event;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// A node's children are the nodes after it that are one deeper, up to the next that is not deeper.
    pub depth: u32,
    pub label: Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Rule(NonterminalId),
    Leaf(TerminalId),
    /// The only child of a rule that derived `ε`.
    Empty,
}

pub struct Tree<'a> {
    pub nodes: Vec<Node>,
    nesting: Nesting<'a>,
    depth: u32,
}

impl<'a> Tree<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { nodes: Vec::new(), nesting: Nesting::new(grammar, Helpers::of(grammar)), depth: 0 }
    }

    pub fn grow(&mut self, step: Event) {
        let mut add = |event: TreeEvent| {
            let depth = self.depth;
            match event {
                TreeEvent::Enter(head, _) => {
                    self.nodes.push(Node { depth, label: Label::Rule(head) });
                    self.depth += 1;
                }
                TreeEvent::Leaf(terminal, _) => {
                    self.nodes.push(Node { depth, label: Label::Leaf(terminal) })
                }
                TreeEvent::Empty => self.nodes.push(Node { depth, label: Label::Empty }),
                TreeEvent::Exit(_) => self.depth -= 1,
            }
            Ok(())
        };
        // Only the sink could fail, and this one never does.
        _ = match step {
            Event::Expand(production) => self.nesting.expand(production, &mut add),
            Event::Match(terminal) => self.nesting.leaf(terminal, None, &mut add),
            Event::Accept | Event::Reject => Ok(()),
        };
    }
}
