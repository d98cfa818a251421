//! Parse trees, as callers get them.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::grammar::Grammar;
use super::token::Token;
use super::verdict::Verdict;
use crate::diagnostic::Position;
use crate::grammar::Symbol;
use crate::tree::event::TreeEvent;

/// One step of a walk through a parse tree. Each `Enter` has its `Exit`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The node of this non-terminal begins. Its children follow.
    Enter(&'a str),
    /// A leaf.
    Token(Token<'a>),
    /// The node of this non-terminal ends.
    Exit(&'a str),
}

/// The tree of a text, with the verdict on it. If the text has an error, the tree ends there.
///
/// It is one flat list, so no depth makes building, walking or dropping it overflow the stack.
#[derive(Clone)]
pub struct Tree {
    grammar: Grammar,
    /// In the order of a walk, so a node's descendants come right after it.
    entries: Vec<Entry>,
    /// All lexemes, end to end.
    lexemes: Vec<u8>,
    verdict: Verdict,
}

#[derive(Clone)]
enum Entry {
    Rule { symbol: Symbol, past_descendants: usize },
    Leaf { symbol: Symbol, lexeme: Range<usize>, position: Position },
}

impl Tree {
    /// The node of the start symbol, or what abridging put in its place.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The verdict, with all errors.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    fn past(&self, index: usize) -> usize {
        match self.entries[index] {
            Entry::Rule { past_descendants, .. } => past_descendants,
            Entry::Leaf { .. } => index + 1,
        }
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", &self.root()).field("verdict", &self.verdict).finish()
    }
}

/// A non-terminal with its children, or a leaf with its token.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl<'a> Node<'a> {
    /// The name of its non-terminal or terminal.
    pub fn symbol(self) -> &'a str {
        let (Entry::Rule { symbol, .. } | Entry::Leaf { symbol, .. }) =
            self.tree.entries[self.index];
        let grammar = self.tree.grammar.model();
        match symbol {
            Symbol::Terminal(id) => &grammar[id].name,
            Symbol::Nonterminal(id) => &grammar[id].name,
        }
    }

    /// The token of a leaf.
    pub fn token(self) -> Option<Token<'a>> {
        let Entry::Leaf { lexeme, position, .. } = &self.tree.entries[self.index] else {
            return None;
        };
        let lexeme = Cow::Borrowed(&self.tree.lexemes[lexeme.clone()]);
        Some(Token { name: self.symbol(), lexeme, position: *position })
    }

    /// From left to right. A leaf has none, and neither has a non-terminal that derived `ε`.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let tree = self.tree;
        let mut next = self.index + 1;
        std::iter::from_fn(move || {
            if next == tree.past(self.index) {
                return None;
            }
            let child = Self { tree, index: next };
            next = tree.past(next);
            Some(child)
        })
    }

    /// All nodes under it, in the order of the text, each before its own children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        let tree = self.tree;
        (self.index + 1..tree.past(self.index)).map(move |index| Self { tree, index })
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("symbol", &self.symbol())
            .field("token", &self.token())
            .finish()
    }
}

/// Makes a [`Tree`] of its events.
#[derive(Default)]
pub(crate) struct Builder {
    entries: Vec<Entry>,
    lexemes: Vec<u8>,
    /// The indices of the nodes that have not ended.
    open: Vec<usize>,
}

impl Builder {
    pub fn add(&mut self, event: TreeEvent) {
        match event {
            TreeEvent::Enter(head, _) => {
                self.open.push(self.entries.len());
                self.entries
                    .push(Entry::Rule { symbol: Symbol::Nonterminal(head), past_descendants: 0 });
            }
            TreeEvent::Leaf(terminal, Some(token)) => {
                let start = self.lexemes.len();
                self.lexemes.extend_from_slice(token.lexeme);
                let lexeme = start..self.lexemes.len();
                self.entries.push(Entry::Leaf {
                    symbol: Symbol::Terminal(terminal),
                    lexeme,
                    position: token.position,
                });
            }
            TreeEvent::Leaf(_, None) | TreeEvent::Empty => {}
            TreeEvent::Exit(_) => {
                let length = self.entries.len();
                if let Some(index) = self.open.pop()
                    && let Entry::Rule { past_descendants, .. } = &mut self.entries[index]
                {
                    *past_descendants = length;
                }
            }
        }
    }

    pub fn finish(self, grammar: &Grammar, verdict: Verdict) -> Tree {
        Tree { grammar: grammar.clone(), entries: self.entries, lexemes: self.lexemes, verdict }
    }
}
