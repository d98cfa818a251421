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

use rustc_hash::FxHashMap;

use super::driver::{Driver, Fed};
use super::overlay::Overlay;
use crate::grammar::{Symbol, TerminalId};
use crate::parser::segments::{Automaton, Move, POP, POP_AND_RETRY, STOP, Stack, State, UNKNOWN};
use crate::tokens::NoTerminal;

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
        machine.moves.fill(Move::of(STOP));
        machine
    }

    /// The driver's stack, with a segment for each symbol. `None` if the machine is full.
    pub fn take_over(&mut self, symbols: &[Symbol]) -> Option<Stack> {
        let mut segments = Vec::new();
        for &symbol in symbols {
            segments.push(self.state(&[symbol])?);
        }
        Some(Stack::new(&segments))
    }

    /// The driver's stack for these segments.
    pub fn symbols(&self, segments: &[State]) -> Vec<Symbol> {
        segments.iter().flat_map(|&state| self.segment(state)).copied().collect()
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
        self.moves.resize(self.moves.len() + self.width, Move::of(UNKNOWN));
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
            Fed::Emptied => Some(Move::of(POP_AND_RETRY)),
            Fed::Matched if symbols.is_empty() => Some(Move::of(POP)),
            Fed::Matched => {
                let (lower, upper) = symbols.split_at(cut(&symbols, untouched));
                Some(Move { next: self.state(upper)?, pushed: self.state(lower)? })
            }
        }
    }
}

impl Automaton for Machine<'_> {
    fn moves(&self) -> &[Move] {
        &self.moves
    }

    fn attend(&mut self, stack: &mut Stack, lookahead: TerminalId) -> bool {
        let cell = stack.top as usize + lookahead.index();
        match self.moves[cell].next {
            UNKNOWN => {
                self.moves[cell] = self.learn(stack.top, lookahead).unwrap_or(Move::of(STOP))
            }
            POP_AND_RETRY => stack.pop(),
            _ => return false,
        }
        true
    }

    fn accepts(&mut self, segments: &[State]) -> bool {
        let symbols = self.symbols(segments);
        let end = self.driver.grammar.end();
        self.driver.feed(&symbols, &mut Overlay::on(&symbols), end) == Fed::Emptied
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
