//! Cuts a right side into the symbols that are known, with or without spaces between them.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::words;
use crate::diagnostic::Span;
use crate::grammar::{Form, Grammar, Word, spelling};
use crate::notation::quoted;

/// What may stand among symbols and be none: the separators, and the signs for ε.
const MARKS: [&str; 6] = ["|", ",", "/", ";", "ε", "\\L"];

/// The names of the non-terminals and the terminals.
#[derive(Clone, Default)]
pub struct Symbols {
    nonterminals: FxHashSet<String>,
    terminals: FxHashSet<String>,
    /// The lengths that names have, longest first.
    lengths: Vec<usize>,
}

impl Symbols {
    pub fn of(grammar: &Grammar) -> Self {
        let mut symbols = Self::default();
        for id in grammar.nonterminals() {
            symbols.add_nonterminal(&grammar[id].name);
        }
        for id in grammar.terminals() {
            symbols.add_terminal(&grammar[id].name);
        }
        symbols
    }

    pub fn add_nonterminal(&mut self, name: &str) {
        self.nonterminals.insert(name.to_owned());
        self.add_length(name.len());
    }

    pub fn add_terminal(&mut self, name: &str) {
        self.terminals.insert(name.to_owned());
        self.add_length(name.len());
    }

    fn add_length(&mut self, length: usize) {
        if let Err(at) = self.lengths.binary_search_by(|other| length.cmp(other)) {
            self.lengths.insert(at, length);
        }
    }

    pub fn is_terminal(&self, name: &str) -> bool {
        self.terminals.contains(name)
    }

    pub fn knows(&self, name: &str) -> bool {
        self.nonterminals.contains(name) || self.terminals.contains(name)
    }

    /// The name of the non-terminal that `written` stands for. Its angle brackets are optional,
    /// a backquote does for a prime, and an accent may be composed or not.
    pub fn nonterminal(&self, written: &str) -> Option<&str> {
        if let Some(name) = self.nonterminals.get(written) {
            return Some(name);
        }
        let bare = written.strip_prefix('<').unwrap_or(written);
        let bare = bare.strip_suffix('>').unwrap_or(bare).trim();
        let mut variants = vec![bare.to_owned()];
        if bare.contains(['`', '\'']) {
            variants.extend([bare.replace('`', "'"), bare.replace('\'', "`")]);
        }
        if !bare.is_ascii() {
            variants.extend([bare.nfc().collect(), bare.nfd().collect()]);
        }
        for variant in variants {
            for reading in spelling::readings(&variant) {
                if let Some(name) = self.nonterminals.get(&reading) {
                    return Some(name);
                }
            }
        }
        None
    }

    /// The words of `text`, each with the place `span`. What cannot be cut into known symbols
    /// stays one word, up to the next space, so that no character is lost.
    pub fn cut(&self, text: &str, span: Span) -> Vec<Word> {
        let mut words = Vec::new();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let run = rest.split(char::is_whitespace).next().unwrap_or(rest);
            let mut length = run.len();
            if self.knows(run) && quoted(run, true).is_none() {
                words.push(Word::new(run, Form::Bare, span));
            } else if let Some((enclosed_length, word)) = self.enclosed(rest, span) {
                length = enclosed_length;
                words.push(word);
            } else if !run.contains(['<', '>'])
                && let Some(name) = self.nonterminal(run)
            {
                words.push(Word::new(name, Form::Bare, span));
            } else if let Some(pieces) = self.pieces(run, span) {
                words.extend(pieces);
            } else {
                words.push(Word::new(run, Form::Bare, span));
            }
            rest = rest[length..].trim_start();
        }
        words
    }

    /// The quoted terminal, or the `<name>`, at the start of `text`, with its length.
    fn enclosed(&self, text: &str, span: Span) -> Option<(usize, Word)> {
        if let Some((length, name)) = quoted(text, true) {
            return Some((length, Word::new(name, Form::Quoted, span)));
        }
        let inner = text.strip_prefix('<')?;
        let inner = &inner[..inner.find(['<', '>'])?];
        let written = text.get(..inner.len() + "<>".len())?;
        // In `< E >` and `<E>`, the brackets may be terminals of their own.
        let has_bracket_terminals = self.is_terminal("<") && self.is_terminal(">");
        if !written.ends_with('>') || inner.starts_with(' ') {
            return None;
        }
        let name = match self.nonterminal(written) {
            Some(name) if name.starts_with('<') || !has_bracket_terminals => name,
            None if self.is_terminal(inner) && !has_bracket_terminals => inner,
            _ => return None,
        };
        Some((written.len(), Word::new(name, Form::Bare, span)))
    }

    /// The symbols of `run`, which has no spaces, if it is all symbols. With `A`, `AB` and `BC`,
    /// `ABC` is `A BC`: each piece is the longest that leaves a rest which can be cut too.
    fn pieces(&self, run: &str, span: Span) -> Option<Vec<Word>> {
        if words::surely_empty(run) {
            return None;
        }
        // For each offset, the piece to take there and where it ends. It is filled from the right.
        let mut piece_at: Vec<Option<(usize, Word)>> = vec![None; run.len()];
        for (at, _) in run.char_indices().rev() {
            for (length, word) in self.prefixes(&run[at..], span) {
                let end = at + length;
                if end == run.len() || piece_at[end].is_some() {
                    piece_at[at] = Some((end, word));
                    break;
                }
            }
        }
        let mut pieces = Vec::new();
        let mut at = 0;
        while at < run.len() {
            let (end, word) = piece_at[at].take()?;
            pieces.push(word);
            at = end;
        }
        Some(pieces)
    }

    /// The words that `text` may start with, and their lengths, best first.
    fn prefixes(&self, text: &str, span: Span) -> Vec<(usize, Word)> {
        let mut prefixes = Vec::from_iter(self.enclosed(text, span));
        for name in self.lengths.iter().filter_map(|&length| text.get(..length)) {
            if !name.is_empty() && self.knows(name) {
                prefixes.push((name.len(), Word::new(name, Form::Bare, span)));
            }
        }
        if let Some(mark) = MARKS.into_iter().find(|mark| text.starts_with(mark)) {
            prefixes.push((mark.len(), Word::new(mark, Form::Bare, span)));
        }
        prefixes
    }

    /// Whether `line` is plainly a sentence: most of its words are words, and no symbols.
    pub fn is_sentence(&self, line: &str) -> bool {
        /// One or two unknown words may be misspelt symbols.
        const FEWEST_WORDS: usize = 3;
        let (mut all, mut plain) = (0, 0);
        for word in line.split_whitespace() {
            let word = word.trim_matches(['.', ',', ':', ';', '(', ')']);
            all += 1;
            let is_symbol = self.knows(word) || self.nonterminal(word).is_some();
            if word.chars().count() > 1 && word.chars().all(char::is_alphabetic) && !is_symbol {
                plain += 1;
            }
        }
        plain >= FEWEST_WORDS && plain * 2 > all
    }
}
