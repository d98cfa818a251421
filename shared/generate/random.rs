//! A random sentence of about a given size. Each symbol gets a share of the tokens.

use fastrand::Rng;

use super::{Sentence, usable};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::graph;
use crate::sets::{Shortest, useless};

pub struct Random<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    /// For each non-terminal, the most tokens that it can derive; for a recursive one, no bound.
    longest: Vec<usize>,
}

impl<'a> Random<'a> {
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest) -> Self {
        // A rule that is not done yet is in the same component, and so is recursive.
        let mut random =
            Self { grammar, shortest, longest: vec![usize::MAX; grammar.nonterminals().len()] };
        for id in graph::components(&useless::uses(grammar)).into_iter().flatten() {
            let lengths = usable(grammar, shortest, NonterminalId::new(id))
                .map(|(production, _)| random.most(&grammar[production].body));
            random.longest[id] = lengths.max().unwrap_or(0);
        }
        random
    }

    fn most(&self, symbols: &[Symbol]) -> usize {
        symbols
            .iter()
            .map(|symbol| symbol.nonterminal().map_or(1, |id| self.longest[id.index()]))
            .fold(0, usize::saturating_add)
    }

    fn least(&self, symbol: Symbol) -> usize {
        self.shortest.length(&[symbol]).unwrap_or(0)
    }

    /// It has at most `size` tokens, unless the shortest sentence has more.
    pub fn sentence(&self, size: usize, rng: &mut Rng) -> Sentence {
        let start = Symbol::Nonterminal(Grammar::START);
        let (least, most) = (self.least(start), self.most(&[start]));
        let target =
            if most <= size { rng.usize(least..=most) } else { rng.usize(size / 2..=size) };
        // Each pending symbol has its tokens beyond its least, and what one leaves goes to the next.
        let mut pending = vec![(start, target.saturating_sub(least))];
        let (mut sentence, mut left_over) = (Vec::new(), 0);
        // Cycles that derive nothing could go round for ever.
        let mut fuel = 1000 + 100 * size + self.longest.len();
        while let Some((symbol, share)) = pending.pop() {
            let spare = share + std::mem::take(&mut left_over);
            let Some(id) = symbol.nonterminal().filter(|_| fuel > 0) else {
                sentence.extend(self.shortest.sentence(self.grammar, &[symbol]));
                left_over = spare;
                continue;
            };
            fuel -= 1;
            let budget = self.least(symbol) + spare;
            let Some((production, length)) = self.choose(id, budget, rng) else { continue };
            left_over =
                self.share_out(&self.grammar[production].body, budget - length, rng, &mut pending);
        }
        sentence
    }

    /// A production that fits `budget`, and can use it up if any can.
    fn choose(
        &self,
        id: NonterminalId,
        budget: usize,
        rng: &mut Rng,
    ) -> Option<(ProductionId, usize)> {
        let fitting =
            usable(self.grammar, self.shortest, id).filter(|&(_, length)| length <= budget);
        let filling: Vec<_> = fitting
            .clone()
            .filter(|&(production, _)| self.most(&self.grammar[production].body) >= budget)
            .collect();
        rng.choice(filling).or_else(|| rng.choice(fitting.collect::<Vec<_>>()))
    }

    /// Pushes `body`, with `spare` tokens cut up at random among the symbols that can grow. Returns
    /// them all if none can.
    fn share_out(
        &self,
        body: &[Symbol],
        spare: usize,
        rng: &mut Rng,
        pending: &mut Vec<(Symbol, usize)>,
    ) -> usize {
        let can_grow = |symbol: Symbol| self.most(&[symbol]) > self.least(symbol);
        let growers = body.iter().filter(|&&symbol| can_grow(symbol)).count();
        let mut cuts: Vec<usize> =
            (1..growers).map(|_| rng.usize(0..=spare)).chain([0, spare]).collect();
        cuts.sort_unstable();
        let mut shares = cuts.windows(2).map(|pair| pair[1] - pair[0]);
        pending.extend(body.iter().rev().map(|&symbol| {
            (symbol, if can_grow(symbol) { shares.next().unwrap_or(0) } else { 0 })
        }));
        shares.sum()
    }
}
