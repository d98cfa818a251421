//! A context-free grammar: its terminals, non-terminals and productions, each known by a number.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::directives::Directives;
use super::spelling::{self, WordClass};
use super::word::{Form, Word};
use crate::diagnostic::Span;

/// Productions are grouped by head, with the start symbol first. Terminals are in the order of
/// their first use, with `$` last. A grammar of token rules alone has no non-terminal.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) terminals: Arc<[Terminal]>,
    pub(super) nonterminals: Vec<Nonterminal>,
    pub(super) productions: Vec<Production>,
    pub directives: Directives,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// The NAME of its records: its spelling without quotes.
    pub name: String,
    /// As sets, tables and messages write it: quoted unless it is a plain identifier.
    pub spelling: String,
    /// Set for a bare `id` or `num` with no token rule, which also matches that kind of word.
    pub class: Option<WordClass>,
    /// The one text that it matches, if it is a keyword or a mark.
    pub text: Option<String>,
    /// Its first use.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// With its angle brackets, if it has them.
    pub name: String,
    pub helper: bool,
    /// Named by `%operators`: its productions bind in their order, the first the tightest.
    pub operators: bool,
    /// The head of its first production.
    pub span: Span,
    pub(super) productions: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    /// Named by `%prefer`.
    pub preferred: bool,
    /// The name after its `%prec`.
    pub prec: Option<String>,
    /// Its place in the file, from 0, before grouping. Tables of production numbers count so.
    pub written_index: usize,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn terminal(self) -> Option<TerminalId> {
        if let Self::Terminal(id) = self { Some(id) } else { None }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        if let Self::Nonterminal(id) = self { Some(id) } else { None }
    }
}

/// Defines the number of an `$item`, as a type of its own so that no two kinds of number get mixed up.
/// `grammar[id]` is then the item, and `grammar.$field()` gives all such numbers.
macro_rules! index_type {
    ($id:ident, $item:ident, $field:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);

        impl $id {
            /// The limit on a text's size keeps every index within 32 bits.
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Grammar {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl Grammar {
            pub fn $field(&self) -> Ids<$id> {
                (0..self.$field.len()).map($id::new)
            }
        }
    };
}

/// A run of consecutive ids.
pub type Ids<Id> = std::iter::Map<Range<usize>, fn(usize) -> Id>;

index_type!(TerminalId, Terminal, terminals);
index_type!(NonterminalId, Nonterminal, nonterminals);
index_type!(ProductionId, Production, productions);

impl Grammar {
    pub const START: NonterminalId = NonterminalId::new(0);

    /// `$`. A body may hold it; matching it consumes nothing, since the end never passes.
    pub fn end(&self) -> TerminalId {
        TerminalId::new(self.terminals.len() - 1)
    }

    pub fn keyword(&self, id: TerminalId) -> Option<&str> {
        self[id].text.as_deref()
    }

    /// Whether `%indent` names this terminal.
    pub fn is_layout(&self, id: TerminalId) -> bool {
        let indentation = self.directives.indentation.as_ref();
        indentation.is_some_and(|indentation| indentation.names.contains(&self[id].name))
    }

    pub fn has_rules(&self) -> bool {
        !self.nonterminals.is_empty()
    }

    pub fn productions_of(&self, head: NonterminalId) -> Ids<ProductionId> {
        self[head].productions.clone().map(ProductionId::new)
    }

    /// The productions in the order of the file.
    pub fn productions_as_written(&self) -> Vec<ProductionId> {
        let mut written: Vec<ProductionId> = self.productions().collect();
        written.sort_by_key(|&id| self[id].written_index);
        written
    }

    pub fn nonterminals_by_name(&self) -> FxHashMap<&str, NonterminalId> {
        self.nonterminals().map(|id| (self[id].name.as_str(), id)).collect()
    }

    pub fn terminals_by_name(&self) -> FxHashMap<&str, TerminalId> {
        // In reverse, so that a terminal `'$'` takes that name from the end of input.
        self.terminals().rev().map(|id| (self[id].name.as_str(), id)).collect()
    }

    /// The non-terminal that a user means by `name`, in which angle brackets are optional.
    pub fn find_nonterminal(&self, name: &str) -> Option<NonterminalId> {
        spelling::readings(name)
            .into_iter()
            .find_map(|reading| self.nonterminals().find(|&id| self[id].name == reading))
    }

    /// A grammar with the same terminals and other rules, of which the first are for the same
    /// non-terminals. It is only for analysis: its non-terminals have no names.
    pub fn with_bodies<'a>(&self, rules: impl Iterator<Item = &'a [Vec<Symbol>]>) -> Self {
        let mut nonterminals = Vec::new();
        let mut productions = Vec::new();
        let span = Span::default();
        for (number, bodies) in rules.enumerate() {
            let head = NonterminalId::new(number);
            let preferred = self.preferred_bodies(head);
            let first = productions.len();
            productions.extend(bodies.iter().map(|body| Production {
                head,
                body: body.clone(),
                preferred: preferred.contains(&body),
                prec: None,
                written_index: 0,
                span,
            }));
            nonterminals.push(Nonterminal {
                name: String::new(),
                helper: false,
                operators: false,
                span,
                productions: first..productions.len(),
            });
        }
        Self {
            terminals: self.terminals.clone(),
            nonterminals,
            productions,
            directives: Directives::default(),
        }
    }

    /// The bodies that `%prefer` names for `head`, which may be new to this grammar.
    fn preferred_bodies(&self, head: NonterminalId) -> Vec<&Vec<Symbol>> {
        if head.index() >= self.nonterminals.len() {
            return Vec::new();
        }
        let preferred = self.productions_of(head).filter(|&id| self[id].preferred);
        preferred.map(|id| &self[id].body).collect()
    }

    /// The word that stands for `symbol` in a new draft.
    pub fn word(&self, symbol: Symbol) -> Word {
        match symbol {
            Symbol::Nonterminal(id) => Word::new(&self[id].name, Form::Bare, self[id].span),
            Symbol::Terminal(id) => {
                let Terminal { name, spelling, span, .. } = &self[id];
                Word::new(name, if name == spelling { Form::Bare } else { Form::Quoted }, *span)
            }
        }
    }

    pub fn spell(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self[id].spelling,
            Symbol::Nonterminal(id) => &self[id].name,
        }
    }

    /// `'+' T Ep`, or `ε`.
    pub fn spell_all(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return spelling::EMPTY.to_owned();
        }
        symbols.iter().map(|&symbol| self.spell(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// `Ep -> '+' T Ep`.
    pub fn spell_production(&self, id: ProductionId) -> String {
        format!("{} -> {}", self[self[id].head].name, self.spell_all(&self[id].body))
    }
}
