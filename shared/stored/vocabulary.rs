//! Finds the symbol of a grammar that a person means by a name.

use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use super::words;
use crate::diagnostic::Span;
use crate::grammar::spelling::{END, END_WORDS};
use crate::grammar::{Form, Grammar, NonterminalId, ProductionId, Symbol, TerminalId, Word};
use crate::lexicon::columns::Columns;

pub struct Vocabulary<'a> {
    pub grammar: &'a Grammar,
    pub symbols: Symbols,
    nonterminals: FxHashMap<&'a str, NonterminalId>,
    /// By name, alias, or name in another case.
    terminals: Columns,
    /// By the one text that they match: `+` for `%token PLUS "+"`.
    keywords: FxHashMap<&'a str, TerminalId>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let keywords = grammar.terminals().filter_map(|id| Some((grammar.keyword(id)?, id)));
        Self {
            grammar,
            symbols: Symbols::of(grammar),
            nonterminals: grammar.nonterminals_by_name(),
            terminals: Columns::new(grammar),
            keywords: keywords.collect(),
        }
    }

    pub fn nonterminal(&self, name: &str) -> Option<NonterminalId> {
        Some(self.nonterminals[self.symbols.nonterminal(name)?])
    }

    /// A bare `$` is the end of input. A quoted one is a terminal, if the grammar has such a one.
    pub fn terminal(&self, name: &str, form: Form) -> Option<TerminalId> {
        if name == END && form != Form::Quoted {
            return Some(self.grammar.end());
        }
        if self.symbols.is_terminal(name) {
            return self.terminals.find(name);
        }
        if let Some(&id) = self.keywords.get(name) {
            return Some(id);
        }
        // `A` is no other spelling of `a` where it is a non-terminal, nor is `e` one of `E`.
        if self.symbols.knows(name) || name == "e" {
            return None;
        }
        let typed = name.replace('−', "-").replace('∗', "*");
        let unbracketed = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        self.terminals.find(unbracketed.unwrap_or(&typed))
    }

    pub fn symbol(&self, name: &str, form: Form) -> Option<Symbol> {
        let is_only_terminal =
            self.symbols.is_terminal(name) && !self.nonterminals.contains_key(name);
        let terminal = self.terminal(name, form).map(Symbol::Terminal);
        let nonterminal = self.nonterminal(name).map(Symbol::Nonterminal);
        if form == Form::Quoted || is_only_terminal {
            terminal.or(nonterminal)
        } else {
            nonterminal.or(terminal)
        }
    }

    /// The symbols of a right side, if all its words are symbols.
    pub fn body(&self, words: &[Word]) -> Option<Vec<Symbol>> {
        let end = Symbol::Terminal(self.grammar.end());
        let mut body = Vec::new();
        for word in words {
            match self.symbol(&word.name, word.form) {
                Some(symbol) => body.push(symbol),
                None if END_WORDS.contains(&word.name.as_str()) => body.push(end),
                None => return None,
            }
        }
        Some(body)
    }

    /// The production of `head` with the right side `words`.
    pub fn production(&self, head: NonterminalId, words: &[Word]) -> Option<ProductionId> {
        let body = self.body(words)?;
        self.grammar.productions_of(head).find(|&id| self.grammar[id].body == body)
    }

    pub fn has_empty_production(&self, head: NonterminalId) -> bool {
        self.production(head, &[]).is_some()
    }

    /// Whether `text`, such as `a S | ε`, is nothing but right sides of `head`.
    pub fn are_productions(&self, head: NonterminalId, text: &str) -> bool {
        self.productions(head, text).iter().all(Option::is_some)
    }

    /// For each right side in `text`, the production of `head` that it is.
    pub fn productions(&self, head: NonterminalId, text: &str) -> Vec<Option<ProductionId>> {
        let words = self.symbols.cut(text, Span::default());
        let bodies = words.split(|word| word.name == "|" && word.form == Form::Bare);
        let production = |body: &[Word]| match body {
            [only] if words::may_be_empty(&only.name) && !self.symbols.knows(&only.name) => {
                self.production(head, &[])
            }
            _ => self.production(head, body),
        };
        bodies.map(production).collect()
    }
}
