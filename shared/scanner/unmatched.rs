//! How much text one error takes, where no rule matches.

use super::longest::Matcher;
use super::tables::Scanner;
use super::window::Window;

/// No character is longer in UTF-8.
const LONGEST_CHARACTER: usize = 4;

/// One error takes all that the DFA could read, and any text right after it that is no token
/// either. A string that goes wrong is one error up to its closing quote or its line's end.
#[cold]
pub fn error_end(
    scanner: &Scanner,
    matcher: &mut Matcher,
    mode: usize,
    window: &Window,
    start: usize,
) -> Option<usize> {
    let opens_string = |at: usize| scanner.opens_string(mode, window.text[at]);
    let mut at = start;
    loop {
        let stop = matcher.reach(mode, window, at)?;
        if opens_string(at) {
            return string_end(window, at, stop);
        }
        at = character_boundary(window, at, stop)?;
        if at == window.text.len() {
            return window.end();
        }
        if opens_string(at) || matcher.longest(mode, window, at)?.is_some() {
            return Some(at);
        }
    }
}

/// The last boundary between characters up to `stop`, but at least the first one after `start`.
fn character_boundary(window: &Window, start: usize, stop: usize) -> Option<usize> {
    let rest = &window.text[start..];
    let whole = rest[..stop - start].utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    if whole > 0 {
        return Some(start + whole);
    }
    let may_be_cut = rest.len() < LONGEST_CHARACTER && !rest[0].is_ascii() && !window.ended;
    if may_be_cut { None } else { Some(start + bstr::decode_utf8(rest).1) }
}

/// The end of the string at `start`, in which the DFA got as far as `stop`.
fn string_end(window: &Window, start: usize, stop: usize) -> Option<usize> {
    let text = window.text;
    let mut escaped = false;
    for (at, &byte) in text.iter().enumerate().skip(start + 1) {
        if at >= stop && matches!(byte, b'\n' | b'\r') {
            return Some(at);
        }
        if at >= stop && byte == text[start] && !escaped {
            return Some(at + 1);
        }
        escaped = byte == b'\\' && !escaped;
    }
    window.end()
}
