//! Ranks the edits that let the parse go on, by signs that hold for any language.
//!
//! Each of four files looks at an edit in one way, and notes the signs that it sees. `weights` says
//! what each sign costs, and `order` adds that up. The cheapest edit is the likeliest.
//!
//! | file | asks |
//! | --- | --- |
//! | `slip` | What slip would the edit undo, and do people make it? |
//! | `setting` | Does an inserted token stand where its like usually do? |
//! | `usage` | Does the repaired text read like the rest of this input? |
//! | `indentation` | Do its brackets and blocks then nest as the indentation shows? |

mod indentation;
mod order;
mod patch;
mod setting;
mod slip;
mod trigrams;
mod usage;
mod weights;

pub use order::{Ranked, likeliest};
pub use slip::{is_misspelling, is_synonym, loses_text};
