//! Finds texts that the minimal DFA accepts for a given rule, and for no rule that beats it.
//!
//! A lexeme is a path from the DFA's start to a state that accepts the rule. The plainest is the
//! cheapest path. A random one takes a few random steps first, and then the cheapest path from there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::dice::Dice;
use crate::automaton::Dfa;

/// A random lexeme has up to this many random characters, which is the length of a usual name.
const MAX_RANDOM_CHARACTERS: usize = 7;
/// A random character must not lengthen the rest of its lexeme by more than this many letters.
const MAX_DETOUR: usize = 10;
/// A state that none of this many random characters suits probably takes only a few fixed ones.
const MAX_CHARACTERS_TRIED: usize = 40;
/// A class such as `\p{L}` has hundreds of ranges, and its plain characters are in the first.
const MAX_RANGES_SEARCHED: usize = 100;
const LAST_ASCII: u32 = 0x7F;

pub struct Lexemes<'a> {
    dfa: &'a Dfa,
    /// For each state, the states that lead to it, with the cheapest character that does.
    incoming: Vec<Vec<(usize, char)>>,
    /// For each rule, its accepting states.
    goals: FxHashMap<usize, Vec<usize>>,
    /// For each rule that has been asked for.
    paths: FxHashMap<usize, Paths>,
}

/// For each state that leads to a rule's goals, the cheapest path there.
type Paths = FxHashMap<usize, Path>;

#[derive(Clone, Copy)]
struct Path {
    cost: usize,
    /// `None` at a goal.
    first_character: Option<char>,
}

/// Plain characters are cheap, and those that would break a line or not show are dear.
fn cost(c: char) -> usize {
    match c {
        'a'..='z' | '1'..='9' => 10,
        '0' | 'A'..='Z' => 11,
        '!'..='~' => 12,
        ' ' => 13,
        _ if c.is_alphanumeric() => 100,
        '\n' | '\r' => 2000,
        _ => 1000,
    }
}

/// It looks at all of ASCII, and beyond that at the first character of each range.
fn cheapest_character(ranges: &[(u32, u32)]) -> Option<char> {
    let mut candidates = Vec::new();
    for &(low, high) in ranges.iter().take(MAX_RANGES_SEARCHED) {
        let last = if low > LAST_ASCII { low } else { high.min(LAST_ASCII) };
        candidates.extend((low..=last).filter_map(char::from_u32));
    }
    candidates.into_iter().min_by_key(|&c| cost(c))
}

impl<'a> Lexemes<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let mut incoming = vec![Vec::new(); dfa.states()];
        let mut goals: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for state in 0..dfa.states() {
            for rule in dfa.candidates(state) {
                goals.entry(rule).or_default().push(state);
            }
            for (ranges, target) in dfa.edges(state) {
                if let Some(c) = cheapest_character(&ranges) {
                    incoming[target].push((state, c));
                }
            }
        }
        Self { dfa, incoming, goals, paths: FxHashMap::default() }
    }

    pub fn can_win(&self, rule: usize) -> bool {
        self.goals.contains_key(&rule)
    }

    /// A random lexeme of `rule`, or with no `dice`, its plainest.
    pub fn of(&mut self, rule: usize, dice: Option<&mut Dice>) -> Option<String> {
        let goals = self.goals.get(&rule)?;
        let paths = self.paths.entry(rule).or_insert_with(|| cheapest_paths(&self.incoming, goals));
        let mut text = String::new();
        let mut state = 0;
        if let Some(dice) = dice {
            for _ in 0..dice.between(1, MAX_RANDOM_CHARACTERS) {
                let cheapest = paths.get(&state)?.first_character;
                let random = random_character(self.dfa, paths, state, dice);
                let Some(c) = random.or(cheapest) else { break };
                text.push(c);
                state = self.dfa.step(state, c)?;
            }
        }
        while let Some(c) = paths.get(&state)?.first_character {
            text.push(c);
            state = self.dfa.step(state, c)?;
        }
        Some(text)
    }
}

/// Dijkstra's algorithm, back from the goals.
fn cheapest_paths(incoming: &[Vec<(usize, char)>], goals: &[usize]) -> Paths {
    let mut paths = Paths::default();
    let mut pending: BinaryHeap<_> = goals.iter().map(|&goal| Reverse((0, goal, None))).collect();
    while let Some(Reverse((total, state, first_character))) = pending.pop() {
        if paths.contains_key(&state) {
            continue;
        }
        paths.insert(state, Path { cost: total, first_character });
        for &(source, c) in &incoming[state] {
            pending.push(Reverse((total + cost(c), source, Some(c))));
        }
    }
    paths
}

/// One that leads on from `state` and keeps the goal near.
fn random_character(dfa: &Dfa, paths: &Paths, state: usize, dice: &mut Dice) -> Option<char> {
    let highest_cost = paths.get(&state)?.cost + MAX_DETOUR * cost('a');
    for _ in 0..MAX_CHARACTERS_TRIED {
        let c = dice.character();
        if let Some(next) = dfa.step(state, c)
            && let Some(path) = paths.get(&next)
            && path.cost <= highest_cost
        {
            return Some(c);
        }
    }
    None
}
