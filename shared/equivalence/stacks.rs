//! A predictive parser that takes every production at once, and so works with conflicts too.
//!
//! Its state is the set of stacks that the input so far can lead to. A stack is a symbol on top of
//! another stack, and is stored once, so a number stands for it and equal states are easy to see.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::language::{Language, Token};
use crate::grammar::{Grammar, Symbol};
use crate::sets::Shortest;

/// Sorted. Empty once the input so far begins no sentence.
pub type State = Vec<StackId>;
type StackId = usize;

const EMPTY_STACK: StackId = 0;

struct Stack {
    top: Option<Symbol>,
    below: StackId,
    fewest_tokens: usize,
}

pub struct Stacks<'a> {
    language: &'a Language<'a>,
    /// These lengths do not count `$`, which takes no token.
    shortest: Shortest,
    stacks: Vec<Stack>,
    ids: FxHashMap<(Symbol, StackId), StackId>,
}

impl<'a> Stacks<'a> {
    pub fn new(language: &'a Language) -> Self {
        let grammar = &language.predictive;
        let mut rules = vec![Vec::new(); grammar.nonterminals().len()];
        for id in grammar.productions() {
            let mut body = grammar[id].body.clone();
            body.retain(|&symbol| symbol != Symbol::Terminal(grammar.end()));
            rules[grammar[id].head.index()].push(body);
        }
        let shortest = Shortest::new(&grammar.with_bodies(rules.iter().map(Vec::as_slice)));
        let empty = Stack { top: None, below: EMPTY_STACK, fewest_tokens: 0 };
        Self { language, shortest, stacks: vec![empty], ids: FxHashMap::default() }
    }

    pub fn start(&mut self) -> State {
        if self.shortest.production(Grammar::START).is_none() {
            return State::new();
        }
        vec![self.push(Symbol::Nonterminal(Grammar::START), EMPTY_STACK)]
    }

    fn push(&mut self, top: Symbol, below: StackId) -> StackId {
        *self.ids.entry((top, below)).or_insert_with(|| {
            let is_end = top == Symbol::Terminal(self.language.predictive.end());
            let own = if is_end { 0 } else { self.shortest.length(&[top]).unwrap_or(usize::MAX) };
            let fewest_tokens = own.saturating_add(self.stacks[below].fewest_tokens);
            self.stacks.push(Stack { top: Some(top), below, fewest_tokens });
            self.stacks.len() - 1
        })
    }

    /// The fewest tokens that make a sentence of the input so far. It is 0 if that is one already.
    pub fn fewest_tokens(&self, state: &State) -> usize {
        state.iter().map(|&id| self.stacks[id].fewest_tokens).min().unwrap_or(usize::MAX)
    }

    /// Each token that can come next, and the state after it. `None` once the steps have run out.
    pub fn successors(
        &mut self,
        state: &State,
        steps_left: &mut usize,
    ) -> Option<BTreeMap<Token, State>> {
        let grammar = &self.language.predictive;
        let mut successors: BTreeMap<Token, State> = BTreeMap::new();
        let mut seen = FxHashSet::default();
        let mut pending = state.clone();
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            let Stack { top, below, .. } = self.stacks[id];
            match top {
                Some(Symbol::Terminal(terminal)) if terminal != grammar.end() => {
                    successors.entry(self.language.token(terminal)).or_default().push(below);
                }
                Some(Symbol::Nonterminal(head)) => {
                    for production in grammar.productions_of(head) {
                        let body = &grammar[production].body;
                        *steps_left = steps_left.checked_sub(1 + body.len())?;
                        let mut stack = below;
                        for &symbol in body.iter().rev() {
                            stack = self.push(symbol, stack);
                        }
                        pending.push(stack);
                    }
                }
                // No token comes after the end.
                _ => {}
            }
        }
        for next in successors.values_mut() {
            *steps_left = steps_left.checked_sub(next.len())?;
            next.sort_unstable();
        }
        Some(successors)
    }
}
