//! Thompson's construction: an NFA from a regex (the dragon book's Algorithm 3.23).
//!
//! Each kind of regex becomes a piece with one way in and one way out. No move leads back to a
//! piece's first state or on from its last, so the last state of one piece can be the first of the
//! next.
//!
//! ```text
//! a     (from) ─a─▶ (end)
//! r s   (from) ─r─▶ ( ) ─s─▶ (end)
//! r|s   (from) ─ε─▶ ( ) ─r─▶ ( ) ─ε─▶ (end)    and the same for s
//! r+    (from) ─ε─▶ ( ) ─r─▶ ( ) ─ε─▶ (end)    and ε from the end of r back to its start
//! r*    as r+, and ε from (from) to (end)
//! ```

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::alphabet::TooLarge;
use super::nfa::{Nfa, ranges};

impl Nfa {
    /// Adds the piece for `regex` after `from`, and returns its end. The regex parser bounds the
    /// recursion.
    pub fn add_regex(&mut self, from: usize, regex: &Hir) -> Result<usize, TooLarge> {
        match regex.kind() {
            HirKind::Empty | HirKind::Look(_) => self.branch(from),
            HirKind::Literal(bytes) => {
                self.add_text(from, &String::from_utf8_lossy(&bytes.0), false)
            }
            HirKind::Class(class) => self.step(from, &ranges(class)),
            HirKind::Capture(group) => self.add_regex(from, &group.sub),
            HirKind::Concat(parts) => self.add_concatenation(from, parts),
            HirKind::Alternation(choices) => self.add_union(from, choices),
            HirKind::Repetition(repetition) => self.add_repetition(from, repetition),
        }
    }

    fn add_concatenation(&mut self, from: usize, parts: &[Hir]) -> Result<usize, TooLarge> {
        let mut end = from;
        for part in parts {
            end = self.add_regex(end, part)?;
        }
        Ok(end)
    }

    fn add_union(&mut self, from: usize, choices: &[Hir]) -> Result<usize, TooLarge> {
        let mut ends = Vec::new();
        for choice in choices {
            let start = self.branch(from)?;
            ends.push(self.add_regex(start, choice)?);
        }
        self.join(&ends)
    }

    /// `r{2,}` is `r r+`, and `r{1,3}` is `r r r` with a way out after each.
    fn add_repetition(&mut self, from: usize, repetition: &Repetition) -> Result<usize, TooLarge> {
        let Repetition { min, max, ref sub, .. } = *repetition;
        let Some(max) = max else {
            let before_loop = self.add_copies(from, sub, min.saturating_sub(1))?;
            return self.add_closure(before_loop, sub, min == 0);
        };
        let mut end = self.add_copies(from, sub, min)?;
        let mut ends = vec![end];
        for _ in min..max {
            end = self.add_regex(end, sub)?;
            ends.push(end);
        }
        self.join(&ends)
    }

    fn add_copies(&mut self, from: usize, regex: &Hir, copies: u32) -> Result<usize, TooLarge> {
        let mut end = from;
        for _ in 0..copies {
            end = self.add_regex(end, regex)?;
        }
        Ok(end)
    }

    /// The Kleene closure `r*` if it is `optional`, and otherwise the positive closure `r+`.
    fn add_closure(&mut self, from: usize, regex: &Hir, optional: bool) -> Result<usize, TooLarge> {
        let start = self.branch(from)?;
        let end = self.add_regex(start, regex)?;
        self.link(end, start);
        if optional { self.join(&[from, end]) } else { self.join(&[end]) }
    }

    /// A new state that each of `ends` leads to by an ε-move.
    pub(super) fn join(&mut self, ends: &[usize]) -> Result<usize, TooLarge> {
        let joint = self.add_state()?;
        for &end in ends {
            self.link(end, joint);
        }
        Ok(joint)
    }
}
