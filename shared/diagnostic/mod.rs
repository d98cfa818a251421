//! Errors, warnings and notes as data. `render::diagnostic` prints them.

mod excerpt;
mod hint;
mod visible;
mod wording;

pub use excerpt::Excerpt;
pub use hint::{Hint, Setting};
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
    /// One line. It may hold users' text as it is: printing escapes control characters.
    pub message: String,
    pub(crate) excerpt: Option<Excerpt>,
    /// Further lines, shown indented under the excerpt.
    pub details: Vec<String>,
    pub(crate) hints: Vec<Hint>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity,
            file: None,
            position: None,
            message,
            excerpt: None,
            details: Vec::new(),
            hints: Vec::new(),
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
        self.excerpt = excerpt;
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

/// A range of bytes in a decoded text. The default is the text's very start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start..self.end]
    }

    /// Without the white space at either end. A blank span shrinks to its start.
    pub fn trim(self, text: &str) -> Self {
        let kept = self.of(text).trim_end();
        let end = self.start + kept.len();
        Self::new(end - kept.trim_start().len(), end)
    }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position that reading `text` from here leads to.
    pub(crate) fn after(self, text: &[u8]) -> Self {
        // For a short text, setting up a vector search would cost more than it saves.
        if text.len() < 64 && text.is_ascii() {
            let step = |Self { line, column }: Self, &byte: &u8| {
                if byte == b'\n' {
                    Self { line: line + 1, column: 1 }
                } else {
                    Self { line, column: column + 1 }
                }
            };
            return text.iter().fold(self, step);
        }
        match memchr::memrchr(b'\n', text) {
            None => Self { line: self.line, column: self.column + characters(text) },
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', text).count(),
                column: 1 + characters(&text[last + 1..]),
            },
        }
    }
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A byte that is not UTF-8 counts as one character.
fn characters(text: &[u8]) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let (valid, rest) = text.split_at(encoding_rs::Encoding::utf8_valid_up_to(text));
    let count = |chunk: std::str::Utf8Chunk| chunk.valid().chars().count() + chunk.invalid().len();
    let starts = |part: &[u8]| {
        usize::from(part.iter().map(|&byte| u8::from(byte & 0xC0 != 0x80)).sum::<u8>())
    };
    valid.chunks(128).map(starts).sum::<usize>() + rest.utf8_chunks().map(count).sum::<usize>()
}
