//! The fast scanner, whose hot loops have no branch that depends on the text.
//!
//! `restarting` explains the idea, and builds the `table` from the DFA that `joined` makes of all
//! modes. `lanes` runs the table over a `block` of text, and `boundaries` picks the tokens out of the
//! states that it leaves.

#[cfg(target_arch = "x86_64")]
mod avx512;
pub mod block;
mod boundaries;
mod joined;
pub mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod restarting;
mod returns;
pub mod table;
