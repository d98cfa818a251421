//! Sets of stacks, each kept once.
//!
//! Two nodes with the same edges are one node, whichever tokens made them. So a number stands for a
//! whole set of stacks, equal sets are seen to be equal at once, and what a token does to a set can
//! be remembered.
//!
//! Left recursion makes cycles of nodes, so nodes are added and compared in *groups*. The edges of a
//! group lead into itself, and to nodes with lower numbers.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::parser::general::earley::{Edge, Graph, Node};
use crate::parser::general::plan::Slot;

pub struct Stacks {
    graph: Graph,
    /// For each node, its group.
    groups: Vec<Group>,
    /// The first node of each group, by the group's edges.
    known: FxHashMap<Box<[u32]>, Node>,
    /// The same for a group of one node with one edge. Most are such, and this key needs no box.
    known_single: FxHashMap<(Slot, Node), Node>,
    key: Vec<u32>,
}

#[derive(Clone)]
struct Group {
    nodes: Range<u32>,
    /// The most groups on a way from it to the bottom.
    height: u32,
}

/// The nodes from some top down to some floor, taken out of their graph.
pub struct Piece {
    top: Node,
    floor: Node,
    /// Each group's first node and its nodes' edges, the lowest group first.
    groups: Vec<(Node, Vec<Vec<Edge>>)>,
}

/// How the edges of a group that is being added name its own node number `index`.
pub fn member(index: usize) -> Node {
    Node(u32::MAX - index as u32)
}

impl Stacks {
    pub fn new() -> Self {
        let bottom = Group { nodes: 0..1, height: 0 };
        Self {
            graph: Graph::new(),
            groups: vec![bottom],
            known: FxHashMap::default(),
            known_single: FxHashMap::default(),
            key: Vec::new(),
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn height(&self, node: Node) -> usize {
        self.groups[node.0 as usize].height as usize
    }

    /// The nodes of the same group, `node` among them.
    pub fn group(&self, node: Node) -> impl Iterator<Item = Node> + use<> {
        self.groups[node.0 as usize].nodes.clone().map(Node)
    }

    /// The stacks of `below`, each with `slot` on top.
    pub fn push(&mut self, slot: Slot, below: Node) -> Node {
        if slot == Slot::END {
            return below;
        }
        self.add_sorted_group(&[[Edge::new(slot, below)]])
    }

    /// The set that has these tops.
    pub fn union(&mut self, mut tops: Vec<Edge>) -> Node {
        tops.sort_unstable();
        tops.dedup();
        match tops[..] {
            [only] => self.push(only.slot, only.below),
            _ => self.add_sorted_group(&[tops]),
        }
    }

    /// Returns the first node of the group with these edges. The others follow it.
    pub fn add_group(&mut self, members: &mut [Vec<Edge>]) -> Node {
        for edges in members.iter_mut() {
            edges.sort_unstable();
            edges.dedup();
        }
        self.add_sorted_group(members)
    }

    fn add_sorted_group(&mut self, members: &[impl AsRef<[Edge]>]) -> Node {
        let new = self.graph.next_node();
        let first = match members {
            [edges] if edges.as_ref().len() == 1 => {
                let only = edges.as_ref()[0];
                *self.known_single.entry((only.slot, only.below)).or_insert(new)
            }
            _ => self.find_or_note(members, new),
        };
        if first == new {
            self.append(members);
        }
        first
    }

    /// The first node of the group with these edges, which is `new` if there was none.
    fn find_or_note(&mut self, members: &[impl AsRef<[Edge]>], new: Node) -> Node {
        self.key.clear();
        for edges in members {
            self.key.push(edges.as_ref().len() as u32);
            for edge in edges.as_ref() {
                self.key.extend([edge.slot.0, edge.below.0]);
            }
        }
        if let Some(&first) = self.known.get(&self.key[..]) {
            return first;
        }
        self.known.insert(self.key[..].into(), new);
        new
    }

    fn append(&mut self, members: &[impl AsRef<[Edge]>]) {
        let first = self.graph.next_node();
        let mut height = 0;
        for edges in members {
            self.graph.add(edges.as_ref().iter().map(|edge| {
                if edge.below >= first {
                    return Edge::new(edge.slot, Node(first.0 + (member(0).0 - edge.below.0)));
                }
                height = height.max(self.groups[edge.below.0 as usize].height);
                *edge
            }));
        }
        let nodes = first.0..self.graph.next_node().0;
        self.groups.resize(nodes.end as usize, Group { nodes, height: height + 1 });
    }

    /// Whether `part` has no top that `whole` lacks, and so no stack.
    pub fn includes(&self, whole: Node, part: Node) -> bool {
        if whole == part || part == Node::BOTTOM {
            return whole == part;
        }
        let tops = self.graph.edges(whole);
        self.graph.edges(part).iter().all(|top| tops.binary_search(top).is_ok())
    }

    /// The stacks of `upper`, each on top of each of `lower`.
    pub fn join(&mut self, upper: Node, lower: Node) -> Node {
        if lower == Node::BOTTOM {
            return upper;
        }
        let piece = self.piece(upper, Node::BOTTOM);
        self.paste(piece, lower)
    }

    /// What lies above `floor`, through which every way from `top` to the bottom must lead.
    pub fn piece(&self, top: Node, floor: Node) -> Piece {
        let mut groups = Vec::new();
        let mut pending = BTreeSet::from([top]);
        while let Some(node) = pending.pop_last()
            && node != floor
        {
            let nodes = self.groups[node.0 as usize].nodes.clone();
            let members: Vec<Vec<Edge>> =
                self.group(node).map(|own| self.graph.edges(own).to_vec()).collect();
            pending.extend(members.iter().flatten().map(|edge| edge.below));
            pending.split_off(&Node(nodes.start));
            groups.push((Node(nodes.start), members));
        }
        groups.reverse();
        Piece { top, floor, groups }
    }

    /// Adds `piece` on top of a new floor, and returns its top.
    pub fn paste(&mut self, piece: Piece, floor: Node) -> Node {
        let mut copies = FxHashMap::from_iter([(piece.floor, floor)]);
        for (old_first, mut members) in piece.groups {
            for edge in members.iter_mut().flatten() {
                edge.below = match edge.below.0.checked_sub(old_first.0) {
                    Some(index) => member(index as usize),
                    None => copies[&edge.below],
                };
            }
            let first = self.add_group(&mut members);
            for index in 0..members.len() as u32 {
                copies.insert(Node(old_first.0 + index), Node(first.0 + index));
            }
        }
        copies[&piece.top]
    }
}
