//! The fast parser: one table lookup for each token, and no branch that depends on the token.
//!
//! The predictive parser takes several steps for a token, and which ones is hard for a processor to
//! predict. But those steps depend only on the token and on the top few symbols of the stack. So the
//! stack is cut into *segments*, and the top segment becomes the state of an automaton. A *move*
//! does all the steps for one token at once.
//!
//! Take `E -> T E'`, `E' -> + T E' | ε` and `T -> id | ( E )`, on the input `( id ) + id`. The top
//! is on the left:
//!
//! ```text
//! state        below   token   the predictive parser's steps          the move
//! [E]                  (       E -> T E', T -> ( E ), match           push [E'], go to [E )]
//! [E )]        [E']    id      E -> T E', T -> id, match              go to [E' )]
//! [E' )]       [E']    )       E' -> ε, match                         pop
//! [E']                 +       E' -> + T E', match                    go to [T E']
//! [T E']               id      T -> id, match                         go to [E']
//! ```
//!
//! A segment is cut under a terminal, here `)`, so it runs out just when a token is matched. That
//! keeps the states few however deep the input nests. States and moves are made when they are first
//! met, by asking the driver, and are remembered from then on.

use std::hint::select_unpredictable;

use rustc_hash::FxHashMap;

use super::driver::{Driver, Fed};
use super::overlay::Overlay;
use crate::grammar::{Symbol, TerminalId};
use crate::tokens::{NoTerminal, Stretch};

/// A state is the offset of its row in `moves`, which saves a multiplication for each token.
type State = u32;

/// The empty segment, which lies under all others. It is never pushed, so it also means "no push".
const BOTTOM: State = 0;

#[derive(Clone, Copy)]
struct Move {
    /// The new state, or one of the codes below.
    next: u32,
    pushed: State,
}

/// The token used the segment up, and the one below becomes the state.
const POP: u32 = u32::MAX - 3;
/// The segment derived `ε` without the token, which is then tried on the one below.
const POP_AND_RETRY: u32 = u32::MAX - 2;
/// The move has not been met yet.
const UNKNOWN: u32 = u32::MAX - 1;
/// An error, the end of input, or a machine that has grown too large: the driver takes over.
const STOP: u32 = u32::MAX;

/// The most moves, and symbols in segments, that are kept: about 8 MB.
const CAPACITY: usize = 1 << 20;

/// A segment that grows past this length is cut even under a non-terminal. Otherwise a rule such as
/// `A -> a A B` would make a new state for each token.
const LONG_SEGMENT: usize = 10;

pub struct Machine<'a> {
    driver: Driver<'a>,
    /// The length of a row of `moves`.
    width: usize,
    moves: Vec<Move>,
    /// For each state, its symbols with the top last.
    segments: Vec<Vec<Symbol>>,
    states: FxHashMap<Vec<Symbol>, State>,
    symbols_kept: usize,
}

/// The machine's stack in one input.
pub struct Stack {
    top: State,
    /// Only `below[..height]` are on the stack. The rest is room to push into.
    below: Vec<State>,
    height: usize,
}

/// The stack as it was before `token`. It copies only the segments that may since have been
/// overwritten, so making one takes no time even where the stack is deep.
pub struct Checkpoint {
    pub token: usize,
    top: State,
    /// The stack's segments below this height are as they were.
    intact: usize,
    /// The others, top first.
    saved: Vec<State>,
}

impl Stack {
    pub fn checkpoint(&self, token: usize) -> Checkpoint {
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

    fn pop(&mut self) {
        self.height -= 1;
        self.top = self.below[self.height];
    }
}

impl<'a> Machine<'a> {
    pub fn new(driver: Driver<'a>) -> Self {
        let mut machine = Self {
            driver,
            width: NoTerminal::lookaheads(driver.grammar),
            moves: Vec::new(),
            segments: Vec::new(),
            states: FxHashMap::default(),
            symbols_kept: 0,
        };
        machine.state(&[]);
        machine.moves.fill(Move { next: STOP, pushed: BOTTOM });
        machine
    }

    /// The driver's stack, with a segment for each symbol. `None` if the machine is full.
    pub fn take_over(&mut self, symbols: &[Symbol]) -> Option<Stack> {
        // The hot loop reads under the top of the stack even when that is `BOTTOM`.
        let mut below = vec![BOTTOM; 2];
        for &symbol in symbols {
            below.push(self.state(&[symbol])?);
        }
        let mut stack = Stack { top: BOTTOM, height: below.len(), below };
        stack.pop();
        Some(stack)
    }

    /// The driver's stack at `checkpoint`.
    pub fn symbols(&self, stack: &Stack, checkpoint: &Checkpoint) -> Vec<Symbol> {
        let below = stack.below[..checkpoint.intact].iter().chain(checkpoint.saved.iter().rev());
        below.chain([&checkpoint.top]).flat_map(|&state| self.segment(state)).copied().collect()
    }

    /// Runs over `tokens`, and returns whether it took them all.
    pub fn run(
        &mut self,
        stack: &mut Stack,
        checkpoints: &mut [Checkpoint],
        mut tokens: Stretch,
    ) -> bool {
        loop {
            stack.protect(checkpoints, tokens.len() + 1);
            let taken = run_known_moves(&self.moves, stack, tokens);
            if taken == tokens.len() {
                return true;
            }
            let lookahead = tokens.terminal(taken);
            tokens.kinds = &tokens.kinds[taken..];
            let cell = stack.top as usize + lookahead.index();
            match self.moves[cell].next {
                UNKNOWN => {
                    let stop = Move { next: STOP, pushed: BOTTOM };
                    self.moves[cell] = self.learn(stack.top, lookahead).unwrap_or(stop);
                }
                POP_AND_RETRY => stack.pop(),
                _ => return false,
            }
        }
    }

    fn segment(&self, state: State) -> &[Symbol] {
        &self.segments[state as usize / self.width]
    }

    /// The state of `segment`, which is made if it is new. `None` if the machine is full.
    fn state(&mut self, segment: &[Symbol]) -> Option<State> {
        if let Some(&state) = self.states.get(segment) {
            return Some(state);
        }
        let state = self.moves.len() as State;
        self.symbols_kept += segment.len();
        if self.moves.len() + self.symbols_kept > CAPACITY {
            return None;
        }
        self.moves.resize(self.moves.len() + self.width, Move { next: UNKNOWN, pushed: BOTTOM });
        self.segments.push(segment.to_vec());
        self.states.insert(segment.to_vec(), state);
        Some(state)
    }

    /// Works a move out, by letting the driver feed `lookahead` to the state's segment.
    fn learn(&mut self, state: State, lookahead: TerminalId) -> Option<Move> {
        if lookahead >= self.driver.grammar.end() {
            return None;
        }
        let mut symbols = self.segment(state).to_vec();
        let mut stack = Overlay::on(&symbols);
        let fed = self.driver.feed(&symbols, &mut stack, lookahead);
        let untouched = stack.below;
        stack.commit(&mut symbols);
        match fed {
            Fed::Stuck => None,
            Fed::Emptied => Some(Move { next: POP_AND_RETRY, pushed: BOTTOM }),
            Fed::Matched if symbols.is_empty() => Some(Move { next: POP, pushed: BOTTOM }),
            Fed::Matched => {
                let (lower, upper) = symbols.split_at(cut(&symbols, untouched));
                Some(Move { next: self.state(upper)?, pushed: self.state(lower)? })
            }
        }
    }
}

/// How many of `symbols`, from the bottom, become a segment of their own. The first `untouched` of
/// them were there before the move.
fn cut(symbols: &[Symbol], untouched: usize) -> usize {
    let lowest_new_terminal =
        (untouched..symbols.len()).find(|&at| symbols[at].terminal().is_some());
    if let Some(terminal) = lowest_new_terminal {
        return terminal;
    }
    let has_grown_long = symbols.len() > LONG_SEGMENT && symbols.len() > untouched;
    if has_grown_long { untouched } else { 0 }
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
    let mut taken = 0;
    for &kind in kinds {
        let lookahead = usize::from(terminal_of[usize::from(kind)]);
        let Move { next, pushed } = moves[top as usize + lookahead];
        if next > POP {
            break;
        }
        // To spare a branch, it pushes and it reads what a pop would give, whatever the move is.
        // Only the height says which of them counted.
        // SAFETY: a token pushes one segment at most, and there is room for that. The height is
        // never 0, since the stack starts with two of `BOTTOM`, and that state stops every token.
        let under_top = unsafe {
            *below.get_unchecked_mut(height) = pushed;
            *below.get_unchecked(height - 1)
        };
        height = height + usize::from(pushed != BOTTOM) - usize::from(next == POP);
        top = select_unpredictable(next == POP, under_top, next);
        taken += 1;
    }
    stack.top = top;
    stack.height = height;
    taken
}
