//! Parses one file, and writes what was asked for about it.

use std::cell::{LazyCell, RefCell};

use super::arguments::{Arguments, View};
use super::language::{Language, Tokens};
use super::output::{Matches, TreeOutput, write_match};
use super::repair::Repairer;
use super::stopped::report_if_stopped;
use crate::api::Lexer;
use crate::api::engine::{self, Engine, Growth};
use crate::api::findings::{Finding, Tally};
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::jobs;
use crate::cli::languages::claimant;
use crate::cli::scan_ahead::scan_ahead;
use crate::cli::source::{self, Source};
use crate::diagnostic::{Diagnostic, Position, visible};
use crate::input::Decoding;
use crate::parser::steps::Steps;
use crate::render::sheet::Style;
use crate::render::{self, steps};
use crate::scanner::Scanner;
use crate::tokens::records::read::Reader;
use crate::tokens::{FromRecords, FromScanner, Kinds, Producer, Terminals};
use crate::tree::event::Sink;
use crate::tree::select::Selector;

pub struct Judge<'a, 'e> {
    pub arguments: &'a Arguments,
    pub style: Style,
    pub language: &'a Language,
    pub engine: &'a mut Engine<'e>,
    pub source: &'a Source,
}

impl Judge<'_, '_> {
    pub fn file(&mut self, console: &mut Console) -> Result<Outcome, Failure> {
        match &self.language.tokens {
            Tokens::Source(lexer, _) if self.arguments.is_repair() => {
                Repairer { arguments: self.arguments, lexer, engine: self.engine }
                    .source(self.source, console)
            }
            Tokens::Source(lexer, kinds) => self.source_text(&lexer.scanner, kinds, console),
            Tokens::Records(terminals) => self.records(terminals, console),
        }
    }

    fn source_text(
        &mut self,
        scanner: &Scanner,
        kinds: &Kinds,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let Arguments { inputs, jobs, reading, .. } = self.arguments;
        let (source, decoding) = (self.source, scanner.decoding(reading.encoding));
        let name = source.name();
        let with_gaps = self.language.path.is_some();
        if !with_gaps && jobs::threads_for(source, &inputs.sources, *jobs) > 1 {
            return scan_ahead(scanner, source, decoding, |batches| {
                self.input(&mut FromScanner::of_batches(scanner, kinds, &name, batches), console)
            });
        }
        let text = console.open(source, decoding)?.into();
        self.input(&mut FromScanner::new(scanner, kinds, &name, text, with_gaps), console)
    }

    /// A stream of records may hold several inputs.
    fn records(
        &mut self,
        terminals: &Terminals,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let (source, reading) = (self.source, &self.arguments.reading);
        if let Some(language) = claimant(source) {
            let language = language.name;
            let message = format!(
                "by its extension this is {language} source text, not records; add --source"
            );
            return Err(Diagnostic::error(message).in_file(&source.name()).into());
        }
        let grammar = self.language.table.grammar().model();
        // Source files are read as `lex` read them. Its rules are compiled only if one is needed.
        let for_sources = LazyCell::new(|| match Lexer::new(self.language.table.grammar()) {
            Ok(lexer) => lexer.scanner.decoding(reading.encoding),
            Err(_) => Decoding { encoding: reading.encoding, ..Decoding::default() },
        });
        let reopen = |name: &str| source::reopen(name, *for_sources);
        let decoder = console.open(source, reading.decoding())?;
        let reader = Reader::new(decoder.into(), terminals, reading.options.level);

        let mut records = FromRecords::new(reader, source.name(), grammar, &reopen);
        records.is_pipe = *source == Source::Stdin;
        records.with_gaps = self.language.path.is_some();
        if let Some(extension) = source.extension() {
            let claimed = &grammar.directives.extensions;
            records.is_named_as_source =
                claimed.iter().any(|own| own.eq_ignore_ascii_case(extension));
        }
        if self.arguments.is_repair() {
            let lexer = &Lexer::new(self.language.table.grammar())?;
            let mut repairer = Repairer { arguments: self.arguments, lexer, engine: self.engine };
            return repairer.records(&mut records, source, console);
        }
        let can_pause = source.can_pause();
        let mut worst = Outcome::Good;
        loop {
            worst = worst.max(self.input(&mut records, console)?);
            if can_pause {
                console.out.flush()?;
            }
            if !records.next_input().map_err(|error| source.unreadable(&error))? {
                return Ok(worst);
            }
        }
    }

    fn input(
        &mut self,
        producer: &mut dyn Producer,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let tally = match self.arguments.view {
            _ if self.language.path.is_some() => self.tree(producer, console)?,
            Some(View::Tree | View::Ast) => self.tree(producer, console)?,
            Some(view @ (View::Trace | View::Derivation)) => self.steps(view, producer, console)?,
            Some(View::Repair) | None => self.verdict(producer, console)?,
        };
        Ok(Outcome::good_if(tally.errors == 0))
    }

    fn verdict(
        &mut self,
        producer: &mut dyn Producer,
        console: &mut Console,
    ) -> Result<Tally, Failure> {
        let tally = self.engine.run(producer, None, &mut |finding| report(console, finding))?;
        let name = producer.input_name();
        report_if_stopped(console, &tally, &name);
        if !self.arguments.quiet {
            let verdict = if tally.errors == 0 { "accepted" } else { "rejected" };
            writeln!(console.out, "{}: {verdict}", visible(&name))?;
        }
        Ok(tally)
    }

    /// A trace or a derivation. They show the input ahead, so they need all its tokens.
    fn steps(
        &mut self,
        view: View,
        producer: &mut dyn Producer,
        console: &mut Console,
    ) -> Result<Tally, Failure> {
        let (tally, tokens) =
            self.engine.run_keeping_tokens(producer, &mut |finding| report(console, finding))?;
        report_if_stopped(console, &tally, &producer.input_name());

        let table = &self.language.table;
        let grammar = table.grammar().model();
        let input: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
        let new_steps = || Steps::new(grammar, table.method(), &input);
        new_steps().check_length().map_err(|why| engine::refusal(why, &self.source.name()))?;
        if view == View::Trace {
            steps::trace(console.out, self.style, grammar, new_steps(), &tokens)?;
        } else {
            steps::derivation(console.out, self.style, grammar, new_steps())?;
        }
        Ok(tally)
    }

    /// The tree, or the nodes of it that `--select` names, written as the parse goes.
    fn tree(
        &mut self,
        producer: &mut dyn Producer,
        console: &mut Console,
    ) -> Result<Tally, Failure> {
        // Records name their source file, which the matches need, only once the first is read.
        producer.begin().map_err(|error| self.source.unreadable(&error))?;
        let name = producer.input_name();
        let table = &self.language.table;
        let abridging = if self.arguments.is_abridged() { Some(table.abridging()) } else { None };

        let console = RefCell::new(console);
        let mut out = TreeOutput::new(&console, self.source);
        let mut grow = |sink: &mut dyn Sink| {
            let growth = Some(Growth { sink, abridging });
            self.engine
                .run(producer, growth, &mut |finding| report(&mut console.borrow_mut(), finding))
        };
        let tally = match &self.language.path {
            Some(path) => {
                let out = &RefCell::new(&mut out);
                let mut found = |position: Position, text: &[u8]| {
                    write_match(&mut *out.borrow_mut(), &name, position, text)
                };
                grow(&mut Matches { selector: Selector::new(path, &mut found), out })?
            }
            None => {
                let grammar = table.grammar().model();
                grow(&mut *render::tree::writer(
                    grammar,
                    self.style.format,
                    self.arguments.spans,
                    &mut out,
                ))?
            }
        };
        report_if_stopped(&mut console.borrow_mut(), &tally, &name);
        out.hand_over()?;
        Ok(tally)
    }
}

fn report(console: &mut Console, finding: Finding) {
    console.report(&finding.into_diagnostic());
}
