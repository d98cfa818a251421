//! Users' text, made safe to show on a terminal.

use std::borrow::Cow;

/// `text` with every character that could move the cursor, or reorder or hide text, escaped.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            _ if c.is_ascii_control() => shown += &format!("\\x{:02X}", u32::from(c)),
            _ if is_hidden(c) => shown += &format!("\\u{{{:X}}}", u32::from(c)),
            _ => shown.push(c),
        }
    }
    Cow::Owned(shown)
}

/// Controls, and the marks for direction, zero width and line breaks that editors do not show.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
