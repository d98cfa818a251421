//! The rules that the general parser runs, while they are being made from the written ones.

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::Shortest;

/// The first rules are those of the written non-terminals, with the same numbers.
pub struct Rules(Vec<Rule>);

#[derive(Clone)]
pub struct Rule {
    pub kind: Kind,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// Derives only `ε`, and is there to test the lookahead. One that ends an operator's production
    /// names the written non-terminal whose operator that is.
    Guard {
        ends_operator_of: Option<NonterminalId>,
    },
    /// The loop over the operators of an `%operators` rule. `widest` is the loop that has them all.
    Loop {
        widest: NonterminalId,
    },
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub body: Vec<Symbol>,
    pub role: Role,
    /// Named by `%prefer`.
    pub preferred: bool,
    /// The index of its precedence level.
    pub level: Option<usize>,
    /// The lookaheads on which it must not be taken.
    pub refuses: Vec<TerminalId>,
    /// The lookaheads on which precedence is against it, so that it is taken only as a last resort.
    pub loses_to: Vec<TerminalId>,
    /// Its first symbol is the left operand of an operator of this written non-terminal.
    pub operator_of: Option<NonterminalId>,
}

/// What taking an alternative means for the derivation in the written grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Written(ProductionId),
    /// Nothing.
    Silent,
    /// The first operand of an `%operators` rule.
    Operand(ProductionId),
    /// A left-recursive production, whose first symbol is all that has come since that operand began.
    Operator(ProductionId),
    /// No more operators follow that operand.
    LoopEnd,
}

impl Role {
    pub fn production(self) -> Option<ProductionId> {
        match self {
            Self::Written(id) | Self::Operand(id) | Self::Operator(id) => Some(id),
            Self::Silent | Self::LoopEnd => None,
        }
    }
}

impl Alternative {
    pub fn new(body: Vec<Symbol>, role: Role) -> Self {
        Self {
            body,
            role,
            preferred: false,
            level: None,
            refuses: Vec::new(),
            loses_to: Vec::new(),
            operator_of: None,
        }
    }

    pub fn starts_with(&self, id: NonterminalId) -> bool {
        self.body.len() > 1 && self.body.first() == Some(&Symbol::Nonterminal(id))
    }

    pub fn ends_with(&self, id: NonterminalId) -> bool {
        self.body.len() > 1 && self.body.last() == Some(&Symbol::Nonterminal(id))
    }

    /// The `B` of a unit production, `A -> B`.
    pub fn unit(&self) -> Option<NonterminalId> {
        match self.body[..] {
            [Symbol::Nonterminal(only)] => Some(only),
            _ => None,
        }
    }
}

impl Rules {
    /// A production that derives no sentence is left out. Otherwise the parser could follow it past
    /// the first token with which no sentence goes on.
    pub fn as_written(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let mut rules = Self(Vec::new());
        for head in grammar.nonterminals() {
            let mut alternatives = Vec::new();
            for id in grammar.productions_of(head) {
                if shortest.length(&grammar[id].body).is_some() {
                    let mut alternative =
                        Alternative::new(grammar[id].body.clone(), Role::Written(id));
                    alternative.preferred = grammar[id].preferred;
                    alternatives.push(alternative);
                }
            }
            rules.add(Kind::Plain, alternatives);
        }
        rules
    }

    pub fn add(&mut self, kind: Kind, alternatives: Vec<Alternative>) -> NonterminalId {
        let id = self.next_id();
        self.0.push(Rule { kind, alternatives });
        id
    }

    /// The id of the next rule that is added.
    pub fn next_id(&self) -> NonterminalId {
        NonterminalId::new(self.0.len())
    }

    /// The same rules as a grammar, for the analyses that take one.
    pub fn to_grammar(&self, written: &Grammar) -> Grammar {
        let mut bodies: Vec<Vec<Vec<Symbol>>> = Vec::new();
        for rule in &self.0 {
            bodies.push(rule.alternatives.iter().map(|one| one.body.clone()).collect());
        }
        written.with_bodies(bodies.iter().map(Vec::as_slice))
    }

    pub fn into_list(self) -> Vec<Rule> {
        self.0
    }
}

impl std::ops::Index<NonterminalId> for Rules {
    type Output = Vec<Alternative>;

    fn index(&self, id: NonterminalId) -> &Vec<Alternative> {
        &self.0[id.index()].alternatives
    }
}

impl std::ops::IndexMut<NonterminalId> for Rules {
    fn index_mut(&mut self, id: NonterminalId) -> &mut Vec<Alternative> {
        &mut self.0[id.index()].alternatives
    }
}
