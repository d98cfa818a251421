//! The tokens around an error, as the earlier repairs have left them.
//!
//! Within `repair`, a token is known by its index in the window, and an edit's `at` is such an index.

use std::io;

use rustc_hash::FxHashMap;

use crate::diagnostic::Position;
use crate::grammar::TerminalId;
use crate::parser::cursor::Cursor;
use crate::parser::error::Edit;
use crate::tokens::TokenSource;

/// How many tokens after an error an edit is followed. Few wrong edits last longer.
const AHEAD: usize = 1000;

pub struct Window {
    /// From the cursor on, up to `$` if that is near.
    pub terminals: Vec<TerminalId>,
    origins: Vec<Origin>,
    /// For the first so many terminals, as far as [`Window::read_text`] was asked for.
    pub texts: Vec<Text>,
    /// The index of the token at which the parser stopped.
    pub error: usize,
    /// How often each lexeme occurs among the `texts`.
    uses: FxHashMap<Box<[u8]>, usize>,
    /// Where the last token of the `texts` ends.
    read_up_to: Option<Position>,
}

#[derive(Clone, Copy)]
struct Origin {
    /// The token's number in the input. For an inserted one, that of its edit.
    number: usize,
    is_inserted: bool,
    /// An earlier repair ends just before it.
    follows_a_repair: bool,
}

/// How a token is written.
pub struct Text {
    /// Empty for `$`, and for a terminal that a repair inserted.
    pub lexeme: Box<[u8]>,
    pub position: Option<Position>,
    /// How many characters stand before it, if it is the first token of its line.
    pub indentation: Option<usize>,
    /// No space parts it from the token before.
    pub touches: bool,
}

impl Window {
    /// `error` is the number of a token in the input.
    pub fn new(cursor: &mut Cursor<impl TokenSource>, error: usize) -> io::Result<Self> {
        let mut window = Self {
            terminals: Vec::new(),
            origins: Vec::new(),
            texts: Vec::new(),
            error: 0,
            uses: FxHashMap::default(),
            read_up_to: None,
        };
        for number in cursor.at..error + AHEAD {
            let terminal = cursor.terminal(number)?;
            let mut follows_a_repair = false;
            for edit in cursor.edits_before(number) {
                follows_a_repair = true;
                for &inserted in &edit.insert {
                    window.terminals.push(inserted);
                    window.origins.push(Origin {
                        number: edit.at,
                        is_inserted: true,
                        follows_a_repair,
                    });
                }
            }
            if number == error {
                window.error = window.terminals.len();
            }
            if !cursor.is_deleted(number) {
                window.terminals.push(terminal);
                window.origins.push(Origin { number, is_inserted: false, follows_a_repair });
            }
            if terminal == cursor.end {
                break;
            }
        }
        Ok(window)
    }

    /// Fetches the texts of the tokens before the index `until`.
    pub fn read_text(&mut self, tokens: &impl TokenSource, until: usize) {
        for index in self.texts.len()..until.min(self.terminals.len()) {
            let origin = self.origins[index];
            let mut text =
                Text { lexeme: Box::default(), position: None, indentation: None, touches: false };
            // A terminal that replaces a token has its place. Any other inserted one has none.
            let has_place = !origin.is_inserted || origin.number != self.origins[index + 1].number;
            if has_place && let Some(token) = tokens.token(origin.number) {
                let start = token.position;
                let starts_line = self.read_up_to.is_none_or(|end| end.line < start.line);
                if starts_line && tokens.has_positions() {
                    text.indentation = Some(start.column.saturating_sub(1));
                }
                text.touches = self.read_up_to == Some(start);
                self.read_up_to = Some(start.after(&token.lexeme));
                if !origin.is_inserted {
                    *self.uses.entry(token.lexeme.clone()).or_default() += 1;
                    text.lexeme = token.lexeme;
                    text.position = Some(start);
                }
            }
            self.texts.push(text);
        }
    }

    /// The number in the input of the token at `index`.
    pub fn number(&self, index: usize) -> usize {
        self.origins[index].number
    }

    /// An edit keeps clear of earlier ones, so that each can be made without the others. Only the
    /// token of the error may be changed whatever comes before it.
    pub fn allows(&self, edit: &Edit) -> bool {
        let is_clear = |index: usize| {
            index == self.error && index == edit.at || !self.origins[index].follows_a_repair
        };
        edit.next() < self.terminals.len() && (edit.at..=edit.next()).all(is_clear)
    }

    /// The lexemes that `edit` deletes, run together.
    pub fn deleted_text(&self, edit: &Edit) -> Vec<u8> {
        let mut deleted = Vec::new();
        for text in &self.texts[edit.at..edit.next()] {
            deleted.extend_from_slice(&text.lexeme);
        }
        deleted
    }

    /// Whether no other token has the lexeme of the one at `index`.
    pub fn is_unique(&self, index: usize) -> bool {
        self.uses.get(&self.texts[index].lexeme) == Some(&1)
    }

    pub fn starts_line(&self, index: usize) -> bool {
        self.texts.get(index).is_some_and(|text| text.indentation.is_some())
    }

    /// Whether the token at `index` repeats the one before it.
    pub fn is_doubled(&self, index: usize) -> bool {
        index > 0
            && self.texts[index].lexeme == self.texts[index - 1].lexeme
            && self.terminals[index] == self.terminals[index - 1]
    }
}
