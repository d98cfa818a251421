//! Turns a stream in any encoding into UTF-8 with `\n` line ends.
//!
//! Bytes are read straight into the caller's buffer and changed there, so clean input is never
//! copied. Bytes that cannot be judged yet are held back for the next read, so the result is the
//! same however the input arrives.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::decoding::Decoding;
use super::{detect, line_ends, sniff};
use crate::diagnostic::{Hint, Remark, Setting, Span};

pub struct Decoder<'a> {
    reader: Box<dyn Read + 'a>,
    decoding: Decoding,
    state: State,
    /// Raw bytes that cannot be judged until more arrive.
    undecided: Vec<u8>,
    /// A decoded carriage return is held back, since it may be half of a CRLF.
    holds_cr: bool,
    ended: bool,
    /// How many bytes have been read, and how many decoded ones have been handed out.
    received: u64,
    delivered: u64,
    guess: Option<Guess>,
}

enum State {
    /// The first bytes may be a byte-order mark, or UTF-16.
    Starting,
    /// Only ASCII so far, which is the same in all the other encodings.
    Ascii,
    Utf8,
    Transcoding(encoding_rs::Decoder),
    /// The input is in the encoding of this name, but must be UTF-8.
    Forbidden(&'static str),
}

impl State {
    fn reading(encoding: &'static Encoding) -> Self {
        if encoding == UTF_8 {
            Self::Utf8
        } else {
            Self::Transcoding(encoding.new_decoder_without_bom_handling())
        }
    }
}

/// A legacy encoding that nobody named, which the user is told of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// Where the first character beyond ASCII is, in the decoded text.
    pub offset: u64,
    encoding: &'static Encoding,
}

impl Guess {
    fn message(self) -> String {
        let name = self.encoding.name().replace("windows", "Windows");
        format!("this is not UTF-8, so it is read as {name}")
    }

    /// The note about it, for a text that is held whole.
    pub fn remark(self) -> Remark {
        let offset = self.offset as usize;
        let hint = Hint::new(Setting::Encoding, "overrides");
        Remark::note(Span::new(offset, offset), self.message()).hint(hint)
    }
}

impl<'a> Decoder<'a> {
    pub fn new(reader: Box<dyn Read + 'a>, decoding: Decoding) -> Self {
        Self {
            reader,
            decoding,
            state: State::Starting,
            undecided: Vec::new(),
            holds_cr: false,
            ended: false,
            received: 0,
            delivered: 0,
            guess: None,
        }
    }

    pub fn ended(&self) -> bool {
        self.ended
    }

    /// The encoding of what has been read so far.
    pub fn encoding(&self) -> &'static Encoding {
        match &self.state {
            State::Transcoding(decoder) => decoder.encoding(),
            _ => UTF_8,
        }
    }

    pub fn guess(&self) -> Option<Guess> {
        self.guess
    }

    pub fn keeps_cr(&self) -> bool {
        self.decoding.keep_cr
    }

    /// Whether the text so far is UTF-8 that needed no guess, and each byte of it lies where it did in
    /// the input. A byte-order mark or a CRLF moves those after it.
    pub fn keeps_offsets(&self) -> bool {
        let held = self.undecided.len() + usize::from(self.holds_cr);
        matches!(self.state, State::Ascii | State::Utf8)
            && self.guess.is_none()
            && self.delivered + held as u64 == self.received
    }

    /// The encoding of an input that `utf8_only` forbids. Such an input yields no text.
    pub fn forbidden(&self) -> Option<&'static str> {
        if let State::Forbidden(name) = self.state { Some(name) } else { None }
    }

    /// Reads once, at most `size` bytes, and appends what can be decoded so far to `out`.
    pub fn read(&mut self, out: &mut Vec<u8>, size: usize) -> io::Result<()> {
        // What this call adds is `out[start..]`, of which `out[raw..]` has yet to be decoded.
        let start = out.len();
        if self.holds_cr {
            out.push(b'\r');
        }
        let raw = out.len();
        out.append(&mut self.undecided);
        self.ended = self.read_raw(out, size)? == 0;

        if matches!(self.state, State::Starting) {
            self.judge_head(out, raw)?;
        }
        if matches!(self.state, State::Ascii) {
            self.judge_beyond_ascii(out, start, raw);
        }
        if let State::Transcoding(decoder) = &mut self.state {
            transcode(decoder, out, raw, self.ended);
        }
        self.holds_cr = !self.ended && out[start..].ends_with(b"\r");
        if self.holds_cr {
            out.pop();
        }
        if !self.decoding.keep_cr {
            // Before a CR that is held back, another CR is a lone one.
            line_ends::unify(out, start);
        }
        self.delivered += (out.len() - start) as u64;
        Ok(())
    }

    fn read_raw(&mut self, out: &mut Vec<u8>, size: usize) -> io::Result<usize> {
        let start = out.len();
        out.resize(start + size, 0);
        let length = loop {
            match self.reader.read(&mut out[start..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        out.truncate(start + length);
        self.received += length as u64;
        Ok(length)
    }

    /// Leaves [`State::Starting`], or holds the first bytes back if they are too few.
    fn judge_head(&mut self, out: &mut Vec<u8>, raw: usize) -> io::Result<()> {
        let Some(head) = sniff::head(&out[raw..], self.ended) else {
            self.undecided = out.split_off(raw);
            return Ok(());
        };
        if sniff::is_utf32(head) {
            return Err(io::Error::other("this is UTF-32; save it as UTF-8"));
        }
        let (encoding, mark_length) = match Encoding::for_bom(head) {
            Some((encoding, length)) => (Some(encoding), length),
            None => (unmarked_encoding(head, self.decoding), 0),
        };
        out.drain(raw..raw + mark_length);

        let must_be_utf8 = self.decoding.utf8_only && self.decoding.encoding.is_none();
        self.state = match encoding {
            Some(encoding) if must_be_utf8 && encoding != UTF_8 => {
                out.truncate(raw);
                self.ended = true;
                State::Forbidden(encoding.name())
            }
            Some(encoding) => State::reading(encoding),
            None if must_be_utf8 => State::Utf8,
            None => State::Ascii,
        };
        Ok(())
    }

    /// Leaves [`State::Ascii`] at the first other byte, or holds back the text from there on if it
    /// is too short to judge.
    fn judge_beyond_ascii(&mut self, out: &mut Vec<u8>, start: usize, raw: usize) {
        let fallback = self.decoding.fallback.map(|named| named.0);
        // This one encoding has only ASCII's bytes, and starts its other characters with an escape.
        if fallback == Some(ISO_2022_JP) && out[raw..].is_ascii() && out[raw..].contains(&ESCAPE) {
            self.state = State::reading(ISO_2022_JP);
        }
        if out[raw..].is_ascii() {
            return;
        }
        let first = raw + Encoding::ascii_valid_up_to(&out[raw..]);
        let Some(encoding) = detect::encoding(&out[first..], self.ended, fallback) else {
            self.undecided = out.split_off(first);
            return;
        };
        self.state =
            if encoding.is_ascii_compatible() { State::reading(encoding) } else { State::Utf8 };
        if encoding != UTF_8 && fallback.is_none() {
            let mut before = first - start;
            if !self.decoding.keep_cr {
                before -= line_ends::bytes_saved(&out[start..first]);
            }
            self.guess = Some(Guess { offset: self.delivered + before as u64, encoding });
        }
    }
}

const ESCAPE: u8 = 0x1B;

/// The encoding of an input with no byte-order mark, if its `head` is enough to tell.
fn unmarked_encoding(head: &[u8], decoding: Decoding) -> Option<&'static Encoding> {
    if let Some(named) = decoding.encoding {
        return Some(named.0);
    }
    match decoding.fallback {
        Some(named) if [UTF_16LE, UTF_16BE].contains(&named.0) && head.contains(&0) => {
            Some(named.0)
        }
        _ => sniff::unmarked_utf16(head),
    }
}

/// Replaces `out[raw..]` with its UTF-8.
fn transcode(decoder: &mut encoding_rs::Decoder, out: &mut Vec<u8>, raw: usize, is_last: bool) {
    let bytes = out.split_off(raw);
    // The bound is `None` only for a length that overflows, which no buffer has.
    out.resize(raw + decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default(), 0);
    let (_, _, written, _) = decoder.decode_to_utf8(&bytes, &mut out[raw..], is_last);
    out.truncate(raw + written);
}

/// Whether decoding `bytes` would give just `bytes`, with nothing to note, so that they can be read
/// in place. It may say no when in doubt.
pub fn leaves_unchanged(bytes: &[u8], decoding: Decoding) -> bool {
    /// Both checks of a piece this long read it from the processor's cache.
    const PIECE: usize = 32 << 10;
    let head = sniff::head(bytes, true).unwrap_or_default();
    let is_marked = Encoding::for_bom(head).is_some() || head.contains(&0);
    let names_another =
        decoding.encoding.or(decoding.fallback).is_some_and(|named| named.0 != UTF_8);
    if is_marked || names_another {
        return false;
    }
    let mut is_known_utf8 = decoding.utf8_only || decoding.encoding.is_some();
    for (number, piece) in bytes.chunks(PIECE).enumerate() {
        if !decoding.keep_cr && memchr::memchr(b'\r', piece).is_some() {
            return false;
        }
        if !is_known_utf8 && !piece.is_ascii() {
            let first = number * PIECE + Encoding::ascii_valid_up_to(piece);
            if detect::encoding(&bytes[first..], true, None) != Some(UTF_8) {
                return false;
            }
            is_known_utf8 = true;
        }
    }
    true
}
