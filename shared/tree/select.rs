//! Finds the nodes that a path matches, with their source text.
//!
//! A path is run like an NFA, down from the root. State `i` means "the first `i` steps have
//! matched", and each node has the set of states from which its children may go on. For `a//b/c`:
//!
//! ```text
//! node      states for its children
//! a         {0, 1}       0 always goes on, since a path may start anywhere
//!   x       {0, 1}       1 goes on past x, since the next step is a descendant
//!     b     {0, 1, 2}
//!       c   {0, 1}       it reaches 3, so it matches; 2 does not go on, since `/c` needs a child
//! ```

use std::io;

use super::event::{Finish, Sink, TreeEvent};
use super::path::{Axis, Path};
use crate::diagnostic::Position;
use crate::grammar::Symbol;
use crate::tokens::TokenText;

/// A bit for each state.
type States = u64;

/// Takes the position and the text of each match, in source order.
pub type Found<'a> = &'a mut dyn FnMut(Position, &[u8]) -> io::Result<()>;

pub struct Selector<'a> {
    path: &'a Path,
    found: Found<'a>,
    /// For each open node, the states for its children, and its place in `matches` if it is one.
    open: Vec<(States, Option<usize>)>,
    /// A match is printed before those inside it, so these wait until the outermost has ended.
    matches: Vec<Match>,
    /// The places in `matches` of the open ones that have no token yet.
    unstarted: Vec<usize>,
    /// The source text since the outermost match began.
    text: Vec<u8>,
}

#[derive(Default)]
struct Match {
    /// Its first token's position, and place in `text`.
    start: Option<(Position, usize)>,
    /// `None` until it has ended, and for ever if an error cuts it short.
    end: Option<usize>,
}

impl<'a> Selector<'a> {
    pub fn new(path: &'a Path, found: Found<'a>) -> Self {
        Self {
            path,
            found,
            open: Vec::new(),
            matches: Vec::new(),
            unstarted: Vec::new(),
            text: Vec::new(),
        }
    }

    fn enter(&mut self, symbol: Symbol) {
        const NOTHING_MATCHED: States = 1;
        let above = self.open.last().map_or(NOTHING_MATCHED, |&(states, _)| states);
        let mut states: States = 0;
        for (state, step) in self.path.steps.iter().enumerate() {
            if above & (1 << state) == 0 {
                continue;
            }
            if step.symbol == symbol {
                states |= 1 << (state + 1);
            }
            if step.axis == Axis::Descendant {
                states |= 1 << state;
            }
        }
        let mut place = None;
        if states & (1 << self.path.steps.len()) != 0 {
            place = Some(self.matches.len());
            self.unstarted.push(self.matches.len());
            self.matches.push(Match::default());
        }
        self.open.push((states, place));
    }

    fn token(&mut self, token: TokenText) {
        if self.matches.is_empty() {
            return;
        }
        self.text.extend_from_slice(token.gap);
        for place in self.unstarted.drain(..) {
            self.matches[place].start = Some((token.position, self.text.len()));
        }
        self.text.extend_from_slice(token.lexeme);
    }

    fn exit(&mut self, finish: Finish) -> io::Result<()> {
        let Some((_, Some(place))) = self.open.pop() else { return Ok(()) };
        self.unstarted.pop_if(|unstarted| *unstarted == place);
        if finish == Finish::Whole {
            self.matches[place].end = Some(self.text.len());
        }
        let is_outermost = place == 0;
        if is_outermost {
            for Match { start, end } in self.matches.drain(..) {
                if let (Some((position, start)), Some(end)) = (start, end) {
                    (self.found)(position, &self.text[start..end])?;
                }
            }
            self.text.clear();
        }
        Ok(())
    }
}

impl Sink for Selector<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        match event {
            TreeEvent::Enter(head, _) => {
                self.enter(Symbol::Nonterminal(head));
                Ok(())
            }
            TreeEvent::Leaf(terminal, Some(token)) => {
                self.enter(Symbol::Terminal(terminal));
                self.token(token);
                self.exit(Finish::Whole)
            }
            TreeEvent::Leaf(_, None) | TreeEvent::Empty => Ok(()),
            TreeEvent::Exit(finish) => self.exit(finish),
        }
    }
}
