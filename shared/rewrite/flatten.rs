//! Flattening: the rules that are in each other's way become one finite automaton.
//!
//! ```text
//! E  -> T E'      E' -> + T E' | * T E' | ε      becomes      E   -> n E''
//! T  -> n T'      T' -> * n T' | ε                            E'' -> + E | * E | ε
//! ```
//!
//! Here `*` can go on with `T` or with `E`. Once `T` is inlined it does not matter which, since the
//! DFA follows both ways at once. Only the places that take part in a conflict are inlined. The `E` of
//! a `( E )` stays one move, so the language need not be regular.
//!
//! A rule may have to be inlined within itself, as in `P -> b L` with `L -> P L | ε`. The inner `P` is
//! then a gap, which is filled by fixed-point iteration: first with nothing, and then with the last
//! round's automaton for `P`. If a round adds no string, the automaton is exact. Here it is `b+`.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::analysis::{Analysis, Budget, ConflictCell};
use super::automaton::{self, Alphabet, MAX_DFA_STATES, MAX_NFA_STATES, RuleAutomaton};
use super::rules::Rules;
use super::{right_context, substitution};
use crate::automaton::Dfa;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::graph;
use crate::sets::follow_causes::{self, Place};
use crate::sets::recursion::LeftRecursion;

/// An iteration that ends at all does so in two or three rounds. The others grow with each one.
const MAX_ROUNDS: usize = 5;
/// What building an NFA's state costs, and how many members of a DFA's state make a unit of work.
const WORK_PER_STATE: usize = 2;
const MEMBERS_PER_UNIT: usize = 4;

/// One step against `cell`, which is among `own_cells`. It returns false if there is no automaton.
pub fn flatten(
    rules: &mut Rules,
    analysis: &Analysis,
    cell: &ConflictCell,
    own_cells: &[&ConflictCell],
    budget: &mut Budget,
) -> bool {
    let inlined = places_to_inline(rules, analysis, own_cells, budget);
    let Some(root) = root(rules, analysis, cell, &inlined) else { return false };
    let mut alphabet = Alphabet::default();
    let Some(dfa) = solve(analysis, root, &inlined, &mut alphabet, budget) else { return false };
    let changed = automaton::write_back(rules, root, root, &dfa, &alphabet);
    let reason = format!(
        "the token {} fits several places in {}, so the rules that it could belong to are written out there, as one minimal DFA with a rule for each state",
        analysis.grammar[cell.terminal].spelling,
        rules.name(root)
    );
    rules.log(reason, changed);
    true
}

fn places_to_inline(
    rules: &Rules,
    analysis: &Analysis,
    cells: &[&ConflictCell],
    budget: &mut Budget,
) -> FxHashSet<Place> {
    let Analysis { grammar, sets, .. } = analysis;
    let mut places = loops(rules, grammar);
    let recursion = LeftRecursion::new(grammar, sets);
    for row in cells.chunk_by(|a, b| a.head == b.head) {
        let mut following = Vec::new();
        for cell in row {
            let bodies = || cell.productions.iter().map(|&id| (id, &grammar[id].body));
            if bodies().any(|(_, body)| sets.all_nullable(body)) {
                following.push(cell.terminal);
            }
            if cell.is_first_follow {
                continue;
            }
            let leader = substitution::outermost_leader(analysis, &recursion, cell);
            for (production, body) in bodies() {
                if leader.is_some() && body.first().copied() == leader.map(Symbol::Nonterminal) {
                    places.insert(Place { production, at: 0 });
                }
            }
        }
        if !following.is_empty() {
            budget.spend(rules.size());
            places.extend(follow_causes::places_on_the_way(grammar, sets, row[0].head, &following));
        }
    }
    places
}

/// The last symbols of bodies that make loops: helpers, and rules that lead back by last symbols.
/// If these were not inlined, each step would merely unroll a loop once more.
fn loops(rules: &Rules, grammar: &Grammar) -> FxHashSet<Place> {
    let mut last_symbols = Vec::new();
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions() {
        let body = &grammar[production].body;
        if let Some(&Symbol::Nonterminal(last)) = body.last() {
            edges[grammar[production].head.index()].push(last.index());
            last_symbols.push((Place { production, at: body.len() - 1 }, last));
        }
    }
    let component = graph::component_numbers(&edges);
    let mut places = FxHashSet::default();
    for (place, last) in last_symbols {
        let head = grammar[place.production].head;
        if rules.is_helper(last) || component[last.index()] == component[head.index()] {
            places.insert(place);
        }
    }
    places
}

/// The rule to flatten: the one that holds the cause of the conflict. If that is new, and is inlined
/// in the rule that it comes from, then that rule is taken, so that there is one automaton, not two.
fn root(
    rules: &Rules,
    analysis: &Analysis,
    cell: &ConflictCell,
    inlined: &FxHashSet<Place>,
) -> Option<NonterminalId> {
    let grammar = &analysis.grammar;
    let mut holder = cell.head;
    if cell.is_first_follow {
        let causes = right_context::causes(analysis, cell);
        let heads = causes.iter().map(|place| grammar[place.production].head);
        holder = heads.min_by_key(|&head| rules.origin(head))?;
    }
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for place in inlined {
        let production = &grammar[place.production];
        edges[production.head.index()].push(production.body[place.at].nonterminal()?.index());
    }
    let origin = rules.origin(holder);
    Some(if graph::reached(&edges, origin.index())[holder.index()] { origin } else { holder })
}

/// The minimal DFA of `root`, if the iteration comes to a fixed point.
fn solve(
    analysis: &Analysis,
    root: NonterminalId,
    inlined: &FxHashSet<Place>,
    alphabet: &mut Alphabet,
    budget: &mut Budget,
) -> Option<Dfa> {
    // For the root and each rule that leaves a gap, the strings that it is known to derive.
    let mut known: BTreeMap<NonterminalId, Dfa> = BTreeMap::new();
    let mut unknowns = vec![root];
    for _ in 0..MAX_ROUNDS {
        let mut changed = false;
        let mut next = 0;
        while let Some(&rule) = unknowns.get(next) {
            next += 1;
            let is_inlined = |place| inlined.contains(&place);
            let Some(automaton) = RuleAutomaton::new(analysis, rule, is_inlined, alphabet) else {
                budget.spend(WORK_PER_STATE * MAX_NFA_STATES);
                return None;
            };
            for gap in &automaton.gaps {
                if !unknowns.contains(&gap.rule) {
                    unknowns.push(gap.rule);
                }
            }
            let dfa = fill_and_determinise(automaton, &known, budget)?;
            changed |= !known.get(&rule).is_some_and(|old| includes(old, &dfa));
            known.insert(rule, dfa);
        }
        if !changed {
            return known.remove(&root);
        }
    }
    None
}

fn fill_and_determinise(
    mut automaton: RuleAutomaton,
    known: &BTreeMap<NonterminalId, Dfa>,
    budget: &mut Budget,
) -> Option<Dfa> {
    let mut fits = true;
    for gap in std::mem::take(&mut automaton.gaps) {
        if let Some(filling) = known.get(&gap.rule) {
            fits &= automaton.fill(&gap, filling).is_some();
        }
    }
    budget.spend(WORK_PER_STATE * automaton.nfa.states.len());
    if !fits || budget.is_spent() {
        return None;
    }
    let Ok(dfa) = Dfa::new(&automaton.nfa, MAX_DFA_STATES) else {
        budget.spend(MAX_DFA_STATES * automaton.nfa.states.len() / MEMBERS_PER_UNIT);
        return None;
    };
    budget.spend(dfa.members.iter().map(Vec::len).sum::<usize>() / MEMBERS_PER_UNIT);
    Some(dfa.minimal())
}

/// Whether `whole` accepts all that `part` does. It runs the two side by side.
fn includes(whole: &Dfa, part: &Dfa) -> bool {
    let start = (Some(0), 0);
    let mut seen = FxHashSet::from_iter([start]);
    let mut pending = vec![start];
    while let Some((in_whole, in_part)) = pending.pop() {
        let whole_accepts = in_whole.is_some_and(|state| whole.accept[state].is_some());
        if part.accept[in_part].is_some() && !whole_accepts {
            return false;
        }
        for (number, target) in automaton::moves(part, in_part) {
            let class = whole.alphabet.class_of(number);
            let next =
                (in_whole.zip(class).and_then(|(state, class)| whole.target(state, class)), target);
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    true
}
