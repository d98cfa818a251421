//! Tables to download, each as its program writes it.

use std::io;

use serde_json::{Value, json};

use super::request::Request;
use crate::api::engine::{self, Engine, Stop};
use crate::api::{Error, Grammar, Lexer, Sets, Table};
use crate::diagnostic::Diagnostic;
use crate::input::Decoder;
use crate::lexicon::MAIN;
use crate::limits;
use crate::parser::steps::Steps;
use crate::render::automaton::{Picture, Stage};
use crate::render::sheet::{Sheet, Style};
use crate::render::{self, Format, tables, tokens};
use crate::scanner::Batch;
use crate::scanner::symbols::SymbolTable;
use crate::scanner::tape::Tape;
use crate::tokens::{FromScanner, Token};

pub fn sheet(request: &Request) -> Result<Value, Error> {
    let grammar = request.grammar()?;
    let model = grammar.model();
    let format: Format = request.text("format").parse().map_err(refusal)?;
    let style = Style { format, width: None, guarded: true };
    let mut out = Vec::new();
    let written = match request.text("sheet") {
        "sets" => tables::sets(&mut out, style, model, &Sets::new(&grammar)?.model),
        "table" => {
            if model.nonterminals().len() * model.terminals().len() > limits::TABLE_CELLS {
                let most = limits::TABLE_CELLS;
                return Err(refusal(format!("the table would have more than {most} cells")));
            }
            tables::table(&mut out, style, model, &Table::new(&grammar)?.cells)
        }
        "tape" => {
            let lexer = Lexer::new(&grammar)?;
            tape(&mut out, style, &lexer, request.text("input")).map(|_| ())
        }
        "symbols" => {
            let lexer = Lexer::new(&grammar)?;
            tape(&mut io::sink(), style, &lexer, request.text("input"))
                .and_then(|symbols| tokens::symbols(&mut out, style, &symbols, false))
        }
        "trace" | "derivation" => steps(&mut out, style, &grammar, request)?,
        "nfa" => automaton(request, &Lexer::new(&grammar)?, Stage::Nfa)?.write(&mut out, style),
        "dfa" => automaton(request, &Lexer::new(&grammar)?, Stage::Dfa)?.write(&mut out, style),
        "minimal-dfa" => {
            automaton(request, &Lexer::new(&grammar)?, Stage::Minimal)?.write(&mut out, style)
        }
        other => return Err(refusal(format!("there is no table called {other}"))),
    };
    written.map_err(|error| Error::unreadable("input", error))?;
    Ok(json!({ "text": String::from_utf8_lossy(&out) }))
}

fn refusal(message: String) -> Error {
    Error::new(Diagnostic::error(message))
}

/// Writes the tape, and returns the symbol table that its rows refer to.
fn tape(
    out: &mut dyn io::Write,
    style: Style,
    lexer: &Lexer,
    input: &str,
) -> io::Result<SymbolTable> {
    let scanner = &lexer.scanner;
    let mut scan = scanner.scan(Decoder::new(Box::new(input.as_bytes()), scanner.decoding(None)));
    let mut batch = Batch::default();
    let mut symbols = SymbolTable::default();
    let mut tape = Tape::new(scanner, "input", &mut symbols);
    let header = tokens::tape_header(false);
    let mut sheet = Sheet::new(out, style, &header)?;
    while scan.fill(&mut batch)? {
        for token in 0..batch.len {
            sheet.row(&tokens::tape_row(&tape.row(&batch, token), "input")[..header.len()])?;
        }
    }
    sheet.finish()?;
    Ok(symbols)
}

/// Writes the trace or the derivation, which end at the first error. The inner result is the writing's.
fn steps(
    out: &mut dyn io::Write,
    style: Style,
    grammar: &Grammar,
    request: &Request,
) -> Result<io::Result<()>, Error> {
    let table = Table::new(grammar)?;
    if let Some(why) = table.why_unusable() {
        return Err(Error::new(why));
    }
    let tokens = parsed_tokens(&table, request.text("input"))?;
    let input: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
    let new_steps = || Steps::new(grammar.model(), table.method(), &input);
    new_steps().check_length().map_err(|why| engine::refusal(why, "input"))?;
    if request.text("sheet") == "trace" {
        Ok(render::steps::trace(out, style, grammar.model(), new_steps(), &tokens))
    } else {
        Ok(render::steps::derivation(out, style, grammar.model(), new_steps()))
    }
}

/// The tokens that reach the parser. The page has shown their errors already.
fn parsed_tokens(table: &Table, input: &str) -> Result<Vec<Token>, Error> {
    let lexer = Lexer::new(table.grammar())?;
    let (scanner, kinds) = (&lexer.scanner, lexer.kinds(table.grammar()));
    let decoder = Decoder::new(Box::new(input.as_bytes()), scanner.decoding(None));
    let mut producer = FromScanner::new(scanner, &kinds, "input", decoder.into(), false);
    match Engine::new(table).run_keeping_tokens(&mut producer, &mut |_| {}) {
        Ok((_, tokens)) => Ok(tokens),
        Err(Stop::Failed(error)) => Err(error),
        Err(Stop::Sink(error)) => Err(Error::unreadable("input", error)),
    }
}

/// Of the request's `token`, or else of all the tokens of its `mode`.
fn automaton(request: &Request, lexer: &Lexer, stage: Stage) -> Result<Picture, Error> {
    let whole = &lexer.scanner.lexicon;
    let lexicon = match request.0["mode"].as_u64() {
        Some(mode) => whole.part(|rule| rule.modes.contains(&(mode as usize))),
        None => {
            let name = request.text("token");
            whole.only(name).ok_or_else(|| refusal(format!("there is no token {name}")))?
        }
    };
    let compiled =
        lexicon.compile(&mut Vec::new()).map_err(|error| Error::new(error.without_place()))?;
    Ok(Picture::new(&lexicon, &compiled.modes[MAIN], stage))
}
