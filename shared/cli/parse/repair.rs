//! `parse --repair`: writes the source with every repair made.

use std::io::Read;
use std::path::Path;

use super::arguments::{Arguments, ONE_INPUT};
use super::stopped::report_if_stopped;
use crate::api::Lexer;
use crate::api::engine::Engine;
use crate::api::findings::Finding;
use crate::api::repairing::{Repairing, Repairs};
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::source::Source;
use crate::diagnostic::Diagnostic;
use crate::tokens::{FromRecords, Producer};

/// The text is held whole, before and after, so that nothing is written unless it parses.
const MOST_BYTES: usize = 256 << 20;

pub struct Repairer<'a, 'e> {
    pub arguments: &'a Arguments,
    pub lexer: &'a Lexer,
    pub engine: &'a mut Engine<'e>,
}

impl Repairer<'_, '_> {
    pub fn source(&mut self, source: &Source, console: &mut Console) -> Result<Outcome, Failure> {
        self.repair(source, None, console)
    }

    /// Records have neither comments nor layout, so their repairs are made in the file that they name.
    pub fn records(
        &mut self,
        records: &mut FromRecords,
        stream: &Source,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        records.begin().map_err(|error| stream.unreadable(&error))?;
        let name = records.input_name();
        if name == stream.name() || !Path::new(&name).is_file() {
            let message =
                "--repair needs the source text, and these records name no file that has it";
            let error = Diagnostic::error(message).detail("use --source, or lex -n on a file");
            return Err(error.in_file(&stream.name()).into());
        }
        self.repair(&Source::File(name.into()), Some((records, stream)), console)
    }

    /// The errors are those of `records`, if there are any, and otherwise those of `source` itself.
    fn repair(
        &mut self,
        source: &Source,
        records: Option<(&mut FromRecords, &Source)>,
        console: &mut Console,
    ) -> Result<Outcome, Failure> {
        let bytes = read(source, console)?;
        let encoding = source.encoding(self.arguments.reading.encoding);
        let mut text = Repairing {
            name: &source.name(),
            bytes: &bytes,
            decoding: self.lexer.scanner.decoding(encoding),
            scanner: &self.lexer.scanner,
            kinds: &self.lexer.kinds(self.engine.table.grammar()),
            engine: self.engine,
        };
        let mut repairs = Repairs::default();
        let mut report = |finding: Finding| {
            repairs.add(&finding);
            console.report(&finding.into_diagnostic());
        };
        let tally = match records {
            None => text.parse(&bytes, &mut report)?,
            Some((records, stream)) => {
                let tally = text.engine.run(records, None, &mut report)?;
                if records.next_input().map_err(|error| stream.unreadable(&error))? {
                    return Err(Failure::usage(ONE_INPUT));
                }
                tally
            }
        };
        report_if_stopped(console, &tally, text.name);

        let repaired = text.repaired(repairs, &tally)?;
        if console.screen.width.is_some() {
            let encoding = text.encoding().map_err(|error| source.unreadable(&error))?;
            console.write_lines(&encoding.decode(&repaired).0)?;
        } else {
            console.out.write_all(&repaired)?;
        }
        Ok(Outcome::good_if(tally.errors == 0))
    }
}

fn read(source: &Source, console: &mut Console) -> Result<Vec<u8>, Failure> {
    console.prompt(source);
    let mut bytes = Vec::new();
    let most = MOST_BYTES as u64;
    source
        .reader()
        .and_then(|reader| reader.take(most + 1).read_to_end(&mut bytes))
        .map_err(|error| source.unreadable(&error))?;
    if bytes.len() > MOST_BYTES {
        let message = format!("--repair takes at most {} MiB", MOST_BYTES >> 20);
        return Err(Diagnostic::error(message).in_file(&source.name()).into());
    }
    Ok(bytes)
}
