//! A rule as a finite automaton over grammar symbols, and back.
//!
//! Each body is a path from the rule's entry to its exit. A non-terminal on it is either one move, or
//! is **inlined**: its own bodies are laid in its place. With `H` inlined, `L -> x H` and
//! `H -> , x H | ε` give the automaton of `x (, x)*`. The subset construction then does all the left
//! factoring at once, and each state of the minimal DFA becomes a rule.

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::Analysis;
use super::rules::{Body, Rules};
use crate::automaton::{Dfa, Nfa};
use crate::grammar::{NonterminalId, Symbol};
use crate::sets::follow_causes::Place;

/// A rule whose automaton would be larger is left as it is: nobody could read the result.
pub const MAX_NFA_STATES: usize = 5000;
pub const MAX_DFA_STATES: usize = 500;

/// The automata move on numbers, and this gives each symbol one.
#[derive(Default)]
pub struct Alphabet {
    symbols: Vec<Symbol>,
    numbers: FxHashMap<Symbol, u32>,
}

impl Alphabet {
    fn number(&mut self, symbol: Symbol) -> u32 {
        *self.numbers.entry(symbol).or_insert_with(|| {
            self.symbols.push(symbol);
            self.symbols.len() as u32 - 1
        })
    }
}

pub struct RuleAutomaton {
    pub nfa: Nfa,
    /// The rule itself, and each rule that was inlined, once for each time.
    pub copies: Vec<Inlined>,
    /// The places where a rule would be inlined within itself. No path leads across them.
    pub gaps: Vec<Gap>,
}

/// One copy of a rule's bodies.
#[derive(Clone, Copy)]
pub struct Inlined {
    pub rule: NonterminalId,
    entry: usize,
    exit: usize,
    /// The copy that it stands in.
    parent: Option<usize>,
    /// All that follows it there is nullable.
    can_end_parent: bool,
}

pub struct Gap {
    pub rule: NonterminalId,
    pub from: usize,
    pub to: usize,
}

impl RuleAutomaton {
    /// `None` if it would be too large.
    pub fn new(
        analysis: &Analysis,
        head: NonterminalId,
        is_inlined: impl Fn(Place) -> bool,
        alphabet: &mut Alphabet,
    ) -> Option<Self> {
        let Analysis { grammar, sets, .. } = analysis;
        let mut nfa = Nfa::new();
        let exit = nfa.add_state().ok()?;
        nfa.states[exit].accept = Some(0);
        let root = Inlined { rule: head, entry: 0, exit, parent: None, can_end_parent: false };
        let mut own = Self { nfa, copies: vec![root], gaps: Vec::new() };
        // One copy serves all the places where a rule leads to the same exit. A rule that ends with
        // itself has the same exit again, which makes a loop.
        let mut entries = FxHashMap::from_iter([((head, exit), root.entry)]);

        let mut pending = vec![0];
        while let Some(number) = pending.pop() {
            let Inlined { rule, entry, exit, .. } = own.copies[number];
            for production in grammar.productions_of(rule) {
                let body = &grammar[production].body;
                if body.is_empty() {
                    own.nfa.link(entry, exit);
                }
                let mut from = entry;
                for (at, &symbol) in body.iter().enumerate() {
                    let to = if at + 1 == body.len() { exit } else { own.add_state()? };
                    match symbol {
                        Symbol::Nonterminal(rule) if is_inlined(Place { production, at }) => {
                            let can_end_parent = sets.all_nullable(&body[at + 1..]);
                            if let Some(&entry) = entries.get(&(rule, to)) {
                                own.nfa.link(from, entry);
                            } else if !own.leaves_gap(
                                Gap { rule, from, to },
                                number,
                                can_end_parent,
                            ) {
                                let entry = own.add_state()?;
                                own.nfa.link(from, entry);
                                entries.insert((rule, to), entry);
                                pending.push(own.copies.len());
                                let parent = Some(number);
                                own.copies.push(Inlined {
                                    rule,
                                    entry,
                                    exit: to,
                                    parent,
                                    can_end_parent,
                                });
                            }
                        }
                        _ => {
                            let label = alphabet.number(symbol);
                            own.nfa.add_move(from, &[(label, label)], to);
                        }
                    }
                    from = to;
                }
            }
        }
        Some(own)
    }

    pub fn add_state(&mut self) -> Option<usize> {
        if self.nfa.states.len() < MAX_NFA_STATES { self.nfa.add_state().ok() } else { None }
    }

    /// Records `gap` if its rule is that of the copy `inner`, or of one around it.
    ///
    /// Where only nullable symbols are left of that copy, as in `A -> x A N`, they may all derive `ε`.
    /// So going back to its entry is one right way on, though not the only one.
    fn leaves_gap(&mut self, gap: Gap, inner: usize, mut rest_is_nullable: bool) -> bool {
        let mut copy = self.copies[inner];
        while copy.rule != gap.rule {
            let Some(parent) = copy.parent else { return false };
            rest_is_nullable &= copy.can_end_parent;
            copy = self.copies[parent];
        }
        if rest_is_nullable {
            self.nfa.link(gap.from, copy.entry);
        }
        self.gaps.push(gap);
        true
    }

    /// Whether at some point two moves take the same symbol, or two ways lead on with none. `dfa` is
    /// this automaton's, before minimising.
    pub fn is_nondeterministic(&self, dfa: &Dfa) -> bool {
        for members in &dfa.members {
            let mut labels = FxHashSet::default();
            let mut targets = FxHashSet::default();
            for &member in members {
                let state = &self.nfa.states[member as usize];
                if state.moves.iter().any(|&(label, _)| !labels.insert(label))
                    || state.empty_moves.iter().any(|&target| !targets.insert(target))
                {
                    return true;
                }
            }
        }
        false
    }
}

/// Each move from `state`: its symbol's number, and its target.
pub fn moves(dfa: &Dfa, state: usize) -> Vec<(u32, usize)> {
    let mut moves = Vec::new();
    for (low, high, target) in dfa.runs(state) {
        moves.extend((low..=high).map(|number| (number, target)));
    }
    moves
}

/// Makes `head` the right-linear grammar of `dfa`, and returns the rules that this sets. A move back
/// to the start leads to `restart`, and every other state that has moves gets a new helper.
pub fn write_back(
    rules: &mut Rules,
    head: NonterminalId,
    restart: NonterminalId,
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> Vec<NonterminalId> {
    let mut rule_of_state = vec![Some(restart)];
    for state in 1..dfa.states() {
        let has_moves = dfa.moves(state).next().is_some();
        rule_of_state.push(if has_moves { Some(rules.add(head)) } else { None });
    }
    let bodies_of = |state: usize| {
        let mut bodies = Vec::new();
        for (number, target) in moves(dfa, state) {
            let mut body = vec![alphabet.symbols[number as usize]];
            body.extend(rule_of_state[target].map(Symbol::Nonterminal));
            bodies.push(body);
        }
        if dfa.accept[state].is_some() {
            bodies.push(Body::new());
        }
        bodies
    };
    rules.set(head, bodies_of(0));
    let mut changed = vec![head];
    for (state, &rule) in rule_of_state.iter().enumerate() {
        if let Some(helper) = rule
            && helper != head
        {
            rules.set(helper, bodies_of(state));
            changed.push(helper);
        }
    }
    changed
}
