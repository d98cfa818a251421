//! Makes edits in the bytes of a file.
//!
//! An edit's positions count the characters of the decoded text, in which every line end is `\n`. To
//! decode the file, edit it and encode it again could change other bytes too: a byte-order mark, mixed
//! line ends, or a byte that is no character. So the positions are traced back to the bytes instead.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::{Position, TextEdit};

/// `bytes` with all of `edits` made. `None` if one lies outside the text, or needs a character that
/// `encoding` lacks.
pub fn splice(bytes: &[u8], encoding: &'static Encoding, edits: &[TextEdit]) -> Option<Vec<u8>> {
    let mut edits: Vec<&TextEdit> = edits.iter().collect();
    edits.sort_by_key(|edit| (edit.start, edit.end));
    let mut reader = Reader::new(bytes, encoding);
    let mut spliced = Vec::new();
    let mut copied = 0;
    for edit in edits {
        reader.seek(edit.start)?;
        spliced.extend_from_slice(&bytes[copied..reader.offset]);
        spliced.extend(encode(&edit.text.replace('\n', reader.line_end()), encoding)?);
        reader.seek(edit.end)?;
        copied = reader.offset;
    }
    spliced.extend_from_slice(&bytes[copied..]);
    Some(spliced)
}

fn encode(text: &str, encoding: &'static Encoding) -> Option<Vec<u8>> {
    if encoding == UTF_16LE {
        return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
    }
    if encoding == UTF_16BE {
        return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    let (bytes, _, lacks_a_character) = encoding.encode(text);
    if lacks_a_character { None } else { Some(bytes.into_owned()) }
}

/// Goes through the bytes a character at a time.
struct Reader<'a> {
    bytes: &'a [u8],
    encoding: &'static Encoding,
    decoder: encoding_rs::Decoder,
    offset: usize,
    position: Position,
    /// The line ends that the encoding has for `\r` and `\n`.
    cr: Vec<u8>,
    lf: Vec<u8>,
    last_line_end: &'static str,
}

impl<'a> Reader<'a> {
    fn new(bytes: &'a [u8], encoding: &'static Encoding) -> Self {
        Self {
            bytes,
            encoding,
            decoder: encoding.new_decoder_without_bom_handling(),
            offset: Encoding::for_bom(bytes).map_or(0, |(_, length)| length),
            position: Position::START,
            cr: encode("\r", encoding).unwrap_or_default(),
            lf: encode("\n", encoding).unwrap_or_default(),
            last_line_end: "\n",
        }
    }

    /// Moves on to `target`, unless it is there or past it already.
    fn seek(&mut self, target: Position) -> Option<()> {
        while self.position < target {
            if let Some(line_end) = self.line_end_here() {
                self.offset += line_end.len() * self.lf.len();
                self.position = Position { line: self.position.line + 1, column: 1 };
                self.last_line_end = line_end;
            } else {
                self.position.column += self.pass_character()?;
            }
        }
        Some(())
    }

    /// The line end that a new line should get here.
    fn line_end(&self) -> &'static str {
        self.line_end_here().unwrap_or(self.last_line_end)
    }

    fn line_end_here(&self) -> Option<&'static str> {
        let rest = &self.bytes[self.offset..];
        match rest.strip_prefix(&self.cr[..]) {
            Some(after) if after.starts_with(&self.lf) => Some("\r\n"),
            Some(_) => Some("\r"),
            None if rest.starts_with(&self.lf) => Some("\n"),
            None => None,
        }
    }

    /// Moves past the bytes of a character, and returns how many characters they decode to. In a few
    /// legacy encodings that can be two.
    fn pass_character(&mut self) -> Option<usize> {
        if self.encoding == UTF_8 {
            let rest = self.bytes.get(self.offset..).filter(|rest| !rest.is_empty())?;
            // A byte that is not UTF-8 counts as one character.
            let (character, length) = bstr::decode_utf8(rest);
            self.offset += if character.is_some() { length } else { 1 };
            return Some(1);
        }
        let mut decoded = [0; 16];
        loop {
            let byte = self.bytes.get(self.offset..=self.offset)?;
            let (_, _, written, _) = self.decoder.decode_to_utf8(byte, &mut decoded, false);
            self.offset += 1;
            if written > 0 {
                return Some(String::from_utf8_lossy(&decoded[..written]).chars().count());
            }
        }
    }
}
