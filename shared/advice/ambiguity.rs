//! A shortest sentence with two trees that part at a conflict.
//!
//! Once the two stacks of a fork are equal again, whatever one parser accepts, the other does too.

use super::context::{Context, MAX_TOKENS};
use super::fork::{FirstTokens, Fork, LEFT, Move, Partings, RIGHT};
use super::search::{self, Question};
use super::tree::{Path, Tree};
use crate::grammar::{Symbol, TerminalId};

/// Making the trees of a goal takes about as long as this many steps.
const STEPS_PER_ANSWER: usize = 20;

#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub sentence: Vec<TerminalId>,
    pub trees: [Tree; 2],
}

pub fn find(context: &Context, partings: &Partings, steps_left: &mut usize) -> Option<Ambiguity> {
    let question = TwoTrees { context, first_tokens: &partings.first_tokens };
    search::shortest(context, &question, partings, steps_left)
}

struct TwoTrees<'a> {
    context: &'a Context<'a>,
    first_tokens: &'a FirstTokens,
}

impl Question for TwoTrees<'_> {
    type Answer = Ambiguity;

    fn tokens_to_come(&self, fork: &Fork) -> usize {
        self.context.length(&fork.stacks[LEFT]).max(self.context.length(&fork.stacks[RIGHT]))
    }

    fn is_goal(&self, fork: &Fork) -> bool {
        fork.has_read && fork.stacks[LEFT] == fork.stacks[RIGHT]
    }

    fn moves(&self, fork: &Fork) -> Vec<Move> {
        let mut moves = Vec::new();
        if can_match_nonterminal(self.context, fork, self.first_tokens) {
            moves.push(Move::Match);
        }
        moves.extend(fork.moves_in_step(self.context, self.first_tokens));
        moves
    }

    fn answer(&self, path: &Path, steps_left: &mut usize) -> Option<Ambiguity> {
        *steps_left = steps_left.saturating_sub(STEPS_PER_ANSWER);
        let trees = [Tree::new(self.context, path, LEFT)?, Tree::new(self.context, path, RIGHT)?];
        Some(Ambiguity { sentence: trees[LEFT].sentence(self.context.grammar)?, trees })
    }
}

/// Whether both stacks have one non-terminal on top, whose shortest sentence may be read next.
fn can_match_nonterminal(context: &Context, fork: &Fork, first_tokens: &FirstTokens) -> bool {
    let Some(top @ Symbol::Nonterminal(_)) = fork.top(LEFT) else { return false };
    if fork.top(RIGHT) != Some(top) || context.length(&[top]) > MAX_TOKENS {
        return false;
    }
    if fork.has_read {
        return true;
    }
    let sentence = context.shortest.sentence(context.grammar, &[top]);
    sentence.first().is_none_or(|token| first_tokens.contains(token))
}
