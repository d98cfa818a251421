//! A tree as the order in which a walk meets its nodes.

use std::io;

use super::rest::Rest;
use crate::grammar::{NonterminalId, ProductionId, TerminalId};
use crate::tokens::TokenText;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeEvent<'a> {
    /// A non-terminal's node begins. Its children follow, up to its `Exit`. Only the root of an
    /// input that fails at once has no production.
    Enter(NonterminalId, Option<ProductionId>),
    /// A terminal with its token. `$` has none.
    Leaf(TerminalId, Option<TokenText<'a>>),
    /// The only child of a non-terminal that derived `ε`.
    Empty,
    Exit(Finish),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finish {
    Whole,
    /// An error came before the node's end. A tree ends at the first one.
    Cut,
}

/// Takes the events of one tree.
pub trait Sink {
    fn take(&mut self, event: TreeEvent) -> io::Result<()>;

    /// Says what the innermost open node has after its next child. Only an AST's nesting tells that.
    fn announce(&mut self, _after_child: Rest) {}

    /// The next event may be long in coming, so what has been written should be passed on.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<F: FnMut(TreeEvent) -> io::Result<()>> Sink for F {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        self(event)
    }
}
