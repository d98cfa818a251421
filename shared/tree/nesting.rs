//! Turns the steps of a leftmost derivation into the nodes of its tree.
//!
//! `Expand(A -> x y)` opens a node, but no step says where it ends. So each open node counts the
//! symbols of its body that are still to come, and ends when there are none.

use std::io;

use super::event::{Finish, Sink, TreeEvent};
use super::rest::{Rest, Rests};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::tokens::TokenText;

/// For each non-terminal, whether it has no node, so that its children take its place.
#[derive(Clone, Debug)]
pub struct Helpers(pub Vec<bool>);

impl Helpers {
    /// Those that expanding EBNF or rewriting made.
    pub fn of(grammar: &Grammar) -> Self {
        Self(grammar.nonterminals().map(|id| grammar[id].helper).collect())
    }

    pub fn contains(&self, id: NonterminalId) -> bool {
        self.0[id.index()]
    }
}

pub struct Nesting<'a> {
    grammar: &'a Grammar,
    helpers: Helpers,
    rests: Option<&'a Rests>,
    /// The expansions that have not ended, the innermost last.
    open: Vec<Expansion>,
    has_root: bool,
    /// The innermost open node has no child yet.
    is_childless: bool,
}

struct Expansion {
    production: ProductionId,
    symbols_left: u32,
    has_node: bool,
    /// For a helper, what comes after it in the node that takes its children.
    after: Rest,
}

impl<'a> Nesting<'a> {
    pub fn new(grammar: &'a Grammar, helpers: Helpers) -> Self {
        Self {
            grammar,
            helpers,
            rests: None,
            open: Vec::new(),
            has_root: false,
            is_childless: false,
        }
    }

    /// Before each child, it then tells the sink what comes after that.
    pub fn announcing(self, rests: &'a Rests) -> Self {
        Self { rests: Some(rests), ..self }
    }

    #[inline(always)]
    pub fn expand(&mut self, production: ProductionId, sink: &mut dyn Sink) -> io::Result<()> {
        let head = self.grammar[production].head;
        let has_node = !self.helpers.contains(head) || !self.has_root;
        self.has_root = true;
        let rest = self.announce(sink);
        self.count_symbol();
        if has_node {
            sink.take(TreeEvent::Enter(head, Some(production)))?;
            self.is_childless = true;
        }
        let symbols_left = self.grammar[production].body.len() as u32;
        let after = if has_node { Rest::Bare } else { rest };
        self.open.push(Expansion { production, symbols_left, has_node, after });
        self.close_finished(sink)
    }

    #[inline(always)]
    pub fn leaf(
        &mut self,
        terminal: TerminalId,
        token: Option<TokenText>,
        sink: &mut dyn Sink,
    ) -> io::Result<()> {
        self.announce(sink);
        self.count_symbol();
        sink.take(TreeEvent::Leaf(terminal, token))?;
        self.is_childless = false;
        self.close_finished(sink)
    }

    /// Ends the tree at an error. Even one that fails at once has a root.
    pub fn cut(&mut self, sink: &mut dyn Sink) -> io::Result<()> {
        if !self.has_root {
            self.has_root = true;
            sink.take(TreeEvent::Enter(Grammar::START, None))?;
            sink.take(TreeEvent::Exit(Finish::Cut))?;
        }
        while let Some(expansion) = self.open.pop() {
            if expansion.has_node {
                sink.take(TreeEvent::Exit(Finish::Cut))?;
            }
        }
        Ok(())
    }

    /// Tells `sink` what the innermost node has after the next symbol, and returns that.
    #[inline]
    fn announce(&self, sink: &mut dyn Sink) -> Rest {
        let (Some(rests), Some(parent)) = (self.rests, self.open.last()) else {
            return Rest::Bare;
        };
        let rest = rests.of(parent.production, parent.symbols_left - 1).max(parent.after);
        sink.announce(rest);
        rest
    }

    /// The innermost expansion's next symbol has come. A helper is forgotten as soon as its last
    /// one begins, so a list of any length takes the room of one element.
    #[inline]
    fn count_symbol(&mut self) {
        let Some(parent) = self.open.last_mut() else { return };
        parent.symbols_left -= 1;
        if parent.symbols_left == 0 && !parent.has_node {
            self.open.pop();
        }
    }

    #[inline]
    fn close_finished(&mut self, sink: &mut dyn Sink) -> io::Result<()> {
        while let Some(finished) = self.open.pop_if(|expansion| expansion.symbols_left == 0) {
            if !finished.has_node {
                continue;
            }
            if self.is_childless {
                sink.take(TreeEvent::Empty)?;
            }
            sink.take(TreeEvent::Exit(Finish::Whole))?;
            self.is_childless = false;
        }
        Ok(())
    }
}
