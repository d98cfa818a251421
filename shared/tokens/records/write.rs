//! Writes tokens as records.
//!
//! A copy of a fixed width is one or two instructions, and one of a varying length is a call with
//! branches in it. So the parts of a short record are copied in a fixed width, each over the excess
//! of the one before:
//!
//! ```text
//! ID ·············             the name, padded
//! ID sum := sum + 1;··         the lexeme, with whatever follows it in the source
//! ID sum IDENTIFIER⏎·······    the category, padded
//! ```

use std::io::{self, Write};

use super::escape;
use super::line::EOF;
use super::line_table::{LineTable, Lines, NUMBER_WIDTH};
use super::positions::{COLUMNS, PREFIX_WIDTH, Prefix};
use super::templates::{PART_WIDTH, Padded, Templates};
use crate::diagnostic::Position;
use crate::lexicon::ERROR;
use crate::scanner::Batch;

/// Output is passed on in pieces of about this size, which stay in the processor's cache.
const PIECE: usize = 64 << 10;

/// A record's parts start at offsets that are `u8`s. In a window of this size the compiler can see
/// that every copy fits, so it checks the bounds once for a record.
const WINDOW: usize = u8::MAX as usize + PART_WIDTH;
type Window = [u8; WINDOW];

/// Writes the records of one input.
pub struct Writer<'a> {
    templates: &'a Templates,
    /// Only `piece[..length]` is output. The rest is room for copies to run into.
    piece: Vec<u8>,
    length: usize,
    /// Set if each record has its position.
    prefix: Option<Prefix>,
    line_table: LineTable,
    /// Just after the last token.
    end: Position,
    /// One record that was made the plain way.
    record: Vec<u8>,
}

impl<'a> Writer<'a> {
    /// With a `file`, each record has its position.
    pub fn new(templates: &'a Templates, file: Option<&str>) -> Self {
        Self {
            templates,
            piece: Vec::new(),
            length: 0,
            prefix: file.map(Prefix::new),
            line_table: LineTable::default(),
            end: Position::START,
            record: Vec::new(),
        }
    }

    pub fn write(&mut self, batch: &Batch, out: &mut dyn Write) -> io::Result<()> {
        // A small input needs no whole piece.
        let room = PIECE.min(self.length + batch.len * WINDOW) + WINDOW;
        if self.piece.len() < room {
            self.piece.resize(room, 0);
        }
        let mut line_table = std::mem::take(&mut self.line_table);
        let mut lines = match (&self.prefix, self.templates.level) {
            (Some(_), Some(level)) => line_table.list(batch, level),
            _ => None,
        };
        let mut token = 0;
        while token < batch.len {
            if self.length >= PIECE {
                self.flush(out)?;
            }
            token = self.short_records(batch, token, &mut lines);
            if token < batch.len {
                self.plain_record(batch, token);
                self.append_record(out)?;
                token += 1;
            }
        }
        self.line_table = line_table;
        if self.prefix.is_some() {
            self.end = batch.page.position(batch.span(batch.len - 1).end);
        }
        Ok(())
    }

    pub fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let length = std::mem::take(&mut self.length);
        out.write_all(&self.piece[..length])
    }

    pub fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.flush(out)?;
        let Some(prefix) = &mut self.prefix else { return Ok(()) };
        let mut record = Vec::new();
        prefix.write(self.end, &mut record);
        writeln!(record, "$ $ {EOF}")?;
        out.write_all(&record)
    }

    /// The plain way, for any token.
    pub(super) fn plain_record(&mut self, batch: &Batch, token: usize) -> &[u8] {
        self.record.clear();
        if let Some(prefix) = &mut self.prefix {
            let position = match &batch.error_place {
                Some(place) => place.position,
                None => batch.page.position(batch.span(token).start),
            };
            prefix.write(position, &mut self.record);
        }
        let template = &self.templates.whole[usize::from(batch.kinds[token])];
        self.record.extend_from_slice(&template.name);
        escape::lexeme(batch.text(token), &mut self.record);
        self.record.extend_from_slice(&template.category);
        &self.record
    }

    fn append_record(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let end = self.length + self.record.len();
        let Some(room) = self.piece.get_mut(self.length..end) else {
            self.flush(out)?;
            return out.write_all(&self.record);
        };
        room.copy_from_slice(&self.record);
        self.length = end;
        Ok(())
    }

    /// The hot loop. It writes the records from `first` on while they are short and the piece has
    /// room, and returns the first token that it left.
    fn short_records(&mut self, batch: &Batch, first: usize, lines: &mut Option<Lines>) -> usize {
        let Self { templates, piece, length, prefix, .. } = self;
        match (prefix, lines) {
            (None, _) => short_records(batch, first, templates, piece, length, |_, _| Some(0)),
            (Some(prefix), Some(lines)) => {
                let (file, file_length) = prefix.of_file();
                short_records(batch, first, templates, piece, length, move |start, window| {
                    let (line, column) = lines.place(start);
                    let at = copy_prefix(file, file_length, window)?;
                    window[usize::from(at)..][..NUMBER_WIDTH]
                        .copy_from_slice(&line.number.to_le_bytes());
                    copy_column(column, window, at + line.number_length)
                })
            }
            (Some(prefix), None) => {
                short_records(batch, first, templates, piece, length, |start, window| {
                    let position = batch.page.position(start);
                    let (bytes, length) = prefix.of_line(position.line);
                    let at = copy_prefix(bytes, length, window)?;
                    copy_column(position.column, window, at)
                })
            }
        }
    }
}

/// `place` writes what comes before the record of the token at an offset, and returns its length.
#[inline(never)]
fn short_records(
    batch: &Batch,
    first: usize,
    templates: &Templates,
    piece: &mut [u8],
    piece_length: &mut usize,
    mut place: impl FnMut(usize, &mut Window) -> Option<u8>,
) -> usize {
    let text = batch.page.padded();
    let templates = &templates.padded[..];
    let (kinds, starts, ends) =
        (batch.kinds(), &batch.starts[..batch.len], &batch.ends[..batch.len]);
    let mut length = *piece_length;
    let mut token = first;
    while token < kinds.len() {
        let template = &templates[usize::from(kinds[token])];
        let start = starts[token] as usize;
        let size = ends[token] - starts[token];
        if size >= u32::from(template.short_below) {
            break;
        }
        let Some(window) = fixed_mut(piece, length) else { break };
        let Some(lexeme) = fixed(text, start) else { break };
        let Some(place_length) = place(start, window) else { break };
        length += usize::from(short_record(template, lexeme, size as u8, window, place_length));
        token += 1;
    }
    *piece_length = length;
    token
}

/// Writes a record from `at` on, and returns its end.
#[inline(always)]
fn short_record(
    template: &Padded,
    lexeme: &[u8; PART_WIDTH],
    size: u8,
    window: &mut Window,
    mut at: u8,
) -> u8 {
    at += copy_part(&template.name, template.name_length, window, at);
    at += copy_part(lexeme, size, window, at);
    at + copy_part(&template.category, template.category_length, window, at)
}

/// Returns `length`. The second half is seldom needed, so that branch is predicted.
#[inline(always)]
fn copy_part(part: &[u8; PART_WIDTH], length: u8, window: &mut Window, at: u8) -> u8 {
    const HALF: usize = PART_WIDTH / 2;
    let room = &mut window[usize::from(at)..][..PART_WIDTH];
    room[..HALF].copy_from_slice(&part[..HALF]);
    if usize::from(length) > HALF {
        room[HALF..].copy_from_slice(&part[HALF..]);
    }
    length
}

/// Writes the first `length` of some padded `bytes`, and returns their end. `None` if they are not short.
#[inline(always)]
fn copy_prefix(bytes: &[u8], length: usize, window: &mut Window) -> Option<u8> {
    /// With a line, a column and three parts after it, the record's end is still a `u8`.
    const LONGEST_PREFIX: usize = 4 * PREFIX_WIDTH;
    window[..PREFIX_WIDTH].copy_from_slice(fixed::<PREFIX_WIDTH>(bytes, 0)?);
    if length > PREFIX_WIDTH {
        if length > LONGEST_PREFIX {
            return None;
        }
        for at in (PREFIX_WIDTH..length).step_by(PREFIX_WIDTH) {
            window[at..][..PREFIX_WIDTH].copy_from_slice(fixed::<PREFIX_WIDTH>(bytes, at)?);
        }
    }
    Some(length as u8)
}

/// Writes `column` and a tab from `at` on, and returns their end. `None` if they are not short.
#[inline(always)]
fn copy_column(column: usize, window: &mut Window, at: u8) -> Option<u8> {
    let (digits, length) = COLUMNS.get(column)?;
    window[usize::from(at)..][..digits.len()].copy_from_slice(digits);
    Some(at + length)
}

#[inline(always)]
fn fixed<const WIDTH: usize>(bytes: &[u8], at: usize) -> Option<&[u8; WIDTH]> {
    bytes.get(at..at + WIDTH)?.try_into().ok()
}

#[inline(always)]
fn fixed_mut(bytes: &mut [u8], at: usize) -> Option<&mut Window> {
    bytes.get_mut(at..at + WINDOW)?.try_into().ok()
}

/// The records that tell `parse` that `lex` could not do its job, for the reason in `message`.
pub fn failure(file: Option<&str>, message: &str) -> Vec<u8> {
    let mut place = Vec::new();
    if let Some(file) = file {
        escape::file(file, &mut place);
        place.extend_from_slice(b":1:1\t");
    }
    let mut records = [&place, ERROR.as_bytes(), b" "].concat();
    escape::lexeme(message.as_bytes(), &mut records);
    records.extend_from_slice(format!(" {ERROR}\n").as_bytes());
    if file.is_some() {
        records.extend([&place, format!("$ $ {EOF}\n").as_bytes()].concat());
    }
    records
}
