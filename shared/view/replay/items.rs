//! The input before and after each repair, as one list.
//!
//! The list has the source's tokens, and among them the terminals that repairs insert. If repair 0
//! deletes a `+` of `( a + + b`, and repair 1 closes the bracket:
//!
//! ```text
//! item              0  1  2  3  4  5
//!                   (  a  +  +  b  )
//! before any repair x  x  x  x  x
//! after one         x  x  x     x
//! after two         x  x  x     x  x
//! ```

use std::ops::Range;

use serde_json::{Value, json};

use crate::diagnostic::readable;
use crate::grammar::{Grammar, TerminalId};
use crate::parser::Edit;
use crate::tokens::Token;
use crate::view::sample::Sample;
use crate::view::words::Pool;

pub struct Items<'a> {
    list: Vec<Item<'a>>,
    /// How many repairs the list has.
    pub repairs: usize,
    /// The source goes on after the last item.
    pub is_cut: bool,
}

struct Item<'a> {
    terminal: Option<TerminalId>,
    /// `None` for a terminal that is inserted.
    token: Option<&'a Token>,
    span: Range<usize>,
    /// The repair that inserts it, or that deletes it if it is a token.
    repair: Option<usize>,
}

impl<'a> Items<'a> {
    pub fn new(sample: &'a Sample) -> Self {
        let mut edits = numbered_edits(sample);
        let mut items = Self { list: Vec::new(), repairs: edits.len(), is_cut: sample.is_cut };
        // A repair may lie before that of an earlier error.
        edits.sort_by_key(|(_, edit)| edit.at);
        let mut next = 0;
        for (repair, edit) in edits {
            items.add_tokens(&sample.input[next..edit.at], None);
            next = edit.at + edit.delete;
            items.add_tokens(&sample.input[edit.at..next], Some(repair));
            for &terminal in &edit.insert {
                items.add_insertion(terminal, repair);
            }
        }
        items.add_tokens(&sample.input[next..], None);
        items
    }

    fn add_tokens(&mut self, tokens: &'a [(Token, Range<usize>)], deleted_by: Option<usize>) {
        for (token, span) in tokens {
            let (terminal, span) = (token.terminal, span.clone());
            self.list.push(Item { terminal, token: Some(token), span, repair: deleted_by });
        }
    }

    fn add_insertion(&mut self, terminal: TerminalId, repair: usize) {
        let place = self.list.last().map_or(0, |item| item.span.end);
        let (terminal, repair) = (Some(terminal), Some(repair));
        self.list.push(Item { terminal, token: None, span: place..place, repair });
    }

    /// The number that stands for the end of input.
    pub fn end(&self) -> usize {
        self.list.len()
    }

    pub fn terminal(&self, item: usize) -> Option<TerminalId> {
        self.list[item].terminal
    }

    pub fn token(&self, item: usize) -> Option<&'a Token> {
        self.list.get(item)?.token
    }

    /// The items that are the input once the first `repairs` are made.
    pub fn after(&self, repairs: usize) -> Vec<usize> {
        let mut present = Vec::new();
        for (number, item) in self.list.iter().enumerate() {
            let is_edited = item.repair.is_some_and(|repair| repair < repairs);
            let is_present = if item.token.is_some() { !is_edited } else { is_edited };
            if is_present {
                present.push(number);
            }
        }
        present
    }

    /// The first item that `repair` deletes or inserts.
    pub fn first_edited_by(&self, repair: usize) -> Option<usize> {
        self.list.iter().position(|item| item.repair == Some(repair))
    }

    pub fn data(&self, grammar: &Grammar, pool: &mut Pool) -> Value {
        let mut data = Vec::new();
        for Item { terminal, token, span, repair } in &self.list {
            let terminal = terminal.map(|id| &grammar[id]);
            let name = match (terminal, token) {
                (Some(terminal), _) => pool.number(&terminal.spelling),
                (None, Some(token)) => pool.number(&token.name),
                (None, None) => pool.number(""),
            };
            // As in `--tree`, a lexeme is shown where it says more than its symbol does.
            let mut lexeme = None;
            if let Some(token) = token {
                let text = readable(&token.lexeme);
                if terminal.is_none_or(|terminal| terminal.name != *text) {
                    lexeme = Some(pool.number(&text));
                }
            }
            data.push(json!([name, lexeme, span.start, span.end, token.is_none(), repair]));
        }
        data.into()
    }
}

/// The repairs up to the first error that has none, or that lies past the first part of the source.
fn numbered_edits(sample: &Sample) -> Vec<(usize, &Edit)> {
    let mut edits = Vec::new();
    for (number, error) in sample.errors.iter().enumerate() {
        match &error.edit {
            Some(edit) if edit.at + edit.delete <= sample.input.len() => edits.push((number, edit)),
            _ => break,
        }
    }
    edits
}
