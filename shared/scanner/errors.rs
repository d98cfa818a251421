//! The lexical errors that no `%error` rule matches. The scanner hands them on as tokens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexicalError {
    /// Text that no rule takes.
    Unmatched,
    OpenComment,
    /// A token whose `until` text never comes.
    OpenToken,
    /// Text that is not UTF-8, in a language that must be.
    Encoding,
    /// A `pop` with no `push` before it.
    NothingToPop,
    /// The input ends under a `push`.
    OpenMode,
    /// A line is indented less than the one before, but as no open level is.
    Dedent,
}

impl LexicalError {
    /// In the order of their numbers.
    pub const ALL: [Self; 7] = [
        Self::Unmatched,
        Self::OpenComment,
        Self::OpenToken,
        Self::Encoding,
        Self::NothingToPop,
        Self::OpenMode,
        Self::Dedent,
    ];
}
