//! The plan, and how it is put together.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::rules::{Alternative, Kind, Rules};
use super::slots::{Slot, Slots};
use super::{climbing, precedence};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::graph;
use crate::sets::Sets;
use crate::sets::recursion::LeftRecursion;

/// A grammar as the general parser runs it. It never changes, so any number of parsers can share it.
#[derive(Debug)]
pub struct Plan {
    /// The rewritten rules, whose non-terminals have no names.
    pub grammar: Grammar,
    pub sets: Sets,
    pub slots: Slots,
    /// The stack at the start of an input: the start symbol, and `$`.
    pub start: Slot,
    /// Whether precedence is against any alternative.
    pub has_precedence: bool,
    /// Whether any non-terminal can derive itself and nothing else.
    pub has_cycle: bool,
    rules: Vec<PlannedRule>,
    alternatives: Vec<Alternative>,
    bodies: Vec<Slot>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AlternativeId(u32);

#[derive(Debug)]
pub struct PlannedRule {
    pub kind: Kind,
    pub is_left_recursive: bool,
    /// It can begin with a left-recursive rule, and is no list.
    pub leads_to_left_recursion: bool,
    /// Rules that can each begin with the other share it. Otherwise a rule's is higher than those of
    /// all the rules that it can begin with.
    pub group: usize,
    /// A body that consists of this non-terminal.
    pub alone: Slot,
    /// Each place where it stands in a body: the alternative, and the position in it.
    pub uses: Vec<(AlternativeId, usize)>,
    alternatives: Range<u32>,
}

impl Plan {
    pub fn new(written: &Grammar) -> Result<Self, Remark> {
        let mut rules = Rules::as_written(written);
        climbing::rewrite(written, &mut rules);
        precedence::rewrite(written, &mut rules)?;
        let grammar = rules.to_grammar(written);
        let sets = Sets::new(&grammar)?;
        let recursion = LeftRecursion::new(&grammar, &sets);
        let calls = Calls::new(&grammar, &recursion);

        let mut slots = Slots::new(grammar.nonterminals());
        let mut planned = Vec::new();
        let mut alternatives = Vec::new();
        let mut bodies = Vec::new();
        for (head, rule) in grammar.nonterminals().zip(rules.into_list()) {
            let first = alternatives.len() as u32;
            for alternative in rule.alternatives {
                bodies
                    .push(slots.add_body(&alternative.body, calls.expands_last(&alternative.body)));
                alternatives.push(alternative);
            }
            let alone = [Symbol::Nonterminal(head)];
            planned.push(PlannedRule {
                kind: rule.kind,
                is_left_recursive: grammar
                    .productions_of(head)
                    .any(|id| recursion.is_recursive(id)),
                leads_to_left_recursion: false,
                group: recursion.group(head),
                alone: slots.add_body(&alone, calls.expands_last(&alone)),
                uses: Vec::new(),
                alternatives: first..alternatives.len() as u32,
            });
        }
        for id in grammar.productions() {
            for (position, symbol) in grammar[id].body.iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol {
                    let alternative = AlternativeId(id.index() as u32);
                    planned[used.index()].uses.push((alternative, position));
                }
            }
        }
        mark_leads_to_left_recursion(&grammar, &sets, &mut planned);
        let whole = [Symbol::Nonterminal(Grammar::START), Symbol::Terminal(grammar.end())];
        let start = slots.add_body(&whole, false);
        let has_precedence = alternatives.iter().any(|one| !one.loses_to.is_empty());
        let has_cycle = has_cycle(&grammar, &sets);
        Ok(Self {
            grammar,
            sets,
            slots,
            start,
            has_precedence,
            has_cycle,
            rules: planned,
            alternatives,
            bodies,
        })
    }

    pub fn rule(&self, id: NonterminalId) -> &PlannedRule {
        &self.rules[id.index()]
    }

    pub fn alternatives_of(
        &self,
        id: NonterminalId,
    ) -> impl Iterator<Item = AlternativeId> + use<> {
        self.rule(id).alternatives.clone().map(AlternativeId)
    }

    pub fn alternative(&self, id: AlternativeId) -> &Alternative {
        &self.alternatives[id.0 as usize]
    }

    pub fn head(&self, id: AlternativeId) -> NonterminalId {
        self.grammar[ProductionId::new(id.0 as usize)].head
    }

    pub fn body(&self, id: AlternativeId) -> Slot {
        self.bodies[id.0 as usize]
    }

    /// The production that `id` stands for. An operator's turn of a loop stands for the operator's.
    pub fn written_production(&self, id: AlternativeId) -> Option<ProductionId> {
        let alternative = self.alternative(id);
        match (self.rule(self.head(id)).kind, alternative.body.first()) {
            (Kind::Loop { .. }, Some(&Symbol::Nonterminal(operator))) => {
                self.alternative(self.alternatives_of(operator).next()?).role.production()
            }
            _ => alternative.role.production(),
        }
    }

    /// The alternative of the guard that `slot` begins with, if it does.
    pub fn guard(&self, slot: Slot) -> Option<&Alternative> {
        let id = self.slots.split_first(slot)?.0.nonterminal()?;
        let Kind::Guard { .. } = self.rule(id).kind else { return None };
        Some(self.alternative(self.alternatives_of(id).next()?))
    }

    pub fn end(&self) -> TerminalId {
        self.grammar.end()
    }

    /// Of two alternatives that both lead to a parse, the one with the lower rank is taken, and of
    /// two with the same rank the earlier.
    pub fn rank(&self, id: AlternativeId, lookahead: TerminalId) -> (bool, bool) {
        let alternative = self.alternative(id);
        (alternative.loses_to.contains(&lookahead), !alternative.preferred)
    }
}

fn has_cycle(grammar: &Grammar, sets: &Sets) -> bool {
    // Each non-terminal points to those that can make up the whole of it.
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for id in grammar.productions() {
        let body = &grammar[id].body;
        let is_needed = |symbol: &Symbol| !sets.all_nullable(&[*symbol]);
        let needed: Vec<Symbol> = body.iter().copied().filter(is_needed).collect();
        let wholes = match needed.len() {
            0 => &body[..],
            1 => &needed[..],
            _ => &[],
        };
        let wholes = wholes.iter().filter_map(|symbol| symbol.nonterminal());
        edges[grammar[id].head.index()].extend(wholes.map(NonterminalId::index));
    }
    let component = graph::component_numbers(&edges);
    (0..edges.len()).any(|from| edges[from].iter().any(|&to| component[to] == component[from]))
}

fn mark_leads_to_left_recursion(grammar: &Grammar, sets: &Sets, rules: &mut [PlannedRule]) {
    let mut heads: Vec<NonterminalId> = grammar.nonterminals().collect();
    heads.sort_by_key(|head| rules[head.index()].group);
    for head in heads {
        let mut leads = rules[head.index()].is_left_recursive;
        let mut is_list = false;
        for body in grammar.productions_of(head).map(|id| &grammar[id].body) {
            is_list |= body.last() == Some(&Symbol::Nonterminal(head));
            for first in sets.leading(body).iter().filter_map(|symbol| symbol.nonterminal()) {
                let first = &rules[first.index()];
                leads |= first.is_left_recursive || first.leads_to_left_recursion;
            }
        }
        rules[head.index()].leads_to_left_recursion = leads && !is_list;
    }
}

/// Which non-terminals at the end of a body are called all the same. Calls of one non-terminal at
/// one token share all their work, while expansions do it once for each stack below.
struct Calls<'a> {
    /// It calls itself before its first token anyway.
    is_always_called: Vec<bool>,
    /// `if E then S`, beside `if E then S else S`. Expanding that `S` would keep one more stack
    /// alive for each `if` that is open.
    dangling: FxHashSet<&'a [Symbol]>,
}

impl<'a> Calls<'a> {
    fn new(grammar: &'a Grammar, recursion: &LeftRecursion) -> Self {
        let mut is_always_called = vec![false; grammar.nonterminals().len()];
        let mut ends_in = vec![Vec::new(); grammar.nonterminals().len()];
        for id in grammar.productions() {
            let body = &grammar[id].body;
            for (link, next) in recursion.links(id) {
                is_always_called[next.index()] |= link.position + 1 < body.len();
            }
            if let Some(Symbol::Nonterminal(last)) = body.last() {
                ends_in[grammar[id].head.index()].push(last.index());
            }
        }

        let mut dangling = FxHashSet::default();
        for right_recursive in graph::components(&ends_in) {
            let mut bodies: Vec<&[Symbol]> = Vec::new();
            for head in right_recursive {
                let productions = grammar.productions_of(NonterminalId::new(head));
                bodies.extend(productions.map(|id| &grammar[id].body[..]));
            }
            // In sorted order, a body that begins others comes just before one of them.
            bodies.sort_unstable();
            for pair in bodies.windows(2) {
                if pair[0].len() > 1
                    && pair[1].len() > pair[0].len()
                    && pair[1].starts_with(pair[0])
                {
                    dangling.insert(pair[0]);
                }
            }
        }
        Self { is_always_called, dangling }
    }

    fn expands_last(&self, body: &[Symbol]) -> bool {
        let Some(Symbol::Nonterminal(last)) = body.last() else { return false };
        !self.is_always_called[last.index()] && !self.dangling.contains(body)
    }
}
