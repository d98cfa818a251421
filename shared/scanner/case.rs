//! What `%ignore-case` takes for the same letter.

/// The small letter that stands for all cases of `letter`. It goes by way of the capital, so that
/// `ς` and `σ` meet; but `ß` stays apart from `ss`, as in matching.
pub fn fold(letter: char) -> char {
    let capital = only(letter.to_uppercase()).unwrap_or(letter);
    only(capital.to_lowercase()).unwrap_or(capital)
}

fn only(mut letters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if letters.len() == 1 { letters.next() } else { None }
}
