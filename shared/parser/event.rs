//! The steps of a parse, as a flat stream.

use crate::grammar::{ProductionId, TerminalId};

/// In order, the `Expand`s are a leftmost derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The non-terminal on top of the stack is replaced by this production's body.
    Expand(ProductionId),
    /// The terminal on top of the stack is the lookahead.
    Match(TerminalId),
    Accept,
    Reject,
}
