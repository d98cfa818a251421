//! The present mode, and the stack of those to return to.

use std::ops::Range;

use super::batch::{Batch, ErrorPlace};
use super::fast::block::Block;
use super::fast::table::ANY_STATE;
use crate::diagnostic::Excerpt;
use crate::input::Page;
use crate::lexicon::{MAIN, ModeChange};
use crate::limits;

#[derive(Clone)]
pub struct ModeStack {
    pub mode: usize,
    pushes: Vec<Push>,
    /// Where the first pushes were made: those whose page has been turned.
    places: Vec<ErrorPlace>,
    /// Room for [`ModeStack::follow`].
    last_token_at: Vec<u32>,
}

#[derive(Clone)]
struct Push {
    returns_to: usize,
    /// The token that pushed, on the page that was then at hand.
    token: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackError {
    NothingToPop,
    TooDeep,
}

impl Default for ModeStack {
    fn default() -> Self {
        Self { mode: MAIN, pushes: Vec::new(), places: Vec::new(), last_token_at: Vec::new() }
    }
}

impl ModeStack {
    pub fn depth(&self) -> usize {
        self.pushes.len()
    }

    /// Makes all of a token's `changes`, or on an error, none.
    #[inline]
    pub fn apply(&mut self, changes: &[ModeChange], token: Range<usize>) -> Result<(), StackError> {
        self.check(changes)?;
        for &change in changes {
            match change {
                ModeChange::Push(mode) => {
                    self.pushes.push(Push { returns_to: self.mode, token: token.clone() });
                    self.mode = mode;
                }
                ModeChange::Pop => {
                    self.mode = self.pushes.pop().map_or(MAIN, |push| push.returns_to);
                    self.places.truncate(self.pushes.len());
                }
                ModeChange::Switch(mode) => self.mode = mode,
            }
        }
        Ok(())
    }

    #[inline]
    fn check(&self, changes: &[ModeChange]) -> Result<(), StackError> {
        let mut depth = self.depth();
        for change in changes {
            match change {
                ModeChange::Push(_) if depth == limits::LEVELS => return Err(StackError::TooDeep),
                ModeChange::Pop if depth == 0 => return Err(StackError::NothingToPop),
                ModeChange::Push(_) => depth += 1,
                ModeChange::Pop => depth -= 1,
                ModeChange::Switch(_) => {}
            }
        }
        Ok(())
    }

    /// Makes the changes of the tokens from `first` on, which were taken from `block`. The error is
    /// the first token whose change cannot be made.
    ///
    /// The block's states know the modes already, and most pushes are popped again within it. So the
    /// loop only counts the depth, with no branch to mispredict, and the stack is mended after it.
    pub fn follow(&mut self, block: &Block, batch: &Batch, first: usize) -> Result<(), usize> {
        self.last_token_at.resize(limits::LEVELS + 1, 0);
        let kinds = &batch.kinds()[first..];
        let changes = block.table.depth_changes();
        let Depths { last, lowest, tokens } =
            count_depth(self.pushes.len(), kinds, changes, &mut self.last_token_at);
        self.pushes.truncate(lowest);
        self.places.truncate(lowest);
        // The last token at a depth that was never reached again is the one that pushed.
        for &pusher in &self.last_token_at[lowest..last] {
            let token = batch.span(first + pusher as usize);
            self.pushes.push(Push {
                returns_to: block.table.mode_of(block.states[token.start - block.origin]),
                token,
            });
        }
        if tokens == kinds.len() { Ok(()) } else { Err(first + tokens) }
    }

    /// Notes where the pushes on `page` stand, in case the input ends under one of them.
    pub fn leave_page(&mut self, page: &Page) {
        for Push { token, .. } in &self.pushes[self.places.len()..] {
            self.places.push(ErrorPlace {
                position: page.position(token.start),
                excerpt: Excerpt::new(page.text(), token.start, token.end),
            });
        }
    }

    /// The place of the last push that is still open, at the end of the input on `page`.
    pub fn open_push(&mut self, page: &Page) -> Option<ErrorPlace> {
        self.leave_page(page);
        self.places.last().cloned()
    }
}

struct Depths {
    last: usize,
    lowest: usize,
    /// How many tokens were followed. Any next one would leave the bounds of the stack.
    tokens: usize,
}

/// Follows the depth through tokens of `kinds`, and notes the last token that starts at each.
#[inline(never)]
fn count_depth(
    mut depth: usize,
    kinds: &[u16],
    change_of_kind: &[i8; ANY_STATE],
    last_token_at: &mut [u32],
) -> Depths {
    let mut lowest = depth;
    for (token, &kind) in kinds.iter().enumerate() {
        let next = depth.wrapping_add_signed(change_of_kind[usize::from(kind)].into());
        if next >= last_token_at.len() {
            return Depths { last: depth, lowest, tokens: token };
        }
        last_token_at[depth] = token as u32;
        depth = next;
        lowest = lowest.min(depth);
    }
    Depths { last: depth, lowest, tokens: kinds.len() }
}
