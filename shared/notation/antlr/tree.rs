//! A `.g4` file as it was written, less what has no bearing on its language or its trees: labels,
//! arguments, and the text of its code.

use crate::diagnostic::Span;
use crate::notation::syntax::Repeat;

pub const EXTENSION: &str = ".g4";

/// The token that ANTLR predefines for the end of input.
pub const EOF: &str = "EOF";

#[derive(Debug)]
pub struct File<'a> {
    pub kind: FileKind,
    pub name: Name<'a>,
    pub options: Vec<Setting<'a>>,
    pub imports: Vec<Name<'a>>,
    /// The names in `tokens { … }`.
    pub tokens: Vec<Name<'a>>,
    /// The names in `channels { … }`.
    pub channels: Vec<Name<'a>>,
    pub modes: Vec<Name<'a>>,
    pub rules: Vec<Rule<'a>>,
    /// Code outside the rules, such as `@members { … }`.
    pub actions: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Lexer,
    Parser,
    Combined,
}

#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// `name = value`, in `options { … }` or between angle brackets.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    pub name: Name<'a>,
    /// Without quotes.
    pub value: Name<'a>,
}

#[derive(Debug)]
pub struct Rule<'a> {
    pub name: Name<'a>,
    pub is_fragment: bool,
    /// `None` for the default mode.
    pub mode: Option<Name<'a>>,
    pub options: Vec<Setting<'a>>,
    pub alternatives: Vec<Alternative<'a>>,
    /// What follows the `->` of a lexer rule.
    pub commands: Vec<Command<'a>>,
    pub actions: Vec<Span>,
    pub predicates: Vec<Span>,
}

/// One of a rule's outermost alternatives. Its parts are a flat list, so that no depth of nesting
/// needs recursion: `a (B | 'c')*` is `Name Open Name Bar Literal Close Repeat`.
#[derive(Debug)]
pub struct Alternative<'a> {
    pub parts: Vec<Part<'a>>,
    /// It starts with `<assoc=right>`.
    pub is_right_associative: bool,
    /// The `:` or `|` before it.
    pub mark: Span,
}

#[derive(Debug)]
pub struct Part<'a> {
    pub kind: PartKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum PartKind<'a> {
    /// A rule, a token or `EOF`.
    Name(&'a str),
    Literal(Literal<'a>),
    /// `[a-z]` or `'a'..'z'`.
    Set(Vec<Member>),
    /// `.`
    Any,
    /// `~x` or `~(x | y)`, where each is a name, a literal or a set.
    Not(Vec<Part<'a>>),
    Open,
    Bar,
    Close,
    Repeat {
        repeat: Repeat,
        greedy: bool,
    },
}

#[derive(Debug)]
pub struct Literal<'a> {
    /// With its quotes and escapes. ANTLR tells literals apart by this.
    pub written: &'a str,
    /// Its code points. One may be half of a surrogate pair, which no text holds.
    pub codes: Vec<u32>,
}

/// A member of a set of characters.
#[derive(Clone, Debug)]
pub enum Member {
    /// The first and the last code point.
    Range(u32, u32),
    /// A Unicode property, as a class of a regex.
    Property(String),
}

/// `skip`, or `pushMode(TAG)`.
#[derive(Debug)]
pub struct Command<'a> {
    pub name: Name<'a>,
    pub argument: Option<Name<'a>>,
}

/// Tokens and lexer rules start with a capital letter, and parser rules do not.
pub fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

pub fn find_setting<'a>(settings: &[Setting<'a>], name: &str) -> Option<Setting<'a>> {
    settings.iter().rfind(|setting| setting.name.text == name).copied()
}

impl FileKind {
    pub fn word(self) -> &'static str {
        match self {
            Self::Lexer => "lexer",
            Self::Parser => "parser",
            Self::Combined => "combined",
        }
    }
}

impl<'a> File<'a> {
    /// The lexer grammar that supplies this one's tokens. A grammar with lexer rules of its own
    /// takes nothing from its `tokenVocab` but the tokens' numbers, which we have no use for.
    pub fn vocabulary(&self) -> Option<Name<'a>> {
        if self.rules.iter().any(Rule::is_lexer_rule) {
            return None;
        }
        find_setting(&self.options, "tokenVocab").map(|setting| setting.value)
    }
}

impl<'a> Rule<'a> {
    pub fn is_lexer_rule(&self) -> bool {
        is_token_name(self.name.text)
    }

    /// All its parts, and those under a `~` too.
    pub fn parts(&self) -> Vec<&Part<'a>> {
        let mut parts = Vec::new();
        for part in self.alternatives.iter().flat_map(|alternative| &alternative.parts) {
            parts.push(part);
            if let PartKind::Not(members) = &part.kind {
                parts.extend(members);
            }
        }
        parts
    }

    /// The literal that is its whole body, as in `PLUS : '+' ;`.
    pub fn only_literal(&self) -> Option<&Literal<'a>> {
        let [alternative] = &self.alternatives[..] else { return None };
        match &alternative.parts[..] {
            [Part { kind: PartKind::Literal(literal), .. }] => Some(literal),
            _ => None,
        }
    }
}

impl Part<'_> {
    pub fn is_name(&self, name: &str) -> bool {
        matches!(self.kind, PartKind::Name(own) if own == name)
    }
}

impl Literal<'_> {
    /// `None` if it holds half of a surrogate pair.
    pub fn text(&self) -> Option<String> {
        self.codes.iter().map(|&code| char::from_u32(code)).collect()
    }
}
