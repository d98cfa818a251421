//! The parse tree that one side of a fork has made, completed in the shortest way.

use super::context::Context;
use super::fork::{Fork, Move};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A derivation of `ε` can be exponentially long, so the number of tokens does not bound a tree.
const MAX_PRODUCTIONS: usize = 3000;

/// The moves from `Fork::at(head)` to a goal.
pub struct Path {
    pub head: NonterminalId,
    pub moves: Vec<Move>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// In preorder, from the start symbol.
    pub nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub symbol: Symbol,
    /// `None` for a terminal.
    pub production: Option<ProductionId>,
    /// The root's is 0.
    pub depth: usize,
}

impl Tree {
    /// `None` if it would be too large.
    pub fn new(context: &Context, path: &Path, side: usize) -> Option<Self> {
        let mut derivation = leftmost_derivation(context, path, side)?.into_iter();
        let mut nodes = Vec::new();
        let mut stack = vec![(Symbol::Nonterminal(Grammar::START), 0)];
        while let Some((symbol, depth)) = stack.pop() {
            let mut production = None;
            if let Symbol::Nonterminal(_) = symbol {
                let id = derivation.next()?;
                stack.extend(context.grammar[id].body.iter().rev().map(|&own| (own, depth + 1)));
                production = Some(id);
            }
            nodes.push(Node { symbol, production, depth });
        }
        Some(Self { nodes })
    }

    /// Its tokens, without `$`. `None` if one comes after a `$`, since no input is like that.
    pub fn sentence(&self, grammar: &Grammar) -> Option<Vec<TerminalId>> {
        let mut tokens: Vec<TerminalId> =
            self.nodes.iter().filter_map(|node| node.symbol.terminal()).collect();
        while tokens.last() == Some(&grammar.end()) {
            tokens.pop();
        }
        if tokens.contains(&grammar.end()) { None } else { Some(tokens) }
    }

    /// The node at `root`, and all below it.
    pub fn subtree(&self, root: usize) -> &[Node] {
        let depth = self.nodes[root].depth;
        let below = self.nodes[root + 1..].iter().take_while(|node| node.depth > depth).count();
        &self.nodes[root..=root + below]
    }

    /// For each node, whether `other` has the same subtree over the same tokens.
    pub fn shared_with(&self, other: &Self) -> Vec<bool> {
        let other_starts = other.tokens_before_each_node();
        let steps =
            |nodes: &[Node]| -> Vec<_> { nodes.iter().map(|node| node.production).collect() };
        let mut shared = Vec::new();
        for (root, start) in self.tokens_before_each_node().into_iter().enumerate() {
            let first = other_starts.partition_point(|&own| own < start);
            let last = other_starts.partition_point(|&own| own <= start);
            shared.push((first..last).any(|other_root| {
                other.nodes[other_root].production == self.nodes[root].production
                    && steps(other.subtree(other_root)) == steps(self.subtree(root))
            }));
        }
        shared
    }

    fn tokens_before_each_node(&self) -> Vec<usize> {
        let mut counts = Vec::new();
        let mut tokens = 0;
        for node in &self.nodes {
            counts.push(tokens);
            tokens += usize::from(node.production.is_none());
        }
        counts
    }
}

/// The moves give the derivation from the fork on, and the climbs give the way down to the fork.
fn leftmost_derivation(context: &Context, path: &Path, side: usize) -> Option<Vec<ProductionId>> {
    let mut fork = Fork::at(path.head);
    let mut after_fork = Vec::new();
    let mut climbs = Vec::new();
    for &a_move in &path.moves {
        match a_move {
            Move::Expand { side: own, production } if own == side => after_fork.push(production),
            Move::Expand { .. } => {}
            Move::Match => derive_shortest(context, fork.top(side).as_slice(), &mut after_fork)?,
            Move::Climb(place) => climbs.extend(place),
        }
        fork.make(a_move, context);
    }
    while let Some(ancestor) = fork.ancestor {
        if climbs.len() + fork.symbols() > MAX_PRODUCTIONS {
            return None;
        }
        let place = context.surroundings(ancestor)?.place;
        climbs.extend(place);
        fork.make(Move::Climb(place), context);
    }
    fork.stacks[side].reverse();
    derive_shortest(context, &fork.stacks[side], &mut after_fork)?;

    let mut derivation = Vec::new();
    for place in climbs.iter().rev() {
        derivation.push(place.production);
        let before = &context.grammar[place.production].body[..place.at];
        derive_shortest(context, before, &mut derivation)?;
    }
    derivation.extend(after_fork);
    Some(derivation)
}

/// Appends the leftmost derivation of the shortest sentence of `symbols`.
fn derive_shortest(
    context: &Context,
    symbols: &[Symbol],
    derivation: &mut Vec<ProductionId>,
) -> Option<()> {
    let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
    while let Some(symbol) = stack.pop() {
        if derivation.len() > MAX_PRODUCTIONS {
            return None;
        }
        if let Symbol::Nonterminal(id) = symbol {
            let production = context.shortest.production(id)?;
            derivation.push(production);
            stack.extend(context.grammar[production].body.iter().rev());
        }
    }
    Some(())
}
