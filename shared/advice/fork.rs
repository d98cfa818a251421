//! Two predictive parsers that have read the same input, and then taken different productions.
//!
//! Their stacks are equal below the non-terminal where they parted. That part is left open, and is
//! chosen only when a stack runs empty: the fork then **climbs** to a place where its ancestor stands,
//! and what follows that place goes under both stacks. For `S -> if S E | x` and `E -> else S | ε`:
//!
//! ```text
//! move                        left         right      ancestor
//! expand, each in its way     else S                  E
//! climb to S -> if S [E]      else S                  S
//! climb to S -> if [S] E      else S E     E          S
//! expand the right            else S E     else S     S
//! match else, match S         E                       S
//! ```

use rustc_hash::FxHashSet;

use super::context::Context;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::follow_causes::Place;
use crate::table::Table;
use crate::table::conflict::Conflict;

pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fork {
    /// Each has its top last.
    pub stacks: [Vec<Symbol>; 2],
    /// The non-terminal whose rest the stacks hold. `None` once they hold all up to `$`.
    pub ancestor: Option<NonterminalId>,
    /// The first token is that of a cell in conflict, and any later one is free.
    pub has_read: bool,
}

#[derive(Clone, Copy)]
pub enum Move {
    Expand {
        side: usize,
        production: ProductionId,
    },
    /// Pops the same symbol from both stacks. A non-terminal stands for its shortest sentence.
    Match,
    /// `None` leaves the start symbol, which `$` follows.
    Climb(Option<Place>),
}

impl Fork {
    /// Both parsers have `head` on top.
    pub fn at(head: NonterminalId) -> Self {
        let stack = vec![Symbol::Nonterminal(head)];
        Self { stacks: [stack.clone(), stack], ancestor: Some(head), has_read: false }
    }

    pub fn top(&self, side: usize) -> Option<Symbol> {
        self.stacks[side].last().copied()
    }

    pub fn symbols(&self) -> usize {
        self.stacks[LEFT].len() + self.stacks[RIGHT].len()
    }

    /// Makes a move, and returns the number of tokens that it adds to the sentence.
    pub fn make(&mut self, a_move: Move, context: &Context) -> usize {
        let grammar = context.grammar;
        match a_move {
            Move::Expand { side, production } => {
                self.stacks[side].pop();
                self.stacks[side].extend(grammar[production].body.iter().rev());
                0
            }
            Move::Match => {
                let tokens = context.length(self.top(LEFT).as_slice());
                self.stacks[LEFT].pop();
                self.stacks[RIGHT].pop();
                self.has_read |= tokens > 0;
                tokens
            }
            Move::Climb(None) => {
                self.put_under_both(&[Symbol::Terminal(grammar.end())]);
                self.ancestor = None;
                0
            }
            Move::Climb(Some(Place { production, at })) => {
                let body = &grammar[production].body;
                self.put_under_both(&body[at + 1..]);
                self.ancestor = Some(grammar[production].head);
                context.length(&body[..at])
            }
        }
    }

    fn put_under_both(&mut self, symbols: &[Symbol]) {
        for stack in &mut self.stacks {
            stack.splice(0..0, symbols.iter().rev().copied());
        }
    }

    pub fn climbs(&self, context: &Context) -> Vec<Move> {
        let Some(ancestor) = self.ancestor else { return Vec::new() };
        let mut moves = Vec::new();
        if ancestor == Grammar::START {
            moves.push(Move::Climb(None));
        }
        moves.extend(context.places(ancestor).iter().map(|&place| Move::Climb(Some(place))));
        moves
    }

    /// The moves that may lead both parsers to read the same next token. The first token must be one
    /// of `first_tokens`.
    pub fn moves_in_step(&self, context: &Context, first_tokens: &FirstTokens) -> Vec<Move> {
        let (Some(left), Some(right)) = (self.top(LEFT), self.top(RIGHT)) else {
            return self.climbs(context);
        };
        let (side, head) = match (left, right) {
            (Symbol::Terminal(token), Symbol::Terminal(_)) => {
                let can_match = left == right && self.may_read(token, first_tokens);
                return if can_match { vec![Move::Match] } else { Vec::new() };
            }
            (Symbol::Nonterminal(head), Symbol::Terminal(_)) => (LEFT, head),
            (Symbol::Terminal(_), Symbol::Nonterminal(head)) => (RIGHT, head),
            // The shorter stack must grow if the two are to become equal, as `E` does beside `E + E`.
            (Symbol::Nonterminal(head), Symbol::Nonterminal(_)) if left == right => {
                let [left_length, right_length] =
                    self.stacks.each_ref().map(|own| context.length(own));
                (if left_length <= right_length { LEFT } else { RIGHT }, head)
            }
            // The one that may begin with the other goes first, so that the two can meet.
            (Symbol::Nonterminal(left), Symbol::Nonterminal(right)) => {
                let left_is_outer = context.recursion.group(left) >= context.recursion.group(right);
                if left_is_outer { (LEFT, left) } else { (RIGHT, right) }
            }
        };
        let other_top = if side == LEFT { right } else { left };
        let mut moves = Vec::new();
        for production in context.grammar.productions_of(head) {
            let body = &context.grammar[production].body;
            if may_begin_alike(context, body, other_top) && context.is_productive(production) {
                moves.push(Move::Expand { side, production });
            }
        }
        moves
    }

    pub fn may_read(&self, token: TerminalId, first_tokens: &FirstTokens) -> bool {
        self.has_read || first_tokens.contains(&token)
    }
}

/// False only where it is plain that `body` and `symbol` cannot begin with the same token.
fn may_begin_alike(context: &Context, body: &[Symbol], symbol: Symbol) -> bool {
    let sets = context.sets;
    match (body.first(), symbol) {
        (_, Symbol::Terminal(token)) => sets.begins_with(body, token) || sets.all_nullable(body),
        (Some(&Symbol::Terminal(token)), _) => {
            sets.begins_with(&[symbol], token) || sets.is_nullable(symbol)
        }
        _ => true,
    }
}

pub type FirstTokens = FxHashSet<TerminalId>;

/// The ways in which two parsers can part at one conflict.
pub struct Partings {
    /// Each is the moves from `Fork::at` its non-terminal.
    pub starts: Vec<(NonterminalId, Vec<Move>)>,
    pub first_tokens: FirstTokens,
}

impl Partings {
    /// Each pair of productions that share a cell. `None` if finding them takes too many steps.
    pub fn of(
        context: &Context,
        table: &Table,
        conflict: &Conflict,
        steps_left: &mut usize,
    ) -> Option<Self> {
        let mut seen = FxHashSet::default();
        let mut starts = Vec::new();
        for &(head, token) in &conflict.cells {
            let mut productions: Vec<ProductionId> =
                table.cell(head, token).iter().map(|entry| entry.production).collect();
            productions.retain(|&production| context.is_useful(production));
            if !seen.insert(productions.clone()) {
                continue;
            }
            for (at, &left) in productions.iter().enumerate() {
                for &right in &productions[at + 1..] {
                    *steps_left = steps_left.checked_sub(1)?;
                    let moves = vec![
                        Move::Expand { side: LEFT, production: left },
                        Move::Expand { side: RIGHT, production: right },
                    ];
                    starts.push((head, moves));
                }
            }
        }
        let first_tokens = conflict.cells.iter().map(|&(_, token)| token).collect();
        Some(Self { starts, first_tokens })
    }
}

/// Takes the steps for copying and hashing `fork`, or returns `None` if too few are left.
pub fn pay_for(fork: &Fork, steps_left: &mut usize) -> Option<()> {
    const SYMBOLS_PER_STEP: usize = 16;
    *steps_left = steps_left.checked_sub(1 + fork.symbols() / SYMBOLS_PER_STEP)?;
    Some(())
}
