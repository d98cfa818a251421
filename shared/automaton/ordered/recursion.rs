//! Which named patterns call themselves. The entry of the `n`th of them is state `n`.

use rustc_hash::FxHashSet;

use super::nfa::{State, StateId};
use crate::graph::components;

/// Whether any pattern calls itself, directly or not.
pub fn is_recursive(states: &[State], named: usize) -> bool {
    let calls: Vec<Vec<usize>> =
        (0..named).map(|pattern| walk(states, pattern, |_| true).calls).collect();
    in_a_cycle(&calls).is_some()
}

/// A pattern that can call itself before it has read a character. Its stack would grow for ever.
pub fn left_recursive(states: &[State], named: usize) -> Option<usize> {
    let mut nullable = vec![false; named];
    let mut first_calls = vec![Vec::new(); named];
    let mut callers = vec![Vec::new(); named];
    // When a pattern turns out to be nullable, those that start with it are looked at again.
    let mut pending: Vec<usize> = (0..named).collect();
    while let Some(pattern) = pending.pop() {
        let Walk { calls, returns } = walk(states, pattern, |state| match state {
            State::Read { .. } => false,
            State::Call { entry, .. } => nullable[*entry as usize],
            _ => true,
        });
        for &callee in &calls {
            callers[callee].push(pattern);
        }
        first_calls[pattern] = calls;
        if returns && !nullable[pattern] {
            nullable[pattern] = true;
            pending.append(&mut callers[pattern]);
        }
    }
    in_a_cycle(&first_calls)
}

/// What lies on the ways from a pattern's entry.
struct Walk {
    calls: Vec<usize>,
    returns: bool,
}

/// Goes through a pattern, past the states that it `may_pass`, and into none that it calls.
fn walk(states: &[State], pattern: usize, may_pass: impl Fn(&State) -> bool) -> Walk {
    let mut walk = Walk { calls: Vec::new(), returns: false };
    let mut seen = FxHashSet::default();
    let mut pending = vec![pattern as StateId];
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let state = &states[id as usize];
        if let State::Call { entry, .. } = state {
            walk.calls.push(*entry as usize);
        }
        match state {
            _ if !may_pass(state) => {}
            State::Read { next, .. } | State::AtEnd { next } | State::Call { next, .. } => {
                pending.push(*next);
            }
            State::Choice { targets, .. } => pending.extend(targets),
            State::Return => walk.returns = true,
        }
    }
    walk
}

fn in_a_cycle(calls: &[Vec<usize>]) -> Option<usize> {
    let is_cycle =
        |component: &Vec<usize>| component.len() > 1 || calls[component[0]].contains(&component[0]);
    components(calls).into_iter().filter(is_cycle).flatten().min()
}
