//! Places an automaton's states and arrows from left to right, by Sugiyama's layered method.
//!
//! ```text
//! column    0       1       2       3       4
//!          (0) ──── a ───▶ (1) ──── b ───▶ (2)
//!           └────── c ───── · ───── · ──────┘
//! ```
//!
//! `ranks` puts the states in the even columns. An arrow gets a *slot* of its own in each column that
//! it crosses, with its label in the first, so nothing can overlap. `slots` orders each column and
//! gives the heights, `curves` draws an arrow through its slots, and `arrange` runs these steps.

mod arrange;
mod curves;
mod measures;
mod ranks;
mod slots;

pub use arrange::arrange;
pub use measures::{Arrow, Point, RADIUS};
