//! The source text of a page: its first part with the tokens in it, and the errors of all of it.

use std::io;
use std::ops::Range;

use serde_json::{Value, json};

use super::analysis::Analysis;
use super::limits;
use super::words::{note, shown};
use crate::api::engine::refusal;
use crate::api::findings::{self, Finding};
use crate::diagnostic::{Diagnostic, Position, Severity, count, is_hidden};
use crate::grammar::{Grammar, TerminalId};
use crate::input::{self, Decoder, Encoding};
use crate::parser::deriver::TooManySteps;
use crate::parser::general::TooMuchWork;
use crate::parser::{Edit, Method, Parser};
use crate::scanner::symbols::SymbolTable;
use crate::scanner::{Batch, Scanner, normal_forms};
use crate::tokens::{FromScanner, Kinds, Queue, Token};

/// In bytes. Decoding this many more than are shown keeps the last character whole.
const LONGEST_CHARACTER: usize = 4;

#[derive(Default)]
pub struct Sample {
    name: String,
    /// The first part, decoded. `None` is a byte that is not UTF-8.
    pub characters: Vec<Option<char>>,
    /// The offset in bytes of each character.
    offsets: Vec<usize>,
    /// The text goes on after `characters`.
    pub is_cut: bool,
    /// The tokens and comments that lie wholly in the first part.
    pub scanned: Vec<Scanned>,
    /// Where the first one starts that does not.
    pub scanned_until: usize,
    pub symbols: SymbolTable,
    /// The same tokens as the parser gets them, each with its characters.
    pub input: Vec<(Token, Range<usize>)>,
    notes: Vec<Diagnostic>,
    pub errors: Vec<Error>,
    is_parsed: bool,
}

pub struct Scanned {
    pub kind: u16,
    /// In characters, as all places on the page are.
    pub span: Range<usize>,
    pub lexeme: Vec<u8>,
    pub position: Position,
    pub symbol: Option<usize>,
}

pub struct Error {
    pub diagnostic: Diagnostic,
    /// The number of the token in `input` at which it was noticed.
    pub at: usize,
    pub edit: Option<Edit>,
}

impl Sample {
    /// `scanner` keeps comments.
    pub fn new(
        name: &str,
        source: &[u8],
        encoding: Option<Encoding>,
        grammar: &Grammar,
        scanner: &Scanner,
        analysis: Option<&Analysis>,
    ) -> Result<Self, Box<Diagnostic>> {
        let open = || Decoder::new(Box::new(source), scanner.decoding(encoding));
        let mut sample = Self { name: name.to_owned(), ..Self::default() };
        let mut read = || {
            sample.decode(open())?;
            sample.scan(scanner, open())?;
            match analysis.and_then(Analysis::method) {
                Some(method) => sample.parse(grammar, method, scanner, open()),
                None => sample.find_lexical_errors(scanner, open()),
            }
        };
        read().map_err(|error| match error.downcast::<TooMuchWork>() {
            Ok(why) => refusal(TooManySteps::ToChoose(why), name).diagnostic().clone(),
            Err(error) => input::unreadable(name, &error),
        })?;
        Ok(sample)
    }

    fn decode(&mut self, mut decoder: Decoder) -> io::Result<()> {
        let mut bytes = Vec::new();
        while !decoder.ended() && bytes.len() < limits::SOURCE_BYTES + LONGEST_CHARACTER {
            decoder.read(&mut bytes, limits::SOURCE_BYTES)?;
        }
        let mut offset = 0;
        while offset < bytes.len().min(limits::SOURCE_BYTES) {
            let (character, length) = bstr::decode_utf8(&bytes[offset..]);
            self.characters.push(character);
            self.offsets.push(offset);
            offset += if character.is_some() { length } else { 1 };
        }
        self.offsets.push(offset);
        self.is_cut = offset < bytes.len();
        Ok(())
    }

    /// Finds the tokens of the first part, and their symbols.
    fn scan(&mut self, scanner: &Scanner, decoder: Decoder) -> io::Result<()> {
        let length = self.characters.len();
        self.scanned_until = length;
        let mut scan = scanner.scan(decoder);
        let mut batch = Batch::default();
        while scan.fill(&mut batch)? {
            for token in 0..batch.len {
                let start = self.character_at(batch.page.offset as usize + batch.span(token).start);
                let end = self.character_at(batch.page.offset as usize + batch.span(token).end);
                if end > length {
                    self.scanned_until = start.min(length);
                    return Ok(());
                }
                self.scanned.push(Scanned {
                    kind: batch.kinds[token],
                    span: start..end,
                    lexeme: batch.text(token).to_vec(),
                    position: batch.page.position(batch.span(token).start),
                    symbol: self.symbols.enter(scanner, &self.name, &batch, token),
                });
            }
        }
        Ok(())
    }

    fn character_at(&self, offset: usize) -> usize {
        self.offsets.partition_point(|&own| own < offset)
    }

    fn parse(
        &mut self,
        grammar: &Grammar,
        method: Method,
        scanner: &Scanner,
        decoder: Decoder,
    ) -> io::Result<()> {
        let kinds = Kinds::new(scanner, grammar, |_| true);
        for scanned in self.scanned.iter().filter(|scanned| !kinds.hidden.contains(&scanned.kind)) {
            let terminal = TerminalId::new(kinds.terminal_of[usize::from(scanned.kind)].into());
            let token = Token {
                terminal: (terminal <= grammar.end()).then_some(terminal),
                name: scanner.name(scanned.kind).into(),
                lexeme: scanned.lexeme.as_slice().into(),
                position: scanned.position,
            };
            self.input.push((token, scanned.span.clone()));
        }

        let mut producer = FromScanner::new(scanner, &kinds, &self.name, decoder.into(), false);
        let mut queue = Queue::new(&mut producer, grammar);
        let mut parser = Parser::new(grammar, method, true);
        findings::parse(&mut parser, &mut queue, limits::MESSAGES, &mut |finding| match finding {
            Finding::Remark(note) => self.notes.push(note),
            Finding::Error { mut diagnostic, at, edit, .. } => {
                normal_forms::explain(&mut diagnostic, || Some(scanner));
                self.errors.push(Error { diagnostic, at, edit })
            }
        })?;
        self.is_parsed = true;
        Ok(())
    }

    /// For a grammar that cannot parse.
    fn find_lexical_errors(&mut self, scanner: &Scanner, decoder: Decoder) -> io::Result<()> {
        let (mut scan, mut batch) = (scanner.scan(decoder), Batch::default());
        while self.errors.len() < limits::MESSAGES && scan.fill(&mut batch)? {
            self.notes.extend(scan.take_note().map(|note| note.in_file(&self.name)));
            let faults = (0..batch.len).filter(|&token| scanner.is_error(batch.kinds[token]));
            for token in faults.take(limits::MESSAGES - self.errors.len()) {
                let diagnostic = scanner.diagnose(&batch, token).in_file(&self.name);
                self.errors.push(Error { diagnostic, at: 0, edit: None });
            }
        }
        Ok(())
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut all = self.notes.clone();
        all.extend(self.errors.iter().map(|error| error.diagnostic.clone()));
        if self.errors.len() >= limits::MESSAGES {
            let message = format!("stopped after {} errors", limits::MESSAGES);
            all.push(Diagnostic::new(Severity::Note, message).in_file(&self.name));
        }
        all
    }

    /// `None` where the tokens are good but nothing could parse them.
    pub fn verdict(&self) -> Option<String> {
        match self.errors.len() {
            0 => self.is_parsed.then(|| "input accepted".to_owned()),
            limits::MESSAGES.. => {
                Some(format!("input rejected: stopped at {} errors", limits::MESSAGES))
            }
            errors => Some(format!("input rejected: {}", count(errors, "error"))),
        }
    }

    pub(super) fn data(&self) -> Value {
        let cut = self.is_cut.then(|| {
            let most = limits::SOURCE_BYTES;
            format!(
                "Only the first {most} bytes of the source are shown; the verdict is for all of it."
            )
        });
        json!({
            "name": shown(&self.name),
            "text": glyphs(&self.characters),
            "notes": self.notes.iter().map(note).collect::<Vec<_>>(),
            "cuts": cut.as_slice(),
        })
    }
}

/// One visible character for each of the source's, so that places stay the same.
fn glyphs(characters: &[Option<char>]) -> String {
    let mut glyphs = String::new();
    for (at, &character) in characters.iter().enumerate() {
        let is_lone_cr = character == Some('\r') && characters.get(at + 1) != Some(&Some('\n'));
        glyphs.push(if is_lone_cr { '\n' } else { glyph(character) });
    }
    glyphs
}

fn glyph(character: Option<char>) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = match character {
        Some('\n' | '\t') => character,
        Some(control @ '\0'..' ') => char::from_u32(CONTROL_PICTURES + u32::from(control)),
        Some(other) if !is_hidden(other) => character,
        _ => None,
    };
    visible.unwrap_or(char::REPLACEMENT_CHARACTER)
}
