//! What each flaw of a reading costs.

/// What many sound grammars have too.
pub const SLIGHT: usize = 1;
/// What some have.
pub const ODD: usize = 2;
/// What an author writes only by mistake.
pub const MISTAKE: usize = 3;
/// What hardly anyone writes, even by mistake.
pub const GRAVE: usize = 4;
/// What the reading would be refused for.
pub const FAULT: usize = 6;
