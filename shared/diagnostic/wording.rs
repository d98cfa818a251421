//! Small pieces of English that messages share.

/// How many characters of users' text a one-line message shows.
const SHOWN_CHARACTERS: usize = 40;

/// More bytes than so many characters can have. A lexeme may have megabytes.
const ENOUGH_BYTES: usize = 5 * SHOWN_CHARACTERS;

/// `a`, `a or b`, `a, b or c`, with `conjunction` for the `or`.
pub fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>, conjunction: &str) -> String {
    let items: Vec<S> = items.into_iter().collect();
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((only, [])) => (*only).to_owned(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// `1 rule`, `2 rules`, for a noun with a regular plural.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Users' text, cut to a length that suits a one-line message.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Bytes as text, with `\xNN` for each one that is not UTF-8.
pub fn readable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            text += &format!("\\x{byte:02X}");
        }
    }
    text
}

/// A lexeme in single quotes, cut short if it is long.
pub fn quoted(lexeme: &[u8]) -> String {
    let start = &lexeme[..lexeme.len().min(ENOUGH_BYTES)];
    format!("'{}'", shorten(&readable(start)))
}
