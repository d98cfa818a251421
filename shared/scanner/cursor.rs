//! Moves through a window: by the fast scanner where its block can be trusted, and by the plain one
//! where it cannot.

use super::batch::Batch;
use super::errors::LexicalError;
use super::fast::block::Block;
use super::lazy::tokens::LazyTokens;
use super::modes::{ModeStack, StackError};
use super::pause::Pause;
use super::plain::{Lexeme, Plain};
use super::tables::Scanner;
use super::window::Window;

pub struct Cursor<'a> {
    scanner: &'a Scanner,
    plain: Plain<'a>,
    /// It does all the work, where the language has it.
    lazy: Option<LazyTokens<'a>>,
    pub modes: ModeStack,
    /// Where in the window the next lexeme starts.
    pub at: usize,
}

/// How far a cursor is to go.
pub struct Goal {
    /// No lexeme starts here or later.
    pub stop: usize,
    /// For the plain scanner.
    pub most_lexemes: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        let lazy = scanner.lazy.as_ref().map(|tables| LazyTokens::new(scanner, tables));
        Self { scanner, plain: Plain::new(scanner), lazy, modes: ModeStack::default(), at: 0 }
    }

    /// Adds tokens to `batch`. Returns why it stopped, and how many lexemes the plain scanner took.
    pub fn advance(
        &mut self,
        window: &Window,
        mut block: Option<&Block>,
        goal: Goal,
        batch: &mut Batch,
    ) -> (Pause, usize) {
        if let Some(lazy) = &mut self.lazy {
            let result = lazy.advance(window, &mut self.modes, &mut self.at, goal.stop, batch);
            return (result.err().unwrap_or(Pause::BatchIsFull), 0);
        }
        let mut lexemes = 0;
        while self.at < goal.stop && lexemes < goal.most_lexemes {
            if let Some(fast) = block
                && fast.agrees_at(self.at, self.modes.mode, window.text[self.at])
                && !self.take_from_block(fast, batch)
            {
                block = None;
            }
            let start = self.at;
            let lexeme = match self.next_lexeme(window) {
                Ok(lexeme) => lexeme,
                Err(pause) => return (pause, lexemes),
            };
            let kind = self.scanner.kind(lexeme.kind);
            if kind.is_kept {
                batch.push(lexeme.kind, start..lexeme.end);
                batch.has_errors |= kind.is_error;
            }
            lexemes += 1;
        }
        (Pause::BatchIsFull, lexemes)
    }

    /// Takes one lexeme with the plain scanner, and makes its changes of mode.
    #[inline(always)]
    pub fn next_lexeme(&mut self, window: &Window) -> Result<Lexeme, Pause> {
        let mode = self.modes.mode;
        let mut lexeme = self.plain.lexeme(mode, window, self.at).ok_or(Pause::NeedsText)?;
        if self.scanner.kind(lexeme.kind).changes_mode {
            match self.modes.apply(self.scanner.mode_changes(lexeme.kind), self.at..lexeme.end) {
                Ok(()) => {}
                Err(StackError::NothingToPop) => {
                    lexeme.kind = self.scanner.error_kind(LexicalError::NothingToPop, mode);
                }
                Err(StackError::TooDeep) => return Err(Pause::TooDeep),
            }
        }
        self.at = lexeme.end;
        Ok(lexeme)
    }

    /// Takes the block's tokens up to its next trouble. Returns false if it has run on past an
    /// error in the modes. It is then given up, since each such error would cost a pass over it.
    fn take_from_block(&mut self, block: &Block, batch: &mut Batch) -> bool {
        let first = batch.len;
        self.at = block.take_tokens(self.at, batch);
        if !block.table.has_mode_changes {
            return true;
        }
        let followed = self.modes.follow(block, batch, first);
        if let Err(token) = followed {
            self.at = batch.span(token).start;
            batch.len = token;
        }
        self.modes.mode = block.table.mode_of(block.states[self.at - block.origin]);
        if block.table.has_skipped_mode_changes {
            batch.retain_from(first, |kind| self.scanner.kind(kind).is_kept);
        }
        followed.is_ok()
    }
}
