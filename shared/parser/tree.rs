//! The parse tree, as a flat list in the order of its making, so that depth needs no recursion.

use super::event::Event;
use crate::grammar::{Grammar, NonterminalId, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// A node's children are the nodes after it that are one deeper, up to the next that is not deeper.
    pub depth: u32,
    pub label: Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Rule(NonterminalId),
    /// A matched terminal, and the number of its token.
    Leaf(TerminalId, u32),
    /// The only child of a rule that derived `ε`.
    Empty,
}

/// Grows as events come. A helper's children take its place.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    /// For each unfinished expansion, the symbols still to come and their depth.
    open: Vec<(usize, u32)>,
    matched: u32,
}

impl Tree {
    pub fn new(grammar: &Grammar, events: impl Iterator<Item = Event>) -> Self {
        let mut tree = Self::default();
        events.for_each(|event| tree.grow(grammar, event));
        tree
    }

    pub fn grow(&mut self, grammar: &Grammar, event: Event) {
        let depth = self.open.last().map_or(0, |&(_, depth)| depth);
        let mut children = None;
        match event {
            Event::Expand(id) => {
                let (head, length) = (grammar[id].head, grammar[id].body.len());
                let is_shown = !grammar[head].helper || self.nodes.is_empty();
                self.nodes.extend(is_shown.then_some(Node { depth, label: Label::Rule(head) }));
                children = Some((length, depth + u32::from(is_shown)));
            }
            Event::Match(terminal) => {
                self.nodes.push(Node { depth, label: Label::Leaf(terminal, self.matched) });
                self.matched += u32::from(terminal != grammar.end());
            }
            Event::Accept | Event::Reject => return,
        }
        self.open.last_mut().into_iter().for_each(|(left, _)| *left -= 1);
        self.open.extend(children);
        while let Some((_, depth)) = self.open.pop_if(|(left, _)| *left == 0) {
            let is_last_of_rule = self.open.last().is_none_or(|&(_, outer)| outer < depth);
            let is_childless = self.nodes.last().is_some_and(|last| last.depth < depth);
            self.nodes.extend(
                (is_last_of_rule && is_childless).then_some(Node { depth, label: Label::Empty }),
            );
        }
    }
}
