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
use crate::grammar::{NonterminalId, ProductionId, Symbol};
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
    from: usize,
    to: usize,
}

impl RuleAutomaton {
    /// `None` if it would be too large.
    pub fn new(
        analysis: &Analysis,
        head: NonterminalId,
        is_inlined: impl Fn(Place) -> bool,
        alphabet: &mut Alphabet,
    ) -> Option<Self> {
        let mut nfa = Nfa::new();
        let exit = nfa.add_state().ok()?;
        nfa.states[exit].accept = Some(0);
        let root = Inlined { rule: head, entry: 0, exit, parent: None, can_end_parent: false };
        let mut builder = Builder {
            analysis,
            automaton: Self { nfa, copies: vec![root], gaps: Vec::new() },
            entries: FxHashMap::from_iter([((head, exit), root.entry)]),
            tails: FxHashMap::default(),
            pending: vec![0],
        };
        while let Some(copy) = builder.pending.pop() {
            for production in analysis.grammar.productions_of(builder.automaton.copies[copy].rule) {
                builder.add_path(copy, production, &is_inlined, alphabet)?;
            }
        }
        Some(builder.automaton)
    }

    /// Lays a copy of `dfa` across `gap`. `None` if that makes the automaton too large.
    pub fn fill(&mut self, gap: &Gap, dfa: &Dfa) -> Option<()> {
        let states: Vec<usize> =
            (0..dfa.states()).map(|_| self.add_state()).collect::<Option<_>>()?;
        self.nfa.link(gap.from, states[0]);
        for state in 0..dfa.states() {
            for (label, target) in moves(dfa, state) {
                self.nfa.add_move(states[state], &[(label, label)], states[target]);
            }
            if dfa.accept[state].is_some() {
                self.nfa.link(states[state], gap.to);
            }
        }
        Some(())
    }

    fn add_state(&mut self) -> Option<usize> {
        if self.nfa.states.len() < MAX_NFA_STATES { self.nfa.add_state().ok() } else { None }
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

struct Builder<'a> {
    analysis: &'a Analysis,
    automaton: RuleAutomaton,
    /// One copy serves all the places where a rule leads to the same exit. A rule that ends with
    /// itself has the same exit again, which makes a loop.
    entries: FxHashMap<(NonterminalId, usize), usize>,
    /// Likewise, one path serves all the bodies that end alike, such as `+ T E'` and `- T E'`.
    tails: FxHashMap<(&'a [Symbol], usize), usize>,
    /// The copies that have no paths yet.
    pending: Vec<usize>,
}

impl Builder<'_> {
    fn add_path(
        &mut self,
        copy: usize,
        production: ProductionId,
        is_inlined: impl Fn(Place) -> bool,
        alphabet: &mut Alphabet,
    ) -> Option<()> {
        let Inlined { entry, exit, .. } = self.automaton.copies[copy];
        let body = &self.analysis.grammar[production].body;
        if body.len() > MAX_NFA_STATES {
            return None;
        }
        if body.is_empty() {
            self.automaton.nfa.link(entry, exit);
        }
        let mut from = entry;
        for (at, &symbol) in body.iter().enumerate() {
            let tail = &body[at + 1..];
            let shared =
                if tail.is_empty() { Some(exit) } else { self.tails.get(&(tail, exit)).copied() };
            let to = match shared {
                Some(state) => state,
                None => self.automaton.add_state()?,
            };
            match symbol {
                Symbol::Nonterminal(rule) if is_inlined(Place { production, at }) => {
                    let can_end = self.analysis.sets.all_nullable(tail);
                    self.inline(Gap { rule, from, to }, copy, can_end)?;
                }
                _ => {
                    let label = alphabet.number(symbol);
                    self.automaton.nfa.add_move(from, &[(label, label)], to);
                }
            }
            if shared.is_some() {
                break;
            }
            self.tails.insert((tail, exit), to);
            from = to;
        }
        Some(())
    }

    /// Closes `gap`, which is in the copy `parent`, with a copy of its rule, unless it is within one.
    fn inline(&mut self, gap: Gap, parent: usize, can_end_parent: bool) -> Option<()> {
        let Gap { rule, from, to } = gap;
        if let Some(&entry) = self.entries.get(&(rule, to)) {
            self.automaton.nfa.link(from, entry);
        } else if let Some((outer, parent_can_end_it)) = self.enclosing_copy(rule, parent) {
            // In `A -> x A N`, a nullable `N` may derive `ε`. So going back to the entry of `A` is one
            // right way on, though not the only one.
            if can_end_parent && parent_can_end_it {
                self.automaton.nfa.link(from, outer.entry);
            }
            self.automaton.gaps.push(gap);
        } else {
            let entry = self.automaton.add_state()?;
            self.automaton.nfa.link(from, entry);
            self.entries.insert((rule, to), entry);
            self.pending.push(self.automaton.copies.len());
            let parent = Some(parent);
            self.automaton.copies.push(Inlined { rule, entry, exit: to, parent, can_end_parent });
        }
        Some(())
    }

    /// The copy of `rule` that is `inner` or holds it, and whether all after `inner` in it is nullable.
    fn enclosing_copy(&self, rule: NonterminalId, inner: usize) -> Option<(Inlined, bool)> {
        let mut copy = self.automaton.copies[inner];
        let mut can_end = true;
        while copy.rule != rule {
            can_end &= copy.can_end_parent;
            copy = self.automaton.copies[copy.parent?];
        }
        Some((copy, can_end))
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
