//! A grammar's token rules, those it states and those it implies, and their automata.
//!
//! `collect` gathers the rules. `expand` and `pattern` read their regexes, `compile` builds the
//! automata of each mode, and `mistakes` has the errors and warnings that concern several rules.
//! Under `%lexer antlr`, `antlr` reads the regexes and builds the automata instead.

mod antlr;
mod carriage_return;
mod collect;
pub mod columns;
mod compile;
mod doubts;
mod expand;
mod layout;
mod mistakes;
mod normal_forms;
mod pattern;
mod rule;

pub use compile::{Automata, Compiled};
pub use doubts::warn_of_doubtful_directives;
pub use pattern::{ClosingPart, ParsedPattern};
pub use rule::{COMMENT, ERROR, Layout, LexRule, Lexicon, MAIN, ModeChange, Role};
