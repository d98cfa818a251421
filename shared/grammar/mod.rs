//! The grammar that every stage works on, and the draft from which every reader builds one.

pub mod builtin;
mod directives;
mod draft;
mod model;
mod names;
mod precedence;
pub mod spelling;
mod token_rule;
mod word;

pub use directives::{Alias, Definition, Directives, Indentation, ModeLine};
pub use draft::Draft;
pub use model::{Grammar, Ids, NonterminalId, Production, ProductionId, Symbol, TerminalId};
pub use precedence::{Associativity, PrecedenceLevel};
pub use spelling::WordClass;
pub use token_rule::{
    Action, Comment, MAIN_MODE, Pattern, RegularGrammar, RegularState, RuleKind, TokenRule,
};
pub use word::{DraftProduction, Form, Word};
