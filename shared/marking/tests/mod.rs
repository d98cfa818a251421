//! Each case is a file as someone might write it, and the score that it must get, or the error.

mod doubts;
mod properties;
mod sets;
mod tables;

use super::Marks;
use crate::diagnostic::Remark;

/// `2 right`, `1 right, wrong: FIRST(A)`, or `error: …`.
fn outcome(marked: Result<Marks, Remark>) -> String {
    let marks = match marked {
        Ok(marks) => marks,
        Err(error) => return format!("error: {}", error.message),
    };
    let wrong: Vec<&str> = marks.mistakes.iter().map(|mistake| mistake.name.as_str()).collect();
    match wrong[..] {
        [] => format!("{} right", marks.right),
        _ => format!("{} right, wrong: {}", marks.right, wrong.join(" ")),
    }
}

/// Holds each case's outcome to the expected one. An error need only contain what is expected.
#[track_caller]
fn check(cases: &[(&str, &str)], mark: impl Fn(&str) -> Result<Marks, Remark>) {
    let mut failures = String::new();
    for &(text, expected) in cases {
        let found = outcome(mark(text));
        let is_as_expected = match expected.strip_prefix("error: ") {
            Some(part) => found.starts_with("error: ") && found.contains(part),
            None => found == expected,
        };
        if !is_as_expected {
            failures += &format!("\n{text}\n  expected {expected}\n  found    {found}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
