//! An edit with its lines: what the ranking compares before and after.

use std::ops::Range;

use crate::grammar::TerminalId;
use crate::parser::error::{Edit, Placement};
use crate::parser::repair::window::Window;

/// Where a token stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stand {
    WithinLine,
    /// It starts a line, after this many characters.
    Indented(usize),
    /// It is inserted on a line of its own, and would be indented as its partner is.
    OwnLine,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub terminal: TerminalId,
    pub stand: Stand,
    /// Its index in the window, unless it is inserted.
    pub index: Option<usize>,
}

impl Piece {
    pub fn of(window: &Window, index: usize) -> Self {
        let stand = window.texts[index].indentation.map_or(Stand::WithinLine, Stand::Indented);
        Self { terminal: window.terminals[index], stand, index: Some(index) }
    }
}

/// It takes in the token after the edit too, since that may gain or lose the start of a line.
pub struct Patch {
    pub range: Range<usize>,
    pub before: Vec<Piece>,
    pub after: Vec<Piece>,
}

impl Patch {
    pub fn new(window: &Window, edit: &Edit, placement: Placement) -> Self {
        let range = edit.at..edit.next() + 1;
        let before: Vec<Piece> = range.clone().map(|index| Piece::of(window, index)).collect();
        let mut after = Vec::new();
        for &terminal in &edit.insert {
            after.push(Piece { terminal, stand: Stand::WithinLine, index: None });
        }
        after.push(Piece::of(window, edit.next()));

        let last = after.len() - 1;
        match placement {
            Placement::Inline if edit.delete > 0 && after[0].stand == Stand::WithinLine => {
                after[0].stand = before[0].stand;
            }
            Placement::Inline => {}
            Placement::NextLine => {
                after[0].stand = after[last].stand;
                after[last].stand = Stand::WithinLine;
            }
            Placement::OwnLine { .. } => after[0].stand = Stand::OwnLine,
        }
        Self { range, before, after }
    }
}
