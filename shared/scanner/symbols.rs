//! The symbol table: each name once, numbered from 0 in order of first sight. Unlike that of the
//! dragon book (section 2.7), it has no scopes. Read `look_up` first.

use rustc_hash::FxHashMap;

use super::batch::Batch;
use super::case::fold;
use super::packed::packed;
use super::tables::Scanner;
use crate::diagnostic::{Position, readable};

#[derive(Default)]
pub struct SymbolTable {
    pub entries: Vec<Entry>,
    /// By the name, which is folded if its language ignores case.
    indices: FxHashMap<String, usize>,
    /// The same by each short spelling that has been met, which spares folding it again. There is one
    /// map for the languages that heed case, and one for those that do not.
    by_spelling: [FxHashMap<u128, usize>; 2],
}

#[derive(Debug, PartialEq, Eq)]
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
        if !scanner.rule(batch.kinds[token])?.is_symbol {
            return None;
        }
        Some(self.count(scanner, file, batch, token))
    }

    /// Enters all such tokens of a batch. They are picked out first, with no branch, since a
    /// processor cannot predict which tokens are names.
    pub fn enter_all(&mut self, scanner: &Scanner, file: &str, batch: &Batch) {
        let rules = &scanner.lexicon.rules;
        let mut names = vec![0; batch.len];
        let mut found = 0;
        for (token, &kind) in batch.kinds().iter().enumerate() {
            names[found] = token as u32;
            found += usize::from(rules.get(usize::from(kind)).is_some_and(|rule| rule.is_symbol));
        }
        for &token in &names[..found] {
            self.count(scanner, file, batch, token as usize);
        }
    }

    #[inline]
    fn count(&mut self, scanner: &Scanner, file: &str, batch: &Batch, token: usize) -> usize {
        let case = usize::from(scanner.lexicon.ignore_case);
        let spelling = packed(batch, token);
        let index = match spelling.and_then(|spelling| self.by_spelling[case].get(&spelling)) {
            Some(&index) => index,
            None => {
                let index = self.look_up(scanner, file, batch, token);
                if let Some(spelling) = spelling {
                    self.by_spelling[case].insert(spelling, index);
                }
                index
            }
        };
        self.entries[index].count += 1;
        index
    }

    /// The plain way. A name that is new gets an entry.
    fn look_up(&mut self, scanner: &Scanner, file: &str, batch: &Batch, token: usize) -> usize {
        let lexeme = readable(batch.text(token));
        let key = if scanner.lexicon.ignore_case {
            lexeme.chars().map(fold).collect()
        } else {
            lexeme.clone()
        };
        *self.indices.entry(key).or_insert_with(|| {
            let name = scanner.name(batch.kinds[token]).to_owned();
            let first = batch.page.position(batch.span(token).start);
            self.entries.push(Entry { lexeme, name, file: file.to_owned(), first, count: 0 });
            self.entries.len() - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Decoding, Pager};
    use crate::lexicon::Lexicon;
    use crate::testing::{grammar, property};

    #[test]
    fn short_spellings_find_the_entries_that_their_names_do() {
        let scanners = ["", "%ignore-case\n"].map(|case| {
            let rules = grammar(&format!("{case}%token id /[a-zA-ZéÉ\\x00]+/\n%token num /[0-9]/"));
            Scanner::new(Lexicon::new(&rules), false, &mut Vec::new()).unwrap()
        });
        property(60, 40, "([aAéÉ\\x00]{1,2}[ 1]|[aA]b{13,16} ){0,40}", |text| {
            let (mut fast, mut plain) = (SymbolTable::default(), SymbolTable::default());
            for scanner in &scanners {
                let mut scan = scanner.scan(Pager::over(text.as_bytes(), Decoding::default()));
                let mut batch = Batch::default();
                while scan.fill(&mut batch).unwrap() {
                    fast.enter_all(scanner, "f", &batch);
                    for token in
                        (0..batch.len).filter(|&token| scanner.name(batch.kinds[token]) == "id")
                    {
                        let index = plain.look_up(scanner, "f", &batch, token);
                        plain.entries[index].count += 1;
                    }
                }
            }
            assert_eq!(fast.entries, plain.entries);
            fast.entries.iter().any(|entry| entry.count > 2)
        });
    }
}
