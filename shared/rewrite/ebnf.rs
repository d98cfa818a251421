//! Turns an EBNF rule whose alternatives overlap into the minimal DFA over its symbols.
//!
//! `list = x {, x} [,]` has a conflict at each comma. Its DFA reads the comma first, and chooses after.

use super::analysis::Analysis;
use super::automaton::{self, Alphabet, MAX_DFA_STATES, MAX_NFA_STATES, RuleAutomaton};
use super::rules::Rules;
use crate::automaton::Dfa;
use crate::grammar::{Grammar, NonterminalId};
use crate::sets::follow_causes::Place;
use crate::sets::useless;

/// The states that all rules together may take, which bounds the time for a huge grammar.
const MAX_STATES_IN_ALL: usize = 500_000;

pub fn determinise(rules: &mut Rules, analysis: &Analysis) {
    let original = rules.original;
    let is_helper = |place: Place| {
        let symbol = analysis.grammar[place.production].body[place.at];
        symbol.nonterminal().is_some_and(|id| original[id].helper)
    };
    let mut states = 0;
    for head in rules_in_conflict(original, analysis) {
        if states >= MAX_STATES_IN_ALL {
            break;
        }
        let mut alphabet = Alphabet::default();
        let Some(automaton) = RuleAutomaton::new(analysis, head, is_helper, &mut alphabet) else {
            states += MAX_NFA_STATES;
            continue;
        };
        states += automaton.nfa.states.len();
        let has_helpers = automaton.copies.len() > 1;
        if !has_helpers || !automaton.gaps.is_empty() {
            continue;
        }
        let Ok(dfa) = Dfa::new(&automaton.nfa, MAX_DFA_STATES) else {
            states += MAX_DFA_STATES;
            continue;
        };
        states += dfa.states();
        if automaton.is_nondeterministic(&dfa) {
            replace_rule(rules, head, &dfa.minimal(), &alphabet);
        }
    }
}

/// The rules as they were written that have a conflict, in themselves or in one of their helpers.
fn rules_in_conflict(original: &Grammar, analysis: &Analysis) -> Vec<NonterminalId> {
    let mut users = vec![Vec::new(); original.nonterminals().len()];
    for (user, used) in useless::uses(&analysis.grammar).into_iter().enumerate() {
        for id in used {
            users[id].push(NonterminalId::new(user));
        }
    }
    let mut has_conflict = vec![false; users.len()];
    let mut pending: Vec<NonterminalId> = analysis.cells.iter().map(|cell| cell.head).collect();
    while let Some(id) = pending.pop() {
        if !has_conflict[id.index()] && original[id].helper {
            pending.extend(&users[id.index()]);
        }
        has_conflict[id.index()] = true;
    }
    let is_written = |id: NonterminalId| !original[id].helper || id == Grammar::START;
    original.nonterminals().filter(|&id| has_conflict[id.index()] && is_written(id)).collect()
}

fn replace_rule(rules: &mut Rules, head: NonterminalId, dfa: &Dfa, alphabet: &Alphabet) {
    // A loop back to the start needs a helper, or each turn would be a node of its own in a tree.
    let loops_to_start =
        (0..dfa.states()).any(|state| dfa.moves(state).any(|(_, target)| target == 0));
    let restart = if loops_to_start { rules.add(head) } else { head };
    let changed = automaton::write_back(rules, head, restart, dfa, alphabet);
    let reason = format!(
        "the alternatives of {} overlap, so it becomes the minimal DFA over its symbols, with a rule for each state",
        rules.name(head)
    );
    rules.log(reason, changed);
}
