//! The fast path for the sets: DeRemer and Pennello's "digraph" algorithm.
//!
//! Each rule of `fixed_point` says that one set includes another. Take these inclusions as the edges
//! of a graph, and a set is the terminals that its node reaches. For `E -> T + E | T` and
//! `T -> ( E ) | n`:
//!
//! ```text
//! FIRST(E) ─▶ FIRST(T) ─▶ (          FOLLOW(T) ─▶ FOLLOW(E) ─▶ $
//!                 └─────▶ n               └─────▶ +    └─────▶ )
//! ```
//!
//! The sets on a cycle are equal. So one pass over the strongly connected components, each after
//! all that it reaches, computes every set once.

use super::{Set, Sets, Shortest, useless};
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use crate::{graph, limits};

impl Sets {
    pub fn new(grammar: &Grammar) -> Result<Self, Remark> {
        let shortest = Shortest::new(grammar);
        let nullable: Vec<bool> =
            grammar.nonterminals().map(|id| shortest.is_nullable(id)).collect();
        let inclusions = Inclusions::new(grammar, &nullable);
        let Some(solved) = inclusions.solve() else {
            let message = format!("the sets have more than {} members in all", limits::SET_MEMBERS);
            return Err(Remark::error(Span::default(), message));
        };
        let mut first = Vec::new();
        let mut follow = Vec::new();
        for id in grammar.nonterminals() {
            first.push(solved[inclusions.first(Symbol::Nonterminal(id))].clone());
            follow.push(solved[inclusions.follow(id)].clone());
        }
        Ok(Self { nullable, first, follow })
    }
}

/// The nodes are the terminals, then the FIRST sets, then the FOLLOW sets, and then one for each
/// tail of a body that starts with a nullable symbol.
struct Inclusions<'a> {
    terminals: usize,
    nullable: &'a [bool],
    edges: Vec<Vec<usize>>,
}

impl<'a> Inclusions<'a> {
    fn new(grammar: &Grammar, nullable: &'a [bool]) -> Self {
        let terminals = grammar.terminals().len();
        let edges = vec![Vec::new(); terminals + 2 * nullable.len()];
        let mut graph = Self { terminals, nullable, edges };
        if grammar.has_rules() {
            graph.include(graph.follow(Grammar::START), grammar.end().index());
        }
        let reachable = useless::reachable(grammar);
        for id in grammar.productions() {
            graph.add_first_edges(&grammar[id]);
            if reachable[grammar[id].head.index()] {
                graph.add_follow_edges(&grammar[id]);
            }
        }
        graph
    }

    fn add_first_edges(&mut self, production: &Production) {
        let first_of_head = self.first(Symbol::Nonterminal(production.head));
        for &symbol in &production.body {
            self.include(first_of_head, self.first(symbol));
            if !self.is_nullable(symbol) {
                break;
            }
        }
    }

    /// Goes from right to left, so that a long run of nullable symbols needs few edges.
    fn add_follow_edges(&mut self, production: &Production) {
        // The node for what can come after the current symbol.
        let mut after = self.follow(production.head);
        for (at, &symbol) in production.body.iter().enumerate().rev() {
            if let Symbol::Nonterminal(id) = symbol {
                self.include(self.follow(id), after);
            }
            if self.is_nullable(symbol) && at > 0 {
                self.edges.push(vec![self.first(symbol), after]);
                after = self.edges.len() - 1;
            } else {
                after = self.first(symbol);
            }
        }
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable[id.index()])
    }

    fn first(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(id) => id.index(),
            Symbol::Nonterminal(id) => self.terminals + id.index(),
        }
    }

    fn follow(&self, id: NonterminalId) -> usize {
        self.terminals + self.nullable.len() + id.index()
    }

    fn include(&mut self, whole: usize, part: usize) {
        self.edges[whole].push(part);
    }

    /// Each node's set, or `None` past the limit.
    fn solve(&self) -> Option<Vec<Set>> {
        let mut sets = vec![Set::default(); self.edges.len()];
        // The last component that took in each node and each terminal, so that none does it twice.
        let mut node_taken_by = vec![usize::MAX; self.edges.len()];
        let mut terminal_taken_by = vec![usize::MAX; self.terminals];
        let mut total = 0;
        for (number, component) in graph::components(&self.edges).iter().enumerate() {
            let mut members: Vec<TerminalId> = Vec::new();
            if component[0] < self.terminals {
                members.push(TerminalId::new(component[0]));
            }
            for &part in component.iter().flat_map(|&node| &self.edges[node]) {
                if node_taken_by[part] == number {
                    continue;
                }
                node_taken_by[part] = number;
                for &terminal in sets[part].iter() {
                    if terminal_taken_by[terminal.index()] != number {
                        terminal_taken_by[terminal.index()] = number;
                        members.push(terminal);
                    }
                }
            }
            total = members.len().saturating_mul(component.len()).saturating_add(total);
            if total > limits::SET_MEMBERS {
                return None;
            }
            members.sort();
            let set = Set::from(members);
            for &node in component {
                sets[node] = set.clone();
            }
        }
        Some(sets)
    }
}
