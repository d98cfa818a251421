//! Writes the body of a lexer rule as a regex of the kind that `%lexer antlr` takes.
//!
//! `'"' (ESC | ~["\\])*? ('"' | EOF)` becomes `"({ESC}|[^"\\])*?("|\z)`.

use super::tree::{EOF, Literal, Member, Part, PartKind, Rule};
use crate::automaton::ordered::both_cases;
use crate::diagnostic::Remark;
use crate::notation::syntax::Repeat;

/// The code points that UTF-16 uses in pairs. They are no characters, and no text holds them.
const FIRST_SURROGATE: u32 = 0xD800;
const LAST_SURROGATE: u32 = 0xDFFF;

pub fn regex_of(rule: &Rule, ignore_case: bool) -> Result<String, Remark> {
    let mut alternatives = Vec::new();
    for alternative in &rule.alternatives {
        let mut regex = String::new();
        for (index, part) in alternative.parts.iter().enumerate() {
            let next = alternative.parts.get(index + 1).map(|next| &next.kind);
            let is_repeated = matches!(next, Some(PartKind::Repeat { .. }));
            regex += &write_part(part, is_repeated, ignore_case)?;
        }
        alternatives.push(regex);
    }
    let regex = alternatives.join("|");
    Ok(if regex.is_empty() { "()".to_owned() } else { regex })
}

pub fn literal_regex(literal: &Literal, ignore_case: bool) -> String {
    literal.codes.iter().map(|&code| write_code(code, ignore_case)).collect()
}

fn write_part(part: &Part, is_repeated: bool, ignore_case: bool) -> Result<String, Remark> {
    Ok(match &part.kind {
        PartKind::Name(EOF) => r"\z".to_owned(),
        PartKind::Name(name) => format!("{{{name}}}"),
        PartKind::Literal(literal) => {
            let text = literal_regex(literal, ignore_case);
            if is_repeated && literal.codes.len() > 1 { format!("({text})") } else { text }
        }
        PartKind::Set(members) => write_class(members, false, ignore_case),
        PartKind::Not(parts) => write_class(&members_of(parts)?, true, ignore_case),
        PartKind::Any => ".".to_owned(),
        PartKind::Open => "(".to_owned(),
        PartKind::Bar => "|".to_owned(),
        PartKind::Close => ")".to_owned(),
        PartKind::Repeat { repeat, greedy } => {
            let mark = match repeat {
                Repeat::Once => "",
                Repeat::Optional => "?",
                Repeat::ZeroOrMore => "*",
                Repeat::OneOrMore => "+",
            };
            if *greedy { mark.to_owned() } else { format!("{mark}?") }
        }
    })
}

/// The characters that a `~` leaves out.
fn members_of(parts: &[Part]) -> Result<Vec<Member>, Remark> {
    let mut members = Vec::new();
    for part in parts {
        match &part.kind {
            PartKind::Set(own) => members.extend_from_slice(own),
            PartKind::Literal(literal) if literal.codes.len() == 1 => {
                members.push(Member::Range(literal.codes[0], literal.codes[0]));
            }
            _ => {
                let message = "in a lexer rule, ~ takes only single characters, ranges and sets";
                return Err(Remark::error(part.span, message));
            }
        }
    }
    Ok(members)
}

fn write_code(code: u32, ignore_case: bool) -> String {
    match char::from_u32(code) {
        Some(c) if !ignore_case || both_cases(code, code).len() == 1 => escape(c),
        _ => write_class(&[Member::Range(code, code)], false, ignore_case),
    }
}

fn write_class(members: &[Member], is_negated: bool, ignore_case: bool) -> String {
    let mut inside = String::new();
    for member in members {
        match *member {
            Member::Property(ref class) => inside += class,
            Member::Range(first, last) if ignore_case => {
                for (first, last) in both_cases(first, last) {
                    inside += &write_range(first, last);
                }
            }
            Member::Range(first, last) => inside += &write_range(first, last),
        }
    }
    match (inside.is_empty(), is_negated) {
        (true, true) => ".".to_owned(),
        (true, false) => r"[^\s\S]".to_owned(),
        (false, true) => format!("[^{inside}]"),
        (false, false) => format!("[{inside}]"),
    }
}

/// Nothing, if the range holds only surrogates.
fn write_range(first: u32, last: u32) -> String {
    let first = char::from_u32(first).or(char::from_u32(LAST_SURROGATE + 1)).unwrap_or_default();
    let last = char::from_u32(last).or(char::from_u32(FIRST_SURROGATE - 1)).unwrap_or_default();
    match first.cmp(&last) {
        std::cmp::Ordering::Less => format!("{}-{}", escape(first), escape(last)),
        std::cmp::Ordering::Equal => escape(first),
        std::cmp::Ordering::Greater => String::new(),
    }
}

/// A spelling of `c` that is right both inside and outside a class, and that shows.
fn escape(c: char) -> String {
    match c {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        _ if c == '/' || regex_syntax::is_meta_character(c) => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        _ => format!("\\x{{{:X}}}", u32::from(c)),
    }
}
