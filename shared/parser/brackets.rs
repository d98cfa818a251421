//! Keeps track of open brackets, so that an error can point at one that lies before the reach of any
//! repair. A bracket is any opener or closer, so `begin` is one too.

use super::error::{Edit, Opener};
use super::pairs::{Pairs, Part};
use crate::grammar::TerminalId;
use crate::tokens::{Stretch, TokenSource};

/// What a token adds to the depth.
const OPENS: i8 = 1;
const CLOSES: i8 = -1;

/// Any `u16` indexes a slice of this length, so the hot loop needs no bounds check.
const ANY_KIND: usize = 1 << 16;

pub struct Brackets<'a> {
    pub pairs: &'a Pairs,
    /// The innermost is last. `None` stands for one that a repair inserted.
    pub open: Vec<Option<Opener>>,
    /// The tokens before this one have been seen.
    seen: usize,
    /// From [`effects`], once tokens have been seen.
    effects: Option<Vec<i8>>,
}

impl<'a> Brackets<'a> {
    pub fn new(pairs: &'a Pairs) -> Self {
        Self { pairs, open: Vec::new(), seen: 0, effects: None }
    }

    /// Takes in the tokens before `until`. Only brackets that stay open get their position worked out.
    pub fn advance(&mut self, tokens: &impl TokenSource, until: usize) {
        while self.seen < until {
            let stretch = tokens.stretch(self.seen);
            let length = stretch.len().min(until - self.seen);
            if length == 0 {
                return;
            }
            let effects = self.effects.get_or_insert_with(|| effects(self.pairs, stretch));
            let balance = balance(effects, &stretch.kinds[..length]);
            self.open.truncate(self.open.len().saturating_sub(balance.closed));
            for index in balance.left_open {
                let (terminal, number) = (stretch.terminal(index), self.seen + index);
                let position = tokens.position(number);
                self.open.push(position.map(|position| Opener { terminal, number, position }));
            }
            self.seen += length;
        }
    }

    /// Takes in an edit that comes just after the tokens seen so far.
    pub fn edit(&mut self, edit: &Edit) {
        self.seen += edit.delete;
        for &terminal in &edit.insert {
            match self.pairs.part(terminal) {
                Part::Opener => self.open.push(None),
                Part::Closer => _ = self.open.pop(),
                Part::Divider | Part::Other => {}
            }
        }
    }

    /// After tokens were skipped up to `token`, nothing is known of what is open.
    pub fn forget(&mut self, token: usize) {
        self.open.clear();
        self.seen = token;
    }
}

/// For each kind of these tokens: [`OPENS`], [`CLOSES`] or 0.
fn effects(pairs: &Pairs, tokens: Stretch) -> Vec<i8> {
    let effect = |&terminal: &u16| match pairs.part(TerminalId::new(terminal.into())) {
        Part::Opener => OPENS,
        Part::Closer => CLOSES,
        Part::Divider | Part::Other => 0,
    };
    let mut effects = vec![0; ANY_KIND];
    for (slot, terminal) in effects.iter_mut().zip(tokens.terminal_of) {
        *slot = effect(terminal);
    }
    effects
}

/// What a run of tokens does to the brackets.
#[derive(Debug, Default, PartialEq, Eq)]
struct Balance {
    /// How many brackets from before the run it closes.
    closed: usize,
    /// The indices of those that it opens and does not close.
    left_open: Vec<usize>,
}

/// Finds a [`Balance`] with no stack. It goes backwards, and counts the closers that still lack their
/// opener. An opener that finds none of those stays open, which is rare, so that branch is predicted:
///
/// ```text
/// token                  )   (   a   )   [   b
/// closers lacking one    1   0   1   1   0   0     [ stays open, and one is closed from before
/// ```
fn balance(effects: &[i8], kinds: &[u16]) -> Balance {
    let effects = &effects[..ANY_KIND];
    let mut left_open = Vec::new();
    let mut closers: isize = 0;
    for (index, &kind) in kinds.iter().enumerate().rev() {
        closers -= isize::from(effects[usize::from(kind)]);
        if closers < 0 {
            left_open.push(index);
            closers = 0;
        }
    }
    left_open.reverse();
    Balance { closed: closers as usize, left_open }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::testing::property;

    /// The plain twin.
    fn with_a_stack(effects: &[i8], kinds: &[u16]) -> Balance {
        let mut balance = Balance::default();
        for (index, &kind) in kinds.iter().enumerate() {
            let effect = effects[usize::from(kind)];
            if effect == OPENS {
                balance.left_open.push(index);
            } else if effect == CLOSES && balance.left_open.pop().is_none() {
                balance.closed += 1;
            }
        }
        balance
    }

    #[test]
    fn counting_backwards_agrees_with_a_stack() {
        let mut effects = vec![OPENS, CLOSES];
        effects.resize(ANY_KIND, 0);
        property(300, 100, vec(0..3_u16, 0..80), |kinds| {
            let balance = balance(&effects, &kinds);
            assert_eq!(balance, with_a_stack(&effects, &kinds));
            balance.closed > 0 && !balance.left_open.is_empty()
        });
    }
}
