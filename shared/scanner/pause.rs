//! Why the scanning of a window stops.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    BatchIsFull,
    NeedsText,
    /// The next token would push one mode too many.
    TooDeep,
    /// The recursive rules of a `%lexer antlr` have passed a limit on the next token.
    TooIntricate,
}
