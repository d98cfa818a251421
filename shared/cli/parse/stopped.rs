//! The note about errors that were not shown.

use crate::api::findings::Tally;
use crate::cli::console::Console;
use crate::diagnostic::{Diagnostic, Severity, count};

pub fn report_if_stopped(console: &mut Console, tally: &Tally, name: &str) {
    let Some(lexical_errors) = tally.unreported else { return };
    // Whoever asks for the first error alone knows that there may be more.
    if lexical_errors == 0 && tally.errors <= 1 {
        return;
    }
    let mut message = format!("stopped after {}", count(tally.errors, "error"));
    if lexical_errors > 0 {
        message += &format!(", with {} not shown", count(lexical_errors, "more lexical error"));
    }
    message += "; --max-errors shows more";
    console.report(&Diagnostic::new(Severity::Note, message).in_file(name));
}
