//! Keeps track of open brackets, so that an error can point at one that lies before the reach of any
//! repair. A bracket is any opener or closer, so `begin` is one too.

use super::error::{Edit, Opener};
use super::pairs::{Pairs, Part};
use crate::grammar::TerminalId;
use crate::tokens::{Stretch, TokenSource};

/// What a token adds to the depth.
const OPENS: i16 = 1;
const CLOSES: i16 = -1;

pub struct Brackets<'a> {
    pub pairs: &'a Pairs,
    /// The innermost is last. `None` stands for one that a repair inserted.
    pub open: Vec<Option<Opener>>,
    /// The tokens before this one have been seen.
    seen: usize,
    /// Made when first needed, which for a short, valid input is never.
    counter: Option<Counter>,
}

impl<'a> Brackets<'a> {
    pub fn new(pairs: &'a Pairs) -> Self {
        Self { pairs, open: Vec::new(), seen: 0, counter: None }
    }

    /// Takes in the tokens before `until`. Only brackets that stay open get their position worked out.
    pub fn advance(&mut self, tokens: &impl TokenSource, until: usize) {
        while self.seen < until {
            let stretch = tokens.stretch(self.seen);
            let length = stretch.len().min(until - self.seen).min(Counter::MOST_TOKENS);
            if length == 0 {
                return;
            }
            let counter =
                self.counter.get_or_insert_with(|| Counter::new(&effects(self.pairs, stretch)));
            let balance = counter.run(&stretch.kinds[..length]);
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
fn effects(pairs: &Pairs, tokens: Stretch) -> Vec<i16> {
    let effect = |&terminal: &u16| match pairs.part(TerminalId::new(terminal.into())) {
        Part::Opener => OPENS,
        Part::Closer => CLOSES,
        Part::Divider | Part::Other => 0,
    };
    tokens.terminal_of.iter().map(effect).collect()
}

/// What a run of tokens does to the brackets.
#[derive(Debug, Default, PartialEq, Eq)]
struct Balance {
    /// How many brackets from before the run it closes.
    closed: usize,
    /// The indices of those that it opens and does not close.
    left_open: Vec<usize>,
}

/// Finds a [`Balance`] with no stack, and so with no branch on the tokens.
///
/// For each depth it notes the last token that was met at that depth. If the run ends deeper, that
/// token must be the bracket that led one level down, for no later one came back up:
///
/// ```text
/// token             (   a   )   [   b
/// met at depth      0   1   1   0   1      it ends at depth 1, and the last token at 0 is [
/// ```
struct Counter {
    /// From [`effects`].
    effects: Vec<i16>,
    /// For each depth, the last token that was met there, counted from 1. All are 0 between runs.
    last_met: Vec<u16>,
}

impl Counter {
    /// Any `u16` indexes an array of this length, so the hot loop needs no bounds check.
    const ANY_INDEX: usize = 1 << 16;
    /// A run starts at this depth, and so cannot get below 0.
    const MOST_TOKENS: usize = 1 << 14;

    fn new(effects_of_kinds: &[i16]) -> Self {
        let mut effects = vec![0; Self::ANY_INDEX];
        effects[..effects_of_kinds.len()].copy_from_slice(effects_of_kinds);
        Self { effects, last_met: vec![0; Self::ANY_INDEX] }
    }

    fn run(&mut self, kinds: &[u16]) -> Balance {
        let effects = &self.effects[..Self::ANY_INDEX];
        let last_met = &mut self.last_met[..Self::ANY_INDEX];
        let start = Self::MOST_TOKENS;
        let mut depth = start as u16;
        for (index, &kind) in kinds.iter().enumerate() {
            last_met[usize::from(depth)] = index as u16 + 1;
            depth = depth.wrapping_add_signed(effects[usize::from(kind)]);
        }
        let end = usize::from(depth);

        // The depths that were met lie in one range around the start.
        let mut lowest = start;
        while lowest > 0 && last_met[lowest - 1] > 0 {
            lowest -= 1;
        }
        lowest = lowest.min(end);
        let mut highest = start;
        while last_met[highest] > 0 {
            highest += 1;
        }
        let left_open = last_met[lowest..end].iter().map(|&token| usize::from(token) - 1).collect();
        last_met[lowest..highest].fill(0);
        Balance { closed: start - lowest, left_open }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::testing::property;

    /// The counter's plain twin.
    fn with_a_stack(effects: &[i16], kinds: &[u16]) -> Balance {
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
    fn the_counter_agrees_with_a_stack() {
        let effects = [OPENS, CLOSES, 0];
        property(200, 150, vec(vec(0..3_u16, 0..80), 4), |runs| {
            let mut counter = Counter::new(&effects);
            let mut closes_and_opens = false;
            for kinds in runs {
                let balance = counter.run(&kinds);
                assert_eq!(balance, with_a_stack(&effects, &kinds));
                closes_and_opens |= balance.closed > 0 && !balance.left_open.is_empty();
            }
            closes_and_opens
        });
    }
}
