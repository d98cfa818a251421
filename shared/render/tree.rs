//! The parse tree in each of its formats.

use std::io::{self, Write};

use super::{Format, escape};
use crate::diagnostic::{readable, visible};
use crate::grammar::{Grammar, spelling};
use crate::parser::tree::{Label, Node};
use crate::tokens::Token;

/// Indentation starts again after this many levels, so that a deep tree's text grows linearly.
const LEVELS: usize = 40;

pub struct Drawing<'a> {
    pub grammar: &'a Grammar,
    pub nodes: &'a [Node],
    pub tokens: &'a [Token],
}

impl Drawing<'_> {
    pub fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        // A parser that failed at once has made no node, and still its tree has a root.
        let root = [Node { depth: 0, label: Label::Rule(Grammar::START) }];
        let drawing =
            Drawing { nodes: if self.nodes.is_empty() { &root } else { self.nodes }, ..*self };
        match format {
            Format::Json => drawing.json(out),
            Format::Sexp => drawing.sexp(out),
            Format::Latex => drawing.latex(out),
            Format::Dot => drawing.dot(out),
            Format::Text | Format::Csv | Format::Markdown => drawing.text(out),
        }
    }

    pub fn symbol(&self, node: &Node) -> &str {
        match node.label {
            Label::Rule(id) => &self.grammar[id].name,
            Label::Leaf(id, _) => &self.grammar[id].name,
            Label::Empty => spelling::EMPTY,
        }
    }

    pub fn token(&self, node: &Node) -> Option<&Token> {
        let Label::Leaf(id, number) = node.label else { return None };
        self.tokens.get(number as usize).filter(|_| id != self.grammar.end())
    }

    /// A leaf's lexeme, where it says more than its symbol does.
    fn lexeme(&self, node: &Node) -> Option<String> {
        self.token(node)
            .map(|token| readable(&token.lexeme))
            .filter(|lexeme| lexeme != self.symbol(node))
    }

    /// Each node with the number of rules that end with it.
    fn with_ends(&self) -> impl Iterator<Item = (&Node, usize)> {
        let following = self.nodes.iter().skip(1).map(|next| next.depth).chain([0]);
        self.nodes.iter().zip(following).map(|(node, next)| {
            (
                node,
                (node.depth + u32::from(matches!(node.label, Label::Rule(_)))).saturating_sub(next)
                    as usize,
            )
        })
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let spaces = [b' '; 2 * LEVELS];
        for node in self.nodes {
            let depth = node.depth as usize;
            if depth >= LEVELS {
                write!(out, "+{} ", depth - depth % LEVELS)?;
            }
            out.write_all(&spaces[..2 * (depth % LEVELS)])?;
            let symbol = if let Label::Leaf(id, _) = node.label {
                &self.grammar[id].spelling
            } else {
                self.symbol(node)
            };
            out.write_all(visible(symbol).as_bytes())?;
            if let Some(lexeme) = self.lexeme(node) {
                write!(out, " {}", visible(&spelling::quote(&lexeme, '"')))?;
            }
            out.write_all(b"\n")?;
        }
        Ok(())
    }

    /// A rule that derived `ε` simply has no children.
    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut needs_comma = false;
        for (node, ends) in self.with_ends() {
            let (comma, symbol) =
                (if needs_comma { "," } else { "" }, escape::json(self.symbol(node)));
            match (node.label, self.token(node)) {
                (Label::Empty, _) => {}
                (Label::Rule(_), _) => write!(out, "{comma}{{\"symbol\":{symbol},\"children\":[")?,
                (Label::Leaf(..), None) => {
                    write!(out, "{comma}{{\"symbol\":{symbol},\"lexeme\":\"\"}}")?
                }
                (Label::Leaf(..), Some(Token { lexeme, position, .. })) => {
                    let (lexeme, line, column) =
                        (escape::json(&readable(lexeme)), position.line, position.column);
                    write!(
                        out,
                        "{comma}{{\"symbol\":{symbol},\"lexeme\":{lexeme},\"line\":{line},\"column\":{column}}}"
                    )?;
                }
            }
            (0..ends).try_for_each(|_| out.write_all(b"]}"))?;
            needs_comma = ends > 0 || !matches!(node.label, Label::Rule(_));
        }
        writeln!(out)
    }

    fn sexp(&self, out: &mut dyn Write) -> io::Result<()> {
        let string = |text: &str| visible(&spelling::quote(text, '"')).into_owned();
        let atom = |name: &str| {
            let is_plain = name.starts_with(|c: char| !c.is_ascii_digit())
                && name.chars().all(|c| c.is_alphanumeric() || "_-<>".contains(c));
            if is_plain { name.to_owned() } else { string(name) }
        };
        for (node, ends) in self.with_ends() {
            let (space, symbol) = (if node.depth == 0 { "" } else { " " }, self.symbol(node));
            match (node.label, self.lexeme(node)) {
                (Label::Empty, _) => {}
                (Label::Rule(_), _) => write!(out, "{space}({}", atom(symbol))?,
                (Label::Leaf(..), None) => write!(out, " {}", string(symbol))?,
                (Label::Leaf(..), Some(lexeme)) => {
                    write!(out, " ({} {})", atom(symbol), string(&lexeme))?
                }
            }
            (0..ends).try_for_each(|_| out.write_all(b")"))?;
        }
        writeln!(out)
    }

    fn latex(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "% Needs \\usepackage{{forest}}.\n\\begin{{forest}}\nfor tree={{font=\\ttfamily}}"
        )?;
        for (node, ends) in self.with_ends() {
            let lexeme = self
                .lexeme(node)
                .map(|lexeme| format!(" [{{{}}}, no edge, draw]", escape::latex(&lexeme)));
            let closed = ends + usize::from(!matches!(node.label, Label::Rule(_)));
            let (indent, symbol) =
                (" ".repeat(node.depth as usize % LEVELS), escape::latex(self.symbol(node)));
            writeln!(
                out,
                "{indent}[{{{symbol}}}{}{}",
                lexeme.unwrap_or_default(),
                "]".repeat(closed)
            )?;
        }
        writeln!(out, "\\end{{forest}}")
    }

    fn dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];"
        )?;
        let mut ancestors: Vec<usize> = Vec::new();
        for (number, node) in self.nodes.iter().enumerate() {
            let lexeme = self
                .lexeme(node)
                .map(|lexeme| format!("\\n{}", escape::dot(&lexeme)))
                .unwrap_or_default();
            let shape = if matches!(node.label, Label::Leaf(..)) { ", shape=box" } else { "" };
            writeln!(
                out,
                "  n{number} [label=\"{}{lexeme}\"{shape}];",
                escape::dot(self.symbol(node))
            )?;
            ancestors.truncate(node.depth as usize);
            if let Some(parent) = ancestors.last() {
                writeln!(out, "  n{parent} -> n{number};")?;
            }
            ancestors.push(number);
        }
        writeln!(out, "}}")
    }
}
