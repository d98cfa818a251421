//! The longest match at a place, in a mode: the simulation of a DFA in the dragon book, section
//! 3.8.3. Read `run_dfa`, and at first pass over what it does with hopeless states and with context.
//!
//! ```text
//! state = the start
//! while the state has a move on the next byte
//!     make that move
//!     if the state accepts a rule, note the rule and the place
//! the match is the last one noted
//! ```

use super::bytes::{DEAD, NO_RULE};
use super::memo::{Memo, STRIDE, Visit};
use super::tables::{ModeTables, Scanner};
use super::window::Window;

#[derive(Clone, Copy)]
pub struct Match {
    pub rule: u16,
    pub end: usize,
}

/// What running the DFA found.
struct Run {
    longest: Option<Match>,
    /// Where the DFA stopped.
    stop: usize,
}

/// Finds the matches in one input.
pub struct Matcher<'a> {
    scanner: &'a Scanner,
    /// The places and states from which no longer match was found.
    hopeless: Memo,
    contexts_seen: Memo,
}

impl<'a> Matcher<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        Self { scanner, hopeless: Memo::default(), contexts_seen: Memo::default() }
    }

    /// The longest match at `at`, `Some(None)` if there is none, or `None` if more text must be read.
    #[inline(always)]
    pub fn longest(&mut self, mode: usize, window: &Window, at: usize) -> Option<Option<Match>> {
        let Run { longest, stop } = self.run(mode, window, at, self.hopeless.horizon)?;
        if let Some(Match { end, .. }) = longest
            && stop - end > STRIDE
        {
            self.remember(mode, window, at, end, stop);
        }
        Some(longest)
    }

    /// How far the DFA can read from `at`, whether or not it accepts.
    pub fn reach(&mut self, mode: usize, window: &Window, at: usize) -> Option<usize> {
        Some(self.run(mode, window, at, 0)?.stop)
    }

    /// Before the offset `horizon`, the run gives up where an earlier one found nothing more.
    #[inline(always)]
    fn run(&mut self, mode: usize, window: &Window, at: usize, horizon: u64) -> Option<Run> {
        // The loop is compiled twice, so that a mode with no trailing context pays nothing for it.
        if self.scanner.modes[mode].has_context {
            self.contexts_seen.forget_before(window.offset_of(at));
            self.run_dfa::<true>(mode, window, at, horizon)
        } else {
            self.run_dfa::<false>(mode, window, at, horizon)
        }
    }

    #[inline(always)]
    fn run_dfa<const HAS_CONTEXT: bool>(
        &mut self,
        mode: usize,
        window: &Window,
        at: usize,
        horizon: u64,
    ) -> Option<Run> {
        let tables = &self.scanner.modes[mode];
        let (dfa, text) = (&tables.bytes, window.text);
        let remembered = horizon.saturating_sub(window.offset) as usize;
        let mut longest = None;
        let mut state = 0;
        let mut index = at;
        while let Some(&byte) = text.get(index) {
            if index < remembered && self.hopeless.get(visit(mode, window, index, state)).is_some()
            {
                return Some(Run { longest, stop: index });
            }
            let mut next = dfa.step(state, byte);
            if next == DEAD {
                return Some(Run { longest, stop: index });
            }
            index += 1;
            let mut rule = dfa.accept[usize::from(next)];
            if HAS_CONTEXT && !tables.rules_with_context(next).is_empty() {
                (next, rule) = self.test_contexts(tables, next, window, index)?;
            } else if next == state && index >= remembered {
                index += dfa.length_of_loop(state, &text[index..]);
            }
            state = next;
            if rule != NO_RULE {
                longest = Some(Match { rule, end: index });
            }
        }
        Some(Run { longest, stop: window.end()? })
    }

    /// The state to go on from, and the rule that is accepted, given the text from `index` on.
    pub fn test_contexts(
        &mut self,
        tables: &ModeTables,
        state: u16,
        window: &Window,
        index: usize,
    ) -> Option<(u16, u16)> {
        let contexts = &self.scanner.contexts;
        let mut accepted = tables.bytes.accept[usize::from(state)];
        let mut next = usize::from(state);
        for &rule in tables.rules_with_context(state) {
            if contexts.holds(rule, window, index, &mut self.contexts_seen)? {
                accepted = accepted.min(rule as u16);
                next = tables.minimal.after_context(next, rule);
            }
        }
        Some((next as u16, accepted))
    }

    /// Notes the states that the run from `at` went through between `end` and `stop`.
    #[cold]
    fn remember(&mut self, mode: usize, window: &Window, at: usize, end: usize, stop: usize) {
        self.hopeless.forget_before(window.offset_of(at));
        let tables = &self.scanner.modes[mode];
        let mut state = 0;
        for index in at..stop {
            let visit = visit(mode, window, index, state);
            if index > end && visit.is_on_stride() {
                self.hopeless.insert(visit, false);
            }
            state = tables.bytes.step(state, window.text[index]);
            if tables.has_context {
                let Some(tested) = self.test_contexts(tables, state, window, index + 1) else {
                    return;
                };
                state = tested.0;
            }
        }
    }
}

fn visit(mode: usize, window: &Window, index: usize, state: u16) -> Visit {
    Visit { offset: window.offset_of(index), automaton: mode as u16, state }
}
