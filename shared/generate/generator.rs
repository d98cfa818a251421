//! Makes the texts that `ll1gen` writes.

use std::hash::{DefaultHasher, Hasher};

use rustc_hash::FxHashSet;

use super::dice::Dice;
use super::random::Random;
use super::sentence::too_long;
use super::spell::Speller;
use super::{by_length, cover, invalid};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::limits;
use crate::scanner::Scanner;
use crate::sets::{Sets, Shortest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Random,
    Shortest,
    Cover,
    Invalid,
}

/// How often a random sentence is made anew, before it is given up or a repeat is let through.
const MAX_TRIES: usize = 50;
/// Smaller sentences are easier to spell and to judge, so the size is halved after this many tries.
const TRIES_PER_SIZE: usize = 10;
/// How many sentences are remembered, to avoid repeats. It keeps the memory flat.
const MAX_REMEMBERED: usize = 1 << 20;
/// How much of a sentence a message shows.
const MAX_TOKENS_SHOWN: usize = 20;

pub struct Generator<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// Over the terminals that have a lexeme.
    shortest: Shortest,
    speller: Speller<'a>,
    dice: Dice,
}

impl<'a> Generator<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        scanner: &'a Scanner,
        seed: u64,
        remarks: &mut Vec<Remark>,
    ) -> Result<Self, Remark> {
        let speller = Speller::new(grammar, scanner);
        for id in grammar.terminals().filter(|&id| !speller.can_spell(id)) {
            let message =
                format!("no text lexes as {}, so no sentence has it", grammar[id].spelling);
            remarks.push(Remark::warning(grammar[id].span, message));
        }
        let shortest = Shortest::using(grammar, |id| speller.can_spell(id));
        let Some(length) = shortest.length(&[Symbol::Nonterminal(Grammar::START)]) else {
            let start = &grammar[Grammar::START];
            let message = format!("the start symbol {} derives no sentence", start.name);
            return Err(Remark::error(start.span, message));
        };
        if length > limits::SENTENCE_TOKENS {
            return Err(too_long(grammar));
        }
        Ok(Self { grammar, sets, shortest, speller, dice: Dice::new(seed) })
    }

    /// The text that ends a file: a line end, where the language skips one.
    pub fn file_end(&self) -> &'static str {
        if self.speller.ignores_last_line_end() { "\n" } else { "" }
    }

    /// Gives `take` up to `count` texts of at most `size` tokens; it may stop the work by returning
    /// false. There are fewer if the language has no more.
    pub fn generate(
        &mut self,
        mode: Mode,
        count: usize,
        size: usize,
        remarks: &mut Vec<Remark>,
        take: &mut dyn FnMut(String) -> bool,
    ) -> Result<(), Remark> {
        let sentences = match mode {
            Mode::Shortest => by_length::sentences(self.grammar, &self.shortest, count)?,
            Mode::Cover => cover::sentences(self.grammar, &self.shortest, remarks)?,
            Mode::Random | Mode::Invalid => return self.at_random(mode, count, size, take),
        };
        for sentence in sentences {
            let Some(text) = self.spell(&sentence, mode) else {
                remarks.push(self.unspellable(&sentence));
                continue;
            };
            if !take(text) {
                break;
            }
        }
        Ok(())
    }

    /// A list by length has the plainest lexemes where it can, and all else random ones.
    fn spell(&mut self, sentence: &[TerminalId], mode: Mode) -> Option<String> {
        if mode == Mode::Shortest
            && let Some(plain) = self.speller.spell(sentence, None)
        {
            return Some(plain);
        }
        (0..MAX_TRIES).find_map(|_| self.speller.spell(sentence, Some(&mut self.dice)))
    }

    fn at_random(
        &mut self,
        mode: Mode,
        count: usize,
        size: usize,
        take: &mut dyn FnMut(String) -> bool,
    ) -> Result<(), Remark> {
        let Self { grammar, sets, shortest, speller, dice } = self;
        let random = Random::new(grammar, shortest);
        let terminals: Vec<TerminalId> = grammar
            .terminals()
            .filter(|&id| id != grammar.end() && speller.can_spell(id))
            .collect();
        let mut seen = FxHashSet::default();
        // Once the language has run out of new sentences, looking for one is a waste.
        let mut is_exhausted = false;
        for _ in 0..count {
            let mut fresh = None;
            let mut repeat = None;
            let mut has_sentence = false;
            for attempt in 0..MAX_TRIES {
                let mut sentence = random.sentence(size >> (attempt / TRIES_PER_SIZE), dice);
                if mode == Mode::Invalid {
                    match invalid::near_miss(grammar, sets, &sentence, &terminals, dice) {
                        Some(near_miss) => sentence = near_miss,
                        None => continue,
                    }
                }
                has_sentence = true;
                let Some(text) = speller.spell(&sentence, Some(dice)) else { continue };
                let may_repeat =
                    is_exhausted || seen.len() > MAX_REMEMBERED || sentence.len() > size;
                if may_repeat || seen.insert(fingerprint(&text)) {
                    fresh = Some(text);
                    break;
                }
                repeat.get_or_insert(text);
            }
            is_exhausted |= fresh.is_none();
            let Some(text) = fresh.or(repeat) else {
                return Err(none_found(grammar, has_sentence));
            };
            if !take(text) {
                break;
            }
        }
        Ok(())
    }

    fn unspellable(&self, sentence: &[TerminalId]) -> Remark {
        let shown: Vec<Symbol> =
            sentence.iter().take(MAX_TOKENS_SHOWN).copied().map(Symbol::Terminal).collect();
        let message = format!(
            "a sentence is left out, since no text was found that lexes back to it: {}",
            self.grammar.spell_all(&shown)
        );
        Remark::warning(self.grammar[Grammar::START].span, message)
    }
}

/// A hash that has 64 bits on every machine.
fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// With `has_sentence`, there were terminals to write, but no text for them.
fn none_found(grammar: &Grammar, has_sentence: bool) -> Remark {
    let message = if !has_sentence {
        "no near miss was found: every small change to a sentence gave another sentence"
    } else {
        "no sentence was found whose text lexes back to its tokens"
    };
    Remark::error(grammar[Grammar::START].span, message)
}
