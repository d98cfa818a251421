//! What a parser says of a text.

use crate::diagnostic::Diagnostic;

/// Whether a text is in the language, and if not, why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    pub(crate) is_accepted: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Verdict {
    /// Whether the text has no error.
    pub fn is_accepted(&self) -> bool {
        self.is_accepted
    }

    /// The lexical and syntax errors with their repairs, in the order of the text, and any note about
    /// its encoding.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
