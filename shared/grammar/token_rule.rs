//! `%token`, `%skip`, `%comment` and `%error`, as they are written.

use crate::diagnostic::Span;

/// The mode in which scanning starts.
pub const MAIN_MODE: &str = "main";

#[derive(Clone, Debug)]
pub struct TokenRule {
    pub kind: RuleKind,
    /// The modes that it belongs to. Never empty.
    pub modes: Vec<String>,
    /// What follows its `->`, in order.
    pub actions: Vec<Action>,
    /// Its pattern.
    pub span: Span,
}

impl TokenRule {
    /// A rule of the first mode, with no action.
    pub fn new(kind: RuleKind, span: Span) -> Self {
        Self { kind, modes: vec![MAIN_MODE.to_owned()], actions: Vec::new(), span }
    }

    /// The text of its `until`.
    pub fn until(&self) -> Option<&str> {
        self.actions.iter().find_map(|action| match action {
            Action::Until(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// The name of its `channel`.
    pub fn channel(&self) -> Option<&str> {
        self.actions.iter().rev().find_map(|action| match action {
            Action::Channel(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The one text that it matches, if it is a `%token` of that kind.
    pub fn literal_text(&self) -> Option<&str> {
        match &self.kind {
            RuleKind::Token { pattern: Pattern::Literal(text), .. } if self.until().is_none() => {
                Some(text)
            }
            _ => None,
        }
    }
}

/// What the scanner does once a rule has matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Enter this mode, and remember the present one.
    Push(String),
    /// Return to the mode that was remembered last.
    Pop,
    /// `mode(M)`: switch to this mode.
    Switch(String),
    /// Go on through this text, in which `$1` to `$9` are the pattern's groups.
    Until(String),
    /// Keep the text, as the start of the next token. Only with `%lexer antlr`.
    More,
    /// `channel(NAME)`: keep the token from the parser. Only with `%lexer antlr`.
    Channel(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// Several rules may share a name.
    Token {
        name: String,
        pattern: Pattern,
        category: Option<String>,
    },
    Skip(Pattern),
    Comment(Comment),
    Error {
        pattern: Pattern,
        message: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Literal(String),
    /// The text between the slashes, as it was written, so with `\/` for a slash.
    Regex(String),
    Regular(RegularGrammar),
}

/// A token defined by right-linear rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegularGrammar {
    /// The token's own rule first, then the rules that it reaches.
    pub states: Vec<RegularState>,
    /// The same language as a regex, which is how files that the toolkit writes carry it.
    pub regex: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegularState {
    pub name: String,
    /// For each alternative, its text (maybe empty) and then a state, or `None` to end the token.
    pub moves: Vec<(String, Option<usize>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    pub open: String,
    /// `None` for a comment that runs to the end of its line. Never empty.
    pub close: Option<String>,
    pub nested: bool,
    pub category: Option<String>,
}
