//! What it means to ANTLR to ignore case.

use crate::automaton::alphabet::Ranges;

/// The range from `first` to `last` in both cases. Only its ends are looked at: `a-f` gives `A-F`
/// and `a-f`, and a range whose ends are not letters of one case stays as it is. So unlike
/// Unicode's folding, this never adds `k` to `\x80-\uFFFF` because the Kelvin sign is in there.
pub fn both_cases(first: u32, last: u32) -> Ranges {
    let lower = (convert(first, char::to_lowercase), convert(last, char::to_lowercase));
    let upper = (convert(first, char::to_uppercase), convert(last, char::to_uppercase));
    let ends_agree = (lower.0 == first) == (lower.1 == last);
    let length = |(first, last): (u32, u32)| last.checked_sub(first);
    if lower == upper || !ends_agree || length(lower).is_none() || length(lower) != length(upper) {
        return vec![(first, last)];
    }
    vec![lower.min(upper), lower.max(upper)]
}

/// A character whose other case is several characters, such as `ß`, stays as it is.
fn convert<Case: ExactSizeIterator<Item = char>>(code: u32, to_case: fn(char) -> Case) -> u32 {
    match char::from_u32(code).map(to_case) {
        Some(mut converted) if converted.len() == 1 => converted.next().map_or(code, u32::from),
        _ => code,
    }
}
