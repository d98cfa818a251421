//! Reads the right sides in a cell: `a B`, `aB`, `[a, B]`, `['a', 'B']`, or `a B | ε` for a conflict.

use super::context::Context;
use super::frame::Frame;
use super::layout::Cell;
use crate::grammar::{Form, NonterminalId, Word, spelling};
use crate::notation::quoted;
use crate::stored::words;

pub const BRACKETS: [(char, char); 3] = [('[', ']'), ('{', '}'), ('(', ')')];

pub struct BodyReader<'a> {
    pub frame: &'a Frame,
    pub context: &'a Context<'a>,
    /// The brackets that every right side stands between.
    pub brackets: Option<(char, char)>,
    /// A column is headed by a bare `|`, so that is no separator.
    pub bar_is_terminal: bool,
}

impl BodyReader<'_> {
    /// The right sides in `text`: one, or those of a conflict.
    pub fn bodies(&self, text: &str, cell: &Cell) -> Vec<Vec<Word>> {
        if let Some(items) = quoted_list(text) {
            let words = items.into_iter().map(|name| Word::new(name, Form::Bare, cell.span));
            return vec![self.without_empty(words.collect(), cell)];
        }
        let text = self.without_brackets(text);
        let mut words = Vec::new();
        for (number, line) in text.lines().enumerate() {
            if number > 0 {
                words.push(Word::new("\n", Form::Bare, cell.span));
            }
            words.extend(self.frame.symbols.cut(line, cell.span));
        }
        let is_bar =
            |word: &Word| word.form == Form::Bare && word.name == "|" && !self.bar_is_terminal;
        let mut bodies = Vec::new();
        for alternative in words.split(is_bar) {
            bodies.extend(self.parted(alternative, cell));
        }
        if let [body] = &mut bodies[..] {
            self.recut(body, text, cell);
        }
        bodies
    }

    fn without_brackets<'t>(&self, text: &'t str) -> &'t str {
        for (open, close) in BRACKETS {
            let are_terminals = self.frame.symbols.knows(&open.to_string());
            if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
                && (self.brackets == Some((open, close)) || !are_terminals)
            {
                return inner;
            }
        }
        text
    }

    /// A comma, a slash or a line break that is no terminal stands between the symbols of one
    /// body, as in `a, B`, or between the bodies of a conflict, as in `a B, ε`.
    fn parted(&self, words: &[Word], cell: &Cell) -> Vec<Vec<Word>> {
        let is_separator = |word: &Word| {
            word.form == Form::Bare
                && [",", "/", ";", "\n"].contains(&word.name.as_str())
                && !self.frame.symbols.knows(&word.name)
        };
        let parts: Vec<&[Word]> = words.split(is_separator).collect();
        let joined = self.without_empty(parts.concat(), cell);
        if parts.len() == 1 {
            return vec![joined];
        }
        if parts.iter().any(|part| part.is_empty()) {
            // The mark separates nothing, so it stays, as a word that is not known.
            return vec![words.to_vec()];
        }
        let bodies: Vec<Vec<Word>> =
            parts.iter().map(|part| self.without_empty(part.to_vec(), cell)).collect();
        let is_one_body = match (self.context.vocabulary, self.head(cell)) {
            (Some(vocabulary), Some(head)) => {
                vocabulary.production(head, &joined).is_some()
                    && !bodies.iter().all(|body| vocabulary.production(head, body).is_some())
            }
            _ => {
                bodies.iter().all(|body| body.len() == 1)
                    && words.iter().any(|word| word.name == ",")
            }
        };
        if is_one_body { vec![joined] } else { bodies }
    }

    /// With no spaces, `ab` may be one symbol or two. The row's own productions decide.
    fn recut(&self, body: &mut Vec<Word>, text: &str, cell: &Cell) {
        let (Some(vocabulary), Some(head)) = (self.context.vocabulary, self.head(cell)) else {
            return;
        };
        let text = text.trim();
        if text.contains(' ') || body.is_empty() || vocabulary.production(head, body).is_some() {
            return;
        }
        let grammar = vocabulary.grammar;
        for id in grammar.productions_of(head) {
            let words: Vec<Word> = grammar[id]
                .body
                .iter()
                .map(|&symbol| Word { span: cell.span, ..grammar.word(symbol) })
                .collect();
            if words.iter().map(|word| word.name.as_str()).collect::<String>() == text {
                *body = words;
                return;
            }
        }
    }

    fn head(&self, cell: &Cell) -> Option<NonterminalId> {
        self.context.nonterminal(&self.frame.rows[cell.row].name)
    }

    /// `body` without the word that spells ε.
    fn without_empty(&self, mut body: Vec<Word>, cell: &Cell) -> Vec<Word> {
        let is_alone = body.len() == 1;
        body.retain(|word| {
            let name = word.name.as_str();
            let is_empty = if self.context.epsilon == Some(name) {
                is_alone || !self.frame.symbols.knows(name)
            } else if name == spelling::EMPTY && word.form == Form::Bare {
                self.frame.symbols.nonterminal(name).is_none()
            } else if self.frame.symbols.knows(name) {
                is_alone && self.is_end_mark_for_empty(name, cell)
            } else {
                name.is_empty()
                    || words::surely_empty(name)
                    || (is_alone && words::may_be_empty(name))
            };
            !is_empty
        });
        body
    }

    /// Some write `#` both for the end of input and for ε, and some write `$` for ε alone.
    fn is_end_mark_for_empty(&self, name: &str, cell: &Cell) -> bool {
        let Some(end) = self.frame.end.as_deref() else { return false };
        let is_mark = name == spelling::END || (name == end && words::may_be_empty(name));
        match (self.context.vocabulary, self.head(cell)) {
            (Some(vocabulary), Some(head)) => {
                is_mark && !vocabulary.are_productions(head, spelling::END)
            }
            _ => false,
        }
    }
}

/// The items of a list as a program prints it: `['a', "E'"]`, `[['a', 'B']]` or `('a',)`.
fn quoted_list(text: &str) -> Option<Vec<String>> {
    let inner = text.strip_prefix(['[', '('])?.strip_suffix([']', ')'])?;
    let nested = inner.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let mut rest = nested.unwrap_or(inner);
    let mut items = Vec::new();
    loop {
        let (length, item) = quoted(rest, true)?;
        items.push(item);
        if matches!(&rest[length..], "" | ",") {
            return Some(items);
        }
        rest = rest[length..].strip_prefix(',')?.trim_start();
    }
}
