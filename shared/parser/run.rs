//! The parsing of one input: fast while it is valid, and a token at a time around each error.

use std::io;
use std::ops::ControlFlow;

use super::cursor::Cursor;
use super::error::{ErrorKind, ParseError, SyntaxError};
use super::pairs::Pairs;
use super::recogniser::{Budget, RanAhead, Recogniser};
use super::repair::{self, HASTY, Panic, Roles, THOROUGH, hides_the_layout, is_forced_by_layout};
use crate::grammar::{Grammar, TerminalId};
use crate::tokens::{NoTerminal, TokenSource};

/// A fault may be noticed after one that comes later in the text, so the text before a repair stays
/// open to more. But it is then read again for each. After this many errors it is closed instead,
/// and the searches are shorter, which keeps the time linear and small.
const THOROUGH_REPAIRS: usize = 10;

/// Takes an error while its tokens are still held, and says whether to look for more.
pub type Report<'r, T> = &'r mut dyn FnMut(&mut T, ParseError) -> io::Result<ControlFlow<()>>;

/// How a parse ended.
pub struct Ending {
    /// The first token that was not looked at.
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
    let cursor = Cursor::new(tokens, pairs, grammar.end());
    let mut run =
        Run { grammar, recogniser, cursor, roles: None, report, errors: 0, must_stop: false };

    // The plain way takes over from the fast one, and hands back once it is past the trouble.
    let mut plain_until = 0;
    let mut progress = Progress::More;
    while progress == Progress::More && !run.must_stop {
        if run.cursor.at < plain_until || !run.cursor.edits.is_empty() {
            progress = run.parse_stride()?;
            continue;
        }
        match run.recogniser.run_ahead(&mut run.cursor)? {
            RanAhead::Accepted => progress = Progress::Finished,
            RanAhead::StoppedBefore(token) => plain_until = token.saturating_add(1),
        }
    }
    Ok(Ending { at: run.after_edits(), is_early: progress == Progress::More })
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
    /// Made at the first error.
    roles: Option<Roles<'a>>,
    report: Report<'a, T>,
    /// How many there have been, silent ones included.
    errors: usize,
    must_stop: bool,
}

impl<R: Recogniser, T: TokenSource> Run<'_, R, T> {
    /// The plain way: parses on until it can commit, or up to and through one error. It takes a
    /// checkpoint one reach ahead, and commits to that when it is out of reach in its turn.
    fn parse_stride(&mut self) -> io::Result<Progress> {
        let mut state = self.recogniser.committed();
        let mut checkpoint = None;
        let mut token = self.cursor.at;
        loop {
            let lookahead = self.cursor.terminal(token)?;
            let last_stop = checkpoint.as_ref().map_or(self.cursor.at, |(number, _)| *number);
            if self.cursor.is_out_of_reach(last_stop, token) && !self.cursor.is_at_an_edit(token) {
                if let Some((number, state)) = checkpoint {
                    self.recogniser.commit(state);
                    self.cursor.commit(number);
                    return Ok(Progress::More);
                }
                checkpoint = Some((token, state.clone()));
            }

            self.feed_insertions(&mut state, token);
            if !self.cursor.is_deleted(token) && !self.recogniser.feed(&mut state, lookahead) {
                return self.recover(token);
            }
            if lookahead == self.grammar.end() {
                self.check_nothing_follows(token)?;
                return Ok(Progress::Finished);
            }
            token += 1;
        }
    }

    /// Feeds what repairs have inserted just before `token`.
    fn feed_insertions(&mut self, state: &mut R::State, token: usize) {
        for edit in self.cursor.edits_before(token) {
            for &terminal in &edit.insert {
                self.recogniser.feed(state, terminal);
            }
        }
    }

    /// The state just before the token `number`, up to which the repaired input is valid.
    fn state_before(&mut self, number: usize) -> io::Result<R::State> {
        let mut state = self.recogniser.committed();
        for token in self.cursor.at..number {
            self.feed_insertions(&mut state, token);
            if !self.cursor.is_deleted(token) {
                self.recogniser.feed(&mut state, self.cursor.terminal(token)?);
            }
        }
        self.feed_insertions(&mut state, number);
        Ok(state)
    }

    fn commit(&mut self, number: usize) -> io::Result<()> {
        let state = self.state_before(number)?;
        self.recogniser.commit(state);
        self.cursor.commit(number);
        Ok(())
    }

    /// The first token after all repairs.
    fn after_edits(&self) -> usize {
        self.cursor.edits.last().map_or(self.cursor.at, |edit| edit.next())
    }

    /// A token may stand for the end of input, and must then be the last.
    fn check_nothing_follows(&mut self, end: usize) -> io::Result<()> {
        let mut next = end;
        while self.cursor.tokens.load(next)? {
            if self.cursor.terminal(next)? != self.grammar.end() {
                return self.report_without_repair(next, ErrorKind::AfterEnd);
            }
            next += 1;
        }
        Ok(())
    }

    /// Reports the error at the token `at`, and moves past it: by a repair, or in panic mode.
    fn recover(&mut self, at: usize) -> io::Result<Progress> {
        self.recogniser.check_work()?;
        self.commit(self.cursor.first_in_reach(at))?;
        let kind = self.describe_error(at)?;
        let is_lexical = matches!(kind, ErrorKind::Lexical);

        let pairs = self.cursor.brackets.pairs;
        let roles = self.roles.get_or_insert_with(|| Roles::new(self.grammar, pairs));
        let steps = if self.errors < THOROUGH_REPAIRS { THOROUGH } else { HASTY };
        let mut repairs =
            repair::find(roles, self.recogniser, &mut self.cursor, at, steps)?.into_iter();
        self.recogniser.check_work()?;
        let repair = repairs.next();
        let runner_up = repairs.next();

        let edit = repair.as_ref().map(|repair| repair.edit.clone());
        let is_last = repair.as_ref().is_some_and(|repair| hides_the_layout(self.grammar, repair));
        let is_forced =
            repair.as_ref().is_some_and(|repair| is_forced_by_layout(self.grammar, repair));
        if is_forced && !is_lexical && self.errors > 0 {
            self.errors += 1;
        } else {
            self.report(ParseError { at, kind, repair, runner_up })?;
        }
        if is_last {
            return Ok(Progress::Finished);
        }

        let Some(edit) = edit else {
            self.commit(at)?;
            if is_lexical {
                self.cursor.commit(at + 1);
            }
            return self.panic_mode();
        };
        self.cursor.add_edit(edit);
        if self.errors > THOROUGH_REPAIRS {
            self.commit(self.after_edits())?;
        }
        Ok(Progress::More)
    }

    fn describe_error(&mut self, at: usize) -> io::Result<ErrorKind> {
        let lookahead = self.cursor.terminal(at)?;
        if self.is_lexical_error(lookahead) {
            return Ok(ErrorKind::Lexical);
        }
        let before = self.state_before(at)?;
        let expected = self.recogniser.expected(&before, &mut Budget::unlimited());
        let after = if at > 0 { self.cursor.tokens.token(at - 1) } else { None };
        let is_end = lookahead == self.grammar.end();
        let found = if is_end { None } else { self.cursor.tokens.token(at) };
        Ok(ErrorKind::Syntax(Box::new(SyntaxError { expected, after, found })))
    }

    /// Panic mode: skips tokens, and gives up symbols of the stack, until the parser can go on.
    fn panic_mode(&mut self) -> io::Result<Progress> {
        let mut panic = Panic::new(self.grammar);
        while !self.must_stop {
            let at = self.cursor.at;
            self.cursor.brackets.forget(at);
            let lookahead = self.cursor.terminal(at)?;
            if lookahead == self.grammar.end() {
                return Ok(Progress::Finished);
            }
            if self.is_lexical_error(lookahead) {
                self.report_without_repair(at, ErrorKind::Lexical)?;
            } else if let Some(state) = panic.synchronise(self.recogniser, &mut self.cursor)? {
                self.recogniser.commit(state);
                break;
            }
            self.cursor.commit(at + 1);
        }
        Ok(Progress::More)
    }

    fn is_lexical_error(&self, lookahead: TerminalId) -> bool {
        lookahead == NoTerminal::LexicalError.id(self.grammar)
    }

    fn report_without_repair(&mut self, at: usize, kind: ErrorKind) -> io::Result<()> {
        self.report(ParseError { at, kind, repair: None, runner_up: None })
    }

    fn report(&mut self, error: ParseError) -> io::Result<()> {
        self.errors += 1;
        self.must_stop = (self.report)(self.cursor.tokens, error)?.is_break();
        Ok(())
    }
}
