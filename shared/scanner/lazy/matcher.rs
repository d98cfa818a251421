//! The longest match, as in `longest`, but by a [`LazyDfa`] and a character at a time.

use super::tables::LazyTables;
use crate::automaton::ordered::{DEAD, LazyDfa, TOO_INTRICATE};
use crate::limits;
use crate::scanner::memo::{Memo, STRIDE, Visit};
use crate::scanner::pause::Pause;
use crate::scanner::window::Window;

/// No character is longer in UTF-8.
const LONGEST_CHARACTER: usize = 4;

pub struct Run {
    /// The rule of the longest match, and its end.
    pub longest: Option<(u16, usize)>,
    /// Where the automaton stopped.
    pub stop: usize,
}

/// Finds the matches in one input.
pub struct LazyMatcher<'a> {
    tables: &'a LazyTables,
    /// It is `None` only while it is being returned to `tables`.
    dfa: Option<LazyDfa>,
    /// The places and states from which no longer match was found.
    hopeless: Memo,
    /// The work of all runs so far. Recursion can defeat the memo, so this has a limit.
    work: u64,
}

impl<'a> LazyMatcher<'a> {
    pub fn new(tables: &'a LazyTables) -> Self {
        Self { tables, dfa: Some(tables.borrow_dfa()), hopeless: Memo::default(), work: 0 }
    }

    #[inline]
    pub fn run(&mut self, mode: usize, window: &Window, at: usize) -> Result<Run, Pause> {
        let dfa = self.dfa.get_or_insert_with(|| self.tables.borrow_dfa());
        let allowed = limits::LEXER_WORK + limits::LEXER_WORK_PER_BYTE * window.offset_of(at);
        let (work_before, clearings) = (dfa.work(), dfa.clearings);
        dfa.most_work = work_before + allowed.checked_sub(self.work).ok_or(Pause::TooIntricate)?;

        let remembered = self.hopeless.horizon.saturating_sub(window.offset) as usize;
        let is_hopeless = |dfa: &LazyDfa, index: usize, length: usize, state: u32| {
            index < remembered
                && dfa.clearings == clearings
                && visit(window, index, length, state)
                    .and_then(|at| self.hopeless.get(at))
                    .is_some()
        };
        let result = run_dfa(self.tables, dfa, mode, window, at, is_hopeless);
        if let Ok(Run { longest, stop }) = result {
            self.work += dfa.work() - work_before + (stop - at) as u64;
            let end = longest.map_or(at, |(_, end)| end);
            if stop - end > STRIDE && dfa.clearings == clearings {
                // The same run again, to note the states that it goes through after `end`.
                self.hopeless.forget_before(window.offset_of(at));
                run_dfa(self.tables, dfa, mode, window, at, |_, index, length, state| {
                    if let Some(visit) = visit(window, index, length, state)
                        && index > end
                    {
                        self.hopeless.insert(visit, false);
                    }
                    index >= stop
                })?;
            }
        }
        if dfa.clearings != clearings {
            self.hopeless = Memo::default();
        }
        result
    }
}

impl Drop for LazyMatcher<'_> {
    fn drop(&mut self) {
        if let Some(dfa) = self.dfa.take() {
            self.tables.return_dfa(dfa);
        }
    }
}

/// `gives_up` is asked after each character, with its end, its length, and the state it led to.
#[inline(always)]
fn run_dfa(
    tables: &LazyTables,
    dfa: &mut LazyDfa,
    mode: usize,
    window: &Window,
    at: usize,
    mut gives_up: impl FnMut(&LazyDfa, usize, usize, u32) -> bool,
) -> Result<Run, Pause> {
    let mut run = Run { longest: None, stop: at };
    let mut state = dfa.start(mode);
    let mut length = 0;
    while state != DEAD {
        if state == TOO_INTRICATE {
            return Err(Pause::TooIntricate);
        }
        run.stop += length;
        if let Some(rule) = dfa.accept(state) {
            run.longest = Some((rule as u16, run.stop));
        }
        let rest = &window.text[run.stop..];
        if rest.len() < LONGEST_CHARACTER
            && !window.ended
            && !rest.first().is_some_and(u8::is_ascii)
        {
            return Err(Pause::NeedsText);
        }
        if rest.is_empty() {
            return through_end(dfa, state, run);
        }
        if gives_up(dfa, run.stop, length, state) {
            break;
        }
        let class;
        (class, length) = tables.first_class(rest);
        state = class.map_or(DEAD, |class| dfa.next(state, class));
    }
    Ok(run)
}

/// A match that takes in the end of input, by `\z`, counts as longer than one that stops before it.
fn through_end(dfa: &mut LazyDfa, state: u32, mut run: Run) -> Result<Run, Pause> {
    match dfa.next(state, dfa.nfa.end_class()) {
        TOO_INTRICATE => return Err(Pause::TooIntricate),
        DEAD => {}
        last => {
            if let Some(rule) = dfa.accept(last) {
                run.longest = Some((rule as u16, run.stop));
            }
        }
    }
    Ok(run)
}

/// What the memo calls being in `state` after the character that ends at `index`, if that character
/// reaches or spans one of the offsets that are remembered.
fn visit(window: &Window, index: usize, length: usize, state: u32) -> Option<Visit> {
    let offset = window.offset_of(index);
    let past_stride = offset % STRIDE as u64;
    if past_stride >= length as u64 {
        return None;
    }
    Some(Visit { offset: offset - past_stride, automaton: 0, state: state.try_into().ok()? })
}
