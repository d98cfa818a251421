//! The scanning of one input: the fast scanner and the plain one in turns, a page at a time.

use std::io;

use super::batch::{Batch, Batches};
use super::cursor::{Cursor, Goal};
use super::errors::LexicalError;
use super::fast::block::Block;
use super::fast::lanes::Lanes;
use super::fast::table::Restarting;
use super::layout::{Lines, TooDeep};
use super::pause::Pause;
use super::tables::Scanner;
use super::window::Window;
use crate::diagnostic::Diagnostic;
use crate::input::Pager;
use crate::lexicon::MAIN;
use crate::limits;
use crate::vector::Level;

/// About this much text makes a batch, so that its tokens stay in the nearest caches.
const BATCH_TEXT: usize = 16_000;

/// From this average length on the plain scanner is faster. It searches for the ends of comments
/// and strings, inside which the lanes would guess wrongly.
const LONG_TOKEN: usize = 100;

/// An input shorter than this is scanned before the fast scanner's table could be built.
const WORTH_A_TABLE: usize = if cfg!(test) { 1 } else { 2000 };

pub struct Scan<'a> {
    pub scanner: &'a Scanner,
    pager: Pager<'a>,
    cursor: Cursor<'a>,
    lanes: Option<Lanes<'a>>,
    lines: Option<Lines<'a>>,
    /// The last tokens were long, so the plain scanner goes on alone.
    has_long_tokens: bool,
    stage: Stage,
}

/// What the next batch is made of.
enum Stage {
    Text,
    /// The errors that the end of the input shows.
    LastErrors,
    LastLayout,
    /// The input has passed a limit, after the tokens that were given last.
    Refused(String),
    Done,
}

impl Scanner {
    pub fn scan<'a>(&'a self, text: impl Into<Pager<'a>>) -> Scan<'a> {
        self.scan_with(text, self.level)
    }

    pub(super) fn scan_with<'a>(
        &'a self,
        text: impl Into<Pager<'a>>,
        level: Option<Level>,
    ) -> Scan<'a> {
        Scan {
            scanner: self,
            pager: text.into(),
            cursor: Cursor::new(self),
            lanes: if self.lazy.is_some() { None } else { level.map(Lanes::new) },
            lines: self.lexicon.layout.as_ref().map(|_| Lines::new(self)),
            has_long_tokens: false,
            stage: Stage::Text,
        }
    }

    /// The fast scanner's table, if it is there or an input of this length repays building it.
    fn restarting(&self, input_length: u64) -> Option<&Restarting> {
        if input_length < WORTH_A_TABLE as u64 && self.restarting.get().is_none() {
            return None;
        }
        self.restarting.get_or_init(|| Restarting::new(self)).as_ref()
    }
}

impl<'a> Scan<'a> {
    /// Puts the next tokens in `batch`, or returns false at the end of the input.
    pub fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        loop {
            batch.restart(&self.pager.page);
            match &self.stage {
                Stage::Text => self.fill_from_text(batch)?,
                Stage::LastErrors => {
                    self.add_last_error(batch);
                    self.stage = Stage::LastLayout;
                }
                Stage::LastLayout => {
                    if let Some(lines) = &mut self.lines {
                        lines.finish(batch);
                    }
                    self.stage = Stage::Done;
                }
                Stage::Refused(message) => return Err(io::Error::other(message.clone())),
                Stage::Done => return Ok(false),
            }
            if batch.len > 0 {
                return Ok(true);
            }
        }
    }

    /// The note about a guessed encoding, once there is one.
    pub fn take_note(&mut self) -> Option<Diagnostic> {
        self.pager.take_note()
    }

    /// Whether the offsets of the tokens so far are those of their bytes in the input.
    pub fn keeps_offsets(&self) -> bool {
        self.pager.keeps_offsets()
    }

    fn fill_from_text(&mut self, batch: &mut Batch<'a>) -> io::Result<()> {
        let pause = self.scan_some(batch);
        if let Some(lines) = &mut self.lines
            && let Err(TooDeep(at)) = lines.add_layout(batch)
        {
            self.refuse("indentation", at);
            return Ok(());
        }
        match pause {
            Pause::TooDeep => self.refuse("modes", self.pager.at),
            Pause::TooIntricate => {
                let place = self.pager.page.position(self.pager.at);
                self.stage = Stage::Refused(format!(
                    "at {place} the recursive token rules nest too deep, or in too many ways at once"
                ));
            }
            Pause::BatchIsFull => {}
            Pause::NeedsText if batch.len > 0 => {}
            Pause::NeedsText if self.pager.ended() => self.stage = Stage::LastErrors,
            Pause::NeedsText => {
                self.cursor.modes.leave_page(&self.pager.page);
                self.pager.turn()?;
            }
        }
        Ok(())
    }

    fn refuse(&mut self, what: &str, at: usize) {
        let (place, most) = (self.pager.page.position(at), limits::LEVELS);
        self.stage = Stage::Refused(format!(
            "at {place} there are more levels of {what} than the limit of {most}"
        ));
    }

    fn add_last_error(&mut self, batch: &mut Batch) {
        let modes = &mut self.cursor.modes;
        if self.pager.forbidden().is_some() {
            batch.push(self.scanner.error_kind(LexicalError::Encoding, MAIN), 0..0);
        } else if !self.scanner.lexicon.is_antlr
            && let Some(place) = modes.open_push(&self.pager.page)
        {
            let end = self.pager.at;
            batch.push(self.scanner.error_kind(LexicalError::OpenMode, modes.mode), end..end);
            batch.error_place = Some(Box::new(place));
        }
        batch.has_errors = batch.len > 0;
    }

    /// Scans one block, or with the plain scanner alone a stretch of that size.
    fn scan_some(&mut self, batch: &mut Batch) -> Pause {
        let page = self.pager.page.clone();
        let text = &page.text()[..self.pager.ready()];
        let window = Window { text, ended: self.pager.ended(), offset: page.offset };
        if let Some(lines) = &mut self.lines {
            lines.measure_first_line(&window);
        }
        let start = self.pager.at;
        let has_lanes = self.lanes.is_some();
        let mut block = None;
        if let Some(lanes) = &mut self.lanes
            && !self.has_long_tokens
            && let Some(table) = self.scanner.restarting(window.offset_of(text.len()))
        {
            block = lanes.run(table, self.cursor.modes.mode, text, start);
        }
        // A stretch is cut short once it is clear that its tokens are not long after all.
        let most_lexemes =
            if self.has_long_tokens { BATCH_TEXT / LONG_TOKEN + 1 } else { usize::MAX };
        let stop = text.len().min(start + block.as_ref().map_or(BATCH_TEXT, Block::len));
        let goal = Goal { stop, most_lexemes };

        self.cursor.at = start;
        let (pause, lexemes) = self.cursor.advance(&window, block.as_ref(), goal, batch);
        self.pager.at = self.cursor.at;
        if pause != Pause::BatchIsFull {
            return pause;
        }
        let are_long = |tokens: usize| tokens * LONG_TOKEN <= self.cursor.at - start;
        self.has_long_tokens = has_lanes
            && are_long(batch.len.max(lexemes))
            && block.is_none_or(|block| are_long(block.boundaries()));
        if self.cursor.at < text.len() { Pause::BatchIsFull } else { Pause::NeedsText }
    }
}

impl<'a> Batches<'a> for Scan<'a> {
    fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        Scan::fill(self, batch)
    }

    fn take_note(&mut self) -> Option<Diagnostic> {
        Scan::take_note(self)
    }
}
