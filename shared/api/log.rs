//! Gathers the diagnostics of a stage.

use super::error::Error;
use crate::diagnostic::{Diagnostic, Remark, Severity, count};
use crate::input::Text;

/// More notes and warnings than this from one stage would not be read, so the rest are counted.
const MOST_SHOWN: usize = 100;

/// Remarks about one text, as diagnostics.
pub struct Log<'a> {
    text: &'a Text,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Log<'a> {
    pub fn new(text: &'a Text) -> Self {
        Self { text, diagnostics: Vec::new() }
    }

    pub fn add_all(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.diagnostics.extend(remarks.into_iter().map(|remark| self.text.locate(remark)));
    }

    pub fn add_first(&mut self, mut remarks: Vec<Remark>) {
        let hidden = remarks.len().saturating_sub(MOST_SHOWN);
        remarks.truncate(MOST_SHOWN);
        self.add_all(remarks);
        if hidden > 0 {
            let message = format!("{} not shown", count(hidden, "more remark"));
            self.diagnostics
                .push(Diagnostic::new(Severity::Note, message).in_file(&self.text.name));
        }
    }

    /// Runs a stage, and adds its remarks. If it fails, all diagnostics so far go with its error.
    pub fn stage<T>(
        &mut self,
        run: impl FnOnce(&mut Vec<Remark>) -> Result<T, Remark>,
    ) -> Result<T, Error> {
        let mut remarks = Vec::new();
        let result = run(&mut remarks);
        self.add_first(remarks);
        result.map_err(|error| {
            Error::after(std::mem::take(&mut self.diagnostics), self.text.locate(error))
        })
    }
}
