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

use super::batch::{Batch, CHUNK};
use super::errors::LexicalError;
use super::tables::Scanner;
use super::window::Window;
use crate::lexicon::{Layout, Lexicon, MAIN};
use crate::limits;

/// A tab goes on to the next multiple of this, as in Python.
const TAB_STOP: usize = 8;

const FORM_FEED: u8 = 0x0C;

/// The layout of one input.
pub struct Lines<'a> {
    scanner: &'a Scanner,
    /// The open levels, but for the outermost, which is at column 0.
    levels: Vec<Level>,
    open_brackets: i64,
    /// The present line has had a token.
    is_in_line: bool,
    /// How far the present line is indented.
    column: usize,
    /// No line end comes before the first line. While its indentation lasts, this is the offset up
    /// to which that has been measured.
    first_line: Option<u64>,
    /// Room for the breaks of a batch.
    breaks: Vec<Break>,
    /// The tokens are copied here, and then change places with the batch's.
    out: Batch<'a>,
}

struct Level {
    column: usize,
    /// A lesser column that was reported as an error. It then counts as this level too, so that
    /// one stray line gives one error.
    stray: usize,
}

/// A token that is no part of a line: a line end or a comment.
#[derive(Clone, Copy, Default)]
struct Break {
    token: u32,
    open_brackets: u32,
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
            breaks: Vec::new(),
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

    #[inline(never)]
    fn copy_with_layout(&mut self, batch: &mut Batch) -> Result<(), TooDeep> {
        batch.make_room(CHUNK);
        let breaks = self.find_breaks(batch);
        let mut copied = 0;
        for number in 0..breaks {
            let Break { token, open_brackets } = self.breaks[number];
            let token = token as usize;
            self.copy_content(batch, copied..token)?;
            if batch.kinds[token] != Layout::NEWLINE {
                self.out.push(batch.kinds[token], batch.span(token));
            } else if open_brackets == 0 {
                self.end_line(batch.page.text(), batch.span(token));
            }
            copied = token + 1;
        }
        self.copy_content(batch, copied..batch.len)
    }

    /// Counts the brackets, lists the breaks, and returns how many those are. Each token is written
    /// down, but only a break is kept: a branch on that would be mispredicted in every line.
    #[inline(never)]
    fn find_breaks(&mut self, batch: &Batch) -> usize {
        if self.breaks.len() < batch.len {
            self.breaks.resize(batch.len, Break::default());
        }
        let (kinds, breaks) = (&self.scanner.kinds[..], &mut self.breaks[..]);
        let mut brackets = self.open_brackets;
        let mut count = 0;
        for (token, &kind) in batch.kinds().iter().enumerate() {
            let effect = kinds[usize::from(kind)].on_layout;
            breaks[count] = Break { token: token as u32, open_brackets: brackets as u32 };
            count += usize::from(effect.is_break);
            brackets += i64::from(effect.brackets);
            if effect.may_be_bracket || brackets < 0 {
                brackets = brackets_after(&self.scanner.lexicon, brackets, batch.text(token));
            }
        }
        self.open_brackets = brackets;
        count
    }

    /// Copies `tokens`, among which there is no break.
    #[inline(always)]
    fn copy_content(&mut self, batch: &mut Batch, tokens: Range<usize>) -> Result<(), TooDeep> {
        if !tokens.is_empty() && !self.is_in_line {
            self.start_line(batch.span(tokens.start).start, &mut batch.has_errors)?;
        }
        self.out.extend_from(batch, tokens);
        Ok(())
    }

    /// `white_space` holds a line end, any blank lines, and the indentation of the next line.
    #[inline(always)]
    fn end_line(&mut self, text: &[u8], white_space: Range<usize>) {
        let run = &text[white_space.clone()];
        if self.is_in_line {
            let at = white_space.start + run.iter().position(|&byte| byte == b'\n').unwrap_or(0);
            self.out.push(Layout::NEWLINE, at..at + 1);
            self.is_in_line = false;
        }
        self.column = match spaces_after_line_end(&text[..white_space.end]) {
            Some(spaces) => spaces,
            None => column_after(0, run),
        };
    }

    /// Opens or closes levels for a line whose first token starts `at`.
    #[inline(always)]
    fn start_line(&mut self, at: usize, has_errors: &mut bool) -> Result<(), TooDeep> {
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
            *has_errors = true;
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

/// How many brackets are open after `lexeme`, if `before` were. One that closes
/// nothing is left for the parser to report.
#[cold]
fn brackets_after(lexicon: &Lexicon, before: i64, lexeme: &[u8]) -> i64 {
    let is = |bracket: &str| {
        lexeme == bracket.as_bytes()
            || (lexicon.ignore_case && lexeme.eq_ignore_ascii_case(bracket.as_bytes()))
    };
    for (open, close) in lexicon.layout.iter().flat_map(|layout| &layout.brackets) {
        if is(open) {
            return before + 1;
        }
        if is(close) {
            return (before - 1).max(0);
        }
    }
    before.max(0)
}

/// If `text` ends in a line end and then only spaces, how many those are. It looks at 16 bytes at
/// once, which is the usual case of [`column_after`] with no loop over the bytes.
#[inline(always)]
fn spaces_after_line_end(text: &[u8]) -> Option<usize> {
    const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
    let mut end = text.len();
    loop {
        let differences = u128::from_le_bytes(*text[..end].last_chunk()?) ^ SPACES;
        end -= differences.leading_zeros() as usize / 8;
        if differences != 0 {
            return (text[end - 1] == b'\n').then_some(text.len() - end);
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
