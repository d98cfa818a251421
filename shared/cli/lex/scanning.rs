//! The results of `lex` that come from scanning its inputs.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use super::arguments::Arguments;
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::jobs;
use crate::cli::languages::Languages;
use crate::cli::source::Source;
use crate::diagnostic::{Diagnostic, Severity, count as counted};
use crate::render::sheet::Renderer;
use crate::render::{Format, tokens};
use crate::scanner::symbols::SymbolTable;
use crate::scanner::tally::Tally;
use crate::scanner::{Batch, Scanner};
use crate::tokens::records::write::{self, Templates, Writer};

pub fn records(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    enlarge_pipe();
    let sources = &arguments.inputs.sources;
    let position_name =
        |source: &Source| (arguments.positions || sources.len() > 1).then(|| source.name());
    // A failure goes down the pipe too, so that `parse` does not take it for an empty input.
    let send_failure = |failure: Failure, source: &Source, console: &mut Console| {
        if let (Failure::Fatal(error), None) = (&failure, console.screen.width) {
            let error = error.diagnostic();
            let message = format!("{}: {}", error.file.as_deref().unwrap_or("lex"), error.message);
            _ = console.out.write_all(&write::failure(position_name(source).as_deref(), &message));
        }
        failure
    };
    let scanners = scanners(arguments, console)
        .map_err(|failure| send_failure(failure, &sources[0], console))?;
    let templates: Vec<Templates> = scanners.prepared.iter().map(Templates::new).collect();
    let is_watched = console.screen.width.is_some();

    let write_one = |source: &Source, console: &mut Console| {
        let language = scanners.find(source)?;
        let mut writer = Writer::new(&templates[language], position_name(source).as_deref());
        let result =
            scan(&scanners.prepared[language], source, arguments, console, |batch, out| {
                writer.write(batch, out)?;
                if is_watched { writer.flush(out).and_then(|()| out.flush()) } else { Ok(()) }
            });
        if result.is_ok() { writer.finish(console.out) } else { writer.flush(console.out) }?;
        result
    };
    Ok(jobs::each(
        console,
        arguments.jobs,
        sources,
        || (),
        |(), source, console| {
            write_one(source, console).map_err(|failure| send_failure(failure, source, console))
        },
    )?)
}

pub fn count(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let scanners = scanners(arguments, console)?;
    let totals: Vec<Mutex<Tally>> =
        scanners.prepared.iter().map(|scanner| Mutex::new(Tally::new(scanner))).collect();
    let outcome = jobs::each(
        console,
        arguments.jobs,
        &arguments.inputs.sources,
        || (),
        |(), source, console| {
            let language = scanners.find(source)?;
            let scanner = &scanners.prepared[language];
            let mut tally = Tally::new(scanner);
            let outcome = scan(scanner, source, arguments, console, |batch, _| {
                tally.add(batch);
                Ok(())
            })?;
            totals[language].lock().unwrap_or_else(PoisonError::into_inner).merge(&tally);
            Ok(outcome)
        },
    )?;
    let totals =
        totals.into_iter().map(|total| total.into_inner().unwrap_or_else(PoisonError::into_inner));
    tokens::counts(console.out, style, &Tally::by_name(totals.zip(&scanners.prepared)))?;
    Ok(outcome)
}

pub fn symbols(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let scanners = scanners(arguments, console)?;
    let mut table = SymbolTable::default();
    let outcome = each_token(&scanners, arguments, console, |scanner, file, batch, token, _| {
        table.enter(scanner, file, batch, token);
        Ok(())
    })?;
    tokens::symbols(console.out, style, &table, arguments.inputs.sources.len() > 1)?;
    Ok(outcome)
}

pub fn tape(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let scanners = scanners(arguments, console)?;
    let (mut table, with_file) = (SymbolTable::default(), arguments.inputs.sources.len() > 1);
    let mut sheet = Renderer::new(console.out, style, &tokens::tape_header(with_file))?;
    let outcome = each_token(&scanners, arguments, console, |scanner, file, batch, token, out| {
        let symbol = table.enter(scanner, file, batch, token);
        sheet.row(out, &tokens::tape_row(scanner, batch, token, symbol, with_file.then_some(file)))
    })?;
    sheet.finish(console.out)?;
    Ok(outcome)
}

fn scanners(arguments: &Arguments, console: &mut Console) -> Result<Languages<Scanner>, Failure> {
    let Arguments { grammar, inputs, reading, comments, .. } = arguments;
    let scanners = Languages::new(
        console,
        grammar.as_deref(),
        &inputs.sources,
        reading,
        |console, grammar| Ok(console.lexer(&grammar, *comments)?.scanner),
    )?;
    if let [only] = &inputs.sources[..] {
        scanners.find(only)?;
    }
    Ok(scanners)
}

/// One input after another, for the results that number names in order of first sight.
fn each_token(
    scanners: &Languages<Scanner>,
    arguments: &Arguments,
    console: &mut Console,
    mut visit: impl FnMut(&Scanner, &str, &Batch, usize, &mut dyn Write) -> io::Result<()>,
) -> io::Result<Outcome> {
    let mut worst = Outcome::Good;
    for source in &arguments.inputs.sources {
        let result = scanners.find(source).and_then(|language| {
            let (scanner, file) = (&scanners.prepared[language], source.name());
            scan(scanner, source, arguments, console, |batch, out| {
                (0..batch.len).try_for_each(|token| visit(scanner, &file, batch, token, out))
            })
        });
        worst = worst.max(console.carry_on(result)?);
    }
    Ok(worst)
}

/// Scans one input, gives each batch to `take`, and reports the lexical errors.
fn scan(
    scanner: &Scanner,
    source: &Source,
    arguments: &Arguments,
    console: &mut Console,
    mut take: impl FnMut(&Batch, &mut dyn Write) -> io::Result<()>,
) -> Result<Outcome, Failure> {
    let mut scan =
        scanner.scan(console.open(source, scanner.decoding(arguments.reading.encoding))?);
    let (name, mut errors) = (source.name(), 0);
    let batch = &mut Batch::default();
    loop {
        let is_filled = scan.fill(batch).map_err(|error| source.unreadable(&error))?;
        scan.take_note().into_iter().for_each(|note| console.report(&note.in_file(&name)));
        if !is_filled {
            break;
        }
        take(batch, console.out)?;
        for token in (0..if batch.has_faults { batch.len } else { 0 })
            .filter(|&token| scanner.is_fault(batch.kinds[token]))
        {
            errors += 1;
            if errors <= arguments.max_errors {
                console.report(&scanner.diagnose(batch, token).in_file(&name));
            }
        }
    }
    if errors > arguments.max_errors {
        let hidden = counted(errors - arguments.max_errors, "more error");
        let message = format!("{hidden} not shown, of {errors} in all; --max-errors shows more");
        console.report(&Diagnostic::new(Severity::Note, message).in_file(&name));
    }
    Ok(Outcome::good_if(errors == 0))
}

/// With the usual 64 KiB, writer and reader would take turns for every piece. It does no harm if
/// the output is no pipe, or the system refuses.
fn enlarge_pipe() {
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 20);
}
