//! Parses the tokens of any producer, and grows their tree on the way.

use std::io;
use std::sync::OnceLock;

use super::ambiguities;
use super::error::Error;
use super::findings::{self, Finding, Tally};
use super::lexer::Lexer;
use super::table::Table;
use crate::diagnostic::Diagnostic;
use crate::parser::deriver::{TooManySteps, deriver};
use crate::parser::general::TooMuchWork;
use crate::scanner::normal_forms;
use crate::tokens::{Producer, Queue, SourceText, Token};
use crate::tree::abridge::{Abridger, Abridging};
use crate::tree::event::Sink;
use crate::tree::grower::{Grower, GrowthFailure};
use crate::tree::{Helpers, Nesting};
use crate::{limits, parser};

/// More errors than this would not be read.
pub(crate) const MOST_ERRORS: usize = 100;

/// A parser, apart from where its tokens come from. The programs give one records too.
pub(crate) struct Engine<'a> {
    pub table: &'a Table,
    parser: parser::Parser<'a>,
    pub max_errors: usize,
    pub warns_of_ambiguities: bool,
    /// For explaining an error on a line with accents, and built only for that.
    lexer: OnceLock<Option<Lexer>>,
}

/// Where a tree goes, and in which shape.
pub(crate) struct Growth<'a> {
    pub sink: &'a mut dyn Sink,
    /// With this, it is the abstract syntax tree.
    pub abridging: Option<&'a Abridging>,
}

/// Why an input could not be parsed to its end.
pub(crate) enum Stop {
    Failed(Error),
    /// The sink of its tree failed.
    Sink(io::Error),
}

impl<'a> Engine<'a> {
    /// `table` is one that a parser can use.
    pub fn new(table: &'a Table) -> Self {
        let grammar = table.grammar();
        let fast = grammar.options().level.is_some();
        Self {
            table,
            parser: parser::Parser::new(grammar.model(), table.method(), fast),
            max_errors: MOST_ERRORS,
            warns_of_ambiguities: false,
            lexer: OnceLock::new(),
        }
    }

    /// Parses one input. Its errors go to `report`, and its tree to `growth`.
    pub fn run(
        &mut self,
        producer: &mut dyn Producer,
        growth: Option<Growth>,
        report: &mut dyn FnMut(Finding),
    ) -> Result<Tally, Stop> {
        let grammar = self.table.grammar().model();
        match growth {
            None => self.read(&mut Queue::new(producer, grammar), report),
            Some(Growth { sink, abridging: None }) => {
                self.grow(producer, Nesting::new(grammar, Helpers::of(grammar)), sink, report)
            }
            Some(Growth { sink, abridging: Some(abridging) }) => {
                let mut abridger = Abridger::new(sink);
                self.grow(producer, abridging.nesting(grammar), &mut abridger, report)
            }
        }
    }

    /// Parses one input, and keeps all its tokens, for a trace or a derivation.
    pub fn run_keeping_tokens(
        &mut self,
        producer: &mut dyn Producer,
        report: &mut dyn FnMut(Finding),
    ) -> Result<(Tally, Vec<Token>), Stop> {
        let mut queue = Queue::new(producer, self.table.grammar().model());
        queue.kept = Some(Vec::new());
        let tally = self.read(&mut queue, report)?;
        Ok((tally, queue.kept.unwrap_or_default()))
    }

    fn grow(
        &mut self,
        producer: &mut dyn Producer,
        nesting: Nesting,
        sink: &mut dyn Sink,
        report: &mut dyn FnMut(Finding),
    ) -> Result<Tally, Stop> {
        let grammar = self.table.grammar().model();
        let deriver = deriver(grammar, self.table.method());
        let mut grower = Grower::new(grammar, deriver, nesting, sink);
        let mut queue = Queue::new(producer, grammar);
        queue.observer = Some(&mut grower);
        let read = self.read(&mut queue, report);

        let stop = |failure: GrowthFailure| match failure {
            GrowthFailure::Sink(error) => Stop::Sink(error),
            GrowthFailure::TooManySteps(why) => Stop::Failed(refusal(why, &producer.input_name())),
        };
        // A grower that fails stops the reading, so its own failure is the cause.
        if let Some(failure) = grower.take_failure() {
            return Err(stop(failure));
        }
        let tally = read?;
        grower.finish().map_err(stop)?;
        Ok(tally)
    }

    fn read(&mut self, queue: &mut Queue, report: &mut dyn FnMut(Finding)) -> Result<Tally, Stop> {
        if !self.warns_of_ambiguities {
            return self.judge(queue, report);
        }
        queue.kept.get_or_insert_default();
        let tally = self.judge(queue, report)?;
        if let Some(tokens) = &queue.kept
            && tally.errors == 0
        {
            let name = queue.producer.input_name();
            let warnings = ambiguities::warnings(self.table, tokens, &name)
                .map_err(|why| Stop::Failed(refusal(TooManySteps::ToChoose(why), &name)))?;
            for warning in warnings {
                report(Finding::Remark(warning));
            }
        }
        Ok(tally)
    }

    fn judge(&mut self, queue: &mut Queue, report: &mut dyn FnMut(Finding)) -> Result<Tally, Stop> {
        let scanner = || {
            let lexer = self.lexer.get_or_init(|| Lexer::new(self.table.grammar()).ok());
            lexer.as_ref().map(|lexer| &lexer.scanner)
        };
        let mut explain_and_report = |mut finding: Finding| {
            if let Finding::Error { diagnostic, .. } = &mut finding {
                normal_forms::explain(diagnostic, scanner);
            }
            report(finding);
        };
        findings::parse(&mut self.parser, queue, self.max_errors, &mut explain_and_report).map_err(
            |error| {
                let name = queue.producer.input_name();
                let error = match error.downcast::<TooMuchWork>() {
                    Ok(why) => return Stop::Failed(refusal(TooManySteps::ToChoose(why), &name)),
                    Err(error) => error,
                };
                Stop::Failed(match error.downcast::<SourceText>() {
                    Ok(source_text) => Error::new(source_text.diagnostic(&name)),
                    Err(error) => Error::unreadable(&name, error),
                })
            },
        )
    }
}

pub(crate) fn refusal(why: TooManySteps, name: &str) -> Error {
    match why {
        TooManySteps::ToShow => too_many_steps(name),
        TooManySteps::ToChoose(why) => {
            let advice =
                "precedence, or a rule with fewer ways to derive the same text, makes it less";
            Error::new(Diagnostic::error(why.to_string()).detail(advice).in_file(name))
        }
    }
}

fn too_many_steps(name: &str) -> Error {
    let most = limits::SHOWN_STEPS;
    let message = format!("parsing this takes more than {most} steps, which is too many to show");
    Error::new(Diagnostic::error(message).in_file(name))
}
