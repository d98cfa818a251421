//! The token rules, as the scanner needs them.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Span, shorten};
use crate::grammar::{Comment, Definition, Pattern};

pub const ERROR: &str = "ERROR";
pub const COMMENT: &str = "COMMENT";
/// The category of the tokens that may have an empty lexeme.
pub const LAYOUT: &str = "LAYOUT";

/// The number of the mode in which scanning starts.
pub const MAIN: usize = 0;

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order that breaks ties: literals before regexes, and then as in the file. Under
    /// `%lexer antlr`, just as in the file.
    pub rules: Vec<LexRule>,
    /// All that a `%mode` or an action names, with `main` first.
    pub modes: Vec<Mode>,
    pub definitions: Vec<Definition>,
    pub layout: Option<Layout>,
    pub ignore_case: bool,
    pub utf8_only: bool,
    /// `%lexer antlr`.
    pub is_antlr: bool,
}

#[derive(Clone, Debug)]
pub struct LexRule {
    pub name: String,
    pub category: String,
    pub role: Role,
    /// For a comment or a rule with `until`, its opening: the rest is found by search.
    pub pattern: Pattern,
    pub until: Option<String>,
    /// The modes whose automata it is part of.
    pub modes: Vec<usize>,
    pub mode_changes: Vec<ModeChange>,
    /// Its text is the start of the next token.
    pub more: bool,
    /// It has a `channel`, which is its category, so its tokens do not reach the parser.
    pub is_hidden: bool,
    pub span: Span,
    /// It comes from the file, not from a default.
    pub stated: bool,
    /// Its lexemes enter the symbol table.
    pub is_symbol: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    Comment(Comment),
    Error(String),
    /// One of the three tokens of `%indent`.
    Layout,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// The first `%mode` that names it, or else the first action.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(usize),
    Pop,
    Switch(usize),
}

/// What `%indent` adds to the rules.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The opening and closing texts between which lines do not count.
    pub brackets: Vec<(String, String)>,
    pub span: Span,
}

impl Layout {
    /// The numbers of its three rules. They come first, so that a line end wins every tie.
    pub const NEWLINE: u16 = 0;
    pub const INDENT: u16 = 1;
    pub const DEDENT: u16 = 2;
}

impl LexRule {
    /// What a message calls it.
    pub fn title(&self) -> String {
        match self.role {
            Role::Token => format!("the token {}", shorten(&self.name)),
            Role::Skip => "a %skip rule".to_owned(),
            Role::Comment(_) => "a %comment rule".to_owned(),
            Role::Error(_) => "an %error rule".to_owned(),
            Role::Layout => "%indent".to_owned(),
        }
    }

    /// Whether its tokens are comments or hidden, which are written only on request.
    pub fn is_aside(&self) -> bool {
        self.is_hidden || matches!(self.role, Role::Comment(_))
    }

    /// Whether its tokens go on past what the pattern matches.
    pub fn has_closing(&self) -> bool {
        self.until.is_some() || matches!(self.role, Role::Comment(_))
    }
}

impl Lexicon {
    /// The numbers of the rules of `mode`, in order.
    pub fn rules_of(&self, mode: usize) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(move |&rule| self.rules[rule].modes.contains(&mode))
    }

    /// The rules that `is_wanted`, as a lexicon of one mode that nothing leaves.
    pub fn part(&self, is_wanted: impl Fn(&LexRule) -> bool) -> Self {
        let mut rules = Vec::new();
        for rule in self.rules.iter().filter(|rule| !rule.modes.is_empty() && is_wanted(rule)) {
            rules.push(LexRule { modes: vec![MAIN], mode_changes: Vec::new(), ..rule.clone() });
        }
        let modes = vec![self.modes[MAIN].clone()];
        Self { rules, modes, definitions: self.definitions.clone(), layout: None, ..*self }
    }

    /// The rules of one NAME alone. Angle brackets around it are optional, and so is its case.
    pub fn only(&self, name: &str) -> Option<Self> {
        let inner = name.trim_start_matches('<').trim_end_matches('>');
        let readings = [
            self.part(|rule| rule.name == name),
            self.part(|rule| rule.name == inner),
            self.part(|rule| rule.name.eq_ignore_ascii_case(name)),
        ];
        readings.into_iter().find(|part| !part.rules.is_empty())
    }

    /// Each NAME once, in the order of the file.
    pub fn names(&self) -> Vec<&str> {
        let mut rules: Vec<&LexRule> = self.rules.iter().collect();
        rules.sort_by_key(|rule| (rule.span == Span::default(), rule.span.start));
        let mut seen = FxHashSet::default();
        rules.into_iter().map(|rule| rule.name.as_str()).filter(|name| seen.insert(*name)).collect()
    }
}
