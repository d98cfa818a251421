//! Writes tokens as records.

use std::io::{self, Write};
use std::ops::Range;

use super::positions::Positions;
use super::{EOF, escape};
use crate::diagnostic::Position;
use crate::input::Page;
use crate::lexicon::ERROR;
use crate::scanner::{Batch, Scanner};

/// A short record is three copies of these fixed widths, each overwriting the excess of the last.
const NAME: usize = 16;
const LEXEME: usize = 32;
const CATEGORY: usize = 32;
const SHORT: usize = NAME + LEXEME + CATEGORY;
const _: () = assert!(LEXEME <= Page::PADDING);

/// Output is passed on in pieces of about this size.
const PIECE: usize = 64 << 10;

/// `NAME ` and ` CATEGORY\n` for one kind of token.
#[repr(align(64))]
struct Template {
    name: [u8; NAME],
    category: [u8; CATEGORY],
    name_length: u8,
    category_length: u8,
    /// Lexemes below this length take the short way; 0 for a kind that may need escapes.
    below: u8,
}

/// What can be prepared once for a language.
pub struct Templates {
    short: Vec<Template>,
    whole: Vec<(Vec<u8>, Vec<u8>)>,
}

impl Templates {
    pub fn new(scanner: &Scanner) -> Self {
        let suspect = scanner.can_hold(escape::is_suspect);
        let parts = |kind: usize| {
            let mut name = Vec::new();
            escape::name(scanner.name(kind as u16), &mut name);
            name.push(b' ');
            (name, format!(" {}\n", scanner.category(kind as u16)).into_bytes())
        };
        let whole: Vec<(Vec<u8>, Vec<u8>)> = (0..scanner.kinds()).map(parts).collect();
        let template = |((name, category), suspect): (&(Vec<u8>, Vec<u8>), bool)| Template {
            name: fixed(name),
            category: fixed(category),
            name_length: name.len() as u8,
            category_length: category.len() as u8,
            below: if suspect || name.len() > NAME || category.len() > CATEGORY {
                0
            } else {
                LEXEME as u8 + 1
            },
        };
        Self { short: whole.iter().zip(suspect).map(template).collect(), whole }
    }
}

fn fixed<const WIDTH: usize>(bytes: &[u8]) -> [u8; WIDTH] {
    std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0))
}

/// Writes the records of one input.
pub struct Writer<'a> {
    templates: &'a Templates,
    buffer: Vec<u8>,
    positions: Option<Positions>,
    /// Just after the last token.
    end: Position,
}

impl<'a> Writer<'a> {
    /// With a `file`, each record has its position.
    pub fn new(templates: &'a Templates, file: Option<&str>) -> Self {
        Self {
            templates,
            buffer: Vec::new(),
            positions: file.map(Positions::new),
            end: Position::START,
        }
    }

    pub fn write(&mut self, batch: &Batch, out: &mut dyn Write) -> io::Result<()> {
        let mut token = 0;
        while token < batch.len {
            let mut until = batch.len;
            if let Some(positions) = &mut self.positions {
                positions.before_token(batch, token, &mut self.buffer);
                until = token + 1;
            }
            token = self.short_run(batch, token..until);
            if token < until {
                self.any(batch, token);
                token += 1;
            }
            if self.buffer.len() >= PIECE {
                self.flush(out)?;
            }
        }
        if self.positions.is_some() {
            self.end = batch.page.position(batch.span(batch.len - 1).end);
        }
        Ok(())
    }

    pub fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }

    pub fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(positions) = &mut self.positions {
            positions.before_other(self.end, &mut self.buffer);
            writeln!(self.buffer, "$ $ {EOF}")?;
        }
        self.flush(out)
    }

    /// The hot loop. It writes the records of `tokens` while they are short and the piece has room,
    /// and returns the first token that it left.
    #[inline]
    fn short_run(&mut self, batch: &Batch, tokens: Range<usize>) -> usize {
        self.buffer.reserve((PIECE + SHORT).saturating_sub(self.buffer.len()));
        let (text, templates) = (batch.page.padded(), &self.templates.short[..]);
        let (buffer, mut length) = (self.buffer.as_mut_ptr(), self.buffer.len());
        let (kinds, starts, ends) =
            (&batch.kinds[..tokens.end], &batch.starts[..tokens.end], &batch.ends[..tokens.end]);
        let mut token = tokens.start;
        while token < kinds.len() && length < PIECE {
            let template = &templates[usize::from(kinds[token])];
            let (start, size) = (starts[token] as usize, (ends[token] - starts[token]) as usize);
            let Some(lexeme) =
                text.get(start..start + LEXEME).filter(|_| size < usize::from(template.below))
            else {
                break;
            };
            // SAFETY: `length` is below PIECE, and the buffer has room for SHORT bytes past that.
            // `below` lets through only parts that fit their widths, so the three copies stay within
            // those bytes, and each moves `length` no further than it wrote.
            unsafe {
                buffer.add(length).copy_from_nonoverlapping(template.name.as_ptr(), NAME);
                length += usize::from(template.name_length);
                buffer.add(length).copy_from_nonoverlapping(lexeme.as_ptr(), LEXEME);
                length += size;
                buffer.add(length).copy_from_nonoverlapping(template.category.as_ptr(), CATEGORY);
                length += usize::from(template.category_length);
            }
            token += 1;
        }
        // SAFETY: all bytes up to `length` have been written.
        unsafe { self.buffer.set_len(length) };
        token
    }

    /// The plain way, for any token.
    fn any(&mut self, batch: &Batch, token: usize) {
        let (name, category) = &self.templates.whole[usize::from(batch.kinds[token])];
        self.buffer.extend_from_slice(name);
        escape::lexeme(batch.text(token), &mut self.buffer);
        self.buffer.extend_from_slice(category);
    }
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
