//! Turns an EBNF rule whose alternatives overlap into the minimal DFA over its symbols, and writes
//! that back with a helper for each state.

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Analysis;
use super::rules::{Body, Rules};
use crate::automaton::{Dfa, Nfa};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// A rule whose automaton would be larger is left as it is.
const NFA_STATES: usize = 5000;
const DFA_STATES: usize = 500;
/// The states that all rules together may take.
const ALL_STATES: usize = 500_000;

pub fn determinise(rules: &mut Rules, analysis: &Analysis) {
    let original = rules.original;
    let in_conflict: FxHashSet<NonterminalId> =
        analysis.cells.iter().map(|cell| cell.head).collect();
    let mut room = ALL_STATES;
    for head in original.nonterminals().filter(|&id| !original[id].helper || id == Grammar::START) {
        let is_helper =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|id| original[id].helper);
        if room == 0 || !rules.bodies(head).iter().flatten().any(is_helper) {
            continue;
        }
        let automaton = Automaton::new(rules, head);
        room = room.saturating_sub(
            automaton.as_ref().map_or(NFA_STATES, |automaton| automaton.nfa.states.len()),
        );
        let Some(automaton) =
            automaton.filter(|automaton| automaton.rules.iter().any(|id| in_conflict.contains(id)))
        else {
            continue;
        };
        let dfa = Dfa::new(&automaton.nfa, DFA_STATES);
        room = room.saturating_sub(dfa.as_ref().map_or(DFA_STATES, Dfa::states));
        if let Some(dfa) = dfa.ok().filter(|dfa| automaton.overlaps(dfa)) {
            write_back(rules, head, &dfa.minimal(), &automaton.symbols);
        }
    }
}

/// A rule with its helpers written out. A move's character is an index into `symbols`.
struct Automaton {
    nfa: Nfa,
    symbols: Vec<Symbol>,
    rules: Vec<NonterminalId>,
}

impl Automaton {
    fn new(rules: &Rules, head: NonterminalId) -> Option<Self> {
        let mut nfa = Nfa::new();
        let end = nfa.add_state().ok()?;
        nfa.states[end].accept = Some(0);
        let (mut symbols, mut numbers) = (Vec::new(), FxHashMap::default());
        // The state from which a rule leads to an exit. A helper that ends with itself has the same
        // exit again, which makes a loop.
        let mut entries = FxHashMap::default();
        let mut pending = vec![(head, 0, end)];
        let mut written_out = Vec::new();
        while let Some((rule, entry, exit)) =
            pending.pop().filter(|_| nfa.states.len() <= NFA_STATES)
        {
            written_out.push(rule);
            for body in rules.bodies(rule).iter() {
                let mut from = entry;
                for (at, &symbol) in body.iter().enumerate() {
                    let to = if at + 1 == body.len() { exit } else { nfa.add_state().ok()? };
                    if let Some(helper) = symbol
                        .nonterminal()
                        .filter(|&id| !rules.is_new(id) && rules.original[id].helper)
                    {
                        if let std::collections::hash_map::Entry::Vacant(slot) =
                            entries.entry((helper, to))
                        {
                            pending.push((helper, *slot.insert(nfa.add_state().ok()?), to));
                        }
                        nfa.link(from, entries[&(helper, to)]);
                    } else {
                        let number = *numbers.entry(symbol).or_insert_with(|| {
                            symbols.push(symbol);
                            symbols.len() as u32 - 1
                        });
                        nfa.add_move(from, &[(number, number)], to);
                    }
                    from = to;
                }
                if body.is_empty() {
                    nfa.link(entry, exit);
                }
            }
        }
        (nfa.states.len() <= NFA_STATES).then_some(Self { nfa, symbols, rules: written_out })
    }

    /// Whether at some point two moves take the same symbol, or two ways lead on with none.
    fn overlaps(&self, dfa: &Dfa) -> bool {
        dfa.members.iter().any(|members| {
            let states = || members.iter().map(|&member| &self.nfa.states[member as usize]);
            let (mut labels, mut targets) = (FxHashSet::default(), FxHashSet::default());
            states().flat_map(|state| &state.moves).any(|&(label, _)| !labels.insert(label))
                || states()
                    .flat_map(|state| &state.empty_moves)
                    .any(|&target| !targets.insert(target))
        })
    }
}

fn write_back(rules: &mut Rules, head: NonterminalId, dfa: &Dfa, symbols: &[Symbol]) {
    let runs: Vec<_> = (0..dfa.states()).map(|state| dfa.runs(state)).collect();
    // The start is the rule itself, and needs a helper too only if a move leads back to it.
    let returns = runs.iter().flatten().any(|&(_, _, target)| target == 0);
    let helpers: Vec<Option<NonterminalId>> = (0..dfa.states())
        .map(|state| (!runs[state].is_empty() && (state > 0 || returns)).then(|| rules.add(head)))
        .collect();
    let bodies = |state: usize| -> Vec<Body> {
        let moves = runs[state].iter().flat_map(|&(low, high, target)| {
            (low..=high).map(move |number| (symbols[number as usize], target))
        });
        let bodies = moves.map(|(symbol, target)| {
            std::iter::once(symbol).chain(helpers[target].map(Symbol::Nonterminal)).collect()
        });
        bodies.chain(dfa.accept[state].map(|_| Vec::new())).collect()
    };
    rules.set(head, bodies(0));
    for (state, helper) in helpers.iter().enumerate() {
        helper.iter().for_each(|&helper| rules.set(helper, bodies(state)));
    }
    let reason = format!(
        "the alternatives of {} overlap, so it becomes the minimal DFA over its symbols, with a rule for each state",
        rules.name(head)
    );
    rules.log(reason, std::iter::once(head).chain(helpers.into_iter().flatten()));
}
