//! The parsing of one input: fast while it is valid, and a token at a time around each error.

use std::io;
use std::ops::ControlFlow;

use super::brackets::{Brackets, Pairs};
use super::cursor::Cursor;
use super::error::{Edit, ErrorKind, ParseError, Repair, SyntaxError};
use super::recogniser::{Budget, RanAhead, Recogniser};
use super::repair::{self, AHEAD, BACK, Candidate, ENOUGH, Search};
use crate::grammar::{Grammar, TerminalId};
use crate::tokens::{NoTerminal, TokenSource};

/// The plain way commits to this many tokens at a time. Each time it reads [`BACK`] tokens twice,
/// which is then a small share.
const STRIDE: usize = 256;

/// A longer way to finish an input that ends too early would be no help in a message.
const LONGEST_COMPLETION: usize = 12;

/// Takes an error while its tokens are still held, and says whether to look for more.
pub type Report<'r, T> = &'r mut dyn FnMut(&mut T, ParseError) -> io::Result<ControlFlow<()>>;

/// How a parse ended.
pub struct Ending {
    /// The first token that was not parsed for good.
    pub at: usize,
    /// The parser was told to stop before it came to the end of input.
    pub is_early: bool,
}

pub fn run<R: Recogniser, T: TokenSource>(
    grammar: &Grammar,
    recogniser: &mut R,
    pairs: &Pairs,
    tokens: &mut T,
    report: Report<T>,
) -> io::Result<Ending> {
    recogniser.restart();
    let cursor = Cursor { tokens, at: 0, brackets: Brackets::new(pairs), end: grammar.end() };
    let mut run = Run { grammar, recogniser, cursor, report, must_stop: false };

    // The plain way takes over from the fast one, and hands back once it is past the trouble.
    let mut plain_until = 0;
    let mut progress = Progress::More;
    while progress == Progress::More && !run.must_stop {
        if run.cursor.at < plain_until {
            progress = run.parse_stride()?;
            continue;
        }
        match run.recogniser.run_ahead(&mut run.cursor, BACK)? {
            RanAhead::Accepted => progress = Progress::Finished,
            RanAhead::StoppedBefore(token) => plain_until = token.saturating_add(1),
        }
    }
    Ok(Ending { at: run.cursor.at, is_early: progress == Progress::More })
}

#[derive(PartialEq, Eq)]
enum Progress {
    More,
    Finished,
}

struct Run<'a, R, T> {
    grammar: &'a Grammar,
    recogniser: &'a mut R,
    cursor: Cursor<'a, T>,
    report: Report<'a, T>,
    must_stop: bool,
}

impl<R: Recogniser, T: TokenSource> Run<'_, R, T> {
    /// Parses [`STRIDE`] tokens, or up to and through one error. It commits only when [`BACK`] more
    /// are valid too, so that a repair can go back that far.
    fn parse_stride(&mut self) -> io::Result<Progress> {
        let stride_end = self.cursor.at + STRIDE;
        let mut state = self.recogniser.committed();
        let mut at_stride_end = state.clone();
        for token in self.cursor.at..stride_end + BACK {
            if token == stride_end {
                at_stride_end = state.clone();
            }
            let lookahead = self.cursor.terminal(token)?;
            if !self.recogniser.feed(&mut state, lookahead) {
                return self.recover(token);
            }
            if lookahead == self.grammar.end() {
                self.check_nothing_follows(token)?;
                return Ok(Progress::Finished);
            }
        }
        self.recogniser.commit(at_stride_end);
        self.cursor.commit(stride_end);
        Ok(Progress::More)
    }

    /// A token may stand for the end of input, and must then be the last.
    fn check_nothing_follows(&mut self, end: usize) -> io::Result<()> {
        let mut next = end;
        while self.cursor.tokens.load(next)? {
            if self.cursor.terminal(next)? != self.grammar.end() {
                return self.report(next, ErrorKind::AfterEnd);
            }
            next += 1;
        }
        Ok(())
    }

    fn is_lexical_error(&mut self, token: usize) -> io::Result<bool> {
        Ok(self.cursor.terminal(token)? == NoTerminal::LexicalError.id(self.grammar))
    }

    /// Reports the error at the token `error`, and moves past it: by a repair, or in panic mode.
    fn recover(&mut self, error: usize) -> io::Result<Progress> {
        let found = self.search_repair(error)?;
        let before = self.state_before(error)?;
        let is_misspelling = found.as_ref().is_some_and(|found| found.is_misspelling);
        let edit = match &found {
            Some(found) => Some(found.candidate.edit.clone()),
            None => self.completion(&before, error)?,
        };

        let is_lexical = self.is_lexical_error(error)?;
        let repair = edit.map(|edit| self.describe(edit, is_misspelling));
        if is_lexical {
            self.report(error, ErrorKind::Lexical(repair.map(|repair| repair.edit)))?;
        } else {
            self.report_syntax_error(error, &before, repair)?;
        }

        if let Some(Found { candidate, .. }) = found {
            let next = candidate.next();
            self.recogniser.commit(candidate.state);
            self.cursor.commit(next);
            return Ok(Progress::More);
        }
        self.recogniser.commit(before);
        self.cursor.at = if is_lexical { error + 1 } else { error };
        self.panic_mode()
    }

    fn search_repair(&mut self, error: usize) -> io::Result<Option<Found<R::State>>> {
        let first = self.cursor.at;
        let window = self.cursor.window(error - first + AHEAD)?;
        let swallows = self.is_lexical_error(error)?
            && self.cursor.tokens.token(error).is_some_and(|token| repair::may_swallow(&token));
        let resembles = |index: usize, terminal: TerminalId| {
            let token = self.cursor.tokens.token(first + index);
            token.is_some_and(|token| repair::resembles(&token, self.grammar, terminal))
        };
        let mut search = Search::new(self.grammar, self.recogniser, &window, &resembles);
        let Some(mut candidate) = search.repair(error - first, swallows) else { return Ok(None) };
        let is_misspelling = search.is_misspelling(&candidate.edit);
        // The search numbers its tokens from the start of the window.
        candidate.edit.at += first;
        Ok(Some(Found { candidate, is_misspelling }))
    }

    fn state_before(&mut self, error: usize) -> io::Result<R::State> {
        let mut state = self.recogniser.committed();
        for token in self.cursor.at..error {
            let terminal = self.cursor.terminal(token)?;
            self.recogniser.feed(&mut state, terminal);
        }
        Ok(state)
    }

    /// For an error at the end of input, the insertion that would finish it.
    fn completion(&mut self, before: &R::State, error: usize) -> io::Result<Option<Edit>> {
        if self.cursor.terminal(error)? != self.grammar.end() {
            return Ok(None);
        }
        let insert = self.recogniser.completion(before, LONGEST_COMPLETION).unwrap_or_default();
        if insert.is_empty() {
            return Ok(None);
        }
        Ok(Some(Edit { at: error, delete: 0, insert }))
    }

    /// Adds to `edit` what a message says of it, and keeps the brackets in step with it.
    fn describe(&mut self, edit: Edit, is_misspelling: bool) -> Repair {
        self.cursor.brackets.advance(self.cursor.tokens, edit.at);
        let closes = self.cursor.brackets.edit(edit.delete, &edit.insert);
        let shown = edit.at..edit.at + edit.delete.max(1);
        let tokens = shown.filter_map(|token| self.cursor.tokens.token(token)).collect();
        Repair { edit, tokens, is_misspelling, closes }
    }

    fn report_syntax_error(
        &mut self,
        at: usize,
        before: &R::State,
        repair: Option<Repair>,
    ) -> io::Result<()> {
        let expected = self.recogniser.expected(before, &mut Budget::unlimited());
        let after = if at > 0 { self.cursor.tokens.token(at - 1) } else { None };
        let is_end = self.cursor.terminal(at)? == self.grammar.end();
        let found = if is_end { None } else { self.cursor.tokens.token(at) };
        self.report(at, ErrorKind::Syntax(Box::new(SyntaxError { expected, after, found, repair })))
    }

    /// Panic mode: skips tokens, and gives up symbols of the stack, until the parser can go on.
    fn panic_mode(&mut self) -> io::Result<Progress> {
        while !self.must_stop {
            let at = self.cursor.at;
            let window = self.cursor.window(ENOUGH + 1)?;
            self.cursor.brackets.forget(at);
            if window[0] == self.grammar.end() {
                return Ok(Progress::Finished);
            }
            if self.is_lexical_error(at)? {
                self.report(at, ErrorKind::Lexical(None))?;
            } else if let Some(state) =
                Search::new(self.grammar, self.recogniser, &window, &|_, _| false).synchronise()
            {
                self.recogniser.commit(state);
                break;
            }
            self.cursor.commit(at + 1);
        }
        Ok(Progress::More)
    }

    fn report(&mut self, at: usize, kind: ErrorKind) -> io::Result<()> {
        self.must_stop = (self.report)(self.cursor.tokens, ParseError { at, kind })?.is_break();
        Ok(())
    }
}

/// A repair that the search found.
struct Found<State> {
    candidate: Candidate<State>,
    is_misspelling: bool,
}
