//! Error recovery: finds the edit of the tokens that the author most likely meant.
//!
//! An LL parser stops at the first token with which no sentence can go on, but the fault may lie long
//! before it. Here the parser stops at the end of input, and the fault is in line 3:
//!
//! ```text
//! 1  {
//! 2    "a": {
//! 3      "b": 1,
//! 4    "c": 2
//! 5  }
//! ```
//!
//! | step | file | on the example |
//! | --- | --- | --- |
//! | take the tokens around the error | `window` | all of them |
//! | try edits, and see how far the parser gets | `candidates`, `search` | `}` after `1`, after `2` or at the end; no `{` in line 1 or 2 … |
//! | rank those that let it go on | `ranking` | only `}` after `1` fits the indentation |
//! | choose, and say what the choice is | `choice` | insert `}` to close the `{` of line 2 |
//!
//! The search knows only the grammar, and the ranking only the text. If no edit will do, `panic` skips
//! tokens as the textbook's panic mode does.

mod candidates;
mod choice;
mod layout;
mod panic;
mod ranking;
mod roles;
mod search;
mod spelling;
mod window;

pub use choice::find;
pub use layout::{hides_the_layout, is_forced_by_layout};
pub use panic::Panic;
pub use roles::Roles;
pub use search::{HASTY, THOROUGH};
