//! The tokens around the parser's place, by their number in the input.

use std::collections::VecDeque;
use std::io;

use super::producer::{Producer, Side};
use super::source::{NoTerminal, Stretch, Token, TokenSource};
use crate::diagnostic::{Diagnostic, Excerpt, Position};
use crate::grammar::{Grammar, TerminalId};
use crate::scanner::Batch;

/// How many lexemes are shown on each side of a record that has no position.
const AROUND: usize = 5;

/// The parser releases a repair's reach of tokens at once, which fills fewer batches than this.
const MOST_SPARE: usize = 40;

/// Sees each token as it is read, before the parser does.
pub trait Observer {
    /// Once this is false, it is spared the rest.
    fn wants_tokens(&self) -> bool;

    /// `terminal` may be a `NoTerminal`. An error stops the reading.
    fn token(&mut self, terminal: TerminalId, text: TokenText) -> io::Result<()>;

    /// It has seen all tokens that are at hand, and the next ones may keep it waiting.
    fn flush(&mut self) -> io::Result<()>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenText<'a> {
    /// The white space and comments before it, if the producer was made to know them.
    pub gap: &'a [u8],
    pub lexeme: &'a [u8],
    pub position: Position,
}

pub struct Queue<'q, 'a> {
    pub producer: &'q mut dyn Producer<'a>,
    grammar: &'q Grammar,
    /// Each with the number of its first token.
    batches: VecDeque<(usize, Batch<'a>)>,
    /// Released batches, whose memory is used again.
    spare: Vec<Batch<'a>>,
    /// How many tokens have been read.
    loaded: usize,
    ended: bool,
    /// All tokens so far, if they are wanted.
    pub kept: Option<Vec<Token>>,
    pub observer: Option<&'q mut dyn Observer>,
    has_explained_records: bool,
}

impl TokenSource for Queue<'_, '_> {
    fn load(&mut self, number: usize) -> io::Result<bool> {
        while number >= self.loaded && !self.ended {
            self.load_batch()?;
        }
        Ok(number < self.loaded)
    }

    fn stretch(&self, from: usize) -> Stretch<'_> {
        let kinds = match self.find(from) {
            Some((batch, index)) => &batch.kinds()[index..],
            None => &[],
        };
        Stretch { kinds, terminal_of: self.producer.terminal_of() }
    }

    fn token(&self, number: usize) -> Option<Token> {
        let (batch, index) = self.find(number)?;
        Some(self.describe(batch, index))
    }

    fn position(&self, number: usize) -> Option<Position> {
        let (batch, index) = self.find(number)?;
        Some(self.producer.position(batch, index))
    }

    fn offset(&self, number: usize) -> u64 {
        self.find(number)
            .map_or(0, |(batch, index)| batch.page.offset + batch.span(index).start as u64)
    }

    fn has_positions(&self) -> bool {
        self.producer.has_positions()
    }

    fn release(&mut self, number: usize) {
        while self.batches.front().is_some_and(|(first, batch)| first + batch.len + AROUND < number)
        {
            self.recycle_front();
        }
    }
}

impl<'q, 'a> Queue<'q, 'a> {
    pub fn new(producer: &'q mut dyn Producer<'a>, grammar: &'q Grammar) -> Self {
        Self {
            producer,
            grammar,
            batches: VecDeque::new(),
            spare: Vec::new(),
            loaded: 0,
            ended: false,
            kept: None,
            observer: None,
            has_explained_records: false,
        }
    }

    fn load_batch(&mut self) -> io::Result<()> {
        let mut batch = self.spare.pop().unwrap_or_default();
        if !self.producer.fill(&mut batch)? {
            self.ended = true;
            return Ok(());
        }
        if let Some(mut kept) = self.kept.take() {
            kept.extend((0..batch.len).map(|index| self.describe(&batch, index)));
            self.kept = Some(kept);
        }
        self.show_to_observer(&batch)?;
        let first = self.loaded;
        self.loaded += batch.len;
        self.batches.push_back((first, batch));
        Ok(())
    }

    fn show_to_observer(&mut self, batch: &Batch) -> io::Result<()> {
        let Some(observer) = &mut self.observer else { return Ok(()) };
        let mut gap = Vec::new();
        for index in 0..batch.len {
            if !observer.wants_tokens() {
                break;
            }
            gap.clear();
            self.producer.gap_before(batch, index, &mut gap);
            let lexeme = self.producer.lexeme(batch, index);
            let position = self.producer.position(batch, index);
            let terminal = self.producer.terminal_of()[usize::from(batch.kinds[index])];
            observer.token(
                TerminalId::new(terminal.into()),
                TokenText { gap: &gap, lexeme: &lexeme, position },
            )?;
        }
        observer.flush()
    }

    fn recycle_front(&mut self) {
        let Some((_, mut batch)) = self.batches.pop_front() else { return };
        if self.spare.len() < MOST_SPARE {
            // Letting go of the page lets the pager use its memory again.
            batch.page = Default::default();
            self.spare.push(batch);
        }
    }

    /// A held token's batch, and its index there.
    fn find(&self, number: usize) -> Option<(&Batch<'a>, usize)> {
        find(&self.batches, number)
    }

    fn describe(&self, batch: &Batch, index: usize) -> Token {
        let terminal =
            TerminalId::new(self.producer.terminal_of()[usize::from(batch.kinds[index])].into());
        Token {
            terminal: (terminal <= self.grammar.end()).then_some(terminal),
            name: self.producer.name(batch, index).into(),
            lexeme: self.producer.lexeme(batch, index).into(),
            position: self.producer.position(batch, index),
        }
    }

    /// Reads all that is left, so that the writer of a pipe is not cut off. Returns how many of the
    /// tokens from `from` on are lexical errors.
    pub fn drain(&mut self, mut from: usize) -> io::Result<usize> {
        let lexical_error = NoTerminal::LexicalError.id(self.grammar);
        let mut errors = 0;
        while self.load(from)? {
            let stretch = self.stretch(from);
            errors += (0..stretch.len())
                .filter(|&index| stretch.terminal(index) == lexical_error)
                .count();
            from += stretch.len();
            self.release(from);
        }
        Ok(errors)
    }

    /// What is wrong with a held token that is a lexical error.
    pub fn lexical_error(&self, number: usize) -> String {
        match self.find(number) {
            Some((batch, index)) => self.producer.lexical_error(batch, index),
            None => String::new(),
        }
    }

    /// Gives `diagnostic` the place of a token. Past the last one, that is just after it.
    pub fn locate(&mut self, diagnostic: Diagnostic, number: usize) -> io::Result<Diagnostic> {
        let side = if self.load(number)? { Side::At } else { Side::After };
        let last = self.loaded.saturating_sub(1);
        let Some((batch, index)) = find(&self.batches, number.min(last)) else {
            return Ok(diagnostic.in_file(&self.producer.input_name()).at(Position::START, None));
        };
        let place = self.producer.place(batch, index, side);
        let lexeme = self.producer.lexeme(batch, index);
        let mut diagnostic = diagnostic.in_file(&place.file).at(place.position, place.excerpt);
        if side == Side::At && !place.is_record && !lexeme.is_empty() {
            diagnostic = diagnostic.ending_at(place.position.after(&lexeme));
        }
        if diagnostic.excerpt.is_none() {
            self.load(number + AROUND)?;
            diagnostic.excerpt = Some(self.lexemes_around(number));
        }
        if place.is_record {
            self.count_tokens(&mut diagnostic, number.min(last), side);
        }
        Ok(diagnostic)
    }

    /// Says which token `diagnostic` is about, for records that have no positions. A file of them has
    /// lines of its own to go to. A pipe has none, and a line's number would pass for the source's.
    fn count_tokens(&mut self, diagnostic: &mut Diagnostic, number: usize, side: Side) {
        let mut explanation = "that is the record's line";
        if self.producer.is_pipe() {
            let preposition = if side == Side::At { "at" } else { "after" };
            diagnostic.message =
                format!("{preposition} token {}: {}", number + 1, diagnostic.message);
            diagnostic.position = None;
            diagnostic.end = None;
            explanation = "these records have no positions";
        }
        if !self.has_explained_records {
            self.has_explained_records = true;
            let advice = "with lex -n, errors show their line and column in the source";
            diagnostic.details.push(format!("{explanation}; {advice}"));
        }
    }

    /// The source line of a held token, if that can be had.
    pub fn excerpt(&mut self, number: usize, side: Side) -> Option<Excerpt> {
        let (batch, index) = find(&self.batches, number)?;
        self.producer.place(batch, index, side).excerpt
    }

    /// Stands in for a source line: the lexemes around a token, with its own marked.
    fn lexemes_around(&self, number: usize) -> Excerpt {
        let mut line = Vec::new();
        let mut marked = None;
        for neighbour in number.saturating_sub(AROUND)..=number + AROUND {
            let Some(token) = self.token(neighbour) else { continue };
            let start = line.len();
            for &byte in token.lexeme.iter().take(Excerpt::REACH) {
                line.push(if byte == b'\n' { b' ' } else { byte });
            }
            if neighbour == number {
                marked = Some(start..line.len());
            }
            line.push(b' ');
        }
        // At the end of input the mark comes after the last space, which otherwise goes.
        let marked = match marked {
            Some(marked) => {
                line.pop();
                marked
            }
            None => line.len()..line.len(),
        };
        Excerpt::new(&line, marked.start, marked.end)
    }
}

fn find<'b, 'a>(
    batches: &'b VecDeque<(usize, Batch<'a>)>,
    number: usize,
) -> Option<(&'b Batch<'a>, usize)> {
    let earlier = batches.partition_point(|(first, batch)| first + batch.len <= number);
    let (first, batch) = batches.get(earlier)?;
    Some((batch, number.checked_sub(*first)?))
}
