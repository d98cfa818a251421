//! Panic mode, for an error that no small edit repairs: the parser skips tokens, and gives up symbols
//! of its stack, until it can go on. The dragon book (section 4.4.5) stops at a token of a FOLLOW
//! set. Here `run::panic_mode` skips tokens until `synchronise` finds that the next few parse, which
//! saves many a second message.

use std::io;

use super::candidates::one_edit_goes_on;
use super::search::{ENOUGH, HASTY, Search};
use crate::grammar::{Grammar, TerminalId};
use crate::parser::cursor::Cursor;
use crate::parser::recogniser::{Budget, Recogniser};
use crate::tokens::{NoTerminal, TokenSource};

/// The most symbols that are given up, and the steps that trying them may take, for one token.
const MOST_POPPED: usize = 64;
const STEPS: usize = 2000;
/// How often one panic asks whether what stops the parser again is a fault of its own. Each time
/// costs a search, and in noise it would be asked at most tokens.
const SEARCHES: usize = 2;
/// The tokens that such a search looks at.
const SEARCHED: usize = 4 * ENOUGH;

pub struct Panic<'a> {
    grammar: &'a Grammar,
    searches_left: usize,
}

impl<'a> Panic<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, searches_left: SEARCHES }
    }

    /// The state in which the parser can go on at the cursor, with as few symbols given up as can be.
    pub fn synchronise<R: Recogniser>(
        &mut self,
        recogniser: &mut R,
        cursor: &mut Cursor<impl TokenSource>,
    ) -> io::Result<Option<R::State>> {
        let terminals = next_terminals(cursor, ENOUGH + 1)?;
        let mut budget = Budget::new(STEPS);
        for count in 0..MOST_POPPED {
            let Some(state) = recogniser.popped(count) else { break };
            let mut trial = state.clone();
            let is_refused =
                |&next: &TerminalId| !recogniser.feed_within(&mut trial, next, &mut budget);
            let Some(stop) = terminals.iter().position(is_refused) else { return Ok(Some(state)) };
            if stop > 1 && terminals[stop] == NoTerminal::LexicalError.id(self.grammar) {
                return Ok(Some(state));
            }
            // In `[1 1 1 1 1 1 1, 2,, 3]` the parser is right to go on at the first comma.
            if count == 0 && stop > 0 && self.searches_left > 0 && !budget.is_spent() {
                self.searches_left -= 1;
                let terminals = next_terminals(cursor, SEARCHED)?;
                let start = (0, state.clone());
                let mut search =
                    Search::new(self.grammar, recogniser, &terminals, start, stop, HASTY);
                if one_edit_goes_on(&mut search, 2 * ENOUGH) {
                    return Ok(Some(state));
                }
            }
        }
        Ok(None)
    }
}

/// The terminals of the next `most` tokens, or of those up to and including the first `$`.
fn next_terminals(
    cursor: &mut Cursor<impl TokenSource>,
    most: usize,
) -> io::Result<Vec<TerminalId>> {
    let mut terminals = Vec::new();
    while terminals.len() < most && terminals.last() != Some(&cursor.end) {
        terminals.push(cursor.terminal(cursor.at + terminals.len())?);
    }
    Ok(terminals)
}
