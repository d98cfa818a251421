//! The error of every stage.

use std::{fmt, io};

use crate::diagnostic::{Diagnostic, Hint, Setting};
use crate::{input, render};

/// Why a job could not be done: a grammar that cannot be read, a table that cannot parse, an input
/// that fails to read. A text that is merely not in the language is no such error, but a
/// [`Verdict`](crate::Verdict).
///
/// ```
/// let error = ll1kit::Grammar::new("%token num /[0-9/\nS -> num").unwrap_err();
/// assert_eq!(error.diagnostic().position.map(|position| position.line), Some(1));
/// ```
#[derive(Debug)]
pub struct Error {
    /// Never empty: the last one is the error itself.
    diagnostics: Vec<Diagnostic>,
    source: Option<io::Error>,
}

impl Error {
    /// The error itself.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostics[self.diagnostics.len() - 1]
    }

    /// What the stage had to say before it, such as the conflicts of a table that cannot parse.
    pub fn earlier(&self) -> &[Diagnostic] {
        &self.diagnostics[..self.diagnostics.len() - 1]
    }

    pub(crate) fn after(mut earlier: Vec<Diagnostic>, error: Diagnostic) -> Self {
        earlier.push(error);
        Self { diagnostics: earlier, source: None }
    }

    pub(crate) fn new(error: Diagnostic) -> Self {
        Self::after(Vec::new(), error)
    }

    pub(crate) fn unreadable(name: &str, error: io::Error) -> Self {
        Self { diagnostics: vec![input::unreadable(name, &error)], source: Some(error) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic().fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_ref()?)
    }
}

/// As the programs print it: `FILE:LINE:COLUMN: error: …`, the line with a caret, and any details.
/// Where they would name a flag, this names the method that does the same.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut worded = self.clone();
        for hint in &self.hints {
            if let Some(method) = method(hint) {
                worded.message += &format!("; {method} {}", hint.effect);
            }
        }
        f.write_str(render::diagnostic::render(&worded, "ll1kit", false).trim_end())
    }
}

/// `None` for a setting that only the programs have.
fn method(hint: &Hint) -> Option<String> {
    let name = match hint.setting {
        Setting::Start => "Options::start",
        Setting::Notation => "Options::notation",
        Setting::Arrow => "Options::arrow",
        Setting::Epsilon => "Options::epsilon",
        Setting::General => "Options::general",
        Setting::Resolve => "Options::resolve",
        Setting::IgnorePredicates => "Options::ignore_predicates",
        Setting::Encoding => "Input::encoding",
        Setting::Table => "Table::read",
        Setting::Grammar | Setting::Source => return None,
    };
    Some(match &hint.value {
        Some(value) => format!("{name}({value:?})"),
        None => name.to_owned(),
    })
}
