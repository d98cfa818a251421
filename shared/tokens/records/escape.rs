//! The escapes that keep a record on one line and its three parts apart.

use std::io::Write;

/// Whether a lexeme with this byte may need an escape, given that it is UTF-8. C2 starts the
/// control characters beyond ASCII.
pub fn is_suspect(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b'\\' | 0x7F | 0xC2)
}

pub fn lexeme(text: &[u8], out: &mut Vec<u8>) {
    let is_plain = |byte: &u8| (b' '..0x7F).contains(byte) && *byte != b'\\';
    // No early exit, so that the check is done with vectors.
    if text.iter().fold(true, |plain, byte| plain & is_plain(byte))
        && !text.starts_with(b" ")
        && !text.ends_with(b" ")
    {
        return out.extend_from_slice(text);
    }
    escape(text, out, |at| at == 0 || at + 1 == text.len());
}

pub fn name(text: &str, out: &mut Vec<u8>) {
    escape(text.as_bytes(), out, |_| true);
}

/// A file's name in a position. Its spaces and backslashes stay, as an editor expects them.
pub fn file(text: &str, out: &mut Vec<u8>) {
    out.extend_from_slice(crate::diagnostic::visible(text).as_bytes());
}

fn escape(text: &[u8], out: &mut Vec<u8>, escapes_space_at: impl Fn(usize) -> bool) {
    let hex = |bytes: &[u8], out: &mut Vec<u8>| {
        bytes.iter().for_each(|byte| _ = write!(out, "\\x{byte:02X}"))
    };
    let mut offset = 0;
    for chunk in text.utf8_chunks() {
        for (at, c) in chunk.valid().char_indices() {
            let bytes = &chunk.valid().as_bytes()[at..at + c.len_utf8()];
            match c {
                '\n' => out.extend_from_slice(b"\\n"),
                '\r' => out.extend_from_slice(b"\\r"),
                '\t' => out.extend_from_slice(b"\\t"),
                '\\' => out.extend_from_slice(b"\\\\"),
                _ if c.is_control()
                    || (matches!(c, ' ' | '\u{A0}') && escapes_space_at(offset + at)) =>
                {
                    hex(bytes, out)
                }
                _ => out.extend_from_slice(bytes),
            }
        }
        hex(chunk.invalid(), out);
        offset += chunk.valid().len() + chunk.invalid().len();
    }
}

/// Undoes the escapes. Any other backslash is kept.
pub fn undo(text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some(&first) = rest.first() {
        let digit = |byte: u8| char::from(byte).to_digit(16);
        let (byte, length) = match *rest {
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', b'x', high, low, ..] => digit(high)
                .zip(digit(low))
                .map_or((first, 1), |(high, low)| ((high * 16 + low) as u8, 4)),
            _ => (first, 1),
        };
        plain.push(byte);
        rest = &rest[length..];
    }
    plain
}
