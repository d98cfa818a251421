//! The symbol table: each name once, numbered from 0 in order of first sight.

use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::case::fold;
use super::tables::Scanner;
use crate::diagnostic::{Position, readable};

#[derive(Default)]
pub struct SymbolTable {
    pub entries: Vec<Entry>,
    indices: FxHashMap<String, usize>,
}

pub struct Entry {
    /// As it was first written.
    pub lexeme: String,
    pub name: String,
    pub file: String,
    pub first: Position,
    pub count: usize,
}

impl SymbolTable {
    /// Enters a token if it is of a kind that belongs here, and returns its index.
    pub fn enter(
        &mut self,
        scanner: &Scanner,
        file: &str,
        batch: &Batch,
        token: usize,
    ) -> Option<usize> {
        let rule = scanner.rule(batch.kinds[token])?;
        if !rule.is_symbol {
            return None;
        }
        let lexeme = readable(batch.text(token));
        let key = if scanner.lexicon.ignore_case {
            lexeme.chars().map(fold).collect()
        } else {
            lexeme.clone()
        };
        let index = *self.indices.entry(key).or_insert_with(|| {
            let first = batch.page.position(batch.span(token).start);
            self.entries.push(Entry {
                lexeme,
                name: rule.name.clone(),
                file: file.to_owned(),
                first,
                count: 0,
            });
            self.entries.len() - 1
        });
        self.entries[index].count += 1;
        Some(index)
    }
}
