//! Reads records into batches of terminals for the parser. A token's span is its record's line.

use std::io;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::line::{EOF, Record};
use super::newlines;
use super::short_names::{ShortNames, after_position};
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
    /// The short ones again, for the hot loop.
    short_names: ShortNames,
    /// `FILE:`, as the last record with a position had it.
    file: Vec<u8>,
    /// The record that ended the current input, with the file that it names, if any.
    ending: Option<Option<String>>,
}

/// The byte with which DOS ended a file.
const DOS_END: u8 = 0x1A;

/// Further and longer names are looked up each time, so that junk cannot fill the memory.
const MOST_NAMES: usize = 1 << 17;
const LONGEST_NAME: usize = 256;
/// About this much text makes a batch, so that its lines stay in the nearest caches.
const BATCH_TEXT: usize = 32 << 10;

impl<'a> Reader<'a> {
    pub fn new(pager: Pager<'a>, terminals: &'a Terminals, level: Option<Level>) -> Self {
        Self {
            pager,
            terminals,
            level,
            names: FxHashMap::default(),
            short_names: ShortNames::new(),
            file: Vec::new(),
            ending: None,
        }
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
            if rest.iter().any(|byte| !byte.is_ascii_whitespace() && *byte != DOS_END) {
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
        // The next line is longer than the window, or is the last and has no line end.
        let length = match memchr::memchr(b'\n', rest) {
            Some(length) => length,
            None if self.pager.ended() && !rest.is_empty() => rest.len(),
            None => return 0,
        };
        batch.ends[0] = (at + length) as u32;
        1
    }

    /// Turns the lines that `find_lines` found into tokens: in the hot loop where that can tell their
    /// kind, and one by one where it cannot.
    fn take_lines(&mut self, batch: &mut Batch, lines: usize) {
        let Some(last) = lines.checked_sub(1) else { return };
        let page = self.pager.page.clone();
        let text = page.padded();
        let has_tabs =
            memchr::memchr(b'\t', &text[self.pager.at..batch.ends[last] as usize]).is_some();
        let mut line = 0;
        while line < lines && self.ending.is_none() {
            if self.level.is_some() {
                let (names, file, at) = (&self.short_names, &self.file[..], &mut self.pager.at);
                line = if has_tabs {
                    let file = FilePrefix::new(file);
                    take_known(batch, line..lines, at, |start, end| {
                        names.kind(text, file.after_place(text, start)?, end)
                    })
                } else {
                    take_known(batch, line..lines, at, |start, end| names.kind(text, start, end))
                };
            }
            if line < lines {
                let span = self.pager.at..batch.ends[line] as usize;
                self.pager.at = span.end + 1;
                if let Some(kind) = self.kind(&text[span.clone()]) {
                    batch.push(kind, span);
                }
                line += 1;
            }
        }
        self.pager.at = self.pager.at.min(page.text().len());
    }

    /// The plain way, for any line. `None` for one that is no token.
    fn kind(&mut self, line: &[u8]) -> Option<u16> {
        let record = Record::parse(line)?;
        if let Some((file, _)) = record.place {
            self.file.clear();
            self.file.extend_from_slice(file);
            self.file.push(b':');
        }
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
        self.short_names.insert(name, kind);
    }
}

/// The hot loop. It takes `lines`, the first of which starts `at`, for as long as `kind` knows the
/// record between two offsets. It returns the first line that it left.
#[inline(never)]
fn take_known(
    batch: &mut Batch,
    lines: Range<usize>,
    at: &mut usize,
    kind: impl Fn(usize, usize) -> Option<u16>,
) -> usize {
    let kinds = &mut batch.kinds[..lines.end];
    let starts = &mut batch.starts[..lines.end];
    let ends = &mut batch.ends[..lines.end];
    let mut line = lines.start;
    // Blank lines make no token, so `token` may lag behind `line`, and overwrites only ends that
    // have been read.
    let mut token = batch.len;
    let mut start = *at;
    while line < lines.end && token < lines.end {
        let end = ends[line] as usize;
        let Some(kind) = kind(start, end) else { break };
        kinds[token] = kind;
        starts[token] = start as u32;
        ends[token] = end as u32;
        start = end + 1;
        line += 1;
        token += 1;
    }
    batch.len = token;
    *at = start;
    line
}

/// The `FILE:` that a run of records starts with.
struct FilePrefix<'a> {
    /// Its first sixteen bytes, which are compared as one number, and a mask of those that it has.
    head: u128,
    mask: u128,
    rest: &'a [u8],
    length: usize,
}

impl<'a> FilePrefix<'a> {
    const HEAD: usize = size_of::<u128>();

    fn new(prefix: &'a [u8]) -> Self {
        let (first, rest) = prefix.split_at(prefix.len().min(Self::HEAD));
        let (mut head, mut mask) = ([0; Self::HEAD], [0; Self::HEAD]);
        head[..first.len()].copy_from_slice(first);
        mask[..first.len()].fill(u8::MAX);
        Self {
            head: u128::from_le_bytes(head),
            mask: u128::from_le_bytes(mask),
            rest,
            length: prefix.len(),
        }
    }

    /// Where the NAME starts, if the line at `start` has a position in this file.
    #[inline(always)]
    fn after_place(&self, text: &[u8], start: usize) -> Option<usize> {
        let head = u128::from_le_bytes(text.get(start..start + Self::HEAD)?.try_into().ok()?);
        let has_file = self.length > 0
            && head & self.mask == self.head
            && (self.rest.is_empty() || text[start + Self::HEAD..].starts_with(self.rest));
        if !has_file {
            return None;
        }
        after_position(text, start + self.length)
    }
}
