//! How the author of a file writes, as its plainest reading shows. Habits decide which other
//! readings are plausible, and what counts against each.

use rustc_hash::FxHashSet;

use super::cut::Cutter;
use super::file::File;
use super::notes::Notes;
use super::reading::Reading;
use super::{actions, empty, shorthand, words};
use crate::grammar::{Form, spelling};
use crate::notation::characters::{class_length, is_plainly_class};
use crate::notation::line;
use crate::notation::quote::unquoted;
use crate::notation::token::{Kind, POSTFIXES, Token};

#[derive(Default)]
pub struct Habits {
    /// The terminals that are quoted though plain BNF would not need it.
    pub quoted: FxHashSet<String>,
    /// One of those is punctuation.
    pub quotes_punctuation: bool,
    /// The number of alternatives that have spaces between their symbols.
    pub spaced_alternatives: usize,
    /// Some word has a non-terminal in it, as `aSb` has.
    pub joins_names: bool,
    /// Some non-terminal touches punctuation, as in `E+T`.
    pub joins_marks: bool,
    /// Some word spells the empty string.
    pub spells_empty: bool,
    /// Some `[…]` can only be a set of characters.
    pub has_classes: bool,
    /// Some non-terminal has the suffix `opt`.
    pub has_optional_suffix: bool,
    /// The number of different actions, if actions they are.
    pub actions: usize,
    /// One of them is no `@name`, which could as well be a keyword.
    pub has_sure_action: bool,
}

impl Habits {
    pub fn new(file: &File, rule_count: usize) -> Self {
        let mut habits = Self::default();
        habits.see_classes_and_actions(file);
        let mut cutter = Cutter {
            file,
            reading: Reading { actions: habits.has_sure_action, ..Reading::default() },
            has_classes: false,
            notes: Notes::default(),
            faults: Vec::new(),
            has_code: false,
        };
        for rule in &file.rules[..rule_count] {
            if !rule.is_one_of(file.text) {
                for alternative in cutter.body(rule).split(|token| token.kind == Kind::Bar) {
                    habits.see_alternative(alternative, file);
                }
            }
        }
        habits
    }

    fn see_alternative(&mut self, tokens: &[Token], file: &File) {
        if tokens.iter().skip(1).any(|token| token.spaced) {
            self.spaced_alternatives += 1;
        }
        if let [only] = tokens {
            let name = only.word.terminal_name();
            self.spells_empty |=
                name.is_empty() || (empty::may_spell(name) && !file.names.is_head(name));
        }
        for (at, token) in tokens.iter().enumerate() {
            let name = token.word.name.as_str();
            if token.word.form == Form::Quoted && !needs_quotes(name, file) {
                self.quotes_punctuation |= !name.contains(char::is_alphanumeric);
                self.quoted.insert(name.to_owned());
            }
            if token.bare().is_none() {
                continue;
            }
            let before = tokens[..at].last().map_or("", |before| &before.word.name);
            let touches_head = file.names.is_head(name) || file.names.is_head(before);
            self.joins_marks |= at > 0 && !token.spaced && touches_head;
            self.joins_names |= words::is_joined(name, &file.names);
            self.has_optional_suffix |= match shorthand::optional_stem(name, &file.names) {
                Some("") => file.names.is_head(before) || (before == "(" && !token.spaced),
                Some(stem) => file.names.is_head(stem),
                None => false,
            };
        }
    }

    fn see_classes_and_actions(&mut self, file: &File) {
        let mut found = FxHashSet::default();
        for piece in file.pieces().map(|piece| piece.of(file.text)) {
            if !piece.contains(['[', '{', '#', '@']) {
                continue;
            }
            for (at, _) in unquoted(piece, file.layout.escapes) {
                let rest = &piece[at..];
                if let Some(length) = class_length(rest, |name| file.names.knows(name)) {
                    self.has_classes |=
                        is_plainly_class(&rest[..length]) || rest[length..].starts_with(POSTFIXES);
                }
                let starts_word = at == 0 || piece[..at].ends_with([' ', '\t', '|']);
                if (starts_word || rest.starts_with('{'))
                    && let Some(length) = actions::length(rest, &file.names)
                    && !actions::is_preprocessor_word(&rest[1..length])
                {
                    self.has_sure_action |= !rest.starts_with('@');
                    found.insert(&rest[..length]);
                }
            }
        }
        self.actions = found.len();
    }
}

fn needs_quotes(name: &str, file: &File) -> bool {
    let is_arrow = line::arrow(name) == Some(name) && line::is_plainly_arrow(name);
    name.is_empty()
        || ["|", "$", "#"].contains(&name)
        || is_arrow
        || file.layout.arrows.iter().any(|arrow| arrow == name)
        || spelling::means_empty(name)
        || file.names.is_head(name)
        || name.contains(|c: char| c.is_whitespace() || c == '\'' || c == '"')
}
