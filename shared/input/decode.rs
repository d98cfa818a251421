//! Turns a stream in any encoding into UTF-8 with `\n` line ends. Clean input is read straight
//! into the caller's buffer and is never copied.

use std::io::{self, ErrorKind, Read};
use std::str::FromStr;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::sniff;

/// An encoding that the user named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        find(label)
            .or_else(|| find(&label.replace('-', "")))
            .map(Self)
            .ok_or_else(|| "unknown encoding; try utf-8, utf-16, windows-1252 or shift_jis".into())
    }
}

/// How to decode. The default works everything out from the bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decoding {
    /// `--encoding`. Only a byte-order mark overrides it.
    pub encoding: Option<Encoding>,
    /// What text that is not UTF-8 is, instead of a guess.
    pub fallback: Option<Encoding>,
    /// `%encoding utf-8`: guess no other encoding.
    pub utf8_only: bool,
    /// Leave carriage returns as they are, for a language that has them in its tokens.
    pub keep_cr: bool,
}

impl Decoding {
    /// Whether decoding `bytes` would give just `bytes`, with nothing to note, so that they can be
    /// read in place. It may say no when in doubt.
    pub fn leaves_unchanged(self, bytes: &[u8]) -> bool {
        /// Both checks of a piece this long read it from the processor's cache.
        const PIECE: usize = 32 << 10;
        let head = sniff::head(bytes, true).unwrap_or_default();
        let is_marked = encoding_rs::Encoding::for_bom(head).is_some() || head.contains(&0);
        if is_marked || self.encoding.is_some_and(|named| named.0 != UTF_8) {
            return false;
        }
        let mut is_known_utf8 = self.utf8_only || self.encoding.is_some();
        for (number, piece) in bytes.chunks(PIECE).enumerate() {
            if !self.keep_cr && memchr::memchr(b'\r', piece).is_some() {
                return false;
            }
            if !is_known_utf8 && !piece.is_ascii() {
                let first = number * PIECE + encoding_rs::Encoding::ascii_valid_up_to(piece);
                if bstr::decode_utf8(&bytes[first..]).0.is_none() {
                    return false;
                }
                is_known_utf8 = true;
            }
        }
        true
    }
}

pub struct Decoder<'a> {
    reader: Box<dyn Read + 'a>,
    decoding: Decoding,
    mode: Mode,
    cr_lines: bool,
    /// Raw bytes that cannot be judged until more arrive.
    undecided: Vec<u8>,
    /// A decoded carriage return that may turn out to be half of a CRLF.
    held_cr: bool,
    ended: bool,
    /// How many decoded bytes have been handed out.
    delivered: u64,
    guessed_at: Option<u64>,
}

enum Mode {
    Starting,
    /// Only ASCII so far. The first other byte decides between UTF-8 and Windows-1252.
    Ascii,
    Utf8,
    Transcoding(encoding_rs::Decoder),
    Forbidden(&'static str),
}

impl<'a> Decoder<'a> {
    /// The note for an input that was taken to be Windows-1252.
    pub const GUESS: &'static str =
        "this is not UTF-8, so it is read as Windows-1252; --encoding overrides";

    pub fn new(reader: Box<dyn Read + 'a>, decoding: Decoding) -> Self {
        Self {
            reader,
            decoding,
            mode: Mode::Starting,
            cr_lines: false,
            undecided: Vec::new(),
            held_cr: false,
            ended: false,
            delivered: 0,
            guessed_at: None,
        }
    }

    pub fn ended(&self) -> bool {
        self.ended
    }

    /// The decoded offset of the character that made Windows-1252 the guess.
    pub fn guessed_at(&self) -> Option<u64> {
        self.guessed_at
    }

    /// The encoding of an input that `utf8_only` forbids. Such an input yields no text.
    pub fn forbidden(&self) -> Option<&'static str> {
        if let Mode::Forbidden(name) = self.mode { Some(name) } else { None }
    }

    /// Reads once, at most `size` bytes, and appends what can be decoded so far to `out`.
    pub fn read(&mut self, out: &mut Vec<u8>, size: usize) -> io::Result<()> {
        let start = out.len();
        if std::mem::take(&mut self.held_cr) {
            out.push(b'\r');
        }
        let raw = out.len();
        out.append(&mut self.undecided);
        self.ended = self.read_raw(out, size)? == 0;

        if matches!(self.mode, Mode::Starting) {
            self.begin(out, raw)?;
        }
        let legacy_from = match self.mode {
            Mode::Ascii => self.decide(out, raw),
            _ => None,
        };
        if let Some(at) = legacy_from {
            let dropped = if self.decoding.keep_cr { 0 } else { crlf_count(&out[start..at]) };
            self.guessed_at = Some(self.delivered + (at - start - dropped) as u64);
        }
        if let Mode::Transcoding(decoder) = &mut self.mode {
            transcode(decoder, out, raw, self.ended);
        }
        if !self.decoding.keep_cr {
            self.unify_line_ends(out, start);
        }
        self.delivered += (out.len() - start) as u64;
        Ok(())
    }

    fn read_raw(&mut self, out: &mut Vec<u8>, size: usize) -> io::Result<usize> {
        let start = out.len();
        out.resize(start + size, 0);
        let read = loop {
            match self.reader.read(&mut out[start..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        out.truncate(start + read);
        Ok(read)
    }

    /// Chooses the mode from the first bytes, `out[raw..]`, or holds them back if they are too few.
    fn begin(&mut self, out: &mut Vec<u8>, raw: usize) -> io::Result<()> {
        let Some(head) = sniff::head(&out[raw..], self.ended) else {
            self.undecided = out.split_off(raw);
            return Ok(());
        };
        if sniff::is_utf32(head) {
            return Err(io::Error::other("this is UTF-32; save it as UTF-8"));
        }
        self.cr_lines = sniff::has_cr_lines(head);
        let named = self.decoding.encoding.map(|named| named.0);
        let (encoding, mark) = match encoding_rs::Encoding::for_bom(head) {
            Some((encoding, mark)) => (Some(encoding), mark),
            None => (named.or_else(|| sniff::unmarked_utf16(head)), 0),
        };
        out.drain(raw..raw + mark);
        self.mode = match encoding {
            None if self.decoding.utf8_only => Mode::Utf8,
            None => Mode::Ascii,
            Some(encoding) if encoding == UTF_8 => Mode::Utf8,
            Some(encoding) if self.decoding.utf8_only && named.is_none() => {
                out.truncate(raw);
                self.ended = true;
                Mode::Forbidden(encoding.name())
            }
            Some(encoding) => Mode::Transcoding(encoding.new_decoder_without_bom_handling()),
        };
        Ok(())
    }

    /// Looks for the first character beyond ASCII, and returns its index if it leads to a guess.
    fn decide(&mut self, out: &mut Vec<u8>, raw: usize) -> Option<usize> {
        if out[raw..].is_ascii() {
            return None;
        }
        let at = raw + encoding_rs::Encoding::ascii_valid_up_to(&out[raw..]);
        match std::str::from_utf8(&out[at..out.len().min(at + 4)]) {
            Err(error) if error.valid_up_to() == 0 => {
                if error.error_len().is_none() && !self.ended {
                    self.undecided = out.split_off(at);
                    return None;
                }
                let named = self.decoding.fallback.map(|named| named.0);
                self.mode = match named.unwrap_or(WINDOWS_1252) {
                    encoding if encoding == UTF_8 || !encoding.is_ascii_compatible() => Mode::Utf8,
                    encoding => Mode::Transcoding(encoding.new_decoder_without_bom_handling()),
                };
                named.is_none().then_some(at)
            }
            _ => {
                self.mode = Mode::Utf8;
                None
            }
        }
    }

    fn unify_line_ends(&mut self, out: &mut Vec<u8>, start: usize) {
        if !self.ended && out.len() > start && out.ends_with(b"\r") {
            self.held_cr = true;
            out.pop();
        }
        let (mut read, mut written) = (start, start);
        while let Some(found) = memchr::memchr(b'\r', &out[read..]) {
            let cr = read + found;
            let is_pair = out.get(cr + 1) == Some(&b'\n');
            if self.cr_lines {
                out[cr] = b'\n';
            }
            let kept = if is_pair { cr } else { cr + 1 };
            out.copy_within(read..kept, written);
            written += kept - read;
            read = cr + 1;
        }
        out.drain(written..read);
    }
}

fn crlf_count(text: &[u8]) -> usize {
    memchr::memmem::find_iter(text, b"\r\n").count()
}

/// Replaces `out[raw..]` with its UTF-8.
fn transcode(decoder: &mut encoding_rs::Decoder, out: &mut Vec<u8>, raw: usize, last: bool) {
    let bytes = out.split_off(raw);
    // The bound is `None` only for a length that overflows, which no buffer has.
    out.resize(raw + decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default(), 0);
    let (_, _, written, _) = decoder.decode_to_utf8(&bytes, &mut out[raw..], last);
    out.truncate(raw + written);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Decodes at every read size, which must make no difference.
    fn decode(bytes: &[u8], decoding: Decoding) -> (Vec<u8>, Option<u64>) {
        let results = [1, 2, 3, 5, 4096].map(|size| {
            let mut decoder = Decoder::new(Box::new(io::Cursor::new(bytes.to_vec())), decoding);
            let mut out = Vec::new();
            while !decoder.ended() {
                decoder.read(&mut out, size).unwrap();
            }
            (out, decoder.guessed_at())
        });
        assert!(results.iter().all(|result| *result == results[0]), "{results:?}");
        if decoding.leaves_unchanged(bytes) {
            assert_eq!(results[0], (bytes.to_vec(), None));
        }
        results[0].clone()
    }

    #[test]
    fn every_saved_form_gives_the_clean_text() {
        let clean = "one\ntwo é\n\nthree\n";
        let windows = clean.replace('\n', "\r\n");
        let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for form in [
            clean.as_bytes(),
            windows.as_bytes(),
            clean.replace('\n', "\r").as_bytes(),
            format!("\u{FEFF}{clean}").as_bytes(),
            &[b"\xFF\xFE", &little[..]].concat(),
            &[b"\xFE\xFF", &big[..]].concat(),
            &little,
            &big,
        ] {
            assert_eq!(decode(form, Decoding::default()), (clean.into(), None), "{form:?}");
        }
    }

    #[test]
    fn a_guess_of_windows_1252_says_where() {
        let decoded = decode(b"one\r\nb\r\n\xE9t\xE9", Decoding::default());
        assert_eq!(decoded, ("one\nb\nété".into(), Some(6)));
    }

    #[test]
    fn bad_bytes_stay_once_the_text_is_known_to_be_utf8() {
        assert_eq!(decode(b"\xC3\xA9 \xE9", Decoding::default()).0, b"\xC3\xA9 \xE9");
        let strict = Decoding { utf8_only: true, ..Decoding::default() };
        assert_eq!(decode(b"a \xE9", strict), (b"a \xE9".to_vec(), None));
    }

    #[test]
    fn a_lone_carriage_return_or_zero_stays() {
        assert_eq!(decode(b"a\rb\r\r\nc\r", Decoding::default()).0, b"a\rb\r\nc\r");
        assert_eq!(decode(b"a\0b", Decoding::default()).0, b"a\0b");
    }

    #[test]
    fn a_named_encoding_is_used() {
        let decoding = Decoding { encoding: "koi8-r".parse().ok(), ..Decoding::default() };
        assert_eq!(decode(b"\xC4\xC1", decoding), ("да".into(), None));
    }
}
