//! The tape: each token with its position, the state that accepted it, and its symbol index.

use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::packed::packed;
use super::symbols::SymbolTable;
use super::tables::Scanner;
use crate::diagnostic::Position;

/// Past this many lexemes the final states are forgotten, so that memory stays flat.
const MOST_REMEMBERED: usize = 1 << 14;

pub struct Row<'a> {
    pub name: &'a str,
    pub lexeme: &'a [u8],
    pub position: Position,
    /// In the minimal DFA. A lexical error has none.
    pub state: Option<usize>,
    pub symbol: Option<usize>,
}

/// The tape of one input.
pub struct Tape<'a> {
    scanner: &'a Scanner,
    file: &'a str,
    symbols: &'a mut SymbolTable,
    /// By kind and lexeme. Finding one means running the DFA again, and most lexemes recur.
    final_states: FxHashMap<(u16, u128), Option<usize>>,
}

impl<'a> Tape<'a> {
    pub fn new(scanner: &'a Scanner, file: &'a str, symbols: &'a mut SymbolTable) -> Self {
        Self { scanner, file, symbols, final_states: FxHashMap::default() }
    }

    pub fn row<'b>(&mut self, batch: &'b Batch, token: usize) -> Row<'b>
    where
        'a: 'b,
    {
        Row {
            name: self.scanner.name(batch.kinds[token]),
            lexeme: batch.text(token),
            position: batch.page.position(batch.span(token).start),
            state: self.final_state(batch, token),
            symbol: self.symbols.enter(self.scanner, self.file, batch, token),
        }
    }

    fn final_state(&mut self, batch: &Batch, token: usize) -> Option<usize> {
        let kind = batch.kinds[token];
        let run_the_dfa = || self.scanner.final_state(kind, batch.text(token));
        let Some(lexeme) = packed(batch, token) else { return run_the_dfa() };
        if self.final_states.len() == MOST_REMEMBERED {
            self.final_states.clear();
        }
        *self.final_states.entry((kind, lexeme)).or_insert_with(run_the_dfa)
    }
}
