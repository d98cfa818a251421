//! Errors, warnings and notes as data. `render::diagnostic` prints them.

mod edit;
mod excerpt;
mod hint;
mod position;
mod span;
mod visible;
mod wording;

pub use edit::{Preview, TextEdit};
pub use excerpt::Excerpt;
pub use hint::{Hint, Setting};
pub use position::Position;
pub use span::Span;
pub use visible::{is_hidden, visible};
pub use wording::{count, list, quoted, readable, shorten};

/// An error, a warning or a note, with its place. It displays as the programs print it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How grave it is.
    pub severity: Severity,
    /// The name of the input that it is about. `None` for a mistake in the options.
    pub file: Option<String>,
    /// `None` if it is about the input as a whole.
    pub position: Option<Position>,
    /// Just past the last character that it is about.
    pub end: Option<Position>,
    /// One line. It may hold users' text as it is: printing escapes control characters.
    pub message: String,
    pub(crate) excerpt: Option<Excerpt>,
    /// Further lines, shown indented under the excerpt.
    pub details: Vec<String>,
    pub(crate) hints: Vec<Hint>,
    /// The changes that repair a lexical or syntax error, in the order of the text. There are none if
    /// no repair was found, or if it would need a name or a number made up. Those of one text's errors
    /// can all be made together, but a later error's may lie before an earlier one's.
    pub edits: Vec<TextEdit>,
    pub(crate) preview: Option<Box<Preview>>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity,
            file: None,
            position: None,
            end: None,
            message,
            excerpt: None,
            details: Vec::new(),
            hints: Vec::new(),
            edits: Vec::new(),
            preview: None,
        }
    }

    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.file = Some(file.to_owned());
        self
    }

    pub(crate) fn at(mut self, position: Position, excerpt: Option<Excerpt>) -> Self {
        self.position = Some(position);
        self.end =
            Some(excerpt.as_ref().map_or(position, |excerpt| position.after(&excerpt.marked)));
        self.excerpt = excerpt;
        self
    }

    /// For a place that goes on beyond what its excerpt marks.
    pub(crate) fn ending_at(mut self, end: Position) -> Self {
        self.end = Some(end);
        self
    }

    pub(crate) fn detail(mut self, line: impl Into<String>) -> Self {
        self.details.push(line.into());
        self
    }

    pub(crate) fn hint(mut self, hint: Hint) -> Self {
        self.hints.push(hint);
        self
    }
}

/// A finding about part of a text that is held whole, such as a grammar or a table. A stage needs
/// no access to the text to make one; `Text::locate` turns it into a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub details: Vec<String>,
    pub hints: Vec<Hint>,
}

impl Remark {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        Self { severity, span, message: message.into(), details: Vec::new(), hints: Vec::new() }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    pub fn note(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, span, message)
    }

    pub fn detail(mut self, line: impl Into<String>) -> Self {
        self.details.push(line.into());
        self
    }

    pub fn hint(mut self, hint: Hint) -> Self {
        self.hints.push(hint);
        self
    }

    /// The same finding, whose file and position are yet to be given.
    pub fn without_place(self) -> Diagnostic {
        let Self { severity, message, details, hints, .. } = self;
        Diagnostic { details, hints, ..Diagnostic::new(severity, message) }
    }
}

/// How grave a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Something was guessed or passed over.
    Note,
    /// The result stands, but may not be what was meant.
    Warning,
    /// The input is wrong.
    Error,
}

impl Severity {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}
