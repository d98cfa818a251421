//! The exact scanner: one lexeme at a time, with backing up, comments and errors.

use super::closing;
use super::errors::LexicalError;
use super::longest::{Match, Matcher};
use super::tables::Scanner;
use super::unmatched;
use super::window::Window;
use crate::lexicon::Role;

/// A token, skipped text or an error.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub kind: u16,
    pub end: usize,
}

pub struct Plain<'a> {
    scanner: &'a Scanner,
    pub matcher: Matcher<'a>,
}

impl<'a> Plain<'a> {
    pub fn new(scanner: &'a Scanner) -> Self {
        Self { scanner, matcher: Matcher::new(scanner) }
    }

    /// The lexeme at `at`, or `None` if that depends on text still to come.
    #[inline(always)]
    pub fn lexeme(&mut self, mode: usize, window: &Window, at: usize) -> Option<Lexeme> {
        let scanner = self.scanner;
        let Some(found) = self.matcher.longest(mode, window, at)? else {
            let end = unmatched::error_end(scanner, &mut self.matcher, mode, window, at)?;
            return Some(Lexeme { kind: scanner.error_kind(LexicalError::Unmatched, mode), end });
        };
        if scanner.kind(found.rule).has_closing {
            self.through_closing(mode, window, at, found)
        } else {
            Some(Lexeme { kind: found.rule, end: found.end })
        }
    }

    /// All of a comment, or of a token with `until`, whose `opening` starts at `at`.
    fn through_closing(
        &self,
        mode: usize,
        window: &Window,
        at: usize,
        opening: Match,
    ) -> Option<Lexeme> {
        let scanner = self.scanner;
        let lexicon = &scanner.lexicon;
        let (end, if_open) = match &lexicon.rules[usize::from(opening.rule)].role {
            Role::Comment(comment) => {
                let end = closing::comment_end(comment, window, opening.end, lexicon.ignore_case);
                (end, LexicalError::OpenComment)
            }
            _ => {
                let close = scanner.until(opening.rule).text_after(&window.text[at..opening.end]);
                let found = closing::find(&window.text[opening.end..], &close, lexicon.ignore_case);
                (found.map(|(_, length)| opening.end + length), LexicalError::OpenToken)
            }
        };
        let Some(end) = end else {
            return Some(Lexeme { kind: scanner.error_kind(if_open, mode), end: window.end()? });
        };
        if lexicon.utf8_only && std::str::from_utf8(&window.text[opening.end..end]).is_err() {
            return Some(Lexeme { kind: scanner.error_kind(LexicalError::Encoding, mode), end });
        }
        Some(Lexeme { kind: opening.rule, end })
    }
}
