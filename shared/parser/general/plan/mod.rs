//! The grammar as the general parser runs it: the written rules, with their precedence built in.
//!
//! `precedence` does that for yacc's declarations, and `climbing` for `%operators`. Each new
//! alternative knows which written production it stands for, so trees are those of the written rules.

mod cells;
mod climbing;
mod levels;
mod model;
mod precedence;
mod rules;
mod slots;

pub use cells::Cells;
pub use model::{AlternativeId, Plan};
pub use rules::{Kind, Role};
pub use slots::{Next, Slot};
