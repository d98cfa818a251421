//! What a conflict means, and what to do about it. All of it is data; `render::conflict` words it.
//!
//! At a conflict, two parsers that have read the same input take different productions. `fork` runs
//! such a pair on, and three searches each ask one thing of it:
//!
//! - `lookahead`: for how many tokens can the two agree?
//! - `ambiguity`: can they agree to the end?
//! - `loss`: can one finish a sentence that the other, bound to a table, rejects?
//!
//! The last two are undecidable, so every search is bounded by counted steps. Whatever one finds is
//! true, and finding nothing claims nothing. `cure` checks what the rewriter proposes, and `adviser`
//! runs them all.

mod adviser;
mod allowance;
mod ambiguity;
mod context;
mod cure;
mod example;
mod fork;
mod lookahead;
pub mod loss;
mod search;
#[cfg(test)]
mod tests;
mod tree;

pub use adviser::{Advice, Effort, advise};
pub use ambiguity::Ambiguity;
pub use context::Context;
pub use cure::Cure;
pub use lookahead::{Lookahead, MAX_LOOKAHEAD};
pub use loss::{Loss, losses};
pub use tree::Tree;
