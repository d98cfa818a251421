//! Whether a space goes between two tokens that a repair puts side by side.

/// Marks that end a token wherever they stand, and that people write with no space before them.
const ENDING_MARKS: &[u8] = b",;)]}";
/// People write no space after these.
const OPENING_MARKS: &[u8] = b"([{";
const QUOTES: &[u8] = b"\"'`";

/// Whether the scanner might read `left` and `right` as something else if they touched, as `a` and
/// `b`, `-` and `-`, or `1` and `.`. It errs towards yes, since a space does no harm.
pub fn may_merge(left: &[u8], right: &[u8]) -> bool {
    let (Some(&last), Some(&first)) = (left.last(), right.first()) else { return false };
    if last == first {
        return !ENDING_MARKS.contains(&first);
    }
    if ENDING_MARKS.contains(&last) || ENDING_MARKS.contains(&first) {
        return false;
    }
    match (is_of_a_word(last), is_of_a_word(first)) {
        (true, true) => true,
        (true, false) => QUOTES.contains(&first) || (first == b'.' && left[0].is_ascii_digit()),
        (false, true) => last == b'.' && first.is_ascii_digit(),
        (false, false) => !QUOTES.contains(&last) && !QUOTES.contains(&first),
    }
}

/// Whether people would write a space between `left` and `right`, or one is needed.
pub fn looks_better_apart(left: &[u8], right: &[u8]) -> bool {
    let (Some(last), Some(first)) = (left.last(), right.first()) else { return false };
    let hugs = OPENING_MARKS.contains(last)
        || ENDING_MARKS.contains(first)
        || [&b"."[..], b":"].contains(&right)
        || left == b".";
    !hugs || may_merge(left, right)
}

pub fn is_opening_mark(text: &[u8]) -> bool {
    matches!(text, [mark] if OPENING_MARKS.contains(mark))
}

fn is_of_a_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
