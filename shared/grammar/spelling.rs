//! How symbols are spelt: the words with a meaning of their own, and quoting.

use std::fmt::Write;

pub const EMPTY: &str = "ε";
pub const END: &str = "$";

/// What else people write for the end of input, the likeliest first.
pub const END_WORDS: [&str; 7] = ["EOF", "eof", "<EOF>", "$$", "$end", "⊣", "#"];

/// The kinds of word that a textbook's `id` and `num` stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordClass {
    Identifier,
    Number,
}

impl WordClass {
    pub const WORDS: [(&str, Self); 8] = [
        ("identificador", Self::Identifier),
        ("identifier", Self::Identifier),
        ("ident", Self::Identifier),
        ("id", Self::Identifier),
        ("número", Self::Number),
        ("numero", Self::Number),
        ("number", Self::Number),
        ("num", Self::Number),
    ];

    pub fn of(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        Self::WORDS.iter().find(|(word, _)| *word == name).map(|&(_, class)| class)
    }
}

/// The bare words that spell the empty string, in any case.
pub const EMPTY_WORDS: [&str; 7] = ["ε", "ϵ", "λ", "epsilon", "eps", "lambda", "empty"];

pub fn means_empty(word: &str) -> bool {
    EMPTY_WORDS.iter().any(|empty| empty.eq_ignore_ascii_case(word))
}

/// Whether a bare `word` marks an error entry in a table typed by hand.
pub fn means_error(word: &str) -> bool {
    ["error", "sync", "synch"].iter().any(|w| w.eq_ignore_ascii_case(word))
}

/// A letter or `_`, then letters, digits or `_`.
pub fn is_identifier(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The length of the name of a mode or a `%define` at the start of `text`: an identifier, in which
/// `-` may stand too.
pub fn identifier_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(text.len())
}

/// The non-terminals' names that `name` on a command line may mean, best first.
pub fn readings(name: &str) -> [String; 3] {
    let inner = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(name);
    let inner = inner.replace(' ', "_").replace(['’', '′'], "'");
    [name.to_owned(), format!("<{inner}>"), inner]
}

/// The textbook's name for a new non-terminal: `E'`, `E''`, and past three primes `E4`, `E5`.
pub fn primed(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    primed_from(name, 1, is_taken)
}

/// The same, from the `first`th of those names on.
pub fn primed_from(name: &str, first: usize, is_taken: impl Fn(&str) -> bool) -> String {
    let (stem, close) = name.strip_suffix('>').map_or((name, ""), |stem| (stem, ">"));
    let stem = stem.trim_end_matches(['\'', '*']);
    let candidate = |count: usize| match count {
        ..=3 => format!("{stem}{}{close}", "'".repeat(count)),
        _ => format!("{stem}{count}{close}"),
    };
    (first..).map(candidate).find(|name| !is_taken(name)).unwrap_or_default()
}

/// `text` between two `mark`s, with a backslash before `mark` and `\`, and with control
/// characters as `\n`, `\r`, `\t` and `\xNN`, where NN is the code point.
pub fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            _ if c == mark || c == '\\' => quoted.extend(['\\', c]),
            _ if c.is_control() => _ = write!(quoted, "\\x{:02X}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted.push(mark);
    quoted
}

/// Undoes [`quote`] on the text between the marks. Any other backslash is kept.
pub fn unescape(inner: &str) -> String {
    let mut text = String::new();
    let mut rest = inner;
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let hex = after.get(1..3).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()));
        let code = hex.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        let (c, length) = match (after.chars().next(), code) {
            (Some('n'), _) => ('\n', 1),
            (Some('r'), _) => ('\r', 1),
            (Some('t'), _) => ('\t', 1),
            (Some('x'), Some(code)) => (char::from(code), 3),
            (Some(c @ ('\\' | '\'' | '"')), _) => (c, 1),
            _ => ('\\', 0),
        };
        text.push(c);
        rest = &after[length..];
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_reads_back() {
        for text in ["'", "\"", "\\", "a b", "\n\t\r", "\u{1b}\u{85}", "\\n", "é\\x41"] {
            let quoted = quote(text, '\'');
            assert!(!quoted.contains(char::is_control));
            assert_eq!(unescape(&quoted[1..quoted.len() - 1]), text);
        }
    }

    #[test]
    fn an_unknown_escape_keeps_its_backslash() {
        assert_eq!(unescape(r"\d\xZ1\"), r"\d\xZ1\");
    }
}
