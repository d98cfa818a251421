//! A tree as one line of JSON. A rule that derived `ε` simply has no children.

use std::io::{self, Write};

use crate::diagnostic::{Position, readable};
use crate::grammar::{Grammar, TerminalId};
use crate::render::escape;
use crate::tokens::TokenText;
use crate::tree::event::{Sink, TreeEvent};

/// Text is passed on in pieces of about this size, which spares a call for each of its parts.
const PIECE: usize = 32 << 10;

pub struct Json<'a> {
    out: &'a mut dyn Write,
    piece: Vec<u8>,
    /// For each non-terminal and each terminal, how its nodes begin.
    nonterminal_openings: Vec<String>,
    terminal_openings: Vec<String>,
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

impl<'a> Json<'a> {
    pub fn new(grammar: &Grammar, spans: bool, out: &'a mut dyn Write) -> Self {
        let opening =
            |name: &str, rest: &str| format!("{{\"symbol\":{},{rest}", escape::json(name));
        Self {
            out,
            piece: Vec::new(),
            nonterminal_openings: grammar
                .nonterminals()
                .map(|id| opening(&grammar[id].name, "\"children\":["))
                .collect(),
            terminal_openings: grammar
                .terminals()
                .map(|id| opening(&grammar[id].name, "\"lexeme\":"))
                .collect(),
            depth: 0,
            needs_comma: false,
            spans: spans.then_some(Spans { starts: Vec::new(), end: Position::START }),
        }
    }

    fn comma(&mut self) {
        if self.needs_comma {
            self.piece.push(b',');
        }
    }

    fn leaf(&mut self, terminal: TerminalId, token: Option<TokenText>) {
        self.comma();
        self.piece.extend_from_slice(self.terminal_openings[terminal.index()].as_bytes());
        string(token.map_or(&[], |token| token.lexeme), &mut self.piece);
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
                self.comma();
                self.piece.extend_from_slice(self.nonterminal_openings[head.index()].as_bytes());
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
            self.out.write_all(&self.piece)?;
            self.piece.clear();
        }
        Ok(())
    }
}

fn start_fields(start: Position, out: &mut Vec<u8>) {
    field(",\"line\":", start.line, out);
    field(",\"column\":", start.column, out);
}

fn end_fields(end: Position, out: &mut Vec<u8>) {
    field(",\"end_line\":", end.line, out);
    field(",\"end_column\":", end.column, out);
}

fn field(key: &str, number: usize, out: &mut Vec<u8>) {
    out.extend_from_slice(key.as_bytes());
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// A lexeme as a JSON string. Most are printable ASCII, and are escaped with no copy in between.
fn string(lexeme: &[u8], out: &mut Vec<u8>) {
    if !lexeme.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        return out.extend_from_slice(escape::json(&readable(lexeme)).as_bytes());
    }
    out.push(b'"');
    for &byte in lexeme {
        if byte == b'"' || byte == b'\\' {
            out.push(b'\\');
        }
        out.push(byte);
    }
    out.push(b'"');
}

#[test]
fn each_byte_is_escaped_as_in_any_other_json() {
    for byte in 0..=u8::MAX {
        let mut out = Vec::new();
        string(&[b'a', byte], &mut out);
        assert_eq!(out, escape::json(&readable(&[b'a', byte])).as_bytes());
    }
}
