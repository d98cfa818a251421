//! What `parse` does.

use std::borrow::Cow;
use std::fmt;

use super::engine::{Engine, Growth, Stop};
use super::error::Error;
use super::findings::Finding;
use super::input::Input;
use super::lexer::Lexer;
use super::table::Table;
use super::token::Token;
use super::tree::{Builder, Event, Tree};
use super::verdict::Verdict;
use crate::tokens::{FromScanner, Kinds};
use crate::tree::abridge::Abridging;
use crate::tree::event::TreeEvent;

/// Parses source text to a verdict, to events or to a tree.
///
/// A parser gets faster as it learns its table, so use one for many texts. It is cheap to make, and
/// each thread needs its own; they can share the table and the lexer.
///
/// ```
/// use ll1kit::{Grammar, Lexer, Parser, Table};
///
/// let grammar = Grammar::builtin("json").unwrap();
/// let (table, lexer) = (Table::new(&grammar)?, Lexer::new(&grammar)?);
/// let mut parser = Parser::new(&table, &lexer)?;
///
/// assert!(parser.parse("[1, 2]")?.is_accepted());
/// let verdict = parser.parse("[1 2]")?;
/// assert!(verdict.diagnostics()[0].message.ends_with("insert ','"));
/// # Ok::<(), ll1kit::Error>(())
/// ```
pub struct Parser<'a> {
    engine: Engine<'a>,
    lexer: &'a Lexer,
    kinds: Kinds,
}

impl<'a> Parser<'a> {
    /// A parser that goes by `table`, on the tokens of `lexer`.
    ///
    /// # Errors
    ///
    /// If the table has a conflict, or would expand for ever. [`Error::earlier`] explains each conflict.
    pub fn new(table: &'a Table, lexer: &'a Lexer) -> Result<Self, Error> {
        if let Some(error) = table.why_unusable() {
            return Err(Error::after(table.diagnostics(), error));
        }
        Ok(Self { engine: Engine::new(table), lexer, kinds: lexer.kinds(table.grammar()) })
    }

    /// Stops after this many errors in a text; at first 100. With 0 there is no limit.
    #[must_use]
    pub fn max_errors(mut self, most: usize) -> Self {
        self.engine.max_errors = if most == 0 { usize::MAX } else { most };
        self
    }

    /// Adds a warning to the verdict of an accepted text for each place where it has several trees, and
    /// only the order of the productions chose one. It holds all the text's tokens in memory.
    #[must_use]
    pub fn ambiguities(mut self, warn: bool) -> Self {
        self.engine.warns_of_ambiguities = warn;
        self
    }

    /// The verdict alone, which is fastest. Memory grows with the text's nesting, not with its length.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or passes a limit.
    pub fn parse<'t>(&mut self, text: impl Into<Input<'t>>) -> Result<Verdict, Error> {
        self.run(text.into(), None)
    }

    /// Walks the parse tree as it is parsed, without building it. The events end at the first error,
    /// and the verdict has all errors. The helpers that EBNF expands to have no node.
    ///
    /// ```
    /// use ll1kit::{Event, Grammar, Lexer, Parser, Table};
    ///
    /// let grammar = Grammar::builtin("json").unwrap();
    /// let (table, lexer) = (Table::new(&grammar)?, Lexer::new(&grammar)?);
    /// let mut arrays = 0;
    /// let verdict = Parser::new(&table, &lexer)?.events("[[], [1, []]]", |event| {
    ///     if event == Event::Enter("Array") {
    ///         arrays += 1;
    ///     }
    /// })?;
    /// assert!(verdict.is_accepted());
    /// assert_eq!(arrays, 4);
    /// # Ok::<(), ll1kit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn events<'t>(
        &mut self,
        text: impl Into<Input<'t>>,
        mut visit: impl FnMut(Event<'_>),
    ) -> Result<Verdict, Error> {
        let grammar = self.engine.table.grammar().model();
        let mut open = Vec::new();
        let mut sink = |event: TreeEvent| {
            match event {
                TreeEvent::Enter(head, _) => {
                    open.push(head);
                    visit(Event::Enter(&grammar[head].name));
                }
                TreeEvent::Leaf(terminal, Some(text)) => {
                    let lexeme = Cow::Borrowed(text.lexeme);
                    visit(Event::Token(Token {
                        name: &grammar[terminal].name,
                        lexeme,
                        position: text.position,
                    }));
                }
                TreeEvent::Leaf(_, None) | TreeEvent::Empty => {}
                TreeEvent::Exit(_) => {
                    if let Some(head) = open.pop() {
                        visit(Event::Exit(&grammar[head].name));
                    }
                }
            }
            Ok(())
        };
        self.run(text.into(), Some(Growth { sink: &mut sink, abridging: None }))
    }

    /// The parse tree that [`Parser::events`] walks, with the verdict.
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn tree<'t>(&mut self, text: impl Into<Input<'t>>) -> Result<Tree, Error> {
        self.build(text.into(), None)
    }

    /// The abstract syntax tree, as `parse --ast` gives it: a list's tail gives its children to its
    /// parent, a node with no token is left out, and a node with one child is replaced by that child.
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn ast<'t>(&mut self, text: impl Into<Input<'t>>) -> Result<Tree, Error> {
        self.build(text.into(), Some(self.engine.table.abridging()))
    }

    fn build(&mut self, input: Input, abridging: Option<&Abridging>) -> Result<Tree, Error> {
        let mut builder = Builder::default();
        let mut sink = |event: TreeEvent| {
            builder.add(event);
            Ok(())
        };
        let verdict = self.run(input, Some(Growth { sink: &mut sink, abridging }))?;
        Ok(builder.finish(self.engine.table.grammar(), verdict))
    }

    fn run(&mut self, input: Input, growth: Option<Growth>) -> Result<Verdict, Error> {
        let scanner = &self.lexer.scanner;
        let name = input.name_or("<text>");
        let pages = input.pages(|encoding| scanner.decoding(encoding))?;
        let mut producer = FromScanner::new(scanner, &self.kinds, &name, pages, false);
        let mut diagnostics = Vec::new();
        let mut report = |finding: Finding| diagnostics.push(finding.into_diagnostic());
        match self.engine.run(&mut producer, growth, &mut report) {
            Ok(tally) => Ok(Verdict { is_accepted: tally.errors == 0, diagnostics }),
            Err(Stop::Failed(error)) => Err(error),
            Err(Stop::Sink(error)) => Err(Error::unreadable(&name, error)),
        }
    }
}

impl fmt::Debug for Parser<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("grammar", self.engine.table.grammar())
            .finish_non_exhaustive()
    }
}
