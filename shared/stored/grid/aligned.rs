//! Columns that only white space keeps apart, whether they are set left, right or centred.
//!
//! ```text
//!          id        +
//! E   E -> T X
//! X            X -> + E
//! ```
//! Two spaces or a tab end a cell. It belongs to the heading that it stands under.

use super::field::{Field, Row};
use crate::diagnostic::Span;

/// Where terminals and most editors put their tab stops.
const TAB_WIDTH: usize = 8;

/// A cell, and the screen columns that it takes.
#[derive(Clone, Copy)]
struct Piece {
    left: usize,
    right: usize,
    span: Span,
}

fn pieces(text: &str, line: Span) -> Vec<Piece> {
    let start = text[..line.start].trim_end_matches([' ', '\t']).len();
    let mut pieces: Vec<Piece> = Vec::new();
    let mut screen_column = 0;
    let mut is_apart = true;
    let mut previous = ' ';
    for (offset, c) in text[start..line.end].char_indices() {
        let (at, left) = (start + offset, screen_column);
        screen_column = if c == '\t' { (left / TAB_WIDTH + 1) * TAB_WIDTH } else { left + 1 };
        if c.is_whitespace() {
            is_apart |= c == '\t' || previous.is_whitespace();
        } else if !is_apart && let Some(last) = pieces.last_mut() {
            last.right = screen_column;
            last.span.end = at + c.len_utf8();
        } else {
            let span = Span::new(at, at + c.len_utf8());
            pieces.push(Piece { left, right: screen_column, span });
            is_apart = false;
        }
        previous = c;
    }
    pieces
}

/// The cells of a line that is not blank, numbered from the left.
pub fn cells_in_order(text: &str, line: Span) -> Row {
    let numbered = pieces(text, line).into_iter().enumerate();
    numbered.map(|(column, piece)| field(text, column, piece.span)).collect()
}

/// The words of a line that is not blank, numbered from the left.
pub fn words_in_order(text: &str, line: Span) -> Row {
    let mut row = Row::new();
    let mut at = line.start;
    for word in line.of(text).split(char::is_whitespace) {
        let span = Span::new(at, at + word.len());
        if !word.is_empty() {
            row.push(field(text, row.len(), span));
        }
        at = span.end + text[span.end..].chars().next().map_or(0, char::len_utf8);
    }
    row
}

fn field(text: &str, column: usize, span: Span) -> Field {
    Field { column, text: span.of(text).to_owned(), span }
}

/// Where the headings stand.
pub struct Headings<'a> {
    text: &'a str,
    /// The first is over the rows' names. Where the corner is blank, it is the first row's name.
    places: Vec<Piece>,
    has_corner: bool,
}

impl<'a> Headings<'a> {
    /// Neither line is blank.
    pub fn new(text: &'a str, header: Span, first_row: Span) -> Self {
        let mut places = pieces(text, header);
        let name = pieces(text, first_row)[0];
        let has_corner = name.right > places[0].left;
        if !has_corner {
            places.insert(0, name);
        }
        Self { text, places, has_corner }
    }

    pub fn header(&self) -> Row {
        let headings = self.places.iter().enumerate().skip(usize::from(!self.has_corner));
        headings.map(|(column, place)| field(self.text, column, place.span)).collect()
    }

    /// The cells of a line that is not blank.
    pub fn row(&self, line: Span) -> Row {
        let pieces = pieces(self.text, line);
        let mut row = Row::new();
        let mut is_all_flush = true;
        let mut is_pushed = false;
        for piece in &pieces {
            let mut column = self.column_of(piece);
            let is_flush = self.places.get(column).is_some_and(|place| place.left == piece.left);
            // A cell that is too long for its column pushes the rest of its row to the right.
            if is_pushed && !is_flush {
                column = Field::NO_COLUMN;
            }
            is_pushed |=
                is_flush && self.places.get(column + 1).is_some_and(|next| next.left < piece.right);
            match row.last_mut() {
                // Two spaces inside a cell.
                Some(last) if last.column == column && column != Field::NO_COLUMN => {
                    *last = field(self.text, column, Span::new(last.span.start, piece.span.end));
                }
                _ => {
                    is_all_flush &= is_flush;
                    row.push(field(self.text, column, piece.span));
                }
            }
        }
        // A row with a cell for each heading need not line up.
        if pieces.len() == self.places.len() && !is_all_flush {
            return cells_in_order(self.text, line);
        }
        row
    }

    fn column_of(&self, piece: &Piece) -> usize {
        // The headings `first..past` are those that share a screen column with the piece.
        let first = self.places.partition_point(|place| place.right <= piece.left);
        let past = self.places.partition_point(|place| place.left < piece.right);
        if piece.left <= self.places[0].left {
            return 0;
        }
        if first + 1 == past {
            return first;
        }
        if first < past {
            let is_flush = |&column: &usize| {
                self.places[column].left == piece.left || self.places[column].right == piece.right
            };
            return (first..past).find(is_flush).unwrap_or(Field::NO_COLUMN);
        }
        self.clearly_nearest(piece, first)
    }

    /// For a piece in the gap before the heading `next`: the heading that is less than half as
    /// far from it as the other.
    fn clearly_nearest(&self, piece: &Piece, next: usize) -> usize {
        let before = self.places[next - 1];
        let to_left = piece.left - before.right;
        let to_right = match self.places.get(next) {
            Some(after) => after.left - piece.right,
            // Past the last heading, one more is supposed at the usual distance.
            None => {
                let usual = before.left / next.saturating_sub(1).max(1);
                (before.left + usual).saturating_sub(piece.left)
            }
        };
        if to_left * 2 < to_right {
            next - 1
        } else if to_right * 2 < to_left && next < self.places.len() {
            next
        } else {
            Field::NO_COLUMN
        }
    }
}
