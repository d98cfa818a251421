//! Whether brackets and blocks nest as the indentation shows.
//!
//! People indent what they meant, not what they typed. So the brackets of the repaired text are paired
//! up, and each place where the lines disagree with the pairs is a sign against the repair:
//!
//! ```text
//! 1  while a do
//! 2    if b then
//! 3      c()
//! 4    d()
//! 5  end
//! ```
//!
//! With an `end` after line 5, the `if` holds line 4, which is flush with it, and is closed in line 5,
//! which is out of line. With an `end` after line 3, nothing disagrees.

use super::patch::{Patch, Piece, Stand};
use super::weights::{Evidence, Sign};
use crate::parser::pairs::Part;
use crate::parser::repair::roles::{Role, Roles};
use crate::parser::repair::window::Window;

pub struct Indentation<'a> {
    window: &'a Window,
    roles: &'a Roles<'a>,
    /// For an opener, the index of its closer in the text as it is.
    closers: Vec<Option<usize>>,
    /// For each token, the index of the next one that is a bracket or starts a line.
    next_of_note: Vec<usize>,
}

impl<'a> Indentation<'a> {
    /// `None` for a text that indents no line, and so shows nothing.
    pub fn new(window: &'a Window, roles: &'a Roles) -> Option<Self> {
        let mut indentations = window.texts.iter().filter_map(|text| text.indentation);
        let first = indentations.next()?;
        indentations.find(|&other| other != first)?;

        let length = window.texts.len();
        let mut closers = vec![None; length];
        let mut next_of_note = vec![length; length];
        let mut unopened = Vec::new();
        for index in (0..length).rev() {
            let terminal = window.terminals[index];
            match roles.pairs.part(terminal) {
                Part::Closer => unopened.push(index),
                Part::Opener => closers[index] = unopened.pop(),
                Part::Divider | Part::Other => {}
            }
            if index > 0 {
                let is_of_note = window.starts_line(index) || roles.pairs.is_bracket(terminal);
                next_of_note[index - 1] = if is_of_note { index } else { next_of_note[index] };
            }
        }
        Some(Self { window, roles, closers, next_of_note })
    }

    /// Notes how many more disagreements there are after `patch` than before. Returns the indentation
    /// of the partner of a bracket that it inserts on a line of its own.
    pub fn weigh(&self, patch: &Patch, evidence: &mut Evidence) -> Option<usize> {
        let before = self.walk(patch, &patch.before);
        let after = self.walk(patch, &patch.after);
        for (index, &sign) in SIGNS.iter().enumerate() {
            evidence.add_times(sign, (after.counts[index] - before.counts[index]) as f32);
        }
        after.own_line
    }

    /// Goes through the text, with `pieces` in the place of the patch.
    fn walk(&self, patch: &Patch, pieces: &[Piece]) -> Walk {
        let mut walk = Walk::default();
        walk.open.push(Block::default());
        self.walk_between(&mut walk, 0, patch.range.start);
        for &piece in pieces {
            walk.take(piece, self.roles);
        }
        self.walk_between(&mut walk, patch.range.end, self.window.texts.len());
        while walk.open.len() > 1 {
            walk.close(Stand::WithinLine);
        }
        walk
    }

    /// A pair that lies wholly between `start` and `end` is the same before and after the patch, so
    /// it is stepped over.
    fn walk_between(&self, walk: &mut Walk, start: usize, end: usize) {
        let mut index = start;
        while index < end {
            let piece = Piece::of(self.window, index);
            match self.closers[index] {
                Some(closer) if closer < end => {
                    walk.start_line(piece, self.roles);
                    index = closer;
                }
                _ => walk.take(piece, self.roles),
            }
            index = self.next_of_note[index];
        }
    }
}

const SIGNS: [Sign; 5] = [
    Sign::LineLeftOfOpener,
    Sign::LineFlushWithOpener,
    Sign::CloserOutOfLine,
    Sign::StepIn,
    Sign::StepOut,
];

#[derive(Default)]
struct Walk {
    /// The whole text, and each bracket that is open.
    open: Vec<Block>,
    /// The indentation of the present line, unless a repair inserts it.
    line: Option<usize>,
    /// For each of the [`SIGNS`].
    counts: [i32; SIGNS.len()],
    /// The indentation that suits a line which a repair inserts.
    own_line: Option<usize>,
}

/// What lies between an opener and its closer, but for inner blocks.
#[derive(Default)]
struct Block {
    /// The indentation of the opener's line.
    opener: Option<usize>,
    /// That of its leftmost line so far, and of its latest.
    leftmost: Option<usize>,
    latest: Option<usize>,
}

impl Walk {
    fn take(&mut self, piece: Piece, roles: &Roles) {
        if roles.of(piece.terminal) == Role::Closer {
            return self.close(piece.stand);
        }
        self.start_line(piece, roles);
        if roles.of(piece.terminal) == Role::Opener {
            self.open.push(Block { opener: self.line, ..Block::default() });
        }
    }

    fn start_line(&mut self, piece: Piece, roles: &Roles) {
        let indentation = match piece.stand {
            Stand::WithinLine => return,
            Stand::OwnLine => return self.line = None,
            Stand::Indented(indentation) => indentation,
        };
        self.line = Some(indentation);
        let Some(block) = self.open.last_mut() else { return };
        if roles.pairs.part(piece.terminal) == Part::Divider {
            if block.opener.is_some_and(|opener| opener != indentation) {
                self.note(Sign::CloserOutOfLine);
            }
            return;
        }
        block.leftmost = Some(block.leftmost.map_or(indentation, |left| left.min(indentation)));
        match block.latest.replace(indentation) {
            Some(previous) if previous < indentation => self.note(Sign::StepIn),
            Some(previous) if previous > indentation => self.note(Sign::StepOut),
            _ => {}
        }
    }

    /// `closer` is where the closer stands.
    fn close(&mut self, closer: Stand) {
        if let Stand::Indented(indentation) = closer {
            self.line = Some(indentation);
        }
        let Some(block) = self.open.pop() else { return };
        if self.open.is_empty() {
            // The opener lies before the window, or is missing.
            return self.open.push(Block::default());
        }
        let Some(level) = block.opener.or(self.line) else { return };
        if block.opener.is_none() || closer == Stand::OwnLine {
            self.own_line = Some(level);
        }
        if matches!(closer, Stand::Indented(indentation) if indentation != level) {
            self.note(Sign::CloserOutOfLine);
        }
        match block.leftmost {
            Some(leftmost) if leftmost < level => self.note(Sign::LineLeftOfOpener),
            Some(leftmost) if leftmost == level => self.note(Sign::LineFlushWithOpener),
            _ => {}
        }
        // In `f(a,⏎ b) {` the brace belongs to the line of `f`.
        self.line = Some(level);
    }

    fn note(&mut self, sign: Sign) {
        if let Some(index) = SIGNS.iter().position(|&known| known == sign) {
            self.counts[index] += 1;
        }
    }
}
