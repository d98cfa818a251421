//! Cuts the body of a hand-written rule into tokens, in one reading. Brackets and `? * +` come out
//! as symbols, and `operators` then decides which of them are EBNF.

use super::file::{File, angled_mark};
use super::notes::{Notes, Topic};
use super::outline::Rule;
use super::reading::{Bar, Operators, Reading, Spacing};
use super::shapes::{
    angled_phrase, is_bracketed_name, is_logical_or, is_postfix, suffixed_head_length,
};
use super::{actions, margins, words};
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::{Form, Word};
use crate::notation::characters::{class_length, is_plainly_class};
use crate::notation::line::{is_name_char, name_length};
use crate::notation::quote::quoted;
use crate::notation::token::{
    BRACKETS, Kind, POSTFIXES, Token, angled_name, barred_terminal_length,
};

pub struct Cutter<'a> {
    pub file: &'a File<'a>,
    pub reading: Reading,
    /// Any `[abc]` is a set of characters, and not only one such as `[a-z]`.
    pub has_classes: bool,
    pub notes: Notes,
    /// What is wrong in this reading.
    pub faults: Vec<Remark>,
    /// Whether a `{ … }` was passed over as an action.
    pub has_code: bool,
}

impl Cutter<'_> {
    pub fn body(&mut self, rule: &Rule) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::new();
        if let Some(listed) = rule.one_of(self.file.text) {
            for span in listed {
                if !tokens.is_empty() {
                    tokens.push(Token::bar(span));
                }
                tokens.push(self.listed_terminal(span));
            }
            return tokens;
        }
        for &piece in rule.pieces.iter().filter(|piece| piece.start < piece.end) {
            let line = piece.of(self.file.text);
            let starts_with_bar = line.starts_with('|') && line != "||";
            let is_barred = tokens.last().is_none_or(|last| last.kind == Kind::Bar)
                || (starts_with_bar && self.reading.bar != Bar::Nothing);
            if self.reading.line_alternatives && !is_barred {
                tokens.push(Token::bar(piece));
            }
            self.piece(piece, &mut tokens);
        }
        if self.reading.leading_bar && tokens.first().is_some_and(|first| first.kind == Kind::Bar) {
            tokens.remove(0);
        }
        tokens
    }

    /// A word after the C standard's `one of`.
    fn listed_terminal(&self, span: Span) -> Token {
        let written = span.of(self.file.text);
        let word = match quoted(written, self.file.layout.escapes) {
            Some((length, name)) if length == written.len() => Word::new(name, Form::Quoted, span),
            _ if self.file.names.is_head(written) => Word::new(written, Form::Bare, span),
            _ => Word::new(written, Form::Quoted, span),
        };
        Token { kind: Kind::Symbol, word, spaced: true }
    }

    fn piece(&mut self, piece: Span, tokens: &mut Vec<Token>) {
        let mut at = piece.start;
        loop {
            let rest = self.file.text[at..piece.end].trim_start();
            if rest.is_empty() {
                return;
            }
            let start = piece.end - rest.len();
            let spaced = at == piece.start || start > at;
            let follows_symbol = tokens.last().is_some_and(|last| last.kind != Kind::Bar);
            if self.reading.bar == Bar::Space && spaced && follows_symbol {
                tokens.pop_if(|last| last.is_bare(",") && !last.spaced);
                tokens.push(Token::bar(Span::new(at, start)));
            }
            if let Some(length) = self.action_length(rest) {
                self.has_code |= rest.starts_with('{');
                at = start + length;
            } else if let Some(length) = self.set_length(start, rest) {
                at = start + length;
            } else if let Some((kind, word)) = self.special(start, rest, spaced, follows_symbol) {
                at = word.span.end;
                tokens.push(Token { kind, word, spaced });
            } else {
                at = start;
                let word = &rest[..self.word_length(rest)];
                for name in words::split(word, self.reading.spacing, self.file) {
                    let word = Word::new(name, Form::Bare, Span::new(at, at + name.len()));
                    tokens.push(Token { kind: Kind::Symbol, word, spaced: spaced && at == start });
                    at += name.len();
                }
            }
        }
    }

    fn action_length(&self, rest: &str) -> Option<usize> {
        if self.reading.actions { actions::length(rest, &self.file.names) } else { None }
    }

    fn set_length(&mut self, start: usize, rest: &str) -> Option<usize> {
        if !self.file.has_sets {
            return None;
        }
        let length = margins::set_length(rest, &self.file.names)?;
        self.notes.once(Topic::Set, || {
            let hint = Hint::new(Setting::Notation, "reads them as symbols").with("plain");
            let message = "the set after each alternative is passed over";
            Remark::note(Span::new(start, start + length), message).hint(hint)
        });
        Some(length)
    }

    /// The token at `start`, unless a bare word starts there.
    fn special(
        &mut self,
        start: usize,
        rest: &str,
        spaced: bool,
        follows_symbol: bool,
    ) -> Option<(Kind, Word)> {
        let span = |length: usize| Span::new(start, start + length);
        let bare =
            |kind, length| Some((kind, Word::new(&rest[..length], Form::Bare, span(length))));
        match rest.chars().next()? {
            '\'' | '"' if !self.reading.bare_quotes => {
                Some((Kind::Symbol, self.quoted_word(start, rest, spaced)))
            }
            '<' => Some((Kind::Symbol, self.angled_word(start, rest, spaced)?)),
            '|' if self.reading.bar != Bar::Nothing => {
                match barred_terminal_length(rest, follows_symbol) {
                    Some(length) if spaced && !self.reading.is_compact() => {
                        bare(Kind::Symbol, length)
                    }
                    _ if self.file.has_logical_and && is_logical_or(rest) => {
                        bare(Kind::Symbol, "||".len())
                    }
                    _ => bare(Kind::Bar, 1),
                }
            }
            '/' if self.reading.bar == Bar::Slash => bare(Kind::Bar, 1),
            '[' | '#' => bare(Kind::Class, self.class_length(rest)?),
            _ => None,
        }
    }

    /// A quote that is never closed is a terminal, and a fault unless it stands alone.
    fn quoted_word(&mut self, start: usize, rest: &str, spaced: bool) -> Word {
        let Some((length, name)) = quoted(rest, self.file.layout.escapes) else {
            let span = Span::new(start, start + 1);
            let is_alone = rest[1..].chars().next().is_none_or(char::is_whitespace);
            let is_character = self.reading.spacing == Spacing::EveryCharacter
                || (self.reading.is_compact() && !spaced);
            if !is_alone && !is_character {
                self.faults.push(Remark::error(span, "this quote is never closed"));
            }
            return Word::new(&rest[..1], Form::Bare, span);
        };
        let span = Span::new(start, start + length);
        let head = name.replace(' ', "_");
        if self.file.layout.quoted_heads && self.file.names.is_head(&head) {
            return Word::new(head, Form::Bare, span);
        }
        Word::new(name, Form::Quoted, span)
    }

    /// `<a name>`, unless its brackets are terminals, as in `a<b>c` where no head has any.
    fn angled_word(&mut self, start: usize, rest: &str, spaced: bool) -> Option<Word> {
        let names = &self.file.names;
        if self.file.has_angled_marks
            && let Some(mark) = angled_mark(rest)
        {
            return Some(Word::new(
                mark,
                Form::Quoted,
                Span::new(start, start + mark.len() + "<>".len()),
            ));
        }
        let (length, name) =
            angled_name(rest, names).or_else(|| angled_phrase(rest, names).filter(|_| spaced))?;
        let span = Span::new(start, start + length);
        if names.is_head(&name) {
            return Some(Word::new(name, Form::Angled, span));
        }
        let inner = &name[1..name.len() - 1];
        let follows_angled = self.file.text[..start].ends_with('>');
        if names.is_head(inner) && (spaced || follows_angled || names.has_angled_heads()) {
            self.notes.once(Topic::AngledName, || {
                let message =
                    format!("{name} is read as {inner}; write < {inner} > for three symbols");
                Remark::note(span, message)
            });
            return Some(Word::new(inner, Form::Bare, span));
        }
        let is_symbols = self.reading.is_compact() || names.is_head(inner);
        if is_symbols && !names.has_angled_heads() {
            return None;
        }
        Some(Word::new(name, Form::Angled, span))
    }

    fn class_length(&self, rest: &str) -> Option<usize> {
        let length = class_length(rest, |name| self.file.names.knows(name))?;
        let is_class = if self.reading.operators == Operators::All {
            self.has_classes && !is_bracketed_name(&rest[..length])
        } else {
            rest.starts_with('[') && is_plainly_class(&rest[..length])
        };
        is_class.then_some(length)
    }

    /// How far the bare word at the start of `rest` goes.
    fn word_length(&self, rest: &str) -> usize {
        let names = &self.file.names;
        if let Some(length) =
            suffixed_head_length(rest, names).or(words::prefixed_mark_length(rest))
        {
            return length;
        }
        if self.is_own_token(rest.chars().next().unwrap_or(' ')) {
            return 1;
        }
        let is_all_ebnf = self.reading.operators == Operators::All;
        let starts_with_mark = name_length(rest, &[]) == 0 && !rest.starts_with(['\\', '%', '$']);
        for (at, c) in rest.char_indices().skip(1) {
            let ends = match c {
                '|' => self.reading.bar != Bar::Nothing,
                '/' => self.reading.bar == Bar::Slash,
                '<' => names.has_angled_heads() && angled_name(&rest[at..], names).is_some(),
                '"' | '\'' => self.starts_quote(rest, at),
                '{' if self.action_length(&rest[at..]).is_some() => true,
                '[' if self.class_length(&rest[at..]).is_some() => true,
                '?' | '*' | '+' if self.reading.operators == Operators::None => false,
                '?' | '*' | '+' => is_all_ebnf || is_postfix(rest, at),
                _ if c.is_alphabetic() => is_all_ebnf && starts_with_mark,
                _ => c.is_whitespace() || self.is_own_token(c),
            };
            if ends {
                return at;
            }
        }
        rest.len()
    }

    /// Whether `c` may be an operator, and so is part of no word.
    fn is_own_token(&self, c: char) -> bool {
        match self.reading.operators {
            Operators::None => false,
            Operators::Evident | Operators::Brackets => BRACKETS.contains(&c),
            Operators::All => BRACKETS.contains(&c) || POSTFIXES.contains(&c) || c == ',',
        }
    }

    /// Tells the quote in `term'+'` from the primes in `E''` and `A'B'`.
    fn starts_quote(&self, word: &str, at: usize) -> bool {
        let Some((length, content)) = quoted(&word[at..], self.file.layout.escapes) else {
            return false;
        };
        let (before, written) = (&word[..at], &word[at..at + length]);
        if self.reading.bare_quotes {
            return false;
        }
        if written.starts_with('"') || !before.ends_with(is_name_char) {
            return true;
        }
        !(content.is_empty()
            || written.contains([' ', '\t', '|'])
            || before.ends_with('\'')
            || self.file.names.ends_with_head(&word[..=at]))
    }
}
