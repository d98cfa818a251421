//! The tape: each token with its position, the state that accepted it, and its symbol index.

use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::packed::packed;
use super::symbols::SymbolTable;
use super::tables::Scanner;
use crate::diagnostic::Position;

/// Past this many lexemes they are all forgotten, so that memory stays flat.
const MOST_REMEMBERED: usize = if cfg!(test) { 8 } else { 1 << 14 };

pub struct Row<'a> {
    pub name: &'a str,
    pub lexeme: &'a [u8],
    pub position: Position,
    /// In the minimal DFA. A lexical error has none.
    pub state: Option<usize>,
    pub symbol: Option<usize>,
    pub recurrence: Recurrence,
}

/// The lexemes that a tape remembers are numbered from 0, anew whenever it has forgotten them. Rows
/// with one number differ only in their position.
#[derive(Clone, Copy)]
pub enum Recurrence {
    First(usize),
    Again(usize),
    NotRemembered,
}

/// The tape of one input.
pub struct Tape<'a> {
    scanner: &'a Scanner,
    file: &'a str,
    symbols: &'a mut SymbolTable,
    /// By kind and lexeme. Finding them means running the DFA again, and most lexemes recur.
    known: FxHashMap<Key, Lookups>,
}

/// A kind and a packed lexeme. In two halves, that takes less room in the map.
type Key = (u16, u64, u64);

#[derive(Clone, Copy)]
struct Lookups {
    number: u32,
    state: Option<u32>,
    symbol: Option<u32>,
}

impl<'a> Tape<'a> {
    pub fn new(scanner: &'a Scanner, file: &'a str, symbols: &'a mut SymbolTable) -> Self {
        Self { scanner, file, symbols, known: FxHashMap::default() }
    }

    #[inline]
    pub fn row<'b>(&mut self, batch: &'b Batch, token: usize) -> Row<'b>
    where
        'a: 'b,
    {
        let key = packed(batch, token)
            .map(|lexeme| (batch.kinds[token], lexeme as u64, (lexeme >> 64) as u64));
        let (lookups, recurrence) = match key.and_then(|key| self.known.get(&key)) {
            Some(&lookups) => {
                if let Some(symbol) = lookups.symbol {
                    self.symbols.entries[symbol as usize].count += 1;
                }
                (lookups, Recurrence::Again(lookups.number as usize))
            }
            None => self.look_up(batch, token, key),
        };
        Row {
            name: self.scanner.name(batch.kinds[token]),
            lexeme: batch.text(token),
            position: batch.page.position(batch.span(token).start),
            state: lookups.state.map(|state| state as usize),
            symbol: lookups.symbol.map(|symbol| symbol as usize),
            recurrence,
        }
    }

    /// The plain way. The result is remembered under `key`.
    fn look_up(&mut self, batch: &Batch, token: usize, key: Option<Key>) -> (Lookups, Recurrence) {
        let state = self.scanner.final_state(batch.kinds[token], batch.text(token));
        let symbol = self.symbols.enter(self.scanner, self.file, batch, token);
        if self.known.len() == MOST_REMEMBERED {
            self.known.clear();
        }
        let number = self.known.len();
        let lookups = Lookups {
            number: number as u32,
            state: state.map(|state| state as u32),
            symbol: symbol.map(|symbol| symbol as u32),
        };
        let Some(key) = key else { return (lookups, Recurrence::NotRemembered) };
        self.known.insert(key, lookups);
        (lookups, Recurrence::First(number))
    }
}
