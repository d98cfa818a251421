//! Makes all the repairs of one input in its bytes, and checks that the result parses.

use std::io;

use super::engine::{Engine, Stop};
use super::error::Error;
use super::findings::{Finding, Tally};
use crate::diagnostic::{Diagnostic, Position, TextEdit};
use crate::input::{Decoder, Decoding, Pager};
use crate::mend::{Obstacle, splice};
use crate::scanner::Scanner;
use crate::tokens::{FromScanner, Kinds};

/// The repairs that one parse found.
#[derive(Default)]
pub struct Repairs {
    edits: Vec<TextEdit>,
    /// The first error that has none, and why.
    obstacle: Option<(Option<Position>, Obstacle)>,
}

impl Repairs {
    pub fn add(&mut self, finding: &Finding) {
        let Finding::Error { diagnostic, obstacle, .. } = finding else { return };
        self.edits.extend_from_slice(&diagnostic.edits);
        if self.obstacle.is_none() {
            self.obstacle = obstacle.map(|obstacle| (diagnostic.position, obstacle));
        }
    }
}

/// A source text, held whole and as it was read, with what it takes to parse it.
pub struct Repairing<'a, 'e> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub decoding: Decoding,
    pub scanner: &'a Scanner,
    pub kinds: &'a Kinds,
    pub engine: &'a mut Engine<'e>,
}

impl Repairing<'_, '_> {
    /// Parses `bytes`, which are the text's own or a repair of them.
    pub fn parse(&mut self, bytes: &[u8], report: &mut dyn FnMut(Finding)) -> Result<Tally, Stop> {
        let pages = Pager::over(bytes, self.decoding);
        let mut producer = FromScanner::new(self.scanner, self.kinds, self.name, pages, false);
        self.engine.run(&mut producer, None, report)
    }

    /// The text with all repairs made, given those of a first parse and its `tally`.
    pub fn repaired(&mut self, mut repairs: Repairs, tally: &Tally) -> Result<Vec<u8>, Stop> {
        // The limit is on the errors that are shown, and not on those that are repaired.
        if tally.unreported.is_some() && repairs.obstacle.is_none() {
            repairs = Repairs::default();
            self.engine.max_errors = usize::MAX;
            self.parse(self.bytes, &mut |finding| repairs.add(&finding))?;
        }
        if let Some((position, obstacle)) = repairs.obstacle {
            let error = match position {
                Some(position) => format!("the error at {position}"),
                None => "an error".to_owned(),
            };
            return Err(self.refusal(&why(obstacle, &error)));
        }

        let encoding =
            self.encoding().map_err(|error| Stop::Failed(Error::unreadable(self.name, error)))?;
        let Some(repaired) = splice(self.bytes, encoding, &repairs.edits) else {
            return Err(self.refusal("the repairs do not fit its text and its encoding"));
        };
        self.engine.max_errors = 1;
        if self.parse(&repaired, &mut |_| {})?.errors > 0 {
            return Err(self.refusal("with all repairs made, it still would not parse"));
        }
        Ok(repaired)
    }

    /// The encoding in which the text is read.
    pub fn encoding(&self) -> io::Result<&'static encoding_rs::Encoding> {
        const READ_SIZE: usize = 64 << 10;
        let mut decoder = Decoder::new(Box::new(self.bytes), self.decoding);
        let mut text = Vec::new();
        while !decoder.ended() {
            text.clear();
            decoder.read(&mut text, READ_SIZE)?;
        }
        Ok(decoder.encoding())
    }

    fn refusal(&self, reason: &str) -> Stop {
        let message = format!("cannot repair this, so nothing is written: {reason}");
        Stop::Failed(Error::new(Diagnostic::error(message).in_file(self.name)))
    }
}

fn why(obstacle: Obstacle, error: &str) -> String {
    match obstacle {
        Obstacle::NoRepair => format!("no repair was found for {error}"),
        Obstacle::MadeUp => format!("{error} needs a name, a number or a string made up"),
        Obstacle::Layout => format!("{error} needs other indentation or line breaks"),
        Obstacle::LosesText => format!("to repair {error} would lose some of its text"),
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::testing::property;
    use crate::{Grammar, Lexer, Table};

    const PROGRAM: &str = "var a , b ; {é}\r\n begin\n  a := ( b + 1 ) * 2 ; {é}\r  \
        while a < b do\n  begin\n   write ( a , b ) ; call p {é}\r\n  end\n end .";

    /// `PROGRAM`, with tokens left out or doubled.
    fn spoilt(slips: &[(Index, bool)]) -> String {
        let mut words: Vec<&str> = PROGRAM.split(' ').collect();
        for (place, is_doubled) in slips {
            let at = place.index(words.len());
            if *is_doubled {
                words.insert(at, words[at]);
            } else {
                words.remove(at);
            }
        }
        words.join(" ")
    }

    #[test]
    fn a_repaired_text_parses_and_keeps_its_comments_and_line_ends() {
        let grammar = Grammar::builtin("pl0").unwrap();
        let (table, lexer) = (Table::new(&grammar).unwrap(), Lexer::new(&grammar).unwrap());
        let kinds = lexer.kinds(&grammar);
        property(150, 50, vec((any::<Index>(), any::<bool>()), 0..4), |slips| {
            let text = spoilt(&slips);
            let mut repairing = Repairing {
                name: "f",
                bytes: text.as_bytes(),
                decoding: lexer.scanner.decoding(None),
                scanner: &lexer.scanner,
                kinds: &kinds,
                engine: &mut Engine::new(&table),
            };
            let mut repairs = Repairs::default();
            let parsed = repairing.parse(text.as_bytes(), &mut |finding| repairs.add(&finding));
            let tally = parsed.ok().unwrap();
            // Where each error has its edits, the check that the result parses must never fail.
            let has_obstacle = repairs.obstacle.is_some();
            let repaired = repairing.repaired(repairs, &tally).ok();
            assert_eq!(repaired.is_none(), has_obstacle, "{text}");
            let Some(repaired) = repaired else { return false };

            let repaired = String::from_utf8(repaired).unwrap();
            assert_eq!(repaired == text, tally.errors == 0);
            for kept in ["{é}\r\n", "{é}\r "] {
                assert_eq!(repaired.matches(kept).count(), text.matches(kept).count(), "{text}");
            }
            tally.errors > 0
        });
    }
}
