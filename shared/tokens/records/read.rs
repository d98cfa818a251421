//! Reads records into batches of terminals for the parser. A token's span is its record's line.

use std::io;

use rustc_hash::FxHashMap;

use super::line::Record;
use super::{EOF, newlines};
use crate::diagnostic::{Diagnostic, readable};
use crate::input::Pager;
use crate::lexicon::ERROR;
use crate::scanner::Batch;
use crate::tokens::terminals::Terminals;
use crate::vector::Level;

pub struct Reader<'a> {
    pager: Pager<'a>,
    pub terminals: &'a Terminals,
    level: Option<Level>,
    /// Each NAME seen so far, with its kind.
    names: FxHashMap<Vec<u8>, u16>,
    /// The short ones again, by the hash of their [`key`].
    short_names: Box<[(u64, u16); SLOTS]>,
    /// The record that ended the current input, with the file that it names, if any.
    ending: Option<Option<String>>,
}

const SLOTS: usize = 1 << 10;
/// Further and longer names are looked up each time, so that junk cannot fill the memory.
const MOST_NAMES: usize = 1 << 17;
const LONGEST_NAME: usize = 256;
const BATCH_TEXT: usize = 32 << 10;

impl<'a> Reader<'a> {
    pub fn new(pager: Pager<'a>, terminals: &'a Terminals, level: Option<Level>) -> Self {
        let short_names = Box::new([(0, 0); SLOTS]);
        Self { pager, terminals, level, names: FxHashMap::default(), short_names, ending: None }
    }

    /// Puts the next records in `batch`, or returns false at the end of the current input.
    pub fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        while self.ending.is_none() {
            batch.restart(&self.pager.page);
            let lines = self.find_lines(batch);
            self.take_lines(batch, lines);
            if batch.len > 0 {
                return Ok(true);
            }
            if lines == 0 && self.pager.ended() {
                break;
            }
            if lines == 0 {
                self.pager.turn()?;
            }
        }
        Ok(false)
    }

    /// The file that the record which ended the current input names.
    pub fn ended_file(&self) -> Option<&str> {
        self.ending.as_ref()?.as_deref()
    }

    /// Moves on to the input after an end record, if anything but blank lines is left.
    pub fn next_input(&mut self) -> io::Result<bool> {
        if self.ending.take().is_none() {
            return Ok(false);
        }
        loop {
            let rest = &self.pager.page.text()[self.pager.at..];
            if rest.iter().any(|byte| !byte.is_ascii_whitespace() && *byte != 0x1A) {
                return Ok(true);
            }
            if self.pager.ended() {
                return Ok(false);
            }
            self.pager.turn()?;
        }
    }

    pub fn take_note(&mut self) -> Option<Diagnostic> {
        self.pager.take_note()
    }

    /// Puts the ends of the next whole lines in `batch.ends`, and returns their number.
    fn find_lines(&self, batch: &mut Batch) -> usize {
        let at = self.pager.at;
        let rest = &self.pager.page.text()[at..];
        let window = &rest[..rest.len().min(BATCH_TEXT)];
        batch.make_room(window.len() + newlines::SPARE + 2);
        let lines =
            newlines::find(self.level.unwrap_or(Level::Portable), window, at, &mut batch.ends);
        if lines > 0 {
            return lines;
        }
        let end = memchr::memchr(b'\n', rest)
            .or((self.pager.ended() && !rest.is_empty()).then_some(rest.len()));
        end.into_iter().for_each(|end| batch.ends[0] = (at + end) as u32);
        usize::from(end.is_some())
    }

    fn take_lines(&mut self, batch: &mut Batch, lines: usize) {
        let Some(last) = lines.checked_sub(1) else { return };
        let page = self.pager.page.clone();
        // A tab means positions or a typist, and then every line is taken apart in full.
        let is_regular = self.level.is_some()
            && memchr::memchr(b'\t', &page.text()[self.pager.at..batch.ends[last] as usize])
                .is_none();
        let mut line = 0;
        while line < lines && self.ending.is_none() {
            if is_regular {
                line = self.take_regular(page.padded(), batch, line, lines);
            }
            if line < lines {
                let span = self.pager.at..batch.ends[line] as usize;
                self.pager.at = span.end + 1;
                if let Some(kind) = self.kind(&page.text()[span.clone()]) {
                    batch.push(kind, span);
                }
                line += 1;
            }
        }
        self.pager.at = self.pager.at.min(page.text().len());
    }

    /// The hot loop: it takes lines whose NAME is short and known, and whose CATEGORY cannot be
    /// `ERROR` or `EOF`. It returns the first line that it left.
    fn take_regular(&mut self, text: &[u8], batch: &mut Batch, from: usize, lines: usize) -> usize {
        let (kinds, starts, ends) =
            (&mut batch.kinds[..lines], &mut batch.starts[..lines], &mut batch.ends[..lines]);
        let (mut line, mut count, mut start) = (from, batch.len, self.pager.at);
        while line < lines && count < lines {
            let end = ends[line] as usize;
            let (Some(head), Some(tail)) =
                (text.get(start..start + 8), text.get(end.wrapping_sub(4)..end))
            else {
                break;
            };
            let key = key(u64::from_le_bytes(head.try_into().unwrap_or_default()));
            let (known, kind) = self.short_names[slot(key)];
            let tail = u32::from_le_bytes(tail.try_into().unwrap_or_default());
            let is_special =
                (tail == u32::from_le_bytes(*b"RROR")) | (tail == u32::from_le_bytes(*b" EOF"));
            if (known != key) | (key == 0) | is_special | !((tail >> 24) as u8).is_ascii_graphic() {
                break;
            }
            (kinds[count], starts[count], ends[count]) = (kind, start as u32, end as u32);
            (line, count, start) = (line + 1, count + 1, end + 1);
        }
        (batch.len, self.pager.at) = (count, start);
        line
    }

    /// The plain way, for any line. `None` for one that is no token.
    fn kind(&mut self, line: &[u8]) -> Option<u16> {
        let record = Record::parse(line)?;
        if record.category == EOF.as_bytes() {
            self.ending = Some(record.place.map(|(file, _)| readable(file)));
            return None;
        }
        let is_error = record.category == ERROR.as_bytes();
        if !is_error && let Some(&kind) = self.names.get(record.name) {
            return Some(kind);
        }
        let name = record.name();
        let kind = self.terminals.of(&name, &readable(record.category))?.index() as u16;
        if !is_error && self.terminals.goes_by_name(&name) {
            self.remember(record.name, kind);
        }
        Some(kind)
    }

    fn remember(&mut self, name: &[u8], kind: u16) {
        if self.names.len() < MOST_NAMES && name.len() < LONGEST_NAME {
            self.names.insert(name.to_vec(), kind);
        }
        let mut word = [b' '; 8];
        if name.len() < word.len() {
            word[..name.len()].copy_from_slice(name);
            let key = key(u64::from_le_bytes(word));
            self.short_names[slot(key)] = (key, kind);
        }
    }
}

/// Eight bytes up to and including the first space, or 0 if none of them is one.
fn key(word: u64) -> u64 {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let zeroed = word ^ (ONES * u64::from(b' '));
    let spaces = zeroed.wrapping_sub(ONES) & !zeroed & (ONES << 7);
    if spaces == 0 { 0 } else { word & (spaces ^ (spaces - 1)) }
}

fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2())) as usize
}
