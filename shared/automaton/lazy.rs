//! Puts a regex with a lazy operator into the NFA, as a piece that is deterministic already.
//!
//! This is the subset construction on ordered lists in place of sets. Once a list holds the match,
//! all that comes after the match is dropped, since a backtracking matcher would never try it. For
//! `<.*?>`, after `<a>` the list is (match, take `.`, …), so nothing is left to go on with.
//!
//! With trailing context, as in `.+?(?=;)`, whether the match counts is known only while scanning.
//! The list then stays whole, and the rest is dropped on a *signal*: a character beyond Unicode
//! that the scanner feeds to the DFA when it finds that the context holds.

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Ranges, TooLarge, signal};
use super::nfa::Nfa;
use super::priority::{Closure, Instruction, MATCH, Program, Thread};
use crate::limits;

/// Instructions that wait for a character or match, the preferred first.
type List = Vec<usize>;

impl Nfa {
    /// Adds the piece for `program` after `from`, and returns its end. `rule_with_context` is the
    /// number of its rule, if that has trailing context.
    pub fn add_lazy(
        &mut self,
        from: usize,
        program: &Program,
        rule_with_context: Option<usize>,
    ) -> Result<usize, TooLarge> {
        let mut lists = Lists::new(program, rule_with_context.is_some())?;
        let first = lists.closure(&[program.start]);
        let start = lists.state_for(first, self)?;
        self.link(from, start);

        let mut matching = Vec::new();
        while let Some((list, state)) = lists.unvisited.pop() {
            for (label, next) in lists.moves(&list) {
                let target = lists.state_for(next, self)?;
                self.add_move(state, &label, target);
            }
            if !list.contains(&MATCH) {
                continue;
            }
            matching.push(state);
            if let Some(rule) = rule_with_context {
                let target = lists.state_for(up_to_match(list), self)?;
                self.add_move(state, &[(signal(rule), signal(rule))], target);
            }
        }
        self.join(&matching)
    }

    /// Makes all states that have no move on the signal of `rule` stay where they are.
    pub fn ignore_signal_elsewhere(&mut self, rule: usize) {
        let label = [(signal(rule), signal(rule))];
        for state in 0..self.states.len() {
            if !self.states[state].moves.iter().any(|&(own, _)| self.labels[own] == label) {
                self.add_move(state, &label, state);
            }
        }
    }
}

fn up_to_match(mut list: List) -> List {
    if let Some(place) = list.iter().position(|&at| at == MATCH) {
        list.truncate(place + 1);
    }
    list
}

/// The lists that have been found so far.
struct Lists<'a> {
    program: &'a Program,
    has_context: bool,
    characters_of_class: Vec<Ranges>,
    classes_of_label: Vec<Vec<usize>>,
    closure: Closure<'a>,
    state_of_list: FxHashMap<List, usize>,
    unvisited: Vec<(List, usize)>,
}

impl<'a> Lists<'a> {
    fn new(program: &'a Program, has_context: bool) -> Result<Self, TooLarge> {
        let (alphabet, classes_of_label) = Alphabet::new(&program.labels)?;
        Ok(Self {
            program,
            has_context,
            characters_of_class: alphabet.characters_by_class(),
            classes_of_label,
            closure: Closure::new(program),
            state_of_list: FxHashMap::default(),
            unvisited: Vec::new(),
        })
    }

    /// The NFA's state for `list`, which is added if it is new.
    fn state_for(&mut self, list: List, nfa: &mut Nfa) -> Result<usize, TooLarge> {
        if self.state_of_list.len() > limits::DFA_STATES || self.closure.work > limits::DFA_WORK {
            return Err(TooLarge);
        }
        if let Some(&state) = self.state_of_list.get(&list) {
            return Ok(state);
        }
        let state = nfa.add_state()?;
        self.state_of_list.insert(list.clone(), state);
        self.unvisited.push((list, state));
        Ok(state)
    }

    fn closure(&mut self, reached: &[usize]) -> List {
        let threads = reached.iter().map(|&at| Thread { at, ..Thread::default() }).collect();
        let list = self.closure.of(threads, 0).iter().map(|thread| thread.at).collect();
        if self.has_context { list } else { up_to_match(list) }
    }

    /// The lists that `list` leads to, each with the characters that lead there.
    fn moves(&mut self, list: &List) -> Vec<(Ranges, List)> {
        let mut reached_by_class = vec![Vec::new(); self.characters_of_class.len()];
        for &at in list {
            if let Instruction::Take { label, next } = self.program.instructions[at] {
                for &class in &self.classes_of_label[label] {
                    reached_by_class[class].push(next);
                }
            }
        }
        let mut moves = Vec::new();
        for (class, reached) in reached_by_class.iter().enumerate() {
            if !reached.is_empty() {
                moves.push((self.characters_of_class[class].clone(), self.closure(reached)));
            }
            self.closure.work += 1;
        }
        moves
    }
}
