//! Which encoding a text is in, judged from its first byte beyond ASCII on.
//!
//! UTF-8 shows itself, since little else is valid as UTF-8. Among the legacy encodings `chardetng`
//! chooses, but on a few bytes it is often wrong. So its choice stands only where the text makes
//! little sense as Windows-1252.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::western;

/// A text is UTF-8 if it is valid for this long, or to the end of the line. So someone who types
/// UTF-8 at a terminal gets an answer to each line.
const PROBE_BYTES: usize = 256;

/// Any other text is judged by this much. In a program, only comments and strings give evidence.
const SAMPLE_BYTES: usize = 16 << 10;

/// Windows-1252 is given up for so many characters that Western text would not have. A text may
/// well borrow one, and other encodings of the Latin script are the easiest to mistake for it.
const ODDITIES_FOR_ANOTHER_SCRIPT: usize = 2;
const ODDITIES_FOR_LATIN_SCRIPT: usize = 4;

/// With fewer bad bytes than this, a text that starts as UTF-8 is damaged UTF-8, although some
/// encoding with a byte for each character could make letters of them.
const MANY_BAD_BYTES: usize = 16;

/// The encoding of `text`, or `None` while more must be read. The answer is the same however the
/// input arrives. A `fallback` takes the place of the guess among legacy encodings.
pub fn encoding(
    text: &[u8],
    ended: bool,
    fallback: Option<&'static Encoding>,
) -> Option<&'static Encoding> {
    if let Some(fallback) = fallback {
        let is_utf8 = is_valid_utf8(first_bytes(text, SAMPLE_BYTES, ended)?, SAMPLE_BYTES);
        return Some(if is_utf8 { UTF_8 } else { fallback });
    }
    if is_valid_utf8(probe(text, ended)?, PROBE_BYTES) {
        return Some(UTF_8);
    }
    let sample = first_bytes(text, SAMPLE_BYTES, ended)?;
    let starts_as_utf8 = bstr::decode_utf8(sample).0.is_some();
    let (good_characters, bad_bytes) = count_as_utf8(sample);
    let guess = if good_characters >= bad_bytes { WINDOWS_1252 } else { legacy_encoding(sample) };
    // About one Chinese character in five is valid UTF-8 by chance, in GBK.
    let is_convincing =
        guess != WINDOWS_1252 && (!guess.is_single_byte() || bad_bytes >= MANY_BAD_BYTES);
    Some(if starts_as_utf8 && !is_convincing { UTF_8 } else { guess })
}

fn first_bytes(text: &[u8], wanted: usize, ended: bool) -> Option<&[u8]> {
    if text.len() < wanted && !ended {
        return None;
    }
    Some(&text[..text.len().min(wanted)])
}

fn probe(text: &[u8], ended: bool) -> Option<&[u8]> {
    match memchr::memchr2(b'\n', b'\r', &text[..text.len().min(PROBE_BYTES)]) {
        Some(line_end) => Some(&text[..=line_end]),
        None => first_bytes(text, PROBE_BYTES, ended),
    }
}

/// A part that was cut at `cut_length` may end inside a character.
fn is_valid_utf8(part: &[u8], cut_length: usize) -> bool {
    match std::str::from_utf8(part) {
        Ok(_) => true,
        Err(error) => error.error_len().is_none() && part.len() == cut_length,
    }
}

/// How many characters beyond ASCII are valid UTF-8, and how many bytes are not.
fn count_as_utf8(sample: &[u8]) -> (usize, usize) {
    let mut good_characters = 0;
    let mut bad_bytes = 0;
    for chunk in sample.utf8_chunks() {
        good_characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad_bytes += chunk.invalid().len();
    }
    (good_characters, bad_bytes)
}

fn legacy_encoding(sample: &[u8]) -> &'static Encoding {
    let oddities = western::oddities(&WINDOWS_1252.decode_without_bom_handling(sample).0);
    if oddities < ODDITIES_FOR_ANOTHER_SCRIPT {
        return WINDOWS_1252;
    }
    let guess = ask_chardetng(sample);
    if !is_for_latin_script(guess) {
        return guess;
    }
    // chardetng takes short words such as `åñëè` for Latin, but not once they are run together.
    let foreign_words = words_beyond_ascii(sample).concat();
    let bytes_beyond_ascii = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if foreign_words.len() * 2 > bytes_beyond_ascii {
        let second_guess = ask_chardetng(&foreign_words);
        if second_guess.is_single_byte() && !is_for_latin_script(second_guess) {
            return second_guess;
        }
    }
    if oddities < ODDITIES_FOR_LATIN_SCRIPT { WINDOWS_1252 } else { guess }
}

fn ask_chardetng(text: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // A sample that was cut may end inside a character, so it is not given as the end of the text.
    detector.feed(text, text.len() < SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
}

/// The words of several letters, none of which is in ASCII. The Latin script has hardly any.
fn words_beyond_ascii(sample: &[u8]) -> Vec<&[u8]> {
    let words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.filter(|word| word.len() > 1 && !word.iter().any(u8::is_ascii)).collect()
}

fn is_for_latin_script(encoding: &'static Encoding) -> bool {
    use encoding_rs::{
        ISO_8859_2, ISO_8859_4, ISO_8859_13, WINDOWS_1250, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258,
    };
    [ISO_8859_2, ISO_8859_4, ISO_8859_13, WINDOWS_1250, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258]
        .contains(&encoding)
        || encoding == WINDOWS_1252
}
