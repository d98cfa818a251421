//! Left recursion: immediate, indirect, and hidden behind nullable symbols.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Sets;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::graph;

/// One link of a cycle: the symbol at `position` of this production is the next link's head.
/// The symbols before it, if any, are nullable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub production: ProductionId,
    pub position: usize,
}

pub struct LeftRecursion<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// Non-terminals that can each begin with the other share a number. Otherwise one has a higher
    /// number than all that it can begin with.
    group: Vec<usize>,
}

impl<'a> LeftRecursion<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        // Each non-terminal points to those that it can begin with.
        let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
        for id in grammar.productions() {
            for symbol in sets.leading(&grammar[id].body) {
                if let Some(first) = symbol.nonterminal() {
                    edges[grammar[id].head.index()].push(first.index());
                }
            }
        }
        Self { grammar, sets, group: graph::component_numbers(&edges) }
    }

    pub fn group(&self, id: NonterminalId) -> usize {
        self.group[id.index()]
    }

    /// The ways in which `production` leads back to its head, with the next head of each.
    pub fn links(&self, production: ProductionId) -> Vec<(Link, NonterminalId)> {
        let own_group = self.group(self.grammar[production].head);
        let leading = self.sets.leading(&self.grammar[production].body);
        let mut links = Vec::new();
        for (position, &symbol) in leading.iter().enumerate() {
            if let Symbol::Nonterminal(next) = symbol
                && self.group(next) == own_group
            {
                links.push((Link { production, position }, next));
            }
        }
        links
    }

    pub fn is_recursive(&self, production: ProductionId) -> bool {
        !self.links(production).is_empty()
    }

    /// A shortest cycle that starts with `first`, by a breadth-first search. It is empty if `first`
    /// is not left-recursive.
    pub fn cycle(&self, first: ProductionId) -> Vec<Link> {
        let head = self.grammar[first].head;
        let mut came_by: FxHashMap<NonterminalId, Link> = FxHashMap::default();
        let mut pending = VecDeque::from([first]);
        while !came_by.contains_key(&head) {
            let Some(production) = pending.pop_front() else { return Vec::new() };
            for (link, next) in self.links(production) {
                if let Entry::Vacant(unseen) = came_by.entry(next) {
                    unseen.insert(link);
                    pending.extend(self.grammar.productions_of(next));
                }
            }
        }
        let mut link = came_by[&head];
        let mut cycle = vec![link];
        while link.production != first {
            link = came_by[&self.grammar[link.production].head];
            cycle.push(link);
        }
        cycle.reverse();
        cycle
    }
}
