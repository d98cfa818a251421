//! FIRST and FOLLOW as the textbook computes them (the dragon book, section 4.4.2): apply the rules
//! to every production, again and again, until nothing more can be added to any set.
//!
//! A sweep may add just one member, so this can take quadratic time. The programs run `linear`
//! instead, and the tests compare the two.

use std::collections::BTreeSet;

use super::{Set, Sets, useless};
use crate::grammar::{Grammar, Symbol, TerminalId};

/// A FIRST set: its terminals, and whether it has `ε`.
#[derive(Clone, Default)]
struct First {
    terminals: BTreeSet<TerminalId>,
    has_empty: bool,
}

pub fn sets(grammar: &Grammar) -> Sets {
    let first = first_sets(grammar);
    let follow = follow_sets(grammar, &first);
    let sorted = |set: &BTreeSet<TerminalId>| set.iter().copied().collect::<Set>();
    Sets {
        nullable: first.iter().map(|set| set.has_empty).collect(),
        first: first.iter().map(|set| sorted(&set.terminals)).collect(),
        follow: follow.iter().map(sorted).collect(),
    }
}

/// For each production `A -> α`, FIRST(A) includes FIRST(α).
fn first_sets(grammar: &Grammar) -> Vec<First> {
    let mut first = vec![First::default(); grammar.nonterminals().len()];
    let mut changed = true;
    while changed {
        changed = false;
        for id in grammar.productions() {
            let of_body = first_of_string(&grammar[id].body, &first);
            let of_head = &mut first[grammar[id].head.index()];
            changed |= add_all(&mut of_head.terminals, &of_body.terminals);
            if of_body.has_empty && !of_head.has_empty {
                of_head.has_empty = true;
                changed = true;
            }
        }
    }
    first
}

/// FIRST(X1 X2 … Xn) has the terminals of FIRST(X1), those of FIRST(X2) too if X1 derives `ε`, and
/// so on. It has `ε` if every Xi derives `ε`.
fn first_of_string(symbols: &[Symbol], first: &[First]) -> First {
    let mut terminals = BTreeSet::new();
    for &symbol in symbols {
        match symbol {
            Symbol::Terminal(id) => {
                terminals.insert(id);
                return First { terminals, has_empty: false };
            }
            Symbol::Nonterminal(id) => {
                terminals.extend(&first[id.index()].terminals);
                if !first[id.index()].has_empty {
                    return First { terminals, has_empty: false };
                }
            }
        }
    }
    First { terminals, has_empty: true }
}

/// 1. `$` is in FOLLOW of the start symbol.
/// 2. For each production `A -> α B β`, FOLLOW(B) includes the terminals of FIRST(β).
/// 3. If `β` derives `ε`, FOLLOW(B) also includes FOLLOW(A).
///
/// FOLLOW is defined by the sentential forms, so an unreachable production adds nothing.
fn follow_sets(grammar: &Grammar, first: &[First]) -> Vec<BTreeSet<TerminalId>> {
    let reachable = useless::reachable(grammar);
    let mut follow = vec![BTreeSet::new(); grammar.nonterminals().len()];
    follow[Grammar::START.index()].insert(grammar.end());
    let mut changed = true;
    while changed {
        changed = false;
        for id in grammar.productions() {
            let a = grammar[id].head;
            if !reachable[a.index()] {
                continue;
            }
            let body = &grammar[id].body;
            for (at, &symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(b) = symbol else { continue };
                let first_of_beta = first_of_string(&body[at + 1..], first);
                changed |= add_all(&mut follow[b.index()], &first_of_beta.terminals);
                if first_of_beta.has_empty {
                    let follow_of_a = follow[a.index()].clone();
                    changed |= add_all(&mut follow[b.index()], &follow_of_a);
                }
            }
        }
    }
    follow
}

/// Returns whether `set` grew.
fn add_all(set: &mut BTreeSet<TerminalId>, members: &BTreeSet<TerminalId>) -> bool {
    let before = set.len();
    set.extend(members);
    set.len() > before
}
