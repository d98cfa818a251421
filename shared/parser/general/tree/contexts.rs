//! What lies under the top of the deriver's stack, as a node of the simulation.
//!
//! A look ahead seldom gets past the next closing terminal. In `f(g(x[a + b]))`, a decision about `b`
//! is mostly made by the time of the `]`. So it is tried first on the *near* context, which ends with
//! the `]`. That one is the same within any square brackets, so the simulation has met it before and
//! knows its moves. Only a look that runs off its end needs the *whole* context.

use crate::parser::general::earley::Node;
use crate::parser::general::plan::Slot;
use crate::parser::general::verdict::Simulation;

#[derive(Clone, Copy)]
pub struct Context {
    pub stack: Node,
    /// The real stack goes on under it.
    pub is_cut: bool,
}

const EMPTY: Context = Context { stack: Node::BOTTOM, is_cut: false };

/// The contexts of the lowest slot, of the lowest two, and so on, as far as they have been asked for.
#[derive(Default)]
pub struct Contexts {
    near: Vec<Context>,
    whole: Vec<Node>,
}

impl Contexts {
    /// The top of `slots` is last.
    pub fn near(&mut self, slots: &[Slot], simulation: &mut Simulation) -> Context {
        let mut context = self.near.last().copied().unwrap_or(EMPTY);
        for &slot in &slots[self.near.len()..] {
            if simulation.cells.plan.slots.ends_in_terminal(slot) && !self.near.is_empty() {
                context = Context { stack: Node::BOTTOM, is_cut: true };
            }
            context.stack = simulation.stacks.push(slot, context.stack);
            self.near.push(context);
        }
        context
    }

    pub fn whole(&mut self, slots: &[Slot], simulation: &mut Simulation) -> Context {
        let mut stack = self.whole.last().copied().unwrap_or(Node::BOTTOM);
        for &slot in &slots[self.whole.len()..] {
            stack = simulation.stacks.push(slot, stack);
            self.whole.push(stack);
        }
        Context { stack, is_cut: false }
    }

    /// Only the lowest `count` slots are still as they were.
    pub fn keep(&mut self, count: usize) {
        self.near.truncate(count);
        self.whole.truncate(count);
    }
}
