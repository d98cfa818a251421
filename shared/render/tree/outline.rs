//! A tree as indented text, and as an S-expression.

use std::borrow::Cow;
use std::io::{self, Write};

use super::labels::{LEVELS, append_quoted, lexeme, string};
use crate::diagnostic::visible;
use crate::grammar::{Grammar, spelling};
use crate::tree::event::{Sink, TreeEvent};

pub struct Indented<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    /// The label of each non-terminal and of each terminal.
    nonterminals: Vec<Cow<'a, str>>,
    terminals: Vec<Cow<'a, str>>,
    depth: usize,
    line: Vec<u8>,
}

impl<'a> Indented<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        let nonterminals = grammar.nonterminals().map(|id| visible(&grammar[id].name)).collect();
        let terminals = grammar.terminals().map(|id| visible(&grammar[id].spelling)).collect();
        Self { grammar, out, nonterminals, terminals, depth: 0, line: Vec::new() }
    }
}

impl Sink for Indented<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        let label: &str = match event {
            TreeEvent::Exit(_) => {
                self.depth -= 1;
                return Ok(());
            }
            TreeEvent::Enter(head, _) => &self.nonterminals[head.index()],
            TreeEvent::Leaf(terminal, _) => &self.terminals[terminal.index()],
            TreeEvent::Empty => spelling::EMPTY,
        };
        self.line.clear();
        let indentation = self.depth % LEVELS;
        if self.depth >= LEVELS {
            write!(self.line, "+{} ", self.depth - indentation)?;
        }
        self.line.resize(self.line.len() + 2 * indentation, b' ');
        self.line.extend_from_slice(label.as_bytes());
        if let Some(lexeme) = lexeme(self.grammar, event) {
            self.line.push(b' ');
            append_quoted(lexeme, string, &mut self.line);
        }
        self.line.push(b'\n');
        if let TreeEvent::Enter(..) = event {
            self.depth += 1;
        }
        self.out.write_all(&self.line)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

pub struct Sexp<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    /// The name of each non-terminal and of each terminal, as an atom.
    nonterminals: Vec<String>,
    terminals: Vec<String>,
    depth: usize,
    /// What one event adds.
    text: Vec<u8>,
}

impl<'a> Sexp<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        let nonterminals = grammar.nonterminals().map(|id| atom(&grammar[id].name)).collect();
        let terminals = grammar.terminals().map(|id| atom(&grammar[id].name)).collect();
        Self { grammar, out, nonterminals, terminals, depth: 0, text: Vec::new() }
    }
}

impl Sink for Sexp<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        let text = &mut self.text;
        text.clear();
        if self.depth > 0 && matches!(event, TreeEvent::Enter(..) | TreeEvent::Leaf(..)) {
            text.push(b' ');
        }
        match (event, lexeme(self.grammar, event)) {
            (TreeEvent::Enter(head, _), _) => {
                self.depth += 1;
                text.push(b'(');
                text.extend_from_slice(self.nonterminals[head.index()].as_bytes());
            }
            (TreeEvent::Leaf(terminal, _), None) => {
                append_quoted(self.grammar[terminal].name.as_bytes(), string, text);
            }
            (TreeEvent::Leaf(terminal, _), Some(lexeme)) => {
                text.push(b'(');
                text.extend_from_slice(self.terminals[terminal.index()].as_bytes());
                text.push(b' ');
                append_quoted(lexeme, string, text);
                text.push(b')');
            }
            (TreeEvent::Empty, _) => {}
            (TreeEvent::Exit(_), _) => {
                self.depth -= 1;
                text.push(b')');
            }
        }
        if self.depth == 0 {
            text.push(b'\n');
        }
        self.out.write_all(text)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// A name as a Lisp symbol, or as a string if a Lisp reader could take it for something else.
fn atom(name: &str) -> String {
    let is_plain = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || "_-<>".contains(c));
    if is_plain { name.to_owned() } else { string(name) }
}
