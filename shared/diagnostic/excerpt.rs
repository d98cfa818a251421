//! The piece of a source line that a diagnostic shows.

use bstr::ByteSlice;

/// A line in three parts, of which the middle one gets the carets. A long line is cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub before: Vec<u8>,
    pub marked: Vec<u8>,
    pub after: Vec<u8>,
}

/// How many characters are shown before the mark's start, and how many from there on.
const SIDE: usize = 80;
const ELLIPSIS: &[u8] = b"...";

/// In bytes, in UTF-8.
const LONGEST_CHARACTER: usize = 4;

impl Excerpt {
    /// An excerpt depends on no byte further than this from the start of its mark: a side, the
    /// character that shows it to be cut, and one that the reach itself cuts.
    pub const REACH: usize = (SIDE + 2) * LONGEST_CHARACTER;

    /// The line of `text` on which `start` lies, marked up to `end` or to the end of that line.
    pub fn new(text: &[u8], start: usize, end: usize) -> Self {
        let left = line_before(text, start);
        let before = match left.char_indices().nth_back(SIDE) {
            Some((_, cut, _)) => [ELLIPSIS, &left[cut..]].concat(),
            None => left.to_vec(),
        };

        let right = line_from(text, start);
        let (shown, ellipsis) = match right.char_indices().nth(SIDE) {
            Some((cut, _, _)) => (&right[..cut], ELLIPSIS),
            None => (right, &b""[..]),
        };
        let marked_length = end.saturating_sub(start).min(shown.len());
        let (marked, after) = shown.split_at(marked_length);
        Self { before, marked: marked.to_vec(), after: [after, ellipsis].concat() }
    }
}

/// The part of its line that lies before `start`, within reach.
fn line_before(text: &[u8], start: usize) -> &[u8] {
    let mut left = &text[start.saturating_sub(Excerpt::REACH)..start];
    if text.get(start) == Some(&b'\n') {
        // Both halves of a CRLF belong to the line that it ends.
        left = left.strip_suffix(b"\r").unwrap_or(left);
    }
    match memchr::memrchr2(b'\n', b'\r', left) {
        Some(line_end) => &left[line_end + 1..],
        None => left,
    }
}

/// The rest of the line from `start` on, within reach.
fn line_from(text: &[u8], start: usize) -> &[u8] {
    let right = &text[start..text.len().min(start + Excerpt::REACH)];
    match memchr::memchr2(b'\n', b'\r', right) {
        Some(line_end) => &right[..line_end],
        None => right,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_one_line_of_a_mark_that_spans_two() {
        let excerpt = Excerpt::new(b"one\ntwo { x\nthree }", 8, 19);
        assert_eq!((&*excerpt.before, &*excerpt.marked), (&b"two "[..], &b"{ x"[..]));
        assert!(excerpt.after.is_empty());
    }

    #[test]
    fn any_line_end_bounds_the_line() {
        let text = b"one\rtwo\r\nthree";
        assert_eq!(Excerpt::new(text, 5, 6), Excerpt::new(b"two", 1, 2));
        assert_eq!(Excerpt::new(text, 8, 9), Excerpt::new(b"two", 3, 3));
    }

    #[test]
    fn cuts_a_long_line_between_characters() {
        let text = "é".repeat(1000);
        let excerpt = Excerpt::new(text.as_bytes(), 1000, 1002);
        assert_eq!(excerpt.before, format!("...{}", "é".repeat(80)).as_bytes());
        assert_eq!(excerpt.after, format!("{}...", "é".repeat(79)).as_bytes());
    }
}
