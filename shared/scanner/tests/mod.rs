//! The fast scanner against the plain one, and the plain one against the definitions.

mod definitions;
mod examples;
mod fast;
mod layout;
mod threads;

use super::{Batch, Batches, Scanner};
use crate::diagnostic::{Diagnostic, Position};
use crate::lexicon::Lexicon;
use crate::testing::{grammar, trickle};
use crate::vector::Level;

#[derive(Debug, PartialEq)]
struct Token {
    kind: u16,
    lexeme: Vec<u8>,
    position: Position,
    error: Option<Diagnostic>,
}

fn scanner(rules: &str, comments: bool) -> Option<Scanner> {
    Scanner::new(
        Lexicon::new(&grammar(&format!("%notation bnf\n{rules}"))),
        comments,
        &mut Vec::new(),
    )
    .ok()
}

fn tokens(scanner: &Scanner, text: &[u8], read_size: usize, level: Option<Level>) -> Vec<Token> {
    let decoding = scanner.decoding("utf-8".parse().ok());
    tokens_of(scanner, &mut scanner.scan_with(trickle(text, read_size, decoding), level))
}

fn tokens_of(scanner: &Scanner, scan: &mut dyn Batches) -> Vec<Token> {
    let mut batch = Batch::default();
    let mut tokens = Vec::new();
    while scan.fill(&mut batch).unwrap() {
        for (at, &kind) in batch.kinds().iter().enumerate() {
            let error = scanner.is_error(kind).then(|| scanner.diagnose(&batch, at));
            assert!(error.is_none() || batch.has_errors);
            let position = batch.page.position(batch.span(at).start);
            tokens.push(Token { kind, lexeme: batch.text(at).to_vec(), position, error });
        }
    }
    tokens
}

/// The tokens of the plain scanner, from one read.
fn plain_tokens(scanner: &Scanner, text: &[u8]) -> Vec<Token> {
    tokens(scanner, text, usize::MAX, None)
}

/// Each token as `NAME:lexeme`.
fn spelt(rules: &str, text: &str) -> Vec<String> {
    spelt_by(&scanner(rules, true).unwrap(), text)
}

fn spelt_by(scanner: &Scanner, text: &str) -> Vec<String> {
    let spell = |token: &Token| {
        format!("{}:{}", scanner.name(token.kind), String::from_utf8_lossy(&token.lexeme))
    };
    plain_tokens(scanner, text.as_bytes()).iter().map(spell).collect()
}

/// Asserts that reads of `read_size` give the plain scanner's tokens at every level, and returns them.
fn same_in_all_ways(scanner: &Scanner, text: &[u8], read_size: usize) -> Vec<Token> {
    let expected = plain_tokens(scanner, text);
    let fast_levels = Level::available().into_iter().map(|(_, level)| Some(level));
    for level in fast_levels.chain([None]) {
        let found = tokens(scanner, text, read_size, level);
        let difference = found.iter().zip(&expected).find(|(found, expected)| found != expected);
        assert_eq!(difference, None, "{level:?}");
        assert_eq!(found.len(), expected.len(), "{level:?}");
    }
    expected
}
