//! What error recovery asks about a set of stacks: what could come, how it could end, and what is
//! under its tops.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::grammar::TerminalId;
use crate::parser::general::earley::{Edge, Graph, Node};
use crate::parser::general::plan::{Plan, Slot};
use crate::parser::recogniser::Budget;
use crate::sets::Shortest;

/// FIRST of all the stacks, in order.
pub fn first(plan: &Plan, graph: &Graph, stacks: Node, budget: &mut Budget) -> Vec<TerminalId> {
    let mut first = Vec::new();
    let mut seen_slots = FxHashSet::default();
    let mut seen = FxHashSet::from_iter([stacks]);
    let mut pending = vec![stacks];
    while let Some(node) = pending.pop()
        && budget.spend()
    {
        for edge in graph.edges(node) {
            let symbols = plan.slots.symbols(edge.slot);
            if seen_slots.insert(edge.slot) {
                first.extend(plan.sets.first_of(&symbols));
            }
            if plan.sets.all_nullable(&symbols) && seen.insert(edge.below) {
                pending.push(edge.below);
            }
        }
    }
    first.sort_unstable();
    first.dedup();
    first
}

/// The shortest sentence of any of the stacks, by Dijkstra's algorithm, unless it is longer than `most`.
pub fn shortest_sentence(
    plan: &Plan,
    graph: &Graph,
    stacks: Node,
    most: usize,
) -> Option<Vec<TerminalId>> {
    let shortest = Shortest::new(&plan.grammar);
    let mut settled = FxHashSet::default();
    let mut queue = BinaryHeap::from([Reverse((0, Vec::new(), stacks))]);
    while let Some(Reverse((length, sentence, node))) = queue.pop() {
        if node == Node::BOTTOM {
            return Some(sentence);
        }
        if !settled.insert(node) {
            continue;
        }
        for edge in graph.edges(node) {
            let symbols = plan.slots.symbols(edge.slot);
            let more = shortest.length(&symbols).unwrap_or(usize::MAX);
            if more <= most - length {
                let longer =
                    [sentence.clone(), shortest.sentence(&plan.grammar, &symbols)].concat();
                queue.push(Reverse((length + more, longer, edge.below)));
            }
        }
    }
    None
}

/// The tops that are left when each stack loses its first symbol.
pub fn popped(plan: &Plan, graph: &Graph, stacks: Node) -> Vec<Edge> {
    let mut tops = Vec::new();
    let mut seen = FxHashSet::from_iter([stacks]);
    let mut pending = vec![stacks];
    while let Some(node) = pending.pop() {
        for edge in graph.edges(node) {
            match plan.slots.split_first(edge.slot) {
                Some((_, Slot::END)) if edge.below == Node::BOTTOM => {}
                Some((_, rest)) => tops.push(Edge::new(rest, edge.below)),
                None if seen.insert(edge.below) => pending.push(edge.below),
                None => {}
            }
        }
    }
    tops
}
