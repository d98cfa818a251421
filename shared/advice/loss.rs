//! Sentences that the parser rejects because a conflict was resolved.
//!
//! With `S -> id A call` and `A -> call A | ε`, preferring `A -> call A` eats the last `call` too. To
//! find that, the left side of a [`Fork`] takes a production that the table has lost, and then any that it
//! likes. The right side goes by the table. Where it meets an error, the left side finishes a sentence,
//! and Earley's algorithm confirms that the table has no way to parse it.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::allowance::with_at_most;
use super::context::Context;
use super::fork::{FirstTokens, Fork, LEFT, Move, Partings, RIGHT};
use super::search::{self, Question};
use super::tree::{Path, Tree};
use crate::generate::earley;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::{Sets, follow_causes};
use crate::table::Table;
use crate::table::conflict::conflicts;

/// Every start of a parser pays for this search, so all of it takes a few hundredths of a second.
pub const MAX_STEPS: usize = 40_000;
pub const MAX_STEPS_PER_SEARCH: usize = 4000;
/// An item of Earley's is cheaper than a fork, and so is a look at one production.
const ITEMS_PER_STEP: usize = 8;

#[derive(Clone, Debug)]
pub struct Loss {
    /// The cell where the parser goes wrong.
    pub head: NonterminalId,
    pub terminal: TerminalId,
    /// What the parser takes there.
    pub chosen: ProductionId,
    /// The grammar derives it, and the parser rejects it.
    pub sentence: Vec<TerminalId>,
}

/// A shortest lost sentence for each conflict that `table` has resolved, where one is found.
pub fn losses(grammar: &Grammar, sets: &Sets, table: &Table) -> Vec<Loss> {
    let Ok(unresolved) = Table::with_all_candidates(grammar, sets) else { return Vec::new() };
    // A dangling else needs no search, so most grammars need no context.
    let context = OnceCell::new();
    let mut steps_left = MAX_STEPS;
    let mut losses = Vec::new();
    for mut conflict in conflicts(grammar, sets, &unresolved) {
        conflict
            .cells
            .retain(|&(head, token)| table.cell(head, token) != unresolved.cell(head, token));
        if conflict.cells.is_empty() {
            continue;
        }
        let resolution = Resolution { before: &unresolved, after: table, cells: &conflict.cells };
        let Some(rest) = steps_left.checked_sub(grammar.productions().len() / ITEMS_PER_STEP)
        else {
            break;
        };
        steps_left = rest;
        if resolution.is_like_dangling_else(grammar, sets) {
            continue;
        }
        let Some(context) = context.get_or_init(|| Context::new(grammar, sets)) else { break };
        losses.extend(resolution.find_loss(context, &mut steps_left));
    }
    losses
}

/// Some cells that have lost productions.
pub struct Resolution<'a> {
    pub before: &'a Table,
    pub after: &'a Table,
    pub cells: &'a [(NonterminalId, TerminalId)],
}

impl Resolution<'_> {
    fn losers(&self, head: NonterminalId, token: TerminalId) -> impl Iterator<Item = ProductionId> {
        let kept = self.after.cell(head, token);
        let lost =
            self.before.cell(head, token).iter().filter(|entry| kept.binary_search(entry).is_err());
        lost.map(|entry| entry.production)
    }

    /// A proof that nothing is lost. It holds if `A` loses only the choice to derive `ε` before a
    /// token, and that token can follow `A` only as the start of another `A`. Where a derivation leaves
    /// the first `A` empty, it can take the second one's text instead, and the sentence is the same.
    pub fn is_like_dangling_else(&self, grammar: &Grammar, sets: &Sets) -> bool {
        for row in self.cells.chunk_by(|a, b| a.0 == b.0) {
            let a = row[0].0;
            let tokens: Vec<TerminalId> = row.iter().map(|&(_, token)| token).collect();
            for &token in &tokens {
                let begins = |id: ProductionId| sets.begins_with(&grammar[id].body, token);
                if token == grammar.end() || self.losers(a, token).any(begins) {
                    return false;
                }
            }
            for cause in follow_causes::places(grammar, sets, a, &tokens) {
                for &next in sets.leading(&grammar[cause.production].body[cause.at + 1..]) {
                    let begins = |&token: &TerminalId| sets.begins_with(&[next], token);
                    if next != Symbol::Nonterminal(a) && tokens.iter().any(begins) {
                        return false;
                    }
                }
            }
        }
        true
    }

    pub fn find_loss(&self, context: &Context, steps_left: &mut usize) -> Option<Loss> {
        let mut seen = FxHashSet::default();
        let mut starts = Vec::new();
        for &(head, token) in self.cells {
            for production in self.losers(head, token) {
                if context.is_useful(production) && seen.insert(production) {
                    starts.push((head, vec![Move::Expand { side: LEFT, production }]));
                }
            }
        }
        let first_tokens = self.cells.iter().map(|&(_, token)| token).collect();
        let partings = Partings { starts, first_tokens };
        let question = Rejection {
            context,
            table: self.after,
            cells: self.cells.iter().copied().collect(),
            first_tokens: &partings.first_tokens,
        };
        with_at_most(MAX_STEPS_PER_SEARCH, steps_left, |left| {
            search::shortest(context, &question, &partings, left)
        })
    }
}

struct Rejection<'a> {
    context: &'a Context<'a>,
    table: &'a Table,
    cells: FxHashSet<(NonterminalId, TerminalId)>,
    first_tokens: &'a FirstTokens,
}

impl Question for Rejection<'_> {
    type Answer = Loss;

    fn tokens_to_come(&self, fork: &Fork) -> usize {
        self.context.length(&fork.stacks[LEFT])
    }

    fn is_goal(&self, fork: &Fork) -> bool {
        let Some(Symbol::Terminal(token)) = fork.top(LEFT) else { return false };
        let is_error = match fork.top(RIGHT) {
            Some(Symbol::Terminal(expected)) => expected != token,
            Some(Symbol::Nonterminal(head)) => self.table.cell(head, token).is_empty(),
            None => false,
        };
        is_error && fork.may_read(token, self.first_tokens)
    }

    fn moves(&self, fork: &Fork) -> Vec<Move> {
        let context = self.context;
        let mut moves = Vec::new();
        // A later error would be the fault of a later choice.
        if fork.has_read && fork.stacks[LEFT] == fork.stacks[RIGHT] {
            return moves;
        }
        match (fork.top(LEFT), fork.top(RIGHT)) {
            (Some(Symbol::Nonterminal(head)), right) => {
                if fork.has_read && right == fork.top(LEFT) {
                    moves.push(Move::Match);
                }
                for production in context.grammar.productions_of(head) {
                    if context.is_productive(production) {
                        moves.push(Move::Expand { side: LEFT, production });
                    }
                }
            }
            (Some(Symbol::Terminal(token)), _) if !fork.may_read(token, self.first_tokens) => {}
            (None, _) | (_, None) => return fork.climbs(context),
            (Some(Symbol::Terminal(_)), Some(Symbol::Terminal(_))) => moves.push(Move::Match),
            (Some(Symbol::Terminal(token)), Some(Symbol::Nonterminal(head))) => {
                for entry in self.table.cell(head, token) {
                    moves.push(Move::Expand { side: RIGHT, production: entry.production });
                }
            }
        }
        moves
    }

    fn answer(&self, path: &Path, steps_left: &mut usize) -> Option<Loss> {
        // With no step left, the search must not go on through the goals that it has queued.
        *steps_left = steps_left.checked_sub(1)?;
        let sentence = Tree::new(self.context, path, LEFT)?.sentence(self.context.grammar)?;
        let mut items_left = *steps_left * ITEMS_PER_STEP;
        let is_to_blame = self.is_to_blame(&sentence, &mut items_left);
        *steps_left = items_left / ITEMS_PER_STEP;
        if !is_to_blame? {
            return None;
        }
        let (head, terminal) = self.first_cell(path)?;
        Some(Loss { head, terminal, chosen: self.table.production(head, terminal)?, sentence })
    }
}

impl Rejection<'_> {
    /// Whether the table rejects `sentence` because of these cells: either they alone are enough for
    /// that, or giving them their productions back would be enough to accept it.
    fn is_to_blame(&self, sentence: &[TerminalId], items_left: &mut usize) -> Option<bool> {
        let Context { grammar, sets, .. } = *self.context;
        let is_own = |id: ProductionId, token| self.cells.contains(&(grammar[id].head, token));
        let is_kept = |id: ProductionId, token| {
            self.table.cell(grammar[id].head, token).iter().any(|entry| entry.production == id)
        };
        let mut accepts = |may_predict: &dyn Fn(ProductionId, TerminalId) -> bool| {
            earley::accepts_using(grammar, sets, sentence, may_predict, items_left)
        };
        if accepts(&is_kept)? {
            return Some(false);
        }
        let is_lost_by_these_alone =
            !accepts(&|id, token| !is_own(id, token) || is_kept(id, token))?;
        Some(
            is_lost_by_these_alone
                || accepts(&|id, token| is_own(id, token) || is_kept(id, token))?,
        )
    }

    /// The cell of the right side's first choice, if it is one of those in question.
    fn first_cell(&self, path: &Path) -> Option<(NonterminalId, TerminalId)> {
        let mut fork = Fork::at(path.head);
        for &a_move in &path.moves {
            if let Move::Expand { side: RIGHT, .. } = a_move {
                break;
            }
            fork.make(a_move, self.context);
        }
        let cell = (path.head, fork.top(LEFT)?.terminal()?);
        if self.cells.contains(&cell) { Some(cell) } else { None }
    }
}
