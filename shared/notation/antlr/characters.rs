//! Reads what is inside a literal, `'a\n'`, and a set of characters, `[a-z\p{Lu}]`.

use super::tree::{Literal, Member, Name};
use crate::diagnostic::{Remark, shorten};

/// The properties that ANTLR has and regexes lack, by their names in lower case and without `_`.
const EXTRA_PROPERTIES: [(&str, &str); 8] = [
    ("alnum", r"[\p{Alphabetic}\p{Nd}]"),
    ("blank", r"[\p{Zs}\t]"),
    ("graph", r"[^\p{White_Space}\p{Cc}\p{Cn}]"),
    ("print", r"[\p{Zs}[^\p{White_Space}\p{Cc}\p{Cn}]]"),
    ("xdigit", r"[\p{Nd}\p{Hex_Digit}]"),
    ("emojipresentation=emojidefault", r"[\p{Emoji}&&\p{Emoji_Presentation}]"),
    ("emojipresentation=textdefault", r"[\p{Emoji}--\p{Emoji_Presentation}]"),
    ("emojipresentation=text", r"\P{Emoji}"),
];

pub fn literal(written: Name<'_>) -> Result<Literal<'_>, Remark> {
    let mut rest = inside(written, "literal")?;
    let mut codes: Vec<u32> = Vec::new();
    while !rest.is_empty() {
        let code = take_code(&mut rest, "'").map_err(|why| Remark::error(written.span, why))?;
        match codes.last().and_then(|&high| surrogate_pair(high, code)) {
            Some(joined) => {
                codes.pop();
                codes.push(joined);
            }
            None => codes.push(code),
        }
    }
    Ok(Literal { written: written.text, codes })
}

/// A `-` between two characters makes a range. Anywhere else it stands for itself.
pub fn set(written: Name) -> Result<Vec<Member>, Remark> {
    let error = |why: String| Remark::error(written.span, why);
    let mut rest = inside(written, "set")?;
    let mut members = Vec::new();
    while !rest.is_empty() {
        if rest.starts_with("\\p") || rest.starts_with("\\P") {
            members.push(take_property(&mut rest).map_err(error)?);
            if rest.starts_with('-') && rest != "-" {
                return Err(error("a Unicode property cannot start a range".to_owned()));
            }
            continue;
        }
        let first = take_code(&mut rest, "]-").map_err(error)?;
        let mut last = first;
        if rest.starts_with('-') && rest != "-" {
            rest = &rest[1..];
            last = take_code(&mut rest, "]-").map_err(error)?;
        }
        members.push(range(first, last).map_err(error)?);
    }
    Ok(members)
}

pub fn range(first: u32, last: u32) -> Result<Member, String> {
    if first > last {
        return Err("this range is empty: its first character comes after its last".to_owned());
    }
    Ok(Member::Range(first, last))
}

/// The text between the quotes or the brackets.
fn inside<'a>(written: Name<'a>, what: &str) -> Result<&'a str, Remark> {
    match &written.text[1..written.text.len() - 1] {
        "" => Err(Remark::error(written.span, format!("a {what} cannot be empty"))),
        inside => Ok(inside),
    }
}

/// The character that `\uD83D\uDE00` stands for, as in UTF-16.
fn surrogate_pair(high: u32, low: u32) -> Option<u32> {
    let units = [u16::try_from(high).ok()?, u16::try_from(low).ok()?];
    let first = char::decode_utf16(units).next()?.ok()?;
    if first.len_utf16() == 2 { Some(first.into()) } else { None }
}

/// Takes one character or escape from `rest`. A backslash makes each of `marks` stand for itself.
fn take_code(rest: &mut &str, marks: &str) -> Result<u32, String> {
    let mut characters = rest.chars();
    let first = characters.next().unwrap_or_default();
    let character = if first == '\\' {
        match characters.next().unwrap_or_default() {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'b' => '\u{8}',
            'f' => '\u{C}',
            'u' => return take_unicode_escape(rest),
            mark if mark == '\\' || marks.contains(mark) => mark,
            other => return Err(format!("ANTLR has no escape \\{other} here")),
        }
    } else {
        first
    };
    *rest = characters.as_str();
    Ok(character.into())
}

/// Takes `\u00E9` or `\u{1F600}`.
fn take_unicode_escape(rest: &mut &str) -> Result<u32, String> {
    let after = &rest["\\u".len()..];
    let split = match after.strip_prefix('{') {
        Some(braced) => braced.split_once('}'),
        None => after.split_at_checked(4),
    };
    if let Some((digits, remainder)) = split
        && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        && let Ok(code) = u32::from_str_radix(digits, 16)
        && code <= char::MAX.into()
    {
        *rest = remainder;
        return Ok(code);
    }
    Err("\\u takes four hex digits, or a code point in braces, as in \\u{1F600}".to_owned())
}

/// Takes `\p{Name}`, or its opposite, `\P{Name}`.
fn take_property(rest: &mut &str) -> Result<Member, String> {
    let is_negated = rest.starts_with("\\P");
    let braced = rest["\\p".len()..].strip_prefix('{').and_then(|braced| braced.split_once('}'));
    let Some((name, remainder)) = braced else {
        return Err("\\p takes the name of a Unicode property in braces, as in \\p{Lu}".to_owned());
    };
    *rest = remainder;
    let plain_name = name.to_lowercase().replace(['_', '-'], "");
    let class = match EXTRA_PROPERTIES.iter().find(|(known, _)| *known == plain_name) {
        Some((_, class)) => (*class).to_owned(),
        None => format!("\\p{{{name}}}"),
    };
    if regex_syntax::parse(&class).is_err() {
        return Err(format!(
            "the Unicode property {} is unknown; write its characters as ranges",
            shorten(name)
        ));
    }
    Ok(Member::Property(if is_negated { format!("[^{class}]") } else { class }))
}
