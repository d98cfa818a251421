//! Carries a repair out in the text. The parser's repair changes tokens; `edits` works out the
//! characters, with `spacing` for what must stand between them, and `splice` puts those into the
//! file's own bytes.

mod edits;
mod spacing;
mod splice;

pub use edits::{Mending, Obstacle, mend};
pub use splice::splice;
