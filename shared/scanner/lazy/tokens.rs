//! Makes tokens of the matches. Two kinds of match are new here: one with `more`, which the next
//! match continues, and an empty one, which counts only where the scanner cannot stand still by it.

use super::matcher::{LazyMatcher, Run};
use super::tables::LazyTables;
use crate::lexicon::{ModeChange, Role};
use crate::scanner::batch::Batch;
use crate::scanner::errors::LexicalError;
use crate::scanner::modes::{ModeStack, StackError};
use crate::scanner::pause::Pause;
use crate::scanner::tables::Scanner;
use crate::scanner::window::Window;

/// More empty matches in a row than this, pops aside, are taken for modes that lead in a circle.
const MOST_EMPTY_MATCHES: usize = 100;

pub struct LazyTokens<'a> {
    scanner: &'a Scanner,
    matcher: LazyMatcher<'a>,
    /// The length of the text that `more` has kept for the next token.
    kept: usize,
    /// The last rule in that text that has a channel. The whole token then goes there.
    hidden_by: Option<u16>,
    /// At the end of input, ANTLR looks for a match only if the input is empty, or after `more`.
    may_match_at_end: bool,
    empty_matches: usize,
}

impl<'a> LazyTokens<'a> {
    pub fn new(scanner: &'a Scanner, tables: &'a LazyTables) -> Self {
        Self {
            scanner,
            matcher: LazyMatcher::new(tables),
            kept: 0,
            hidden_by: None,
            may_match_at_end: true,
            empty_matches: 0,
        }
    }

    /// Adds the tokens that start from `at` up to `stop` to `batch`, and moves `at` past them.
    pub fn advance(
        &mut self,
        window: &Window,
        modes: &mut ModeStack,
        at: &mut usize,
        stop: usize,
        batch: &mut Batch,
    ) -> Result<(), Pause> {
        while *at < stop || (self.may_match_at_end && Some(*at) == window.end()) {
            let start = *at;
            let (kind, end) = self.next_match(window, modes, start + self.kept)?;
            let rule = kind.and_then(|kind| self.scanner.rule(kind));
            self.may_match_at_end = rule.is_some_and(|rule| rule.more);
            if rule.is_some_and(|rule| rule.is_hidden) {
                self.hidden_by = kind;
            }
            if self.may_match_at_end {
                self.kept = end - start;
                continue;
            }
            let is_hidden_and_empty = self.hidden_by.is_some() && start == end;
            let is_token = rule.is_some_and(|rule| rule.role == Role::Token);
            if let Some(kind) = if is_token { self.hidden_by.or(kind) } else { kind }
                && self.scanner.kind(kind).is_kept
                && !is_hidden_and_empty
            {
                batch.push(kind, start..end);
                batch.has_errors |= self.scanner.is_error(kind);
            }
            self.kept = 0;
            self.hidden_by = None;
            *at = end;
        }
        Ok(())
    }

    /// The kind and the end of the match or the error at `from`, whose changes of mode it makes.
    /// There is no kind where nothing matches at the end of input. To ANTLR that is no error, even
    /// after `more`.
    #[inline]
    fn next_match(
        &mut self,
        window: &Window,
        modes: &mut ModeStack,
        from: usize,
    ) -> Result<(Option<u16>, usize), Pause> {
        let (scanner, mode) = (self.scanner, modes.mode);
        let run = self.matcher.run(mode, window, from)?;
        let Some((rule, end)) = self.usable(&run, window, from) else {
            if from == window.text.len() {
                return Ok((None, from));
            }
            let end = self.error_end(mode, window, from, run.stop)?;
            self.empty_matches = 0;
            return Ok((Some(scanner.error_kind(LexicalError::Unmatched, mode)), end));
        };
        let changes = scanner.mode_changes(rule);
        if end > from {
            self.empty_matches = 0;
        } else if changes != [ModeChange::Pop] || modes.depth() == 0 {
            self.empty_matches += 1;
        }
        match modes.apply(changes, from..end) {
            Ok(()) => Ok((Some(rule), end)),
            Err(StackError::TooDeep) => Err(Pause::TooDeep),
            Err(StackError::NothingToPop) => {
                self.empty_matches = if end > from { 0 } else { MOST_EMPTY_MATCHES };
                Ok((Some(scanner.error_kind(LexicalError::NothingToPop, mode)), end))
            }
        }
    }

    /// The match of `run`, unless it is an empty one with which the scanner would stand still.
    #[inline]
    fn usable(&self, run: &Run, window: &Window, from: usize) -> Option<(u16, usize)> {
        let (rule, end) = run.longest?;
        if end > from {
            return run.longest;
        }
        let leads_on = from == window.text.len() || self.scanner.kind(rule).changes_mode;
        if leads_on && self.empty_matches < MOST_EMPTY_MATCHES { run.longest } else { None }
    }

    /// One error takes all that the automaton could read, and any text right after it that is no
    /// token either.
    #[cold]
    fn error_end(
        &mut self,
        mode: usize,
        window: &Window,
        from: usize,
        stop: usize,
    ) -> Result<usize, Pause> {
        let after_character = |at: usize| at + bstr::decode_utf8(&window.text[at..]).1;
        let mut end = stop.max(after_character(from));
        loop {
            let run = self.matcher.run(mode, window, end)?;
            if end == window.text.len() || run.longest.is_some_and(|(_, own_end)| own_end > end) {
                return Ok(end);
            }
            end = run.stop.max(after_character(end));
        }
    }
}
