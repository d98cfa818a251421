//! How many tokens of lookahead decide a conflict.
//!
//! A choice is LL(k) if, on the same stack, no two of its productions lead to the same k tokens. So
//! this looks for the most tokens that both sides of a fork can read. It is LL(k) proper, not strong
//! LL(k): what follows the choice comes from one stack, not from a FOLLOW set that mixes all stacks.

use rustc_hash::FxHashSet;

use super::context::Context;
use super::fork::{Fork, LEFT, Move, Partings, pay_for};
use crate::grammar::{Symbol, TerminalId};

/// The forks grow exponentially with the lookahead, and few parsers use more than this.
pub const MAX_LOOKAHEAD: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lookahead {
    /// The longest input, up to `MAX_LOOKAHEAD` tokens, with which two productions can go on.
    pub shared: Vec<TerminalId>,
}

impl Lookahead {
    /// The k of LL(k), or `None` if it is more than `MAX_LOOKAHEAD`.
    pub fn tokens_needed(&self) -> Option<usize> {
        if self.shared.len() < MAX_LOOKAHEAD { Some(self.shared.len() + 1) } else { None }
    }
}

/// A depth-first search. `None` if the steps run out, if both sides reach the end of the input, or if
/// no sentence meets the conflict.
pub fn find(context: &Context, partings: &Partings, steps_left: &mut usize) -> Option<Lookahead> {
    // Each fork, with the tokens that it has read.
    let mut pending: Vec<(Fork, Vec<TerminalId>)> = Vec::new();
    for (head, moves) in partings.starts.iter().rev() {
        let mut fork = Fork::at(*head);
        for &a_move in moves {
            fork.make(a_move, context);
        }
        pay_for(&fork, steps_left)?;
        pending.push((fork, Vec::new()));
    }
    let mut seen = FxHashSet::default();
    let mut shared = Vec::new();
    while let Some((mut fork, read)) = pending.pop() {
        if read.last() == Some(&context.grammar.end()) {
            return None;
        }
        if read.len() > shared.len() {
            shared.clone_from(&read);
        }
        if shared.len() == MAX_LOOKAHEAD {
            break;
        }
        for stack in &mut fork.stacks {
            keep_top(context, stack, MAX_LOOKAHEAD - read.len());
        }
        if !seen.insert((fork.clone(), read.len())) {
            continue;
        }
        for a_move in fork.moves_in_step(context, &partings.first_tokens).into_iter().rev() {
            let mut next_read = read.clone();
            if let Move::Match = a_move {
                next_read.extend(fork.top(LEFT).and_then(Symbol::terminal));
            }
            let mut next = fork.clone();
            next.make(a_move, context);
            pay_for(&next, steps_left)?;
            pending.push((next, next_read));
        }
    }
    if shared.is_empty() { None } else { Some(Lookahead { shared }) }
}

/// Drops the symbols that are too deep to give any of the next `tokens`. That makes the search finite.
fn keep_top(context: &Context, stack: &mut Vec<Symbol>, tokens: usize) {
    let mut tokens_above: usize = 0;
    for at in (0..stack.len()).rev() {
        tokens_above = tokens_above.saturating_add(context.length(&stack[at..=at]));
        if tokens_above >= tokens {
            stack.drain(..at);
            return;
        }
    }
}
