//! The present mode, and the stack of those to return to.

use std::ops::Range;

use super::batch::{Batch, ErrorPlace};
use super::tables::Scanner;
use crate::diagnostic::Excerpt;
use crate::input::Page;
use crate::lexicon::{MAIN, ModeChange};
use crate::limits;

pub struct ModeStack {
    pub mode: usize,
    pushes: Vec<Push>,
    /// Where the first pushes were made: those whose page has been turned.
    places: Vec<ErrorPlace>,
    /// Room for [`ModeStack::follow`].
    changers: Vec<u32>,
}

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
        Self { mode: MAIN, pushes: Vec::new(), places: Vec::new(), changers: Vec::new() }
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
                    if self.places.len() > self.pushes.len() {
                        self.places.pop();
                    }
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

    /// Makes the changes of the tokens from `first` on, which the fast scanner has found. The error
    /// is the first token whose changes cannot be made.
    pub fn follow(&mut self, scanner: &Scanner, batch: &Batch, first: usize) -> Result<(), usize> {
        // Each token's number is written down, but kept only if it changes the mode. A branch for
        // that would be mispredicted at most such tokens.
        let mut changers = std::mem::take(&mut self.changers);
        changers.resize(changers.len().max(batch.len), 0);
        let mut count = 0;
        for (token, &kind) in (first as u32..).zip(&batch.kinds()[first..]) {
            changers[count] = token;
            count += usize::from(scanner.kind(kind).changes_mode);
        }
        for &token in &changers[..count] {
            let token = token as usize;
            let changes = scanner.mode_changes(batch.kinds[token]);
            self.apply(changes, batch.span(token)).map_err(|_| token)?;
        }
        self.changers = changers;
        Ok(())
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
