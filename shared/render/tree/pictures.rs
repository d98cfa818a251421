//! A tree for the programs that draw it: LaTeX's `forest`, and Graphviz.

use std::io::{self, Write};

use super::labels::{LEVELS, lexeme, symbol};
use crate::diagnostic::readable;
use crate::grammar::Grammar;
use crate::render::escape;
use crate::tree::event::{Sink, TreeEvent};

pub struct Latex<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    depth: usize,
}

impl<'a> Latex<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        Self { grammar, out, depth: 0 }
    }

    /// Starts a line with the node's opening bracket and its label.
    fn open(&mut self, event: TreeEvent) -> io::Result<()> {
        if self.depth == 0 {
            self.out.write_all(
                b"% Needs \\usepackage{forest}.\n\\begin{forest}\nfor tree={font=\\ttfamily}",
            )?;
        }
        let indentation = " ".repeat(self.depth % LEVELS);
        write!(self.out, "\n{indentation}[{{{}}}", escape::latex(symbol(self.grammar, event)))?;
        if let Some(lexeme) = lexeme(self.grammar, event) {
            write!(self.out, " [{{{}}}, no edge, draw]", escape::latex(&readable(lexeme)))?;
        }
        self.depth += 1;
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        self.depth -= 1;
        self.out.write_all(if self.depth == 0 { b"]\n\\end{forest}\n" } else { b"]" })
    }
}

impl Sink for Latex<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        match event {
            TreeEvent::Enter(..) => self.open(event),
            TreeEvent::Leaf(..) | TreeEvent::Empty => {
                self.open(event)?;
                self.close()
            }
            TreeEvent::Exit(_) => self.close(),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

pub struct Dot<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    nodes_written: usize,
    /// The numbers of the open nodes.
    ancestors: Vec<usize>,
}

impl<'a> Dot<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        Self { grammar, out, nodes_written: 0, ancestors: Vec::new() }
    }

    /// Writes a node with the edge from its parent, and returns its number.
    fn node(&mut self, event: TreeEvent) -> io::Result<usize> {
        let number = self.nodes_written;
        self.nodes_written += 1;
        if number == 0 {
            writeln!(
                self.out,
                "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];"
            )?;
        }
        let mut label = escape::dot(symbol(self.grammar, event));
        if let Some(lexeme) = lexeme(self.grammar, event) {
            label += &format!("\\n{}", escape::dot(&readable(lexeme)));
        }
        let shape = if matches!(event, TreeEvent::Leaf(..)) { ", shape=box" } else { "" };
        writeln!(self.out, "  n{number} [label=\"{label}\"{shape}];")?;
        if let Some(parent) = self.ancestors.last() {
            writeln!(self.out, "  n{parent} -> n{number};")?;
        }
        Ok(number)
    }
}

impl Sink for Dot<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        match event {
            TreeEvent::Enter(..) => {
                let number = self.node(event)?;
                self.ancestors.push(number);
            }
            TreeEvent::Leaf(..) | TreeEvent::Empty => _ = self.node(event)?,
            TreeEvent::Exit(_) => _ = self.ancestors.pop(),
        }
        if self.ancestors.is_empty() { writeln!(self.out, "}}") } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
