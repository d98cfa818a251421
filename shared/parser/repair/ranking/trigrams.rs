//! A trigram model: how likely a word is, given the two before it, by how often a text has the three.

use rustc_hash::FxHashMap;

pub type Word = u32;

/// It fills up the front of a sequence that is shorter than a trigram.
const NOTHING: Word = Word::MAX;

/// A context must be seen this often to count as much as the next shorter one does.
const TRUST: f32 = 2.0;

#[derive(Default)]
pub struct Model {
    /// How often each sequence of one, two or three words occurs.
    counts: FxHashMap<[Word; 3], i32>,
    words: usize,
}

impl Model {
    pub fn learn(&mut self, words: &[Word]) {
        self.count(words, 1);
        self.words += words.len();
    }

    fn count(&mut self, words: &[Word], change: i32) {
        for length in 1..=3 {
            for sequence in words.windows(length) {
                *self.counts.entry(key(sequence)).or_default() += change;
            }
        }
    }

    /// How much more of a surprise `after` is than `before`, which is part of the input. The model
    /// forgets that part meanwhile, or else a slip would vouch for itself.
    pub fn added_surprise(&mut self, before: &[Word], after: &[Word]) -> f32 {
        self.count(before, -1);
        let added = self.surprise(after) - self.surprise(before);
        self.count(before, 1);
        added
    }

    /// The negative logarithm of the probability of `words`.
    fn surprise(&self, words: &[Word]) -> f32 {
        let count =
            |words: &[Word]| self.counts.get(&key(words)).map_or(0.0, |&count| count as f32);
        let mut surprise = 0.0;
        for at in 0..words.len() {
            // The word's own frequency is the first guess, which each longer context corrects.
            let mut probability = (count(&words[at..=at]) + 1.0) / (self.words + 1) as f32;
            for start in (at.saturating_sub(2)..at).rev() {
                let (context, with_word) = (count(&words[start..at]), count(&words[start..=at]));
                probability = (with_word + TRUST * probability) / (context + TRUST);
            }
            surprise -= probability.ln();
        }
        surprise
    }
}

fn key(sequence: &[Word]) -> [Word; 3] {
    let mut key = [NOTHING; 3];
    key[3 - sequence.len()..].copy_from_slice(sequence);
    key
}
