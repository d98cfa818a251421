//! A random sentence of about a given size.
//!
//! Choosing productions blindly gives sentences that are either tiny or endless. So the size is drawn
//! first, and each symbol gets a share of it. If `E -> T + E` is to have 9 tokens and needs 3, the 6
//! spare ones are split at random between `T` and `E`.

use super::dice::Dice;
use super::sentence::{Sentence, productive};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::graph;
use crate::sets::{Shortest, useless};

/// Cycles that derive nothing could go round for ever. After this many expansions, and one for each
/// rule, every symbol takes its shortest sentence.
const MAX_EXPANSIONS: usize = 1000;
const EXTRA_EXPANSIONS_PER_TOKEN: usize = 100;

pub struct Random<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    /// For each non-terminal, the most tokens that it can derive; for a recursive one, no bound.
    longest: Vec<usize>,
}

/// A symbol that is still to be expanded.
struct Pending {
    symbol: Symbol,
    /// How many tokens it should have beyond its least.
    spare: usize,
}

impl<'a> Random<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest) -> Self {
        let longest = vec![usize::MAX; grammar.nonterminals().len()];
        let mut random = Self { grammar, shortest, longest };
        // A rule that is not done yet is in the same component, and so is recursive.
        for id in graph::components(&useless::uses(grammar)).into_iter().flatten() {
            let lengths = productive(grammar, shortest, NonterminalId::new(id))
                .map(|(production, _)| random.most(&grammar[production].body));
            random.longest[id] = lengths.max().unwrap_or(0);
        }
        random
    }

    fn most(&self, symbols: &[Symbol]) -> usize {
        let mut sum: usize = 0;
        for symbol in symbols {
            sum = sum.saturating_add(match symbol {
                Symbol::Terminal(_) => 1,
                Symbol::Nonterminal(id) => self.longest[id.index()],
            });
        }
        sum
    }

    fn least(&self, symbol: Symbol) -> usize {
        self.shortest.length(&[symbol]).unwrap_or(0)
    }

    /// It has at most `size` tokens, unless the shortest sentence has more.
    pub fn sentence(&self, size: usize, dice: &mut Dice) -> Sentence {
        let start = Symbol::Nonterminal(Grammar::START);
        let least = self.least(start);
        let most = self.most(&[start]);
        let target =
            if most <= size { dice.between(least, most) } else { dice.between(size / 2, size) };

        let mut stack = vec![Pending { symbol: start, spare: target.saturating_sub(least) }];
        let mut sentence = Vec::new();
        // The spare tokens that one symbol cannot use go to the next.
        let mut left_over = 0;
        let mut expansions_left =
            MAX_EXPANSIONS + EXTRA_EXPANSIONS_PER_TOKEN * size + self.longest.len();
        while let Some(Pending { symbol, spare }) = stack.pop() {
            let spare = spare + left_over;
            left_over = 0;
            match symbol {
                Symbol::Nonterminal(id) if expansions_left > 0 => {
                    expansions_left -= 1;
                    let tokens = self.least(symbol) + spare;
                    if let Some((production, length)) = self.choose(id, tokens, dice) {
                        let body = &self.grammar[production].body;
                        left_over = self.share_out(body, tokens - length, dice, &mut stack);
                    }
                }
                _ => {
                    sentence.extend(self.shortest.sentence(self.grammar, &[symbol]));
                    left_over = spare;
                }
            }
        }
        sentence
    }

    /// A production that needs at most `tokens`, and can have that many if any can. It comes with
    /// the length of its shortest sentence.
    fn choose(
        &self,
        id: NonterminalId,
        tokens: usize,
        dice: &mut Dice,
    ) -> Option<(ProductionId, usize)> {
        let mut fitting = Vec::new();
        let mut filling = Vec::new();
        for (production, length) in productive(self.grammar, self.shortest, id) {
            if length > tokens {
                continue;
            }
            if self.most(&self.grammar[production].body) >= tokens {
                filling.push((production, length));
            } else {
                fitting.push((production, length));
            }
        }
        dice.choose(if filling.is_empty() { &fitting } else { &filling })
    }

    /// Pushes `body`, with `spare` tokens cut up at random among the symbols that can grow. Returns
    /// them all if none can.
    fn share_out(
        &self,
        body: &[Symbol],
        spare: usize,
        dice: &mut Dice,
        stack: &mut Vec<Pending>,
    ) -> usize {
        let can_grow = |symbol: Symbol| self.most(&[symbol]) > self.least(symbol);
        let growing = body.iter().filter(|&&symbol| can_grow(symbol)).count();
        let mut cuts = vec![0, spare];
        for _ in 1..growing {
            cuts.push(dice.between(0, spare));
        }
        cuts.sort_unstable();
        let mut shares = cuts.windows(2).map(|pair| pair[1] - pair[0]);
        for &symbol in body.iter().rev() {
            let share = if can_grow(symbol) { shares.next().unwrap_or(0) } else { 0 };
            stack.push(Pending { symbol, spare: share });
        }
        shares.sum()
    }
}
