//! What `lex` does.

use std::borrow::Cow;
use std::fmt;

use super::error::Error;
use super::grammar::Grammar;
use super::input::Input;
use super::log::Log;
use super::token::Token;
use crate::diagnostic::Diagnostic;
use crate::lexicon::{LexRule, Lexicon};
use crate::scanner::{Batch, Scan, Scanner};
use crate::tokens::{Kinds, Terminals};

/// Cuts source text into tokens, by a grammar's token rules. Threads may share one.
///
/// ```
/// use ll1kit::{Grammar, Lexer};
///
/// let lexer = Lexer::new(&Grammar::new("S -> id := num")?)?;
/// let mut found = Vec::new();
/// for token in lexer.tokens("x := 42") {
///     let token = token?;
///     found.push(format!("{} {} {}", token.position(), token.name(), token.text()));
/// }
/// assert_eq!(found, ["1:1 id x", "1:3 := :=", "1:6 num 42"]);
/// # Ok::<(), ll1kit::Error>(())
/// ```
pub struct Lexer {
    pub(crate) scanner: Scanner,
    /// For each kind of token, whether it is a comment that the scanner passes over.
    is_passed_over: Vec<bool>,
    diagnostics: Vec<Diagnostic>,
}

impl Lexer {
    /// Builds the automaton. Its tokens include comments only if the productions use them.
    ///
    /// # Errors
    ///
    /// If a token rule is malformed, or the automaton passes the limit on its size.
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        let mut lexer = Self::with_comments(grammar)?;
        let terminals = Terminals::new(grammar.model());
        let scanner = &mut lexer.scanner;
        for kind in 0..scanner.kinds() as u16 {
            let is_aside = scanner.rule(kind).is_some_and(LexRule::is_aside);
            if is_aside && terminals.of(scanner.name(kind), scanner.category(kind)).is_none() {
                scanner.pass_over(kind);
                lexer.is_passed_over[usize::from(kind)] = true;
            }
        }
        Ok(lexer)
    }

    /// A lexer whose tokens include the comments, named `COMMENT`, and the hidden channels of an
    /// ANTLR grammar. A parser gives the same verdicts with it.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::new`].
    pub fn with_comments(grammar: &Grammar) -> Result<Self, Error> {
        let mut log = Log::new(grammar.text());
        let mut scanner =
            log.stage(|remarks| Scanner::new(Lexicon::new(grammar.model()), true, remarks))?;
        scanner.level = grammar.options().level;
        let is_passed_over = vec![false; scanner.kinds()];
        Ok(Self { scanner, is_passed_over, diagnostics: log.diagnostics })
    }

    /// Warnings about the token rules, such as that one of them can never win.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The tokens of a text. Text that is no token gives an error, and the tokens go on after it.
    /// They end after an error from reading. Where the text is scanned in place, no lexeme is copied.
    pub fn tokens<'a, I: Into<Input<'a>>>(
        &'a self,
        text: I,
    ) -> impl Iterator<Item = Result<Token<'a>, Error>> + use<'a, I> {
        let input = text.into();
        let name = input.name_or("<text>");
        let (scan, failure) = match input.pages(|encoding| self.scanner.decoding(encoding)) {
            Ok(pages) => (Some(self.scanner.scan(pages)), None),
            Err(error) => (None, Some(Err(error))),
        };
        failure.into_iter().chain(Tokens {
            scanner: &self.scanner,
            scan,
            name,
            batch: Batch::default(),
            next: 0,
        })
    }

    /// What its tokens are to a parser of `grammar`.
    pub(crate) fn kinds(&self, grammar: &Grammar) -> Kinds {
        Kinds::new(&self.scanner, grammar.model(), |kind| !self.is_passed_over[usize::from(kind)])
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").finish_non_exhaustive()
    }
}

struct Tokens<'a> {
    scanner: &'a Scanner,
    /// `None` once the input has ended or failed.
    scan: Option<Scan<'a>>,
    name: String,
    batch: Batch<'a>,
    /// The index in `batch` of the next token.
    next: usize,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token<'a>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next >= self.batch.len {
            let filled = self.scan.as_mut()?.fill(&mut self.batch);
            self.next = 0;
            if !matches!(filled, Ok(true)) {
                self.scan = None;
                self.batch.len = 0;
                return Some(Err(Error::unreadable(&self.name, filled.err()?)));
            }
        }
        let (batch, index) = (&self.batch, self.next);
        self.next += 1;
        let kind = batch.kinds[index];
        if batch.has_errors && self.scanner.is_error(kind) {
            return Some(Err(Error::new(self.scanner.diagnose(batch, index).in_file(&self.name))));
        }
        let span = batch.span(index);
        let position = batch.page.position(span.start);
        let lexeme = match batch.page.in_place() {
            Some(text) => Cow::Borrowed(&text[span]),
            None => Cow::Owned(batch.text(index).to_vec()),
        };
        Some(Ok(Token { name: self.scanner.name(kind), lexeme, position }))
    }
}
