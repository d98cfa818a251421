//! Says what is wrong with a token that is a lexical error.

use super::batch::Batch;
use super::errors::LexicalError;
use super::longest::Matcher;
use super::normal_forms;
use super::tables::Scanner;
use super::window::Window;
use crate::diagnostic::{Diagnostic, quoted, shorten};
use crate::lexicon::{MAIN, Role};

/// A backslash this near before a bad character starts its escape, as in `\u12G`.
const LONGEST_ESCAPE: usize = 5;

impl Scanner {
    /// The error for a token that [`Scanner::is_error`].
    pub fn diagnose(&self, batch: &Batch, token: usize) -> Diagnostic {
        let error = Diagnostic::error(self.complaint(batch.kinds[token], batch.text(token)));
        let mut error = match &batch.error_place {
            Some(place) => error.at(place.position, Some(place.excerpt.clone())),
            None => batch.page.locate(error, batch.span(token).start, batch.span(token).end),
        };
        normal_forms::explain(&mut error, || Some(self));
        error
    }

    /// The message of that error.
    pub fn complaint(&self, kind: u16, text: &[u8]) -> String {
        let Some((error, mode)) = self.error_and_mode(kind) else {
            return match &self.lexicon.rules[usize::from(kind)].role {
                Role::Error(message) => format!("{message}: {}", quoted(text)),
                _ => format!("unexpected {}", quoted(text)),
            };
        };
        let mode_name = shorten(&self.lexicon.modes[mode].name);
        match error {
            LexicalError::Unmatched if mode == MAIN => self.unmatched(mode, text),
            LexicalError::Unmatched => {
                format!("{} in the mode {mode_name}", self.unmatched(mode, text))
            }
            LexicalError::OpenComment => "this comment is never closed".to_owned(),
            LexicalError::OpenToken => self.open_token(mode, text),
            LexicalError::Encoding => "this is not UTF-8, which the language requires".to_owned(),
            LexicalError::NothingToPop => {
                format!("{} closes nothing: there is no mode to return to", quoted(text))
            }
            LexicalError::OpenMode => {
                format!("this is never closed: the input ends in the mode {mode_name}")
            }
            LexicalError::Dedent => "this line's indentation matches no open level".to_owned(),
        }
    }

    /// `text` runs from the token's opening to the end of the input.
    fn open_token(&self, mode: usize, text: &[u8]) -> String {
        match Matcher::new(self).longest(mode, &Window::whole(text), 0) {
            Some(Some(opening)) => {
                let close = self.until(opening.rule).text_after(&text[..opening.end]);
                format!("this is never closed: no {} follows", quoted(close.as_bytes()))
            }
            _ => "this is never closed".to_owned(),
        }
    }

    fn unmatched(&self, mode: usize, bytes: &[u8]) -> String {
        let text = match std::str::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => {
                return format!("the byte \\x{:02X} is not UTF-8", bytes[error.valid_up_to()]);
            }
        };
        if let Some((rule, lexeme)) = self.match_without_context(mode, text) {
            let (lexeme, title) = (quoted(lexeme.as_bytes()), self.lexicon.rules[rule].title());
            return format!("{lexeme} matches {title}, but not before what follows it");
        }
        if self.opens_string(mode, bytes[0]) {
            self.bad_string(mode, text)
        } else if text.chars().count() == 1 {
            format!("unexpected character {}", quoted(bytes))
        } else {
            format!("no token matches {}", quoted(bytes))
        }
    }

    /// The longest start of `text` that a rule would match but for its trailing context.
    fn match_without_context<'t>(&self, mode: usize, text: &'t str) -> Option<(usize, &'t str)> {
        let dfa = &self.modes[mode].minimal;
        let mut longest = None;
        let mut state = 0;
        for (at, character) in text.char_indices() {
            let Some(next) = dfa.step(state, character) else { break };
            state = next;
            if let Some(&rule) = dfa.accept_if[state].first() {
                longest = Some((rule, &text[..at + character.len_utf8()]));
            }
        }
        longest
    }

    fn bad_string(&self, mode: usize, text: &str) -> String {
        let is_closed = text.len() > 1 && text.as_bytes().last() == text.as_bytes().first();
        let dfa = &self.modes[mode].minimal;
        let mut state = 0;
        for (at, character) in text.char_indices() {
            match dfa.step(state, character) {
                Some(next) => state = next,
                None if is_closed => {
                    let from = match text[..at].rfind('\\') {
                        Some(backslash) if at - backslash <= LONGEST_ESCAPE => backslash,
                        _ => at,
                    };
                    let culprit = &text.as_bytes()[from..at + character.len_utf8()];
                    return format!("malformed string: it cannot hold {} there", quoted(culprit));
                }
                None => break,
            }
        }
        "this string is never closed".to_owned()
    }
}
