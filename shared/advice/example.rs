//! A shortest input that brings the parser to a cell in conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::context::{Context, MAX_TOKENS};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::sets::follow_causes::Place;
use crate::table::conflict::Conflict;
use crate::table::{Table, consuming};

/// Each cell takes a search of its own, and those of one conflict have much the same examples.
const MAX_CELLS_TRIED: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The tokens before the choice.
    pub read: Vec<TerminalId>,
    /// The token with which two productions could go on.
    pub next: TerminalId,
}

/// A non-terminal on top of the parser's stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct State {
    top: NonterminalId,
    /// The rest of the stack can begin with the token.
    token_follows: bool,
}

/// How a state was reached: from which state, and by which place in one of its productions.
type Way = Option<(State, Place)>;

pub fn shortest(context: &Context, table: &Table, conflict: &Conflict) -> Option<Example> {
    let cells = conflict.cells.iter().take(MAX_CELLS_TRIED);
    let examples = cells.filter_map(|&(head, token)| for_cell(context, table, head, token));
    examples.min_by_key(|example| example.read.len())
}

/// Dijkstra's algorithm, down from the start symbol.
fn for_cell(
    context: &Context,
    table: &Table,
    head: NonterminalId,
    token: TerminalId,
) -> Option<Example> {
    let Context { grammar, sets, .. } = *context;
    let needs_follow = consuming(grammar, sets, table.cell(head, token)) < 2;
    let start = State { top: Grammar::START, token_follows: token == grammar.end() };
    let mut came_by: FxHashMap<State, Way> = FxHashMap::default();
    let mut pending = BinaryHeap::from([Reverse((0_usize, start, None))]);
    while let Some(Reverse((length, state, way))) = pending.pop() {
        if length > MAX_TOKENS {
            break;
        }
        if came_by.contains_key(&state) {
            continue;
        }
        came_by.insert(state, way);
        if state.top == head && (state.token_follows || !needs_follow) {
            return Some(Example { read: tokens_read(context, &came_by, state)?, next: token });
        }
        for production in grammar.productions_of(state.top) {
            let body = &grammar[production].body;
            let Some(mut before) = context.shortest.length(body) else { continue };
            let mut token_follows = state.token_follows;
            for (at, &symbol) in body.iter().enumerate().rev() {
                before = before.saturating_sub(context.length(&[symbol]));
                if let Symbol::Nonterminal(top) = symbol {
                    let way = Some((state, Place { production, at }));
                    let next = State { top, token_follows };
                    pending.push(Reverse((length.saturating_add(before), next, way)));
                }
                token_follows = sets.begins_with(&[symbol], token)
                    || (token_follows && sets.is_nullable(symbol));
            }
        }
    }
    None
}

fn tokens_read(
    context: &Context,
    came_by: &FxHashMap<State, Way>,
    mut state: State,
) -> Option<Vec<TerminalId>> {
    let mut symbols = Vec::new();
    while let Some((earlier, place)) = came_by[&state] {
        symbols.extend(context.grammar[place.production].body[..place.at].iter().rev());
        state = earlier;
    }
    symbols.reverse();
    if context.length(&symbols) > MAX_TOKENS {
        return None;
    }
    Some(context.shortest.sentence(context.grammar, &symbols))
}
