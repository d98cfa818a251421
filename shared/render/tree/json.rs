//! A tree as one line of JSON. A rule that derived `ε` simply has no children.

use std::io::{self, Write};

use super::labels::append_quoted;
use crate::diagnostic::Position;
use crate::grammar::{Grammar, TerminalId};
use crate::render::{decimal, escape, padded};
use crate::tokens::TokenText;
use crate::tree::event::{Sink, TreeEvent};

/// Text is passed on in pieces of about this size, which spares a call for each of its parts.
const PIECE: usize = 64 << 10;

pub struct Json<'a> {
    out: &'a mut dyn Write,
    piece: Vec<u8>,
    /// For each non-terminal and each terminal, how its nodes begin.
    nonterminal_openings: Vec<Opening>,
    terminal_openings: Vec<Opening>,
    depth: usize,
    needs_comma: bool,
    spans: Option<Spans>,
}

/// A node's span is known only at its end, so it is written after the children.
struct Spans {
    /// The start of each open node that has a token. Those are the outermost ones.
    starts: Vec<Position>,
    /// Just after the last token.
    end: Position,
}

/// A comma, and then a node up to its children or its lexeme.
struct Opening {
    /// The text, and then [`Self::WIDTH`] bytes of padding.
    bytes: Vec<u8>,
    length: usize,
}

impl Opening {
    /// Enough for a symbol of about 20 letters.
    const WIDTH: usize = 48;

    fn new(symbol: &str, last_key: &str) -> Self {
        let mut bytes = format!(",{{\"symbol\":{},{last_key}", escape::json(symbol)).into_bytes();
        let length = bytes.len();
        bytes.resize(length + Self::WIDTH, 0);
        Self { bytes, length }
    }

    #[inline(always)]
    fn write(&self, with_comma: bool, out: &mut Vec<u8>) {
        let start = usize::from(!with_comma);
        let (bytes, length) = (&self.bytes[start..], self.length - start);
        match bytes.first_chunk::<{ Self::WIDTH }>() {
            Some(short) if length <= Self::WIDTH => padded::append(short, length, out),
            _ => out.extend_from_slice(&bytes[..length]),
        }
    }
}

impl<'a> Json<'a> {
    pub fn new(grammar: &Grammar, spans: bool, out: &'a mut dyn Write) -> Self {
        Self {
            out,
            piece: Vec::new(),
            nonterminal_openings: grammar
                .nonterminals()
                .map(|id| Opening::new(&grammar[id].name, "\"children\":["))
                .collect(),
            terminal_openings: grammar
                .terminals()
                .map(|id| Opening::new(&grammar[id].name, "\"lexeme\":"))
                .collect(),
            depth: 0,
            needs_comma: false,
            spans: spans.then_some(Spans { starts: Vec::new(), end: Position::START }),
        }
    }

    fn write_piece(&mut self) -> io::Result<()> {
        self.out.write_all(&self.piece)?;
        self.piece.clear();
        Ok(())
    }

    fn leaf(&mut self, terminal: TerminalId, token: Option<TokenText>) {
        self.terminal_openings[terminal.index()].write(self.needs_comma, &mut self.piece);
        append_quoted(token.map_or(&[], |token| token.lexeme), escape::json, &mut self.piece);
        if let Some(token) = token {
            start_fields(token.position, &mut self.piece);
            if let Some(spans) = &mut self.spans {
                spans.starts.resize(self.depth, token.position);
                spans.end = token.position.after(token.lexeme);
                end_fields(spans.end, &mut self.piece);
            }
        }
        self.piece.push(b'}');
    }

    fn exit(&mut self) {
        self.piece.push(b']');
        if let Some(spans) = &mut self.spans
            && spans.starts.len() == self.depth
            && let Some(start) = spans.starts.pop()
        {
            start_fields(start, &mut self.piece);
            end_fields(spans.end, &mut self.piece);
        }
        self.piece.push(b'}');
        self.depth -= 1;
    }
}

impl Sink for Json<'_> {
    fn take(&mut self, event: TreeEvent) -> io::Result<()> {
        match event {
            TreeEvent::Enter(head, _) => {
                self.nonterminal_openings[head.index()].write(self.needs_comma, &mut self.piece);
                self.depth += 1;
            }
            TreeEvent::Leaf(terminal, token) => self.leaf(terminal, token),
            TreeEvent::Empty => return Ok(()),
            TreeEvent::Exit(_) => self.exit(),
        }
        self.needs_comma = !matches!(event, TreeEvent::Enter(..));
        if self.depth == 0 {
            self.piece.push(b'\n');
        }
        if self.depth == 0 || self.piece.len() >= PIECE {
            self.write_piece()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write_piece()?;
        self.out.flush()
    }
}

#[inline(always)]
fn start_fields(start: Position, out: &mut Vec<u8>) {
    field(",\"line\":", start.line, out);
    field(",\"column\":", start.column, out);
}

fn end_fields(end: Position, out: &mut Vec<u8>) {
    field(",\"end_line\":", end.line, out);
    field(",\"end_column\":", end.column, out);
}

#[inline(always)]
fn field(key: &str, number: usize, out: &mut Vec<u8>) {
    out.extend_from_slice(key.as_bytes());
    decimal::append(number, out);
}
