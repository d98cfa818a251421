//! The headers of the two CSV files that the toolkit writes.

pub const SETS_HEADER: [&str; 5] = ["nonterminal", "nullable", "first", "follow", "productions"];

/// Whether `text` starts as the tables do that the toolkit writes, in any case.
pub fn is_own_table(text: &str) -> bool {
    const START: &str = "nonterminal,";
    text.get(..START.len()).is_some_and(|start| start.eq_ignore_ascii_case(START))
}
