//! An input that streams, a page at a time, in flat memory.
//!
//! The programs read files like pipes, and do not map them. Copying into a page that stays in the
//! processor's cache costs little more than the faults of a mapping. In return, a file that shrinks
//! cannot raise SIGBUS, and memory stays flat. Bytes that a caller has in memory already are not
//! copied, if they need no decoding: each page is then a slice of them.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use super::decode::{Decoder, leaves_unchanged};
use super::decoding::Decoding;
use super::page::Page;
use super::retired::Retired;
use super::transcript::Transcript;
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::limits;

/// The first read is small, for the sake of small inputs. Later ones grow to a size that still
/// fits the processor's second cache.
const FIRST_READ: usize = 4 << 10;
const LARGEST_READ: usize = 128 << 10;

/// Up to this many bytes, scanning an unfinished token again costs less than waiting for more text.
const SHORT_TOKEN: usize = 4 * Excerpt::REACH;

/// A page that uses less than one part in so many of its memory gives the rest back.
const SPARSE: usize = 8;

pub struct Pager<'a> {
    origin: Origin<'a>,
    /// Carriage returns are left in the text.
    keeps_cr: bool,
    pub page: Rc<Page<'a>>,
    /// Where on the page the reader has got to.
    pub at: usize,
    retired: Retired<'a>,
    /// How much the next read asks for.
    read_size: usize,
    /// The note about a guessed encoding, until it is taken.
    note: Option<Diagnostic>,
    transcript: Option<Rc<RefCell<Transcript>>>,
}

enum Origin<'a> {
    Decoder(Box<Decoder<'a>>),
    InPlace(&'a [u8]),
}

impl<'a> From<Decoder<'a>> for Pager<'a> {
    fn from(decoder: Decoder<'a>) -> Self {
        let keeps_cr = decoder.keeps_cr();
        Self::new(Origin::Decoder(Box::new(decoder)), keeps_cr)
    }
}

impl<'a> Pager<'a> {
    /// The pages of bytes that are in memory.
    pub fn over(bytes: &'a [u8], decoding: Decoding) -> Self {
        if leaves_unchanged(bytes, decoding) {
            Self::new(Origin::InPlace(bytes), decoding.keep_cr)
        } else {
            Decoder::new(Box::new(bytes), decoding).into()
        }
    }

    fn new(origin: Origin<'a>, keeps_cr: bool) -> Self {
        let page = Rc::default();
        Self {
            origin,
            keeps_cr,
            page,
            at: 0,
            retired: Retired::default(),
            read_size: FIRST_READ,
            note: None,
            transcript: None,
        }
    }

    /// Whether the page reaches to the end of the input.
    pub fn ended(&self) -> bool {
        match &self.origin {
            Origin::Decoder(decoder) => decoder.ended(),
            Origin::InPlace(all) => self.page.offset as usize + self.page.text().len() == all.len(),
        }
    }

    /// See [`Decoder::forbidden`].
    pub fn forbidden(&self) -> Option<&'static str> {
        match &self.origin {
            Origin::Decoder(decoder) => decoder.forbidden(),
            Origin::InPlace(_) => None,
        }
    }

    /// See [`Decoder::keeps_offsets`].
    pub fn keeps_offsets(&self) -> bool {
        match &self.origin {
            Origin::Decoder(decoder) => decoder.keeps_offsets(),
            Origin::InPlace(_) => true,
        }
    }

    /// The end of the text that may be worked on now. What an excerpt needs beyond it is on the
    /// page too: either the rest of the line, or as much of it as an excerpt shows.
    pub fn ready(&self) -> usize {
        let text = self.page.text();
        if self.ended() {
            return text.len();
        }
        let margin = text.len().saturating_sub(Excerpt::REACH);
        let ready = match memchr::memrchr(b'\n', &text[margin..]) {
            Some(line_end) => margin + line_end + 1,
            None => margin,
        };
        ready.max(self.at)
    }

    /// Moves on to a page that starts shortly before `at` and has more text.
    pub fn turn(&mut self) -> io::Result<()> {
        let least_new = self.least_new_text()?;
        let cut = self.start_of_overlap();
        let offset = self.page.offset + cut as u64;
        let overlap = self.page.text().len() - cut;
        let origin = self.page.position(cut);

        let page = match &mut self.origin {
            Origin::InPlace(all) => {
                let rest = &all[offset as usize..];
                let length = rest.len().min(overlap + least_new.max(LARGEST_READ));
                let padded = &rest[..rest.len().min(length + Page::PADDING)];
                Page::new(Cow::Borrowed(padded), length, offset, origin, self.keeps_cr)
            }
            Origin::Decoder(decoder) => {
                let mut bytes = self.retired.free_buffer();
                bytes.reserve(overlap + self.read_size + Page::PADDING);
                bytes.extend_from_slice(&self.page.text()[cut..]);
                let had_guessed = decoder.guess().is_some();
                read_more(decoder, &mut bytes, least_new, &mut self.read_size)?;
                let length = bytes.len();
                bytes.resize(length + Page::PADDING, 0);
                // A slow pipe gives a line at a time, and a parser then holds many pages.
                if bytes.len() < bytes.capacity() / SPARSE {
                    bytes.shrink_to_fit();
                }

                let page = Page::new(Cow::Owned(bytes), length, offset, origin, self.keeps_cr);
                if !had_guessed && let Some(guess) = decoder.guess() {
                    let position = page.position((guess.offset - offset) as usize);
                    self.note = Some(guess.remark().without_place().at(position, None));
                }
                page
            }
        };
        if let Some(transcript) = &self.transcript {
            transcript.borrow_mut().append(&page.text()[overlap..]);
        }
        self.at -= cut;
        let old = std::mem::replace(&mut self.page, Rc::new(page));
        self.retired.add(old);
        Ok(())
    }

    /// Before the first turn: a copy of all the text, which grows with each page.
    pub fn transcribe(&mut self) -> Rc<RefCell<Transcript>> {
        self.transcript.get_or_insert_default().clone()
    }

    /// The note about a guessed encoding, once there is one.
    pub fn take_note(&mut self) -> Option<Diagnostic> {
        self.note.take()
    }

    /// How many bytes the next page must add. An unfinished token is scanned again from its start,
    /// which stays linear if what is on the page of a long one doubles each time.
    fn least_new_text(&self) -> io::Result<usize> {
        let unfinished = self.page.text().len() - self.at;
        if unfinished > limits::TOKEN_BYTES {
            let place = self.page.position(self.at);
            let most = limits::TOKEN_BYTES >> 20;
            let message = format!("the token at {place} is longer than the limit of {most} MiB");
            return Err(io::Error::other(message));
        }
        if unfinished <= SHORT_TOKEN {
            return Ok(1);
        }
        Ok(unfinished.min(limits::TOKEN_BYTES + 1 - unfinished))
    }

    /// Where the next page starts: at a character, far enough before `at` for an excerpt.
    fn start_of_overlap(&self) -> usize {
        const LONGEST_CHARACTER: usize = 4;
        let text = self.page.text();
        let wanted = self.at.saturating_sub(Excerpt::REACH);
        for start in (wanted.saturating_sub(LONGEST_CHARACTER - 1)..=wanted).rev() {
            let is_continuation_byte = text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80);
            if !is_continuation_byte {
                return start;
            }
        }
        wanted
    }
}

/// Appends at least `least` bytes, unless the input ends. A read that was well filled makes the
/// next one larger.
fn read_more(
    decoder: &mut Decoder,
    bytes: &mut Vec<u8>,
    least: usize,
    read_size: &mut usize,
) -> io::Result<()> {
    let wanted = bytes.len() + least;
    while bytes.len() < wanted && !decoder.ended() {
        let before = bytes.len();
        decoder.read(bytes, *read_size)?;
        if bytes.len() - before > *read_size / 2 {
            *read_size = LARGEST_READ.min(*read_size * 4);
        }
    }
    Ok(())
}
