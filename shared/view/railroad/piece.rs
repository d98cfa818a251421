//! The parts of a railroad diagram, and the ways to join them.
//!
//! A piece has its entry at (0, 0) and its exit at (`width`, 0), and y grows downwards. A larger
//! piece is made by moving smaller ones into place and adding the track between them:
//!
//! ```text
//! sequence: ──a──b──     choice: ─┬─a─┬─     one or more: ─┬─a─┬─
//!                                 ╰─b─╯                    ╰─<─╯
//! ```

use unicode_width::UnicodeWidthStr;

/// The room for one character of the style sheet's 15-pixel monospace, rounded up.
const CHARACTER: i64 = 9;
/// On each side of a station's label.
const PADDING: i64 = 12;
pub const STATION_HEIGHT: i64 = 26;
/// Of every bend.
const RADIUS: i64 = 10;
/// Between neighbours, side by side or one over the other.
const GAP: i64 = 10;

#[derive(Default)]
pub struct Piece {
    pub width: i64,
    /// How far it reaches over and under its entry.
    pub above: i64,
    pub below: i64,
    pub stations: Vec<Station>,
    pub tracks: Vec<Track>,
}

/// A symbol's box, whose entry is at (`x`, `y`).
pub struct Station {
    pub x: i64,
    pub y: i64,
    pub width: i64,
    pub label: String,
    pub is_terminal: bool,
}

/// A line from (`x`, `y`), in the relative commands of an SVG path.
pub struct Track {
    pub x: i64,
    pub y: i64,
    pub commands: String,
}

impl Piece {
    pub fn station(label: String, is_terminal: bool) -> Self {
        let width = label.width() as i64 * CHARACTER + 2 * PADDING;
        Self {
            width,
            above: STATION_HEIGHT / 2,
            below: STATION_HEIGHT / 2,
            stations: vec![Station { x: 0, y: 0, width, label, is_terminal }],
            tracks: Vec::new(),
        }
    }

    pub fn sequence(parts: Vec<Self>) -> Self {
        let mut whole = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                whole.track(whole.width, 0, format!("h{GAP}"));
                whole.width += GAP;
            }
            let x = whole.width;
            whole.width += part.width;
            whole.place(part, x, 0);
        }
        whole
    }

    /// The first alternative lies straight ahead, and each other one under the one before it.
    pub fn choice(mut alternatives: Vec<Self>) -> Self {
        if alternatives.len() == 1 {
            return alternatives.remove(0);
        }
        let widest = alternatives.iter().map(|own| own.width).max().unwrap_or(0);
        let mut whole = Self { width: widest + 4 * RADIUS, ..Self::default() };
        for (index, alternative) in alternatives.into_iter().enumerate() {
            let exit = 2 * RADIUS + alternative.width;
            let slack = widest - alternative.width;
            let mut y = 0;
            if index == 0 {
                whole.track(0, 0, format!("h{}", 2 * RADIUS));
                whole.track(exit, 0, format!("h{}", slack + 2 * RADIUS));
            } else {
                y = (whole.below + GAP + alternative.above).max(2 * RADIUS);
                let drop = y - 2 * RADIUS;
                whole.track(0, 0, format!("{}v{drop}{}", right_turn(1, 1), left_turn(1, 1)));
                let rise = format!("h{slack}{}v-{drop}{}", left_turn(1, -1), right_turn(1, -1));
                whole.track(exit, y, rise);
            }
            whole.place(alternative, 2 * RADIUS, y);
        }
        whole
    }

    pub fn optional(self) -> Self {
        Self::choice(vec![Self::default(), self])
    }

    /// A track under it leads from its exit back to its entry, with an arrow to say so.
    pub fn one_or_more(self) -> Self {
        let inner = self.width;
        let y = (self.below + GAP).max(2 * RADIUS);
        let drop = y - 2 * RADIUS;
        let mut whole = Self { width: inner + 2 * RADIUS, below: y + GAP / 2, ..Self::default() };
        whole.track(0, 0, format!("h{RADIUS}"));
        whole.track(RADIUS + inner, 0, format!("h{RADIUS}"));
        let down = format!("{}v{drop}{}", right_turn(1, 1), right_turn(-1, 1));
        let up = format!("{}v-{drop}{}", right_turn(-1, -1), right_turn(1, -1));
        whole.track(RADIUS + inner, 0, format!("{down}h-{inner}{up}"));
        whole.track(RADIUS + inner / 2, y, "m3 -4l-6 4l6 4".to_owned());
        whole.place(self, RADIUS, 0);
        whole
    }

    /// A whole diagram, with a bar at each end and a margin. Its top left corner is at (0, 0), so
    /// `below` is its height.
    pub fn framed(self) -> Self {
        let y = self.above.max(GAP) + GAP / 2;
        let height = y + self.below.max(GAP) + GAP / 2;
        let mut whole = Self { width: self.width + 6 * GAP, below: height, ..Self::default() };
        whole.track(GAP, y, format!("m0 -7v14m0 -7h{}", 2 * GAP));
        whole.track(3 * GAP + self.width, y, format!("h{}m0 -7v14", 2 * GAP));
        whole.place(self, 3 * GAP, y);
        whole
    }

    fn track(&mut self, x: i64, y: i64, commands: String) {
        self.tracks.push(Track { x, y, commands });
    }

    /// Takes in `part`, with its entry at (`x`, `y`).
    fn place(&mut self, part: Self, x: i64, y: i64) {
        self.above = self.above.max(part.above - y);
        self.below = self.below.max(part.below + y);
        for station in part.stations {
            self.stations.push(Station { x: station.x + x, y: station.y + y, ..station });
        }
        for track in part.tracks {
            self.track(track.x + x, track.y + y, track.commands);
        }
    }
}

/// A quarter circle that ends `across` radii to the right and `down` radii lower.
fn right_turn(across: i64, down: i64) -> String {
    format!("a{RADIUS} {RADIUS} 0 0 1 {} {}", across * RADIUS, down * RADIUS)
}

fn left_turn(across: i64, down: i64) -> String {
    format!("a{RADIUS} {RADIUS} 0 0 0 {} {}", across * RADIUS, down * RADIUS)
}
