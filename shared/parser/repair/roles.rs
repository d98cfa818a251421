//! What each terminal is for, as far as its spelling and the grammar show.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Symbol, TerminalId, spelling};
use crate::parser::pairs::{Pairs, Part};
use crate::tokens::NoTerminal;

/// The marks that part things in prose, and so in most languages.
const SEPARATORS: [&str; 3] = [",", ";", ":"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Opener,
    Closer,
    Separator,
    /// Any other mark.
    Operator,
    /// A word or a mark that can stand where a name or a number can, as `true` does.
    Constant,
    /// Any other word.
    Keyword,
    /// It has many lexemes, as a name or a number has.
    Value,
    /// The end of a line, or a change of indentation.
    Layout,
    /// A lexical error, or a token that no production uses.
    Stray,
}

pub struct Roles<'a> {
    pub grammar: &'a Grammar,
    pub pairs: &'a Pairs,
    /// For each lookahead.
    roles: Vec<Role>,
    /// The terminals that stand side by side in some body.
    neighbours: FxHashSet<(TerminalId, TerminalId)>,
    /// The keywords and marks, by their texts in small letters.
    by_text: FxHashMap<Vec<u8>, TerminalId>,
}

impl<'a> Roles<'a> {
    pub fn new(grammar: &'a Grammar, pairs: &'a Pairs) -> Self {
        let mut roles = vec![Role::Stray; NoTerminal::lookaheads(grammar)];
        for terminal in grammar.terminals() {
            roles[terminal.index()] = match (pairs.part(terminal), grammar.keyword(terminal)) {
                _ if grammar.is_layout(terminal) => Role::Layout,
                (Part::Opener, _) => Role::Opener,
                (Part::Closer, _) => Role::Closer,
                (_, None) => Role::Value,
                (_, Some(text)) if SEPARATORS.contains(&text) => Role::Separator,
                (_, Some(text)) if spelling::is_identifier(text) => Role::Keyword,
                (_, Some(_)) => Role::Operator,
            };
        }
        mark_constants(grammar, &mut roles);
        let mut neighbours = FxHashSet::default();
        for production in grammar.productions() {
            for pair in grammar[production].body.windows(2) {
                if let [Symbol::Terminal(left), Symbol::Terminal(right)] = *pair {
                    neighbours.insert((left, right));
                }
            }
        }
        let mut by_text = FxHashMap::default();
        for terminal in grammar.terminals() {
            if let Some(text) = grammar.keyword(terminal) {
                by_text.insert(text.as_bytes().to_ascii_lowercase(), terminal);
            }
        }
        Self { grammar, pairs, roles, neighbours, by_text }
    }

    pub fn of(&self, lookahead: TerminalId) -> Role {
        self.roles[lookahead.index()]
    }

    /// The one text of a keyword or a mark.
    pub fn text(&self, lookahead: TerminalId) -> Option<&'a str> {
        match self.of(lookahead) {
            Role::Stray | Role::Layout => None,
            _ => self.grammar.keyword(lookahead),
        }
    }

    pub fn keyword_spelt(&self, text: &[u8]) -> Option<TerminalId> {
        self.by_text.get(&text.to_ascii_lowercase()).copied()
    }

    pub fn are_neighbours(&self, left: TerminalId, right: TerminalId) -> bool {
        self.neighbours.contains(&(left, right))
    }

    pub fn is_word(&self, lookahead: TerminalId) -> bool {
        self.text(lookahead).is_some_and(spelling::is_identifier)
    }
}

/// A keyword is a constant if it is a whole body, and a value is another body of the same head.
fn mark_constants(grammar: &Grammar, roles: &mut [Role]) {
    for head in grammar.nonterminals() {
        let mut alone = Vec::new();
        for production in grammar.productions_of(head) {
            if let [Symbol::Terminal(terminal)] = grammar[production].body[..] {
                alone.push(terminal.index());
            }
        }
        if !alone.iter().any(|&terminal| roles[terminal] == Role::Value) {
            continue;
        }
        for terminal in alone {
            if matches!(roles[terminal], Role::Keyword | Role::Operator) {
                roles[terminal] = Role::Constant;
            }
        }
    }
}
