//! Which terminal a record's NAME stands for.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use crate::grammar::{Grammar, Pattern, RuleKind, TerminalId};

pub struct Columns {
    exact: FxHashMap<String, TerminalId>,
    /// By lower-case name; `None` where that is ambiguous.
    folded: FxHashMap<String, Option<TerminalId>>,
}

impl Columns {
    pub fn new(grammar: &Grammar) -> Self {
        let directives = &grammar.directives;
        // In reverse, so that a terminal `'$'` takes that name from the end of input.
        let mut exact: FxHashMap<String, TerminalId> =
            grammar.terminals().rev().map(|id| (grammar[id].name.clone(), id)).collect();
        let aliases = directives.aliases.iter().flat_map(|alias| {
            alias.names.iter().map(|name| (name.as_str(), alias.terminal.as_str()))
        });
        for (name, terminal) in aliases.chain(stand_ins(grammar)) {
            if let Some(&id) = exact.get(terminal) {
                exact.entry(name.to_owned()).or_insert(id);
            }
        }
        for name in &directives.ends {
            exact.entry(name.clone()).or_insert(grammar.end());
        }
        let mut folded = FxHashMap::default();
        for (name, &id) in &exact {
            let only = folded.entry(fold(name)).or_insert(Some(id));
            *only = only.filter(|&other| other == id);
        }
        Self { exact, folded }
    }

    /// By NAME or by alias.
    pub fn find_exact(&self, name: &str) -> Option<TerminalId> {
        self.exact.get(name).copied()
    }

    /// By NAME, then by alias, then without regard to case.
    pub fn find(&self, name: &str) -> Option<TerminalId> {
        self.exact.get(name).copied().or_else(|| *self.folded.get(&fold(name))?)
    }
}

/// In lower case, and with its accents composed.
fn fold(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// With `%token ASSIGN ":="`, productions may write `":="` throughout instead of `ASSIGN`. These
/// are the names and texts of such tokens.
pub fn stand_ins(grammar: &Grammar) -> impl Iterator<Item = (&str, &str)> {
    let terminals: FxHashSet<&str> =
        grammar.terminals().map(|id| grammar[id].name.as_str()).collect();
    grammar.directives.rules.iter().filter_map(move |rule| match &rule.kind {
        // An ANTLR grammar's literals have been resolved to names already.
        RuleKind::Token { name, pattern: Pattern::Literal(text), .. }
            if !grammar.directives.antlr_lexer =>
        {
            (terminals.contains(text.as_str()) && !terminals.contains(name.as_str()))
                .then_some((name.as_str(), text.as_str()))
        }
        _ => None,
    })
}
