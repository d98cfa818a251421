//! What all steps of the layout share. Lengths are in pixels, and y grows downwards.

pub type Point = (f64, f64);

/// Of a state's circle.
pub const RADIUS: f64 = 19.0;
/// The width of a character, and the height of a line, in the style sheet's 15-pixel monospace.
pub const CHARACTER: f64 = 9.1;
pub const LINE: f64 = 20.0;
/// How far a loop rises over its state.
pub const LOOP: f64 = 30.0;
/// The least room between neighbours.
pub const GAP: f64 = 10.0;

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// In characters.
    pub label_width: usize,
}
