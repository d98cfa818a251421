//! `*.pl0` on Windows, whose shells leave wildcards to the program.

use std::path::{Path, PathBuf};

/// The files that `operands` stand for. No name on Windows holds a `*` or a `?`, so nothing is lost.
pub fn expand(operands: Vec<PathBuf>) -> Vec<PathBuf> {
    if !cfg!(windows) {
        return operands;
    }
    operands.iter().flat_map(|operand| matches(operand)).collect()
}

/// In order of their names. As in a Unix shell, a pattern that matches nothing stays as it is, and
/// is then reported as a missing file.
fn matches(operand: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    if let Some(pattern) = operand.to_str()
        && pattern.contains(['*', '?'])
    {
        // To Windows, a bracket is an ordinary character.
        let pattern = pattern.replace('[', "[[]");
        let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
        if let Ok(paths) = glob::glob_with(&pattern, options) {
            found.extend(paths.flatten());
        }
    }
    if found.is_empty() {
        found.push(operand.to_owned());
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_stars_and_question_marks_are_wild() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["b.pl0", "a[1].PL0", "a1.json"] {
            std::fs::write(path(name), "").unwrap();
        }
        assert_eq!(matches(&path("*.pl0")), [path("a[1].PL0"), path("b.pl0")]);
        assert_eq!(matches(&path("a[?].*")), [path("a[1].PL0")]);
        assert_eq!(matches(&path("*.c")), [path("*.c")]);
    }
}
