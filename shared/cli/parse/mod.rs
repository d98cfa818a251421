//! `parse`: records or source text in, a verdict out.

mod arguments;
mod language;

use std::process::ExitCode;

use super::console::{Console, Failure, Outcome};
use super::jobs;
use super::program::Program;
use crate::cli::source::Source;
use crate::diagnostic::{Diagnostic, Severity, count, visible};
use crate::input::Decoding;
use crate::limits;
use crate::parser::Parser;
use crate::parser::predictive::Steps;
use crate::parser::tree::Tree;
use crate::pipeline::parsing;
use crate::render::sheet::Style;
use crate::render::tree::Drawing;
use crate::render::{Format, steps};
use crate::tokens::{FromRecords, FromScanner, Producer, Queue, Token};
use arguments::{Arguments, View};
use language::{Language, Tokens};

const PROGRAM: Program = Program {
    name: "parse",
    summary: "Parses token records or source text, and reports each fault with its repair.",
    examples: &[
        "lex prog.pl0 | parse --table t.csv",
        "parse --source -g my.grammar --jobs 0 *.txt",
        "parse -g expr -e 'a + 2' --trace",
    ],
    ..Program::PLAIN
};

/// Runs `parse` on the process's arguments and streams.
pub fn main() -> ExitCode {
    PROGRAM.run(arguments::parser(), run)
}

fn run(arguments: Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = match arguments.view {
        Some(View::Tree) => console.style(arguments.format, Format::FOR_TREES)?,
        Some(View::Derivation) => {
            console.style(arguments.format.or(Some(Format::Text)), Format::FOR_SHEETS)?
        }
        Some(View::Trace) | None => console.style(arguments.format, Format::FOR_SHEETS)?,
    };
    let languages = language::prepare(&arguments, console)?;
    let new_parsers = || {
        languages
            .prepared
            .iter()
            .map(|language| {
                Parser::new(&language.grammar, &language.table, super::options::level().is_some())
            })
            .collect::<Vec<_>>()
    };
    Ok(jobs::each(
        console,
        arguments.jobs,
        &arguments.inputs.sources,
        new_parsers,
        |parsers, source, console| {
            let index = languages.find(source)?;
            Judge {
                arguments: &arguments,
                style,
                language: &languages.prepared[index],
                parser: &mut parsers[index],
                source,
            }
            .all(console)
        },
    )?)
}

struct Judge<'a, 'p> {
    arguments: &'a Arguments,
    style: Style,
    language: &'a Language,
    parser: &'a mut Parser<'p>,
    source: &'a Source,
}

impl Judge<'_, '_> {
    /// A source file is one input; a stream of records may be several.
    fn all(&mut self, console: &mut Console) -> Result<Outcome, Failure> {
        let (source, reading, language) = (self.source, &self.arguments.reading, self.language);
        match &language.tokens {
            Tokens::Source(scanner, columns) => {
                let scan = scanner.scan(console.open(source, scanner.decoding(reading.encoding))?);
                self.one(
                    &mut FromScanner { scan, terminal_of: columns, name: source.name() },
                    console,
                )
            }
            Tokens::Records(columns) => {
                if let Some(language) = super::languages::claimant(source) {
                    let message = format!(
                        "by its extension this is {} source text, not records; add --source",
                        language.name
                    );
                    return Err(Diagnostic::error(message).in_file(&source.name()).into());
                }
                let decoder = console.open(source, reading.decoding())?;
                let for_sources = Decoding {
                    utf8_only: language.grammar.directives.utf8_only,
                    ..reading.decoding()
                };
                let reopen = |name: &str| super::source::reopen(name, for_sources);
                let mut records = FromRecords::new(
                    decoder.into(),
                    source.name(),
                    &language.grammar,
                    columns,
                    super::options::level(),
                    &reopen,
                );
                let mut worst = self.one(&mut records, console)?;
                while records.next_input().map_err(|error| source.unreadable(&error))? {
                    worst = worst.max(self.one(&mut records, console)?);
                }
                Ok(worst)
            }
        }
    }

    fn one(
        &mut self,
        producer: &mut dyn Producer,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let (arguments, grammar) = (self.arguments, &self.language.grammar);
        let mut queue = Queue::new(producer, grammar);
        if arguments.view.is_some() {
            queue.kept = Some(Vec::new());
        }
        let verdict =
            parsing::parse(self.parser, &mut queue, arguments.max_errors, &mut |finding| {
                console.report(finding.diagnostic())
            });
        let verdict = verdict.map_err(|error| self.source.unreadable(&error))?;
        let name = queue.producer.input_name();
        if let Some(lexical) =
            verdict.unreported.filter(|&lexical| lexical > 0 || verdict.errors > 1)
        {
            let rest = if lexical > 0 {
                format!(", with {} not shown", count(lexical, "more lexical error"))
            } else {
                String::new()
            };
            let message = format!(
                "stopped after {}{rest}; --max-errors shows more",
                count(verdict.errors, "error")
            );
            console.report(&Diagnostic::new(Severity::Note, message).in_file(&name));
        }
        match arguments.view {
            Some(view) => self.show(view, &queue.kept.unwrap_or_default(), console)?,
            None if arguments.quiet => {}
            None => writeln!(
                console.out,
                "{}: {}",
                visible(&name),
                if verdict.errors == 0 { "accepted" } else { "rejected" }
            )?,
        }
        Ok(Outcome::good_if(verdict.errors == 0))
    }

    fn show(&self, view: View, tokens: &[Token], console: &mut Console) -> Result<(), Failure> {
        let Language { grammar, table, .. } = self.language;
        let input: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
        let new_walk = || Steps::new(grammar, table, &input);
        if new_walk().nth(limits::SHOWN_STEPS).is_some() {
            let message = format!(
                "parsing this takes more than {} steps, which is too many to show",
                limits::SHOWN_STEPS
            );
            return Err(Diagnostic::error(message).in_file(&self.source.name()).into());
        }
        let walk = new_walk();
        let written = match view {
            View::Trace => steps::trace(console.out, self.style, grammar, walk, tokens),
            View::Derivation => steps::derivation(console.out, self.style, grammar, walk),
            View::Tree => Drawing { grammar, nodes: &Tree::new(grammar, walk).nodes, tokens }
                .write(console.out, self.style.format),
        };
        Ok(written?)
    }
}
