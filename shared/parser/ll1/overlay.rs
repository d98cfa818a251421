//! A stack that is cheap to copy: it holds only what differs from a base, which it leaves alone.
//!
//! On the base `A B C`, popping `C` and pushing `X Y` gives `below = 2` and `above = X Y`.

use crate::grammar::Symbol;

/// The top is last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Overlay {
    /// How many symbols of the base are still on the stack.
    pub below: usize,
    pub above: Vec<Symbol>,
}

impl Overlay {
    pub fn on(base: &[Symbol]) -> Self {
        Self { below: base.len(), above: Vec::new() }
    }

    pub fn pop(&mut self, base: &[Symbol]) -> Option<Symbol> {
        if !self.above.is_empty() || self.below == 0 {
            return self.above.pop();
        }
        self.below -= 1;
        Some(base[self.below])
    }

    pub fn top_down<'a>(&'a self, base: &'a [Symbol]) -> impl Iterator<Item = Symbol> {
        base[..self.below].iter().chain(&self.above).rev().copied()
    }

    /// Makes equal stacks equal overlays: what was popped and pushed again counts as the base's.
    pub fn normalise(&mut self, base: &[Symbol]) {
        let same = self.above.iter().zip(&base[self.below..]).take_while(|(a, b)| a == b).count();
        self.above.drain(..same);
        self.below += same;
    }

    /// Makes this stack the base.
    pub fn commit(self, base: &mut Vec<Symbol>) {
        base.truncate(self.below);
        base.extend(self.above);
    }
}
