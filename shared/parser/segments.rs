//! The loop that both fast parsers share: an automaton whose state is the top segment of a stack.
//! `ll1/machine.rs` explains the idea with an example.

use std::hint::select_unpredictable;
use std::io;

use super::cursor::Cursor;
use crate::grammar::TerminalId;
use crate::tokens::{Stretch, TokenSource};

/// A state is the offset of its row in `moves`, which saves a multiplication for each token.
pub type State = u32;

/// The empty segment, which lies under all others. It is never pushed, so it also means "no push".
pub const BOTTOM: State = 0;

#[derive(Clone, Copy)]
pub struct Move {
    /// The new state, or one of the codes below.
    pub next: u32,
    pub pushed: State,
}

/// The token used the segment up, and the one below becomes the state.
pub const POP: u32 = u32::MAX - 4;
/// The segment derived `ε` without the token, which is then tried on the one below.
pub const POP_AND_RETRY: u32 = u32::MAX - 3;
/// Some stacks of the segment go on and some derived `ε`, so it is joined to the one below.
pub const JOIN_AND_RETRY: u32 = u32::MAX - 2;
/// The move has not been met yet.
pub const UNKNOWN: u32 = u32::MAX - 1;
/// An error, the end of input, or a machine that has grown too large: the plain way takes over.
pub const STOP: u32 = u32::MAX;

impl Move {
    pub const fn of(code: u32) -> Self {
        Self { next: code, pushed: BOTTOM }
    }
}

pub trait Automaton {
    /// A row for each state, and in it a move for each lookahead.
    fn moves(&self) -> &[Move];

    /// Deals with a move that the hot loop leaves alone. Returns whether to try the token again.
    fn attend(&mut self, stack: &mut Stack, lookahead: TerminalId) -> bool;

    /// Whether the input may end with these segments on the stack.
    fn accepts(&mut self, segments: &[State]) -> bool;
}

/// Where a run stopped short of acceptance.
pub struct Stopped {
    /// The stack before the cursor's token, with the top last.
    pub segments: Vec<State>,
    /// The trouble lies before this token.
    pub before: usize,
}

/// Runs from the cursor on, and keeps the cursor a repair's reach behind. `None` is acceptance.
pub fn run<T: TokenSource>(
    automaton: &mut impl Automaton,
    mut stack: Stack,
    cursor: &mut Cursor<T>,
) -> io::Result<Option<Stopped>> {
    // The cursor stays at the older checkpoint, which is out of reach from the newer.
    let mut checkpoints = [stack.checkpoint(cursor.at), stack.checkpoint(cursor.at)];
    let mut next = cursor.at;
    let mut is_valid = true;
    while is_valid && cursor.tokens.load(next)? {
        if cursor.is_out_of_reach(checkpoints[1].token, next) {
            checkpoints.swap(0, 1);
            checkpoints[1] = stack.checkpoint(next);
            cursor.commit(checkpoints[0].token);
        }
        let stretch = cursor.tokens.stretch(next);
        is_valid = run_stretch(automaton, &mut stack, &mut checkpoints, stretch);
        next += stretch.len();
    }
    if is_valid && automaton.accepts(&stack.segments_at(&stack.checkpoint(next))) {
        cursor.at = next;
        return Ok(None);
    }
    Ok(Some(Stopped { segments: stack.segments_at(&checkpoints[0]), before: next }))
}

/// Returns whether it took all of `tokens`.
fn run_stretch(
    automaton: &mut impl Automaton,
    stack: &mut Stack,
    checkpoints: &mut [Checkpoint],
    mut tokens: Stretch,
) -> bool {
    loop {
        stack.protect(checkpoints, tokens.len() + 1);
        let taken = run_known_moves(automaton.moves(), stack, tokens);
        if taken == tokens.len() {
            return true;
        }
        if !automaton.attend(stack, tokens.terminal(taken)) {
            return false;
        }
        tokens.kinds = &tokens.kinds[taken..];
    }
}

/// The machine's stack in one input.
pub struct Stack {
    pub top: State,
    /// Only `below[..height]` are on the stack. The rest is room to push into.
    below: Vec<State>,
    height: usize,
}

/// The stack as it was before `token`. It copies only the segments that may since have been
/// overwritten, so making one takes no time even where the stack is deep.
struct Checkpoint {
    token: usize,
    top: State,
    /// The stack's segments below this height are as they were.
    intact: usize,
    /// The others, top first.
    saved: Vec<State>,
}

impl Stack {
    /// `segments` has the top last.
    pub fn new(segments: &[State]) -> Self {
        // The hot loop reads under the top of the stack even when that is `BOTTOM`.
        let below = [&[BOTTOM; 2], segments].concat();
        let mut stack = Self { top: BOTTOM, height: below.len(), below };
        stack.pop();
        stack
    }

    /// Its segments at `checkpoint`, with the top last.
    fn segments_at(&self, checkpoint: &Checkpoint) -> Vec<State> {
        let below = self.below[..checkpoint.intact].iter().chain(checkpoint.saved.iter().rev());
        below.chain([&checkpoint.top]).copied().collect()
    }

    fn checkpoint(&self, token: usize) -> Checkpoint {
        Checkpoint { token, top: self.top, intact: self.height, saved: Vec::new() }
    }

    /// Lets `checkpoints` survive `pops` more pops.
    fn protect(&self, checkpoints: &mut [Checkpoint], pops: usize) {
        let lowest = self.height.saturating_sub(pops);
        for checkpoint in checkpoints {
            if checkpoint.intact > lowest {
                checkpoint.saved.extend(self.below[lowest..checkpoint.intact].iter().rev());
                checkpoint.intact = lowest;
            }
        }
    }

    pub fn pop(&mut self) {
        self.height -= 1;
        self.top = self.below[self.height];
    }
}

/// The hot loop. It returns how many tokens it took before a move that needs attention.
#[inline(never)]
fn run_known_moves(moves: &[Move], stack: &mut Stack, tokens: Stretch) -> usize {
    let Stretch { kinds, terminal_of } = tokens;
    if stack.below.len() <= stack.height + kinds.len() {
        stack.below.resize(stack.height + kinds.len() + 1, BOTTOM);
    }
    let below = &mut stack.below[..];
    let mut top = stack.top;
    let mut height = stack.height;
    // What a pop would give is at hand before it is needed, so the next move never waits for it.
    let mut under_top = below[height - 1];
    let mut taken = 0;
    for &kind in kinds {
        let lookahead = usize::from(terminal_of[usize::from(kind)]);
        // The column is found first, since that need not wait for the last move.
        let Move { next, pushed } = moves[lookahead..][top as usize];
        if next > POP {
            break;
        }
        // To spare a branch, it pushes and it reads what a pop would uncover, whatever the move is.
        // Only the height says which of them counted.
        // SAFETY: a token pushes one segment at most, and there is room for that. The height is at
        // least 2, since the stack starts with two of `BOTTOM`, and that state stops every token.
        let uncovered = unsafe {
            let uncovered = *below.get_unchecked(height - 2);
            *below.get_unchecked_mut(height) = pushed;
            uncovered
        };
        let (pops, pushes) = (next == POP, pushed != BOTTOM);
        top = select_unpredictable(pops, under_top, next);
        let unless_popped = select_unpredictable(pushes, pushed, under_top);
        under_top = select_unpredictable(pops, uncovered, unless_popped);
        height = height + usize::from(pushes) - usize::from(pops);
        taken += 1;
    }
    stack.top = top;
    stack.height = height;
    taken
}
