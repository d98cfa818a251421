//! Keeps track of open brackets, so that an error can point at the one that was never closed.

use crate::diagnostic::Position;
use crate::grammar::{Grammar, TerminalId, spelling};
use crate::tokens::{NoTerminal, Stretch, TokenSource};

const OPENS: i16 = 1;
const CLOSES: i16 = -1;

/// The terminals that open and close something.
pub struct Pairs {
    pairs: Vec<(TerminalId, TerminalId)>,
    /// For each lookahead, what it adds to the depth: [`OPENS`], [`CLOSES`] or 0.
    effects: Vec<i16>,
}

impl Pairs {
    pub fn new(grammar: &Grammar) -> Self {
        let mut pairs = bracket_pairs(grammar);
        pairs.extend(word_pairs(grammar));
        let mut effects = vec![0; NoTerminal::lookaheads(grammar)];
        for &(open, close) in &pairs {
            effects[open.index()] = OPENS;
            effects[close.index()] = CLOSES;
        }
        Self { pairs, effects }
    }
}

/// Brackets pair by their shape.
fn bracket_pairs(grammar: &Grammar) -> Vec<(TerminalId, TerminalId)> {
    let named = |name: &str| grammar.terminals().find(|&id| grammar[id].name == name);
    let mut pairs = Vec::new();
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
        if let (Some(open), Some(close)) = (named(open), named(close)) {
            pairs.push((open, close));
        }
    }
    pairs
}

/// Two words pair if they are the first and last symbols of a body and occur in no other way, as
/// `begin` and `end` do.
fn word_pairs(grammar: &Grammar) -> Vec<(TerminalId, TerminalId)> {
    let is_word = |terminal: TerminalId| spelling::is_identifier(&grammar[terminal].name);
    let mut uses = vec![0; grammar.terminals().len()];
    let mut uses_in_pairs = vec![0; grammar.terminals().len()];
    let mut pairs = Vec::new();
    for production in grammar.productions() {
        let body = &grammar[production].body;
        for terminal in body.iter().filter_map(|symbol| symbol.terminal()) {
            uses[terminal.index()] += 1;
        }
        let [first, _, .., last] = body[..] else { continue };
        let (Some(open), Some(close)) = (first.terminal(), last.terminal()) else { continue };
        if open != close && is_word(open) && is_word(close) {
            uses_in_pairs[open.index()] += 1;
            uses_in_pairs[close.index()] += 1;
            pairs.push((open, close));
        }
    }
    let is_always_paired = |word: TerminalId| uses[word.index()] == uses_in_pairs[word.index()];
    pairs.retain(|&(open, close)| is_always_paired(open) && is_always_paired(close));
    pairs
}

pub struct Brackets<'a> {
    pairs: &'a Pairs,
    /// One that a repair inserted has no position.
    open: Vec<(TerminalId, Option<Position>)>,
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
            let counter = self.counter.get_or_insert_with(|| Counter::new(self.pairs, stretch));
            let balance = counter.run(&stretch.kinds[..length]);
            self.open.truncate(self.open.len().saturating_sub(balance.closed));
            for index in balance.left_open {
                self.open.push((stretch.terminal(index), tokens.position(self.seen + index)));
            }
            self.seen += length;
        }
    }

    /// Takes in a repair at the tokens seen so far, and returns the first bracket that it closes.
    pub fn edit(&mut self, delete: usize, insert: &[TerminalId]) -> Option<(TerminalId, Position)> {
        self.seen += delete;
        let mut first_closed = None;
        for &terminal in insert {
            let effect = self.pairs.effects[terminal.index()];
            if effect == OPENS {
                self.open.push((terminal, None));
            } else if effect == CLOSES
                && let Some((open, position)) = self.open.pop()
                && first_closed.is_none()
                && self.pairs.pairs.contains(&(open, terminal))
            {
                first_closed = Some((open, position));
            }
        }
        let (open, position) = first_closed?;
        Some((open, position?))
    }

    /// After tokens were skipped up to `token`, nothing is known of what is open.
    pub fn forget(&mut self, token: usize) {
        self.open.clear();
        self.seen = token;
    }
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
    /// [`Pairs::effects`], by the kinds of this input's tokens.
    effects: Vec<i16>,
    /// For each depth, the last token that was met there, counted from 1. All are 0 between runs.
    last_met: Vec<u16>,
}

impl Counter {
    /// Any `u16` indexes an array of this length, so the hot loop needs no bounds check.
    const ANY_INDEX: usize = 1 << 16;
    /// A run starts at this depth, and so cannot get below 0.
    const MOST_TOKENS: usize = 1 << 14;

    fn new(pairs: &Pairs, tokens: Stretch) -> Self {
        let mut effects = vec![0; Self::ANY_INDEX];
        for (kind, &terminal) in tokens.terminal_of.iter().enumerate() {
            effects[kind] = pairs.effects[usize::from(terminal)];
        }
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

        let was_met = |&&token: &&u16| token > 0;
        let lowest = end.min(start - last_met[..start].iter().rev().take_while(was_met).count());
        let highest = start + last_met[start..].iter().take_while(was_met).count();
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
        let pairs = Pairs { pairs: Vec::new(), effects: vec![OPENS, CLOSES, 0] };
        property(200, 150, vec(vec(0..3_u16, 0..80), 4), |runs| {
            let mut counter = Counter::new(&pairs, Stretch { kinds: &[], terminal_of: &[0, 1, 2] });
            let mut closes_and_opens = false;
            for kinds in runs {
                let balance = counter.run(&kinds);
                assert_eq!(balance, with_a_stack(&pairs.effects, &kinds));
                closes_and_opens |= balance.closed > 0 && !balance.left_open.is_empty();
            }
            closes_and_opens
        });
    }
}
