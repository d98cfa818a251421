//! Makes the tokens of `%indent`, by Python's rules.
//!
//! The scanner finds each run of white space that has a line end in it. This pass replaces those
//! runs, with a stack of the columns at which the open levels start:
//!
//! ```text
//! text        tokens                     stack
//! if a:       if a : NEWLINE             0
//!     f(b,    INDENT f ( b ,             0 4     no NEWLINE between brackets
//!       c)    c ) NEWLINE                0 4
//!   # note                               0 4     nothing for a blank line or a comment
//! d           DEDENT d NEWLINE           0
//! ```

use std::ops::Range;

use super::batch::Batch;
use super::errors::LexicalError;
use super::tables::{Effect, Scanner};
use super::window::Window;
use crate::lexicon::{Layout, MAIN};
use crate::limits;

/// A tab goes on to the next multiple of this, as in Python.
const TAB_STOP: usize = 8;

const FORM_FEED: u8 = 0x0C;

/// The layout of one input.
pub struct Lines<'a> {
    scanner: &'a Scanner,
    /// The open levels, but for the outermost, which is at column 0.
    levels: Vec<Level>,
    open_brackets: isize,
    /// The present line has had a token.
    is_in_line: bool,
    /// How far the present line is indented.
    column: usize,
    /// No line end comes before the first line. While its indentation lasts, this is the offset up
    /// to which that has been measured.
    first_line: Option<u64>,
    /// The tokens are copied here, and then change places with the batch's.
    out: Batch<'a>,
}

struct Level {
    column: usize,
    /// A lesser column that was reported as an error. It then counts as this level too, so that
    /// one stray line gives one error.
    stray: usize,
}

/// The line that starts at this place on the page would open more levels than the limit.
pub struct TooDeep(pub usize);

impl<'a> Lines<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        Self {
            scanner,
            levels: Vec::new(),
            open_brackets: 0,
            is_in_line: false,
            column: 0,
            first_line: Some(0),
            out: Batch::default(),
        }
    }

    /// To be called with each window, before its tokens are given to [`Lines::add_layout`].
    pub fn measure_first_line(&mut self, window: &Window) {
        let Some(measured) = self.first_line else { return };
        let rest = window.text.get((measured - window.offset) as usize..).unwrap_or_default();
        let blanks =
            rest.iter().take_while(|&&byte| matches!(byte, b' ' | b'\t' | FORM_FEED)).count();
        self.column = column_after(self.column, &rest[..blanks]);
        self.first_line = if blanks == rest.len() { Some(measured + blanks as u64) } else { None };
    }

    /// Replaces the line ends in `batch` by layout tokens. On an error, the batch ends there.
    pub fn add_layout(&mut self, batch: &mut Batch<'a>) -> Result<(), TooDeep> {
        self.out.len = 0;
        let result = self.copy_with_layout(batch);
        batch.swap_tokens(&mut self.out);
        result
    }

    fn copy_with_layout(&mut self, batch: &mut Batch) -> Result<(), TooDeep> {
        let mut token = 0;
        while token < batch.len {
            let (kind, span) = (batch.kinds[token], batch.span(token));
            match self.scanner.kind(kind).on_layout {
                Effect::LineEnd => self.end_line(batch.page.text(), span),
                Effect::None => self.out.push(kind, span),
                effect => {
                    if !self.is_in_line {
                        self.start_line(span.start, &mut batch.has_faults)?;
                    }
                    if effect != Effect::ByLexeme {
                        token = self.copy_content(batch, token);
                        continue;
                    }
                    let change = self.scanner.bracket_change(batch.text(token));
                    self.open_brackets = (self.open_brackets + change).max(0);
                    self.out.push(kind, span);
                }
            }
            token += 1;
        }
        Ok(())
    }

    /// The hot loop. Copies the ordinary tokens from `first` on, counts the brackets among them
    /// with no branch, and returns the first token that it left.
    #[inline]
    fn copy_content(&mut self, batch: &Batch, first: usize) -> usize {
        let mut end = first;
        for &kind in &batch.kinds()[first..] {
            let Effect::Content { brackets } = self.scanner.kind(kind).on_layout else { break };
            self.open_brackets = (self.open_brackets + isize::from(brackets)).max(0);
            end += 1;
        }
        self.out.extend_from(batch, first..end);
        end
    }

    /// `white_space` holds a line end, any blank lines, and the indentation of the next line.
    fn end_line(&mut self, text: &[u8], white_space: Range<usize>) {
        if self.open_brackets > 0 {
            return;
        }
        let run = &text[white_space.clone()];
        if self.is_in_line {
            let at = white_space.start + run.iter().position(|&byte| byte == b'\n').unwrap_or(0);
            self.out.push(Layout::NEWLINE, at..at + 1);
            self.is_in_line = false;
        }
        self.column = column_after(0, run);
    }

    /// Opens or closes levels for a line whose first token starts `at`.
    fn start_line(&mut self, at: usize, has_faults: &mut bool) -> Result<(), TooDeep> {
        self.is_in_line = true;
        let column = self.column;
        if column > self.levels.last().map_or(0, |level| level.column) {
            if self.levels.len() == limits::LEVELS {
                return Err(TooDeep(at));
            }
            self.levels.push(Level { column, stray: column });
            self.out.push(Layout::INDENT, at..at);
            return Ok(());
        }
        while column <= self.column_outside_last_level() && self.levels.pop().is_some() {
            self.out.push(Layout::DEDENT, at..at);
        }
        if let Some(level) = self.levels.last_mut()
            && column != level.column
            && column != level.stray
        {
            level.stray = column;
            self.out.push(self.scanner.error_kind(LexicalError::Dedent, MAIN), at..at);
            *has_faults = true;
        }
        Ok(())
    }

    fn column_outside_last_level(&self) -> usize {
        self.levels.iter().nth_back(1).map_or(0, |level| level.column)
    }

    /// Ends the last line and closes all levels, at the end of the input.
    pub fn finish(&mut self, batch: &mut Batch) {
        let end = batch.page.text().len();
        if self.is_in_line {
            batch.push(Layout::NEWLINE, end..end);
            self.is_in_line = false;
        }
        while self.levels.pop().is_some() {
            batch.push(Layout::DEDENT, end..end);
        }
    }
}

/// The column that `white_space` leads to from `column`.
fn column_after(mut column: usize, white_space: &[u8]) -> usize {
    for &byte in white_space {
        column = match byte {
            b'\n' | b'\r' | FORM_FEED => 0,
            b'\t' => (column / TAB_STOP + 1) * TAB_STOP,
            // These bytes continue a character.
            0x80..0xC0 => column,
            _ => column + 1,
        };
    }
    column
}
