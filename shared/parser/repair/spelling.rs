//! Whether what was written is spelt almost as a keyword or a mark is.

/// Longer text is not compared, since that takes time by the square of the length.
const LONGEST: usize = 40;
/// From this length on, a keyword with two slips is still recognisable.
const LONG_KEYWORD: usize = 4;
/// Fewer letters that two words share at their start may be chance.
const TELLING_PREFIX: usize = 3;

/// What different languages write for one thing. People carry these from one language to the next.
const SYNONYMS: [&[&str]; 7] = [
    &["&&", "and"],
    &["||", "or"],
    &["!", "not"],
    &["%", "mod"],
    &["!=", "<>", "~=", "/="],
    &["null", "nil", "none"],
    &["elif", "elsif", "elseif"],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Unlike,
    /// Two slips apart, as `elif` and `elseif`, or one is the start of the other, as `end` of `endif`.
    Remote,
    /// One slip apart at most: a character is missing, extra or wrong, or two are swapped. Capitals
    /// and spaces do not count.
    Close,
    /// Another language's way to write it.
    Synonym,
}

pub fn likeness(written: &[u8], keyword: &str) -> Likeness {
    if written.len() > LONGEST || keyword.len() > LONGEST {
        return Likeness::Unlike;
    }
    let written = String::from_utf8_lossy(written).to_lowercase();
    let keyword = keyword.to_lowercase();
    let has_both = |group: &&[&str]| group.contains(&&*written) && group.contains(&&*keyword);
    if written != keyword && SYNONYMS.iter().any(has_both) {
        return Likeness::Synonym;
    }
    // Any two single characters are one slip apart, which says nothing.
    if !written.chars().any(|character| keyword.contains(character)) {
        return Likeness::Unlike;
    }
    let slips = strsim::osa_distance(&written, &keyword);
    let is_prefix = written.starts_with(&keyword) || keyword.starts_with(&written);
    if slips <= 1 {
        Likeness::Close
    } else if (slips == 2 && keyword.chars().count() >= LONG_KEYWORD)
        || (is_prefix && written.len().min(keyword.len()) >= TELLING_PREFIX)
    {
        Likeness::Remote
    } else {
        Likeness::Unlike
    }
}
