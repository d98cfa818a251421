//! Runs the stages in their order. It prints nothing, and opens nothing.

pub mod parsing;
