//! A best-first search over forks, for the goal that has the shortest sentence.
//!
//! A fork's **bound** is the fewest tokens that a sentence through it can have. A* would always take
//! the fork with the least bound, but with `S -> S S | ε` there are endlessly many of those. So this
//! also prefers small stacks. The first goal that it meets may then not be the best, and it goes on
//! until no fork with a lower bound is left, or no step.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::context::{Context, MAX_TOKENS};
use super::fork::{Fork, LEFT, Move, Partings, RIGHT, pay_for};
use super::tree::Path;
use crate::grammar::NonterminalId;

/// In a fork's priority, a token of its bound weighs as much as this many symbols on its stacks.
const TOKEN_WEIGHT: usize = 4;
/// Where both stacks have the same non-terminal on top, matching it whole is nearly always right.
/// Looking inside it is put off as if it cost six tokens, unless that reaches a goal.
const DETOUR_WEIGHT: usize = 6 * TOKEN_WEIGHT;

/// What one search is for.
pub trait Question {
    type Answer;

    /// The fewest tokens that the stacks must still derive.
    fn tokens_to_come(&self, fork: &Fork) -> usize;

    fn is_goal(&self, fork: &Fork) -> bool;

    /// A `Match` comes first, if there is one.
    fn moves(&self, fork: &Fork) -> Vec<Move>;

    /// `None` if the path to a goal turns out to show nothing.
    fn answer(&self, path: &Path, steps_left: &mut usize) -> Option<Self::Answer>;
}

struct Node {
    origin: Origin,
    /// The tokens read so far, and those before the ancestor.
    tokens: usize,
    bound: usize,
    detours: usize,
    /// Taken out when its turn comes.
    fork: Option<Fork>,
}

#[derive(Clone, Copy)]
enum Origin {
    /// An index into the partings.
    Start(usize),
    Move {
        parent: usize,
        made: Move,
    },
}

struct Search<'a, Q> {
    context: &'a Context<'a>,
    question: &'a Q,
    nodes: Vec<Node>,
    /// Priorities, and indices into `nodes`.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    fewest_tokens: FxHashMap<Fork, usize>,
    /// A fork is of interest only if its bound is below this.
    length_to_beat: usize,
}

pub fn shortest<Q: Question>(
    context: &Context,
    question: &Q,
    partings: &Partings,
    steps_left: &mut usize,
) -> Option<Q::Answer> {
    let mut search = Search {
        context,
        question,
        nodes: Vec::new(),
        pending: BinaryHeap::new(),
        fewest_tokens: FxHashMap::default(),
        length_to_beat: MAX_TOKENS,
    };
    for (number, (head, moves)) in partings.starts.iter().enumerate() {
        let mut fork = Fork::at(*head);
        for &a_move in moves {
            fork.make(a_move, context);
        }
        pay_for(&fork, steps_left)?;
        search.add(fork, Origin::Start(number), 0, 0);
    }

    let mut best = None;
    while let Some(Reverse((_, number))) = search.pending.pop() {
        let Some(fork) = search.nodes[number].fork.take() else { continue };
        let bound = search.nodes[number].bound;
        if bound >= search.length_to_beat {
            continue;
        }
        if !question.is_goal(&fork) {
            if search.add_successors(number, &fork, steps_left).is_none() {
                break;
            }
        } else if let Some(answer) = question.answer(&search.path_to(number, partings), steps_left)
        {
            best = Some(answer);
            search.length_to_beat = bound;
        }
    }
    best
}

impl<Q: Question> Search<'_, Q> {
    /// `None` once the steps have run out.
    fn add_successors(&mut self, parent: usize, fork: &Fork, steps_left: &mut usize) -> Option<()> {
        let moves = self.question.moves(fork);
        let can_match_whole =
            fork.top(LEFT) == fork.top(RIGHT) && matches!(moves.first(), Some(Move::Match));
        for made in moves {
            let mut next = fork.clone();
            let tokens = self.nodes[parent].tokens.saturating_add(next.make(made, self.context));
            let is_detour =
                can_match_whole && !matches!(made, Move::Match) && !self.question.is_goal(&next);
            let detours = self.nodes[parent].detours + usize::from(is_detour);
            pay_for(&next, steps_left)?;
            self.add(next, Origin::Move { parent, made }, tokens, detours);
        }
        Some(())
    }

    fn add(&mut self, fork: Fork, origin: Origin, tokens: usize, detours: usize) {
        let to_come = self.question.tokens_to_come(&fork);
        let bound =
            tokens.saturating_add(to_come).saturating_add(self.tokens_around(fork.ancestor));
        let is_known = self.fewest_tokens.get(&fork).is_some_and(|&fewest| fewest <= tokens);
        if bound >= self.length_to_beat || is_known {
            return;
        }
        self.fewest_tokens.insert(fork.clone(), tokens);
        let priority = bound * TOKEN_WEIGHT + detours * DETOUR_WEIGHT + fork.symbols();
        self.pending.push(Reverse((priority, self.nodes.len())));
        self.nodes.push(Node { origin, tokens, bound, detours, fork: Some(fork) });
    }

    fn tokens_around(&self, ancestor: Option<NonterminalId>) -> usize {
        let Some(ancestor) = ancestor else { return 0 };
        self.context.surroundings(ancestor).map_or(usize::MAX, |around| around.tokens)
    }

    fn path_to(&self, mut number: usize, partings: &Partings) -> Path {
        let mut moves = Vec::new();
        loop {
            match self.nodes[number].origin {
                Origin::Move { parent, made } => {
                    moves.push(made);
                    number = parent;
                }
                Origin::Start(start) => {
                    let (head, first_moves) = &partings.starts[start];
                    moves.extend(first_moves.iter().rev());
                    moves.reverse();
                    return Path { head: *head, moves };
                }
            }
        }
    }
}
