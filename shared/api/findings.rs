//! Parses one input, and turns the parser's errors into diagnostics.

use std::io;
use std::ops::ControlFlow;

use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::Grammar;
use crate::mend::{Mending, Obstacle, mend};
use crate::parser::{Edit, ErrorKind, ParseError, Parser};
use crate::render::syntax::{self, Advice};
use crate::tokens::{Queue, TokenSource};

/// A repair this few tokens before its error, and in the same line, is easily found by the message.
const NEAR_THE_ERROR: usize = 3;

/// What there is to say about an input, in its order.
pub enum Finding {
    /// About the input as a whole.
    Remark(Diagnostic),
    Error {
        diagnostic: Diagnostic,
        /// The number of the token at which it was noticed.
        at: usize,
        /// How the parser went on, unless that was in panic mode.
        edit: Option<Edit>,
        /// Why the diagnostic lacks the edits of the text that would repair it.
        obstacle: Option<Obstacle>,
    },
}

impl Finding {
    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            Self::Remark(diagnostic) | Self::Error { diagnostic, .. } => diagnostic,
        }
    }
}

/// How many errors an input has.
pub struct Tally {
    pub errors: usize,
    /// If parsing stopped at `max_errors`: how many lexical errors the rest of the input has.
    pub unreported: Option<usize>,
}

/// Reads all of `queue`. An `Err` is one from reading.
pub fn parse(
    parser: &mut Parser,
    queue: &mut Queue,
    max_errors: usize,
    report: &mut dyn FnMut(Finding),
) -> io::Result<Tally> {
    let grammar = parser.grammar;
    let mut errors = 0;
    let ending = parser.parse(queue, &mut |queue, error| {
        // The repair's line is fetched before the error's, since a source file is read forwards.
        let mending = mending(grammar, queue, &error);
        let mut diagnostic = diagnose(grammar, queue, &error)?;
        let obstacle = mending.as_ref().err().copied();
        if let Ok(Mending { edits, preview }) = mending {
            diagnostic.edits = edits;
            diagnostic.preview = preview.map(Box::new);
        }
        if errors == 0 {
            queue.producer.review_first_error(&mut diagnostic)?;
        }
        errors += pass_on_remarks(queue, report) + 1;
        let edit = error.repair.map(|repair| repair.edit);
        report(Finding::Error { diagnostic, at: error.at, edit, obstacle });
        Ok(if errors < max_errors { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    let lexical_errors_left = queue.drain(ending.at)?;
    errors += pass_on_remarks(queue, report);
    Ok(Tally { errors, unreported: ending.is_early.then_some(lexical_errors_left) })
}

fn mending(grammar: &Grammar, queue: &mut Queue, error: &ParseError) -> Result<Mending, Obstacle> {
    let repair = error.repair.as_ref().ok_or(Obstacle::NoRepair)?;
    if !queue.has_positions() {
        return Ok(Mending::default());
    }
    let mut mending = mend(grammar, repair, queue)?;
    // The error's own excerpt shows a repair that lies right there.
    let last_read = queue.position(error.at).or(queue.position(error.at.saturating_sub(1)));
    let is_near = error.at - repair.edit.at <= NEAR_THE_ERROR;
    if let (Some(preview), Some(position)) = (&mending.preview, last_read)
        && is_near
        && preview.line == position.line
    {
        mending.preview = None;
    }
    Ok(mending)
}

fn diagnose(grammar: &Grammar, queue: &mut Queue, error: &ParseError) -> io::Result<Diagnostic> {
    let mut message = match &error.kind {
        ErrorKind::Lexical => queue.lexical_error(error.at),
        ErrorKind::Syntax(syntax_error) => syntax::message(grammar, syntax_error),
        ErrorKind::AfterEnd => "this comes after the mark for the end of input".to_owned(),
    };
    let advice = Advice { grammar, noticed: error.at, has_positions: queue.has_positions() };
    if let Some(words) = advice.for_error(error) {
        message += &format!("; {words}");
    }
    queue.locate(Diagnostic::error(message), error.at)
}

/// Returns how many of the remarks are errors.
fn pass_on_remarks(queue: &mut Queue, report: &mut dyn FnMut(Finding)) -> usize {
    let mut errors = 0;
    while let Some(remark) = queue.producer.take_remark() {
        if remark.severity == Severity::Error {
            errors += 1;
        }
        report(Finding::Remark(remark));
    }
    errors
}
