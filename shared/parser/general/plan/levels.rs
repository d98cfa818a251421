//! Which precedence a terminal and a production have, and how yacc compares the two.

use std::cmp::Ordering;

use super::rules::{Alternative, Kind, Role, Rules};
use crate::grammar::{Associativity, Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// What yacc does where a production could end, and could as well go on with the lookahead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resolution {
    /// It goes on.
    Shift,
    /// It ends.
    Reduce,
    /// Neither.
    Error,
    /// Precedence does not say.
    Unresolved,
}

pub struct Levels<'a> {
    grammar: &'a Grammar,
    of_terminal: Vec<Option<usize>>,
}

/// The level that its `%prec` names, or else that of its last terminal.
pub fn of_production(grammar: &Grammar, id: ProductionId) -> Option<usize> {
    let name = match &grammar[id].prec {
        Some(name) => name,
        None => &grammar[last_terminal(&grammar[id].body)?].name,
    };
    grammar.directives.precedence_of(name)
}

fn last_terminal(body: &[Symbol]) -> Option<TerminalId> {
    body.iter().rev().find_map(|symbol| symbol.terminal())
}

impl<'a> Levels<'a> {
    /// `None` if no terminal has a precedence, for then there is nothing to compare.
    pub fn new(grammar: &'a Grammar) -> Option<Self> {
        if !grammar.directives.general {
            return None;
        }
        let mut of_terminal = Vec::new();
        for id in grammar.terminals() {
            of_terminal.push(grammar.directives.precedence_of(&grammar[id].name));
        }
        if of_terminal.iter().all(Option::is_none) {
            return None;
        }
        Some(Self { grammar, of_terminal })
    }

    /// The level that all of `terminals` have, if there is one.
    pub fn shared_by(&self, terminals: &[TerminalId]) -> Option<usize> {
        let level = self.of_terminal[terminals.first()?.index()];
        let is_shared = terminals.iter().all(|one| self.of_terminal[one.index()] == level);
        if is_shared { level } else { None }
    }

    pub fn is_nonassoc(&self, terminal: TerminalId) -> bool {
        let level = self.of_terminal[terminal.index()];
        self.resolve(level, level) == Resolution::Error
    }

    /// For a production and a lookahead of these levels.
    pub fn resolve(&self, production: Option<usize>, token: Option<usize>) -> Resolution {
        let (Some(production), Some(token)) = (production, token) else {
            return Resolution::Unresolved;
        };
        match token.cmp(&production) {
            Ordering::Greater => Resolution::Shift,
            Ordering::Less => Resolution::Reduce,
            Ordering::Equal => match self.grammar.directives.precedence[token].associativity {
                Associativity::Left => Resolution::Reduce,
                Associativity::Right => Resolution::Shift,
                Associativity::Nonassoc => Resolution::Error,
                Associativity::Unstated => Resolution::Unresolved,
            },
        }
    }

    /// Those of `lookaheads` on which a production of this level gets the resolution `wanted`.
    pub fn those_with(
        &self,
        wanted: Resolution,
        production: Option<usize>,
        lookaheads: &[TerminalId],
    ) -> Vec<TerminalId> {
        let all = lookaheads.iter().copied();
        all.filter(|&lookahead| {
            self.resolve(production, self.of_terminal[lookahead.index()]) == wanted
        })
        .collect()
    }

    /// Gives each written alternative its level.
    ///
    /// `E -> E op E` has no terminal, and so no precedence. Where `op -> + | - | *` is a mere list of
    /// terminals, the production is repeated for each level, with the part of that list that has it.
    pub fn assign(&self, rules: &mut Rules) {
        let grammar = self.grammar;
        for head in grammar.nonterminals() {
            let mut alternatives = Vec::new();
            for mut alternative in rules[head].clone() {
                if let Role::Written(id) = alternative.role {
                    alternative.level = of_production(grammar, id);
                    if let Some(list) = self.operator_list(id) {
                        alternatives.extend(self.split(rules, &alternative, list));
                        continue;
                    }
                }
                alternatives.push(alternative);
            }
            rules[head] = alternatives;
        }
    }

    /// The `op` of `E -> E op E` or `E -> op E`, if nothing else gives that production a precedence.
    fn operator_list(&self, id: ProductionId) -> Option<NonterminalId> {
        let grammar = self.grammar;
        let body = &grammar[id].body;
        let [.., Symbol::Nonterminal(list), Symbol::Nonterminal(_)] = body[..] else { return None };
        if grammar[id].prec.is_some() || last_terminal(body).is_some() {
            return None;
        }
        let mut has_precedence = false;
        for operator in grammar.productions_of(list) {
            let body = &grammar[operator].body;
            if body.is_empty() || body.iter().any(|symbol| symbol.terminal().is_none()) {
                return None;
            }
            has_precedence |= of_production(grammar, operator).is_some();
        }
        has_precedence.then_some(list)
    }

    fn split(
        &self,
        rules: &mut Rules,
        whole: &Alternative,
        list: NonterminalId,
    ) -> Vec<Alternative> {
        let position = whole.body.len() - 2;
        let mut copies: Vec<(Alternative, NonterminalId)> = Vec::new();
        for operator in rules[list].clone() {
            let level = operator.role.production().and_then(|id| of_production(self.grammar, id));
            if let Some(&(_, part)) = copies.iter().find(|(copy, _)| copy.level == level) {
                rules[part].push(operator);
                continue;
            }
            let part = rules.add(Kind::Plain, vec![operator]);
            let mut copy = Alternative { level, ..whole.clone() };
            copy.body[position] = Symbol::Nonterminal(part);
            copies.push((copy, part));
        }
        copies.into_iter().map(|(copy, _)| copy).collect()
    }
}
