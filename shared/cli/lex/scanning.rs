//! The results of `lex` that come from scanning its inputs.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use super::arguments::Arguments;
use super::parts;
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::jobs;
use crate::cli::languages::Languages;
use crate::cli::scan_ahead::scan_ahead;
use crate::cli::source::Source;
use crate::diagnostic::{Diagnostic, Severity, count as counted};
use crate::render::tape::TapeSheet;
use crate::render::{Format, tokens};
use crate::scanner::symbols::SymbolTable;
use crate::scanner::tally::Tally;
use crate::scanner::tape::Tape;
use crate::scanner::{Batch, Batches, Scanner};
use crate::tokens::records::templates::Templates;
use crate::tokens::records::write::{self, Writer};

pub fn records(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    enlarge_pipe();
    let sources = &arguments.inputs.sources;
    let scanners = match scanners(arguments, console) {
        Ok(scanners) => scanners,
        Err(failure) => return Err(send_down_the_pipe(failure, &sources[0], arguments, console)),
    };
    let templates: Vec<Templates> = scanners.prepared.iter().map(Templates::new).collect();

    let write_records = |source: &Source, console: &mut Console| {
        let language = scanners.find(source)?;
        let mut writer =
            Writer::new(&templates[language], file_in_records(source, arguments).as_deref());
        let is_awaited = is_awaited(source, console);
        let result =
            scan(&scanners.prepared[language], source, arguments, console, |batch, out| {
                writer.write(batch, out)?;
                if is_awaited {
                    writer.flush(out)?;
                    out.flush()?;
                }
                Ok(())
            });
        match result {
            Ok(_) => writer.finish(console.out)?,
            Err(_) => writer.flush(console.out)?,
        }
        result
    };
    let work = |(): &mut (), source: &Source, console: &mut Console| {
        write_records(source, console)
            .map_err(|failure| send_down_the_pipe(failure, source, arguments, console))
    };
    Ok(jobs::each(console, arguments.jobs, sources, || (), work)?)
}

/// `None` if the records have no positions.
fn file_in_records(source: &Source, arguments: &Arguments) -> Option<String> {
    let has_positions = arguments.positions || arguments.inputs.sources.len() > 1;
    has_positions.then(|| source.name())
}

/// Whether each batch's results are passed on at once.
fn is_awaited(source: &Source, console: &Console) -> bool {
    console.screen.width.is_some() || source.can_pause()
}

/// Writes a record of the failure too, so that `parse` does not take it for an empty input.
fn send_down_the_pipe(
    failure: Failure,
    source: &Source,
    arguments: &Arguments,
    console: &mut Console,
) -> Failure {
    if let Failure::Fatal(error) = &failure
        && console.screen.width.is_none()
    {
        let error = error.diagnostic();
        let message = format!("{}: {}", error.file.as_deref().unwrap_or("lex"), error.message);
        _ = console
            .out
            .write_all(&write::failure(file_in_records(source, arguments).as_deref(), &message));
    }
    failure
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
            let (tally, outcome) = count_one(scanner, source, arguments, console)?;
            totals[language].lock().unwrap_or_else(PoisonError::into_inner).merge(&tally);
            Ok(outcome)
        },
    )?;
    let totals =
        totals.into_iter().map(|total| total.into_inner().unwrap_or_else(PoisonError::into_inner));
    tokens::counts(console.out, style, &Tally::by_name(totals.zip(&scanners.prepared)))?;
    Ok(outcome)
}

fn count_one(
    scanner: &Scanner,
    source: &Source,
    arguments: &Arguments,
    console: &mut Console,
) -> Result<(Tally, Outcome), Failure> {
    let decoding = scanner.decoding(arguments.reading.encoding);
    let threads = jobs::threads_for(source, &arguments.inputs.sources, arguments.jobs);
    if threads > 1
        && let Source::File(path) = source
        && let Some(tally) = parts::count(scanner, path, decoding, threads)
    {
        return Ok((tally, Outcome::Good));
    }
    let mut tally = Tally::new(scanner);
    let outcome = scan(scanner, source, arguments, console, |batch, _| {
        tally.add(batch.kinds());
        Ok(())
    })?;
    Ok((tally, outcome))
}

pub fn symbols(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let scanners = scanners(arguments, console)?;
    let mut table = SymbolTable::default();
    let outcome = in_order(&scanners, arguments, console, |scanner, source, console| {
        let file = source.name();
        scan(scanner, source, arguments, console, |batch, _| {
            table.enter_all(scanner, &file, batch);
            Ok(())
        })
    })?;
    tokens::symbols(console.out, style, &table, arguments.inputs.sources.len() > 1)?;
    Ok(outcome)
}

pub fn tape(arguments: &Arguments, console: &mut Console) -> Result<Outcome, Failure> {
    let style = console.style(arguments.format, Format::FOR_SHEETS)?;
    let scanners = scanners(arguments, console)?;
    let mut table = SymbolTable::default();
    let mut sheet = TapeSheet::new(console.out, style, arguments.inputs.sources.len() > 1)?;
    let outcome = in_order(&scanners, arguments, console, |scanner, source, console| {
        let file = source.name();
        let mut tape = Tape::new(scanner, &file, &mut table);
        let is_awaited = is_awaited(source, console);
        scan(scanner, source, arguments, console, |batch, out| {
            for token in 0..batch.len {
                sheet.add(&tape.row(batch, token), &file)?;
            }
            sheet.write(out)?;
            if is_awaited { out.flush() } else { Ok(()) }
        })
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
fn in_order(
    scanners: &Languages<Scanner>,
    arguments: &Arguments,
    console: &mut Console,
    mut work: impl FnMut(&Scanner, &Source, &mut Console) -> Result<Outcome, Failure>,
) -> io::Result<Outcome> {
    let mut worst = Outcome::Good;
    for source in &arguments.inputs.sources {
        let result = scanners
            .find(source)
            .and_then(|language| work(&scanners.prepared[language], source, console));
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
    take: impl FnMut(&Batch, &mut dyn Write) -> io::Result<()>,
) -> Result<Outcome, Failure> {
    let decoding = scanner.decoding(arguments.reading.encoding);
    if jobs::threads_for(source, &arguments.inputs.sources, arguments.jobs) > 1 {
        return scan_ahead(scanner, source, decoding, |mut batches| {
            take_all(&mut *batches, scanner, source, arguments, console, take)
        });
    }
    let mut scan = scanner.scan(console.open(source, decoding)?);
    take_all(&mut scan, scanner, source, arguments, console, take)
}

fn take_all(
    scan: &mut dyn Batches,
    scanner: &Scanner,
    source: &Source,
    arguments: &Arguments,
    console: &mut Console,
    mut take: impl FnMut(&Batch, &mut dyn Write) -> io::Result<()>,
) -> Result<Outcome, Failure> {
    let name = source.name();
    let mut errors = 0;
    let batch = &mut Batch::default();
    loop {
        let is_filled = scan.fill(batch).map_err(|error| source.unreadable(&error))?;
        if let Some(note) = scan.take_note() {
            console.report(&note.in_file(&name));
        }
        if !is_filled {
            break;
        }
        take(batch, console.out)?;
        if !batch.has_errors {
            continue;
        }
        for token in (0..batch.len).filter(|&token| scanner.is_error(batch.kinds[token])) {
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
