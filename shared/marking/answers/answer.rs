//! An answer as it is written.

use crate::diagnostic::Span;
use crate::stored::words::SetKind;

#[derive(Clone)]
pub struct Answer {
    /// `None` where nothing in the file says which set it is.
    pub kind: Option<SetKind>,
    /// For an entry that does not name its own kind, which list of the file it is in.
    pub list: Option<usize>,
    /// The symbol, or for FIRST the symbols.
    pub subject: String,
    pub value: String,
    pub span: Span,
}

impl Answer {
    pub fn new(kind: SetKind, subject: &str, value: &str, span: Span) -> Self {
        let (subject, value) = (subject.to_owned(), value.trim().to_owned());
        Self { kind: Some(kind), list: None, subject, value, span }
    }
}
