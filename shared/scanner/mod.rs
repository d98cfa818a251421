//! Cuts source text into tokens, by the longest match.
//!
//! `plain` is the exact scanner, a token at a time. `lanes` is the fast one: it runs the table of
//! `restarting` over a block, and `boundaries` picks the tokens out of the states that it leaves.
//! Wherever the fast one cannot be sure, the plain one takes over.

mod batch;
mod boundaries;
mod bytes;
pub mod fault;
mod lanes;
mod plain;
mod restarting;
pub mod symbols;
pub mod tally;
#[cfg(test)]
mod tests;

use std::io;
use std::sync::OnceLock;

pub use batch::Batch;

use crate::diagnostic::{Diagnostic, Remark};
use crate::grammar::Pattern;
use crate::input::{Decoding, Encoding, Pager};
use crate::lexicon::{Automata, ERROR, Lexicon, Role, Rule};
use crate::vector::Level;
use crate::{automaton::Dfa, limits};
use bytes::ByteDfa;
use fault::Fault;
use lanes::Lanes;
use plain::Plain;
use restarting::Restarting;

/// A token's kind is the number of its rule, or after those, of a [`Fault`].
pub struct Scanner {
    pub lexicon: Lexicon,
    pub minimal: Dfa,
    dfa: ByteDfa,
    needs_cr: bool,
    /// The fast scanner's vector instructions. With `None`, the plain scanner does all the work.
    pub level: Option<Level>,
    /// For each kind, whether its tokens are handed on.
    kept: Vec<bool>,
    /// Built when the first input is long enough to repay it; `None` if it would be too large.
    restarting: OnceLock<Option<Restarting>>,
    /// The marks that open a string, found at the first error.
    quotes: OnceLock<Vec<u8>>,
}

impl Scanner {
    /// With `comments`, they are tokens too.
    pub fn new(
        lexicon: Lexicon,
        comments: bool,
        remarks: &mut Vec<Remark>,
    ) -> Result<Self, Remark> {
        if lexicon.rules.len() > limits::DFA_STATES {
            return Err(lexicon.too_large(None));
        }
        let Automata { minimal, .. } = lexicon.compile(remarks)?;
        let dfa = ByteDfa::new(&minimal).map_err(|_| lexicon.too_large(None))?;
        let is_kept = |rule: &Rule| match rule.role {
            Role::Skip => false,
            Role::Comment(_) => comments,
            Role::Token | Role::Error(_) => true,
        };
        let kept = lexicon.rules.iter().map(is_kept).chain(Fault::ALL.map(|_| true)).collect();
        Ok(Self {
            needs_cr: needs_cr(&lexicon, &minimal),
            level: Some(Level::best()),
            lexicon,
            minimal,
            dfa,
            kept,
            restarting: OnceLock::new(),
            quotes: OnceLock::new(),
        })
    }

    pub fn kinds(&self) -> usize {
        self.kept.len()
    }

    /// Makes the tokens of `kind` vanish, as white space does.
    pub fn pass_over(&mut self, kind: u16) {
        self.kept[usize::from(kind)] = false;
        self.restarting.take();
    }

    pub fn rule(&self, kind: u16) -> Option<&Rule> {
        self.lexicon.rules.get(usize::from(kind))
    }

    pub fn name(&self, kind: u16) -> &str {
        self.rule(kind).map_or(ERROR, |rule| &rule.name)
    }

    pub fn category(&self, kind: u16) -> &str {
        self.rule(kind).map_or(ERROR, |rule| &rule.category)
    }

    pub fn is_fault(&self, kind: u16) -> bool {
        self.rule(kind).is_none_or(|rule| matches!(rule.role, Role::Error(_)))
    }

    /// For each kind, whether its lexemes can hold a byte that is `wanted`.
    pub fn can_hold(&self, wanted: impl Fn(u8) -> bool) -> Vec<bool> {
        let mut holds = self.dfa.can_hold(self.kinds(), wanted);
        for (kind, holds) in holds.iter_mut().enumerate() {
            *holds |=
                self.rule(kind as u16).is_none_or(|rule| matches!(rule.role, Role::Comment(_)));
        }
        holds
    }

    /// The state of the minimal DFA in which a token was accepted.
    pub fn final_state(&self, kind: u16, lexeme: &[u8]) -> Option<usize> {
        match &self.rule(kind)?.role {
            Role::Comment(comment) => self.minimal.run(&comment.open),
            _ => self.minimal.run(std::str::from_utf8(lexeme).ok()?),
        }
    }

    /// How source text in this language is decoded.
    pub fn decoding(&self, encoding: Option<Encoding>) -> Decoding {
        Decoding {
            encoding,
            fallback: None,
            utf8_only: self.lexicon.utf8_only,
            keep_cr: self.needs_cr,
        }
    }

    fn restarting(&self, input_length: usize) -> Option<&Restarting> {
        let known = self.restarting.get();
        known
            .or_else(|| {
                (input_length >= WORTH_A_TABLE)
                    .then(|| self.restarting.get_or_init(|| Restarting::new(self)))
            })?
            .as_ref()
    }

    pub fn scan<'a>(&'a self, text: impl Into<Pager<'a>>) -> Scan<'a> {
        self.scan_with(text, self.level)
    }

    fn scan_with<'a>(&'a self, text: impl Into<Pager<'a>>, level: Option<Level>) -> Scan<'a> {
        Scan {
            scanner: self,
            pager: text.into(),
            plain: Plain::default(),
            lanes: level.map(Lanes::new),
            has_long_tokens: false,
            refused: false,
        }
    }
}

/// Whether the language has CRLF in a token and no use for a plain line end, as protocols do.
fn needs_cr(lexicon: &Lexicon, minimal: &Dfa) -> bool {
    let names_crlf = |rule: &Rule| match &rule.pattern {
        Pattern::Literal(text) => text.contains("\r\n"),
        Pattern::Regex(regex) => regex.replace("\\r\\n]", "").contains("\\r\\n"),
        Pattern::Regular(_) => false,
    };
    let takes_lf = minimal.run("\n").is_some_and(|state| {
        let rule = minimal.accept[state].map(|rule| &lexicon.rules[rule]);
        rule.is_some_and(|rule| rule.stated || rule.role == Role::Token)
    });
    !takes_lf && lexicon.rules.iter().any(names_crlf)
}

/// The scanning of one input.
pub struct Scan<'a> {
    pub scanner: &'a Scanner,
    pager: Pager<'a>,
    plain: Plain,
    lanes: Option<Lanes>,
    /// The last tokens were long, so the plain scanner goes on alone.
    has_long_tokens: bool,
    /// The token for a forbidden encoding has been given.
    refused: bool,
}

/// About this much text makes a batch, so that its tokens stay in the nearest caches.
const BATCH_TEXT: usize = 16_000;

/// From this average length on the plain scanner is faster. It searches for the ends of comments
/// and strings, inside which the lanes would guess wrongly.
const LONG_TOKEN: usize = 100;

/// An input shorter than this is scanned before the fast scanner's table could be built.
const WORTH_A_TABLE: usize = if cfg!(test) { 1 } else { 2000 };

impl<'a> Scan<'a> {
    /// Puts the next tokens in `batch`, or returns false at the end of the input.
    pub fn fill(&mut self, batch: &mut Batch<'a>) -> io::Result<bool> {
        loop {
            batch.restart(&self.pager.page);
            let more_on_page = self.scan_some(batch);
            if batch.len > 0 {
                return Ok(true);
            }
            if more_on_page {
                continue;
            }
            if !self.pager.ended() {
                self.pager.turn()?;
            } else if self.pager.forbidden().is_some()
                && !std::mem::replace(&mut self.refused, true)
            {
                batch.push(self.scanner.fault_kind(Fault::Encoding), 0..0);
                batch.has_faults = true;
                return Ok(true);
            } else {
                return Ok(false);
            }
        }
    }

    /// Scans one block, or with the plain scanner a stretch. Returns whether the page has more.
    fn scan_some(&mut self, batch: &mut Batch) -> bool {
        let Self { scanner, pager, plain, lanes, has_long_tokens, .. } = self;
        let page = pager.page.clone();
        let window = plain::Window {
            text: &page.text()[..pager.ready()],
            ended: pager.ended(),
            offset: page.offset,
        };
        let start = pager.at;
        let is_fast = lanes.is_some();
        let lanes = lanes.as_mut().filter(|_| !*has_long_tokens);
        let block = lanes.and_then(|lanes| {
            lanes.run(
                scanner.restarting(page.offset as usize + window.text.len())?,
                &window.text[start..],
            )
        });
        let stop =
            window.text.len().min(start + block.as_ref().map_or(BATCH_TEXT, |block| block.len()));
        // A stretch is cut short once it is clear that its tokens are not long after all.
        let most = if *has_long_tokens { BATCH_TEXT / LONG_TOKEN + 1 } else { usize::MAX };

        let (mut at, mut taken, mut is_stalled) = (start, 0, false);
        while at < stop && taken < most && !is_stalled {
            if let Some(block) = block.as_ref().filter(|block| block.restarts_at(at - start)) {
                at = start + block.take_tokens(at - start, start, batch);
            }
            match plain.token(scanner, &window, at) {
                Some((kind, end)) => {
                    if scanner.kept[usize::from(kind)] {
                        batch.push(kind, at..end);
                        batch.has_faults |= scanner.is_fault(kind);
                    }
                    (at, taken) = (end, taken + 1);
                }
                None => is_stalled = true,
            }
        }
        let are_few = |tokens: usize| tokens * LONG_TOKEN <= at - start;
        if is_fast && !is_stalled {
            *has_long_tokens = are_few(batch.len.max(taken))
                && block.is_none_or(|block| are_few(block.boundaries()));
        }
        pager.at = at;
        !is_stalled && at < window.text.len()
    }

    /// The note about a guessed encoding, once there is one.
    pub fn take_note(&mut self) -> Option<Diagnostic> {
        self.pager.take_note()
    }
}
