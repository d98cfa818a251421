//! Groups the characters that no label tells apart into classes, so that a DFA needs a column for
//! each class and not for each character.
//!
//! The labels `[a-z]` and `[i]` cut the letters into the pieces `a-h`, `i` and `j-z`. The first and
//! the last lie in the same labels, so they are one class, and `i` is another.

use rustc_hash::FxHashMap;

use crate::limits;

/// A set of characters, as sorted, inclusive ranges.
pub type Ranges = Vec<(u32, u32)>;

/// The numbers from here on are no characters but signals, which `lazy` explains.
const FIRST_SIGNAL: u32 = 1 << 30;

/// The signal that the trailing context of a lazy `rule` holds.
pub fn signal(rule: usize) -> u32 {
    FIRST_SIGNAL + rule as u32
}

/// `None` for a character.
pub fn rule_of_signal(signal: u32) -> Option<usize> {
    Some(signal.checked_sub(FIRST_SIGNAL)? as usize)
}

/// An automaton has passed one of the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// Classes are numbered by their lowest character. A character in no label is in no class.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub classes: usize,
    /// Sorted, inclusive ranges, each with its class.
    pub pieces: Vec<(u32, u32, usize)>,
}

impl Alphabet {
    /// The alphabet, and for each label its classes.
    pub fn new(labels: &[Ranges]) -> Result<(Self, Vec<Vec<usize>>), TooLarge> {
        let cuts = cuts(labels);
        let labels_of_piece = labels_of_pieces(labels, &cuts)?;

        let mut classes: FxHashMap<&[usize], usize> = FxHashMap::default();
        let mut classes_of_label = vec![Vec::new(); labels.len()];
        let mut pieces = Vec::new();
        for (piece, its_labels) in labels_of_piece.iter().enumerate() {
            if its_labels.is_empty() {
                continue;
            }
            let new_class = classes.len();
            let class = *classes.entry(its_labels).or_insert(new_class);
            if class == new_class {
                for &label in its_labels {
                    classes_of_label[label].push(class);
                }
            }
            pieces.push((cuts[piece], cuts[piece + 1] - 1, class));
        }
        Ok((Self { classes: classes.len(), pieces }, classes_of_label))
    }

    pub fn class_of(&self, character: u32) -> Option<usize> {
        let piece = self.pieces.partition_point(|&(_, high, _)| high < character);
        let &(low, _, class) = self.pieces.get(piece)?;
        (low <= character).then_some(class)
    }

    pub fn characters_by_class(&self) -> Vec<Ranges> {
        let mut characters = vec![Ranges::new(); self.classes];
        for &(low, high, class) in &self.pieces {
            characters[class].push((low, high));
        }
        characters
    }
}

/// Each character at which some range starts, or just before which one ends, in order.
fn cuts(labels: &[Ranges]) -> Vec<u32> {
    let mut cuts = Vec::new();
    for &(low, high) in labels.iter().flatten() {
        cuts.extend([low, high + 1]);
    }
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}

/// For each piece between two cuts, the labels that hold it.
fn labels_of_pieces(labels: &[Ranges], cuts: &[u32]) -> Result<Vec<Vec<usize>>, TooLarge> {
    let mut labels_of_piece = vec![Vec::new(); cuts.len().saturating_sub(1)];
    let mut work = 0;
    for (number, label) in labels.iter().enumerate() {
        for &(low, high) in label {
            let first = cuts.partition_point(|&cut| cut < low);
            let end = cuts.partition_point(|&cut| cut <= high);
            for its_labels in &mut labels_of_piece[first..end] {
                its_labels.push(number);
            }
            work += end - first;
        }
        if work > limits::DFA_WORK {
            return Err(TooLarge);
        }
    }
    Ok(labels_of_piece)
}
