//! Abridges a parse tree to an abstract syntax tree, by three rules:
//!
//! 1. a list's tail, which is a nullable rule that ends in itself, gives its children to its parent;
//! 2. a node with no token is left out;
//! 3. a node with one child is replaced by that child.
//!
//! ```text
//! (E (T (id "a")) (E' "+" (T (id "b")) (E')))    becomes    (E (id "a") "+" (id "b"))
//! ```
//!
//! Rule 1 makes the tails helpers. For the others, it matters whether a token comes after a node's
//! first child. Often the production tells, as `Program -> Block .` does. Otherwise the node's `Enter`
//! and all that follows it are held back, until a second child gets a token or the node ends.

use std::collections::VecDeque;
use std::io;

use super::event::{Finish, Sink, TreeEvent};
use super::nesting::{Helpers, Nesting};
use super::rest::{Rest, Rests};
use super::token_buffer::TokenBuffer;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::sets::Shortest;
use crate::tokens::TokenText;

/// What the grammar alone says about abridging its trees.
#[derive(Clone, Debug)]
pub struct Abridging {
    /// The helpers and the tails.
    pub helpers: Helpers,
    rests: Rests,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Stays,
    Goes,
    Undecided,
}

impl Abridging {
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let is_nullable = |symbol: Symbol| shortest.length(&[symbol]) == Some(0);
        let mut helpers = Helpers::of(grammar);
        for production in grammar.productions() {
            let head = grammar[production].head;
            let itself = Symbol::Nonterminal(head);
            if grammar[production].body.last() == Some(&itself) && is_nullable(itself) {
                helpers.0[head.index()] = true;
            }
        }
        Self { helpers, rests: Rests::new(grammar) }
    }

    /// The nesting whose events an [`Abridger`] takes.
    pub fn nesting<'a>(&'a self, grammar: &'a Grammar) -> Nesting<'a> {
        Nesting::new(grammar, self.helpers.clone()).announcing(&self.rests)
    }
}

/// Takes a tree whose tails are helpers already, and passes the abridged one on.
pub struct Abridger<'a> {
    next: &'a mut dyn Sink,
    /// The nodes that have not ended, the innermost last.
    open: Vec<OpenNode>,
    /// How many of them, from the root, have a token.
    with_token: usize,
    /// Events that wait behind an undecided `Enter`, and their tokens.
    held: VecDeque<Held>,
    held_tokens: TokenBuffer,
    /// How many events have left `held`, so that a place in it has a number that lasts.
    released: usize,
}

struct OpenNode {
    head: NonterminalId,
    production: Option<ProductionId>,
    /// Before it has a token, this is what becomes of it if its present child gets one.
    outcome: Outcome,
    /// The place of its `Enter` in `held`, while it is undecided.
    place: usize,
}

#[derive(Clone, Copy)]
enum Held {
    Undecided,
    Dropped,
    Enter(NonterminalId, Option<ProductionId>),
    Leaf(TerminalId),
    Exit(Finish),
}

impl<'a> Abridger<'a> {
    pub fn new(next: &'a mut dyn Sink) -> Self {
        Self {
            next,
            open: Vec::new(),
            with_token: 0,
            held: VecDeque::new(),
            held_tokens: TokenBuffer::default(),
            released: 0,
        }
    }

    fn enter(&mut self, head: NonterminalId, production: Option<ProductionId>) {
        self.open.push(OpenNode { head, production, outcome: Outcome::Goes, place: 0 });
    }

    /// The token starts a further child of the innermost node that has a token already, so that
    /// node stays. For all the nodes inside that one, it is the first token.
    fn token(&mut self, terminal: TerminalId, text: TokenText) -> io::Result<()> {
        if let Some(parent) = self.with_token.checked_sub(1)
            && self.open[parent].outcome == Outcome::Undecided
        {
            let node = &mut self.open[parent];
            node.outcome = Outcome::Stays;
            self.held[node.place - self.released] = Held::Enter(node.head, node.production);
        }
        for node in &mut self.open[self.with_token..] {
            node.place = self.released + self.held.len();
            match node.outcome {
                Outcome::Stays => self.held.push_back(Held::Enter(node.head, node.production)),
                Outcome::Undecided => self.held.push_back(Held::Undecided),
                Outcome::Goes => {}
            }
        }
        self.with_token = self.open.len();
        self.held.push_back(Held::Leaf(terminal));
        self.held_tokens.push(text);
        self.release()
    }

    fn exit(&mut self, finish: Finish) -> io::Result<()> {
        let has_token = self.with_token == self.open.len();
        let Some(node) = self.open.pop() else { return Ok(()) };
        self.with_token = self.with_token.min(self.open.len());
        if !has_token {
            // An input with no token still has a root.
            if self.open.is_empty() {
                self.next.take(TreeEvent::Enter(node.head, node.production))?;
                self.next.take(TreeEvent::Exit(finish))?;
            }
            return Ok(());
        }
        match node.outcome {
            Outcome::Stays => self.held.push_back(Held::Exit(finish)),
            Outcome::Undecided => self.held[node.place - self.released] = Held::Dropped,
            Outcome::Goes => {}
        }
        self.release()
    }

    /// Passes on the events before the first undecided one.
    fn release(&mut self) -> io::Result<()> {
        while let Some(&held) = self.held.front() {
            match held {
                Held::Undecided => break,
                Held::Dropped => {}
                Held::Enter(head, production) => {
                    self.next.take(TreeEvent::Enter(head, production))?
                }
                Held::Leaf(terminal) => {
                    self.next.take(TreeEvent::Leaf(terminal, self.held_tokens.pop()))?
                }
                Held::Exit(finish) => self.next.take(TreeEvent::Exit(finish))?,
            }
            self.held.pop_front();
            self.released += 1;
        }
        Ok(())
    }
}

impl Sink for Abridger<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        match event {
            TreeEvent::Enter(head, production) => {
                self.enter(head, production);
                Ok(())
            }
            TreeEvent::Leaf(terminal, Some(text)) => self.token(terminal, text),
            TreeEvent::Leaf(_, None) | TreeEvent::Empty => Ok(()),
            TreeEvent::Exit(finish) => self.exit(finish),
        }
    }

    fn announce(&mut self, after_child: Rest) {
        if let Some(node) = self.open[self.with_token..].last_mut() {
            node.outcome = match after_child {
                Rest::Bare => Outcome::Goes,
                Rest::Either => Outcome::Undecided,
                Rest::WithToken => Outcome::Stays,
            };
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.next.flush()
    }
}
