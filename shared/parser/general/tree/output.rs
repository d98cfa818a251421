//! Turns the steps in a plan into the events of a derivation in the grammar as it was written.
//!
//! An `%operators` rule is parsed as an operand and a loop, but `a + b + c` begins, as written, with
//! `E -> E + E` twice. So its events are held until the loop ends, and each operator's `Expand` then
//! goes in front of the first operand's, the last operator's first.

use crate::grammar::ProductionId;
use crate::parser::event::Event;
use crate::parser::general::plan::Role;

/// An event, and how many tokens the parser looked at to be sure of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decided {
    pub event: Event,
    pub lookahead: u32,
}

#[derive(Default)]
pub struct Output {
    pub ready: Vec<Decided>,
    held: Vec<Decided>,
    loops: Vec<OpenLoop>,
    /// The operators of loops that have ended, each with the index in `held` that it goes before.
    moved: Vec<(usize, Decided)>,
}

struct OpenLoop {
    /// Of its operand's first event, in `held`.
    index: usize,
    first_token: usize,
    operators: Vec<ProductionId>,
}

impl Output {
    pub fn push(&mut self, event: Event, lookahead: usize) {
        let list = if self.loops.is_empty() { &mut self.ready } else { &mut self.held };
        list.push(Decided { event, lookahead: lookahead as u32 });
    }

    /// An alternative is taken at the token `at`, after a look at the tokens up to `last_seen`.
    pub fn expand(&mut self, role: Role, at: usize, last_seen: usize) {
        match role {
            Role::Written(production) => self.push(Event::Expand(production), last_seen - at + 1),
            Role::Silent => {}
            Role::Operand(production) => {
                let index = self.held.len();
                self.loops.push(OpenLoop { index, first_token: at, operators: Vec::new() });
                self.push(Event::Expand(production), last_seen - at + 1);
            }
            Role::Operator(production) => {
                if let Some(open) = self.loops.last_mut() {
                    open.operators.push(production);
                }
            }
            Role::LoopEnd => self.end_loop(last_seen),
        }
    }

    /// `event` is `Accept` or `Reject`.
    pub fn finish(&mut self, event: Event, at: usize) {
        while !self.loops.is_empty() {
            self.end_loop(at);
        }
        self.push(event, 1);
    }

    fn end_loop(&mut self, last_seen: usize) {
        let Some(ended) = self.loops.pop() else { return };
        let lookahead = (last_seen - ended.first_token + 1) as u32;
        self.held[ended.index].lookahead = lookahead;
        for &production in ended.operators.iter().rev() {
            self.moved.push((ended.index, Decided { event: Event::Expand(production), lookahead }));
        }
        if !self.loops.is_empty() {
            return;
        }
        self.moved.sort_by_key(|&(index, _)| index);
        let mut moved = self.moved.drain(..).peekable();
        for (index, event) in self.held.drain(..).enumerate() {
            while let Some((_, operator)) = moved.next_if(|&(before, _)| before == index) {
                self.ready.push(operator);
            }
            self.ready.push(event);
        }
    }
}
