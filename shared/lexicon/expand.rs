//! Rewrites what our regexes have beyond the syntax of Rust's `regex`, so that its parser reads
//! them. With `%define D /[0-9]|(_)/`:
//!
//! ```text
//! ({D}+)(?!\.)    becomes    ((?:[0-9]|(?:_))+)(?<ll1kit.absent.0>\.)
//! ```
//!
//! A definition's own groups get no number, so `$1` is what the rule itself puts in parentheses.
//! Trailing context becomes a group with a name by which `pattern` finds it again.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::Definition;
use crate::grammar::spelling::identifier_length;
use crate::limits;

/// How the names start of the groups for `(?=…)` and for `(?!…)`.
pub const PRESENT: &str = "ll1kit.present.";
pub const ABSENT: &str = "ll1kit.absent.";

#[derive(Default)]
pub struct Expanded {
    pub regex: String,
    /// How many groups the rule itself has before its context.
    pub groups: usize,
    pub contexts: usize,
}

pub struct Definitions<'a> {
    by_name: FxHashMap<&'a str, &'a Definition>,
}

/// A regex that is being copied: the rule's own, or that of a definition which it uses.
struct Frame<'a> {
    name: Option<&'a str>,
    rest: &'a str,
    span: Span,
}

impl<'a> Definitions<'a> {
    pub fn new(definitions: &'a [Definition]) -> Result<Self, Remark> {
        let mut by_name = FxHashMap::default();
        for definition in definitions {
            if by_name.insert(definition.name.as_str(), definition).is_some() {
                let message = format!("{} is defined already", shorten(&definition.name));
                return Err(Remark::error(definition.span, message));
            }
        }
        Ok(Self { by_name })
    }

    /// Expands the `regex` at `span`, which is that of a rule or of the definition `name`.
    pub fn expand(&self, name: Option<&str>, regex: &str, span: Span) -> Result<Expanded, Remark> {
        let mut expanded = Expanded::default();
        let mut stack = vec![Frame { name, rest: regex, span }];
        let mut added = 0;
        while let Some(mut frame) = stack.pop() {
            let is_own = stack.is_empty();
            let Some((piece, text)) = next_piece(&mut frame.rest) else {
                if !is_own {
                    expanded.regex.push(')');
                }
                continue;
            };
            stack.push(frame);
            if let Piece::Name(name) = piece {
                let definition = self.find(name, &stack)?;
                added += definition.regex.len();
                if added > limits::DEFINED_BYTES || stack.len() > limits::REGEX_NESTING {
                    let message = "this regex grows too large or too deep with its definitions";
                    return Err(Remark::error(span, message));
                }
                let Definition { name, regex, span } = definition;
                stack.push(Frame { name: Some(name), rest: regex, span: *span });
            }
            expanded.add(piece, text, is_own);
        }
        Ok(expanded)
    }

    /// The definition that the last of `users` names.
    fn find(&self, name: &str, users: &[Frame]) -> Result<&'a Definition, Remark> {
        let span = users[users.len() - 1].span;
        let Some(definition) = self.by_name.get(name) else {
            let name = shorten(name);
            let advice = format!("write %define {name} /regex/, or \\{{ for the brace itself");
            return Err(Remark::error(span, format!("{{{name}}} is not defined")).detail(advice));
        };
        if let Some(first) = users.iter().position(|user| user.name == Some(name)) {
            let mut circle: Vec<&str> =
                users[first..].iter().filter_map(|user| user.name).collect();
            circle.push(name);
            let message = format!("the definition of {} is circular", shorten(name));
            return Err(Remark::error(span, message).detail(circle.join(" uses ")));
        }
        Ok(definition)
    }
}

impl Expanded {
    fn add(&mut self, piece: Piece, text: &str, is_own: bool) {
        match piece {
            Piece::Group if is_own && self.contexts == 0 => {
                self.groups += 1;
                self.regex.push_str(text);
            }
            Piece::Group | Piece::Name(_) => self.regex.push_str("(?:"),
            Piece::Context { is_present } => {
                let prefix = if is_present { PRESENT } else { ABSENT };
                self.regex.push_str(&format!("(?<{prefix}{}>", self.contexts));
                self.contexts += 1;
            }
            Piece::Class | Piece::Other => self.regex.push_str(text),
        }
    }
}

/// The parts of a regex's text that must be told apart here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    /// `{NAME}`.
    Name(&'a str),
    /// The opening of a group that has a number.
    Group,
    /// `(?=` or `(?!`.
    Context { is_present: bool },
    /// All of `[a-z]`.
    Class,
    /// An escape, or one character.
    Other,
}

/// Takes the first piece off `rest`, and returns it with its text.
pub fn next_piece<'a>(rest: &mut &'a str) -> Option<(Piece<'a>, &'a str)> {
    let text = *rest;
    let first = text.chars().next()?;
    let starts = |prefix: &str| text.starts_with(prefix);
    let is_look_behind = starts("(?<=") || starts("(?<!");
    let (piece, length) = match first {
        '\\' => (Piece::Other, escape_length(text)),
        '[' => (Piece::Class, class_length(text)),
        '{' => match name_in_braces(text) {
            Some(name) => (Piece::Name(name), name.len() + "{}".len()),
            None => (Piece::Other, 1),
        },
        '(' if starts("(?=") || starts("(?!") => {
            (Piece::Context { is_present: starts("(?=") }, "(?=".len())
        }
        '(' if (starts("(?<") || starts("(?P<")) && !is_look_behind => {
            (Piece::Group, length_through('>', text))
        }
        '(' if !starts("(?") => (Piece::Group, 1),
        _ => (Piece::Other, first.len_utf8()),
    };
    *rest = &text[length..];
    Some((piece, &text[..length]))
}

/// The NAME of a `{NAME}` at the start of `text`.
pub fn name_in_braces(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let (name, rest) = inner.split_at(identifier_length(inner));
    (!name.is_empty() && rest.starts_with('}')).then_some(name)
}

/// The braces of `\p{L}` and `\x{E9}` are part of the escape.
fn escape_length(text: &str) -> usize {
    let Some(letter) = text[1..].chars().next() else { return 1 };
    let length = 1 + letter.len_utf8();
    if "pPxuUb".contains(letter) && text[length..].starts_with('{') {
        length_through('}', text)
    } else {
        length
    }
}

/// Classes nest, and a `]` that comes first in one stands for itself.
fn class_length(text: &str) -> usize {
    let mut depth = 0;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        rest = &rest[if first == '\\' { escape_length(rest) } else { first.len_utf8() }..];
        if first == '[' {
            depth += 1;
            rest = rest.strip_prefix('^').unwrap_or(rest);
            rest = rest.strip_prefix(']').unwrap_or(rest);
        } else if first == ']' {
            depth -= 1;
            if depth == 0 {
                break;
            }
        }
    }
    text.len() - rest.len()
}

fn length_through(last: char, text: &str) -> usize {
    text.find(last).map_or(text.len(), |at| at + 1)
}
