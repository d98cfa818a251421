//! Parses one input, and turns the parser's errors into diagnostics.

use std::io;
use std::ops::ControlFlow;

use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::Grammar;
use crate::parser::{Edit, ErrorKind, ParseError, Parser};
use crate::render::syntax;
use crate::tokens::Queue;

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
        let mut diagnostic = diagnose(grammar, queue, &error)?;
        if errors == 0 {
            queue.producer.review_first_error(&mut diagnostic)?;
        }
        errors += pass_on_remarks(queue, report) + 1;
        report(Finding::Error { diagnostic, at: error.at, edit: error.edit().cloned() });
        Ok(if errors < max_errors { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    let lexical_errors_left = queue.drain(ending.at)?;
    errors += pass_on_remarks(queue, report);
    Ok(Tally { errors, unreported: ending.is_early.then_some(lexical_errors_left) })
}

fn diagnose(grammar: &Grammar, queue: &mut Queue, error: &ParseError) -> io::Result<Diagnostic> {
    let message = match &error.kind {
        ErrorKind::Lexical(_) => queue.lexical_error(error.at),
        ErrorKind::Syntax(syntax_error) => syntax::message(grammar, syntax_error, error.at),
        ErrorKind::AfterEnd => "this comes after the mark for the end of input".to_owned(),
    };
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
