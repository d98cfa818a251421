//! A tree as indented text, and as an S-expression.

use std::io::{self, Write};

use super::labels::{LEVELS, lexeme, symbol};
use crate::diagnostic::visible;
use crate::grammar::{Grammar, spelling};
use crate::tree::event::{Sink, TreeEvent};

pub struct Indented<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    depth: usize,
}

impl<'a> Indented<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        Self { grammar, out, depth: 0 }
    }
}

impl Sink for Indented<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        let label = match event {
            TreeEvent::Exit(_) => {
                self.depth -= 1;
                return Ok(());
            }
            TreeEvent::Leaf(terminal, _) => &self.grammar[terminal].spelling,
            TreeEvent::Enter(..) | TreeEvent::Empty => symbol(self.grammar, event),
        };
        let indentation = self.depth % LEVELS;
        if self.depth >= LEVELS {
            write!(self.out, "+{} ", self.depth - indentation)?;
        }
        self.out.write_all(&[b' '; 2 * LEVELS][..2 * indentation])?;
        self.out.write_all(visible(label).as_bytes())?;
        if let Some(lexeme) = lexeme(self.grammar, event) {
            write!(self.out, " {}", string(&lexeme))?;
        }
        if let TreeEvent::Enter(..) = event {
            self.depth += 1;
        }
        self.out.write_all(b"\n")
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

pub struct Sexp<'a> {
    grammar: &'a Grammar,
    out: &'a mut dyn Write,
    depth: usize,
}

impl<'a> Sexp<'a> {
    pub fn new(grammar: &'a Grammar, out: &'a mut dyn Write) -> Self {
        Self { grammar, out, depth: 0 }
    }
}

impl Sink for Sexp<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        let space = if self.depth == 0 { "" } else { " " };
        let symbol = symbol(self.grammar, event);
        match (event, lexeme(self.grammar, event)) {
            (TreeEvent::Enter(..), _) => {
                self.depth += 1;
                write!(self.out, "{space}({}", atom(symbol))?;
            }
            (TreeEvent::Leaf(..), None) => write!(self.out, "{space}{}", string(symbol))?,
            (TreeEvent::Leaf(..), Some(lexeme)) => {
                write!(self.out, "{space}({} {})", atom(symbol), string(&lexeme))?
            }
            (TreeEvent::Empty, _) => {}
            (TreeEvent::Exit(_), _) => {
                self.depth -= 1;
                self.out.write_all(b")")?;
            }
        }
        if self.depth == 0 { writeln!(self.out) } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn string(text: &str) -> String {
    visible(&spelling::quote(text, '"')).into_owned()
}

/// A name as a Lisp symbol, or as a string if a Lisp reader could take it for something else.
fn atom(name: &str) -> String {
    let is_plain = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || "_-<>".contains(c));
    if is_plain { name.to_owned() } else { string(name) }
}
