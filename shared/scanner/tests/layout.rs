//! `%indent` against a reference that goes line by line, as Python's manual tells it.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{same_in_all_ways, scanner, spelt};
use crate::testing::property;

const LAYOUT: &str = r##"%indent NEWLINE INDENT DEDENT "(" ")"
%skip /\\\n/
%comment "#"
"##;

/// Ways to write the same tokens: brackets as literals or in a regex, and any rule for white space.
const TOKENS: [&str; 2] = [
    "%token T \"(\"\n%token T \")\"\n%token T \"x\"\n%skip /[ \\t]/",
    "%token T /[()x]/\n%skip /\\s+/",
];

/// Each line as its indentation and the rest.
fn lines() -> impl Strategy<Value = Vec<(&'static str, &'static str)>> {
    let indentation = select(vec!["", "", "  ", "  ", "    ", "\t", "  \t", "        ", "\t "]);
    let rest = select(vec!["x", "x x ", "x # c", "", "# (", "(x)", "x (", ") x", ")", "x \\"]);
    vec((indentation, rest), 0..80)
}

/// The NAMEs of the tokens, up to the first error.
fn expected_names(lines: &[(&str, &str)]) -> Vec<&'static str> {
    let mut names = Vec::new();
    let mut levels = vec![0];
    let mut brackets = 0_usize;
    let mut is_continued = false;
    for (indentation, rest) in lines {
        let code = rest.split('#').next().unwrap();
        if !is_continued {
            if code.is_empty() {
                continue;
            }
            let column = indentation
                .chars()
                .fold(0, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 });
            if column > levels[levels.len() - 1] {
                levels.push(column);
                names.push("INDENT");
            }
            let deeper = levels.iter().filter(|&&level| level > column).count();
            levels.truncate(levels.len() - deeper);
            if levels[levels.len() - 1] != column {
                // The nearest deeper level stays open, for the lines that follow.
                names.extend(vec!["DEDENT"; deeper - 1]);
                names.push("ERROR");
                return names;
            }
            names.extend(vec!["DEDENT"; deeper]);
        }
        for token in code.chars().filter(|c| "()x".contains(*c)) {
            names.push("T");
            brackets = match token {
                '(' => brackets + 1,
                ')' => brackets.saturating_sub(1),
                _ => brackets,
            };
        }
        is_continued = brackets > 0 || code.ends_with('\\');
        if !is_continued {
            names.push("NEWLINE");
        }
    }
    if is_continued {
        names.push("NEWLINE");
    }
    names.extend(vec!["DEDENT"; levels.len() - 1]);
    names
}

#[test]
fn layout_follows_pythons_rules_for_any_reads() {
    let scanners = TOKENS.map(|tokens| scanner(&format!("{LAYOUT}{tokens}"), false).unwrap());
    let cases = (lines(), any::<bool>(), select(vec![1, 7, 300, usize::MAX]));
    property(300, 150, cases, |(lines, ends_last_line, read_size)| {
        let mut text: String =
            lines.iter().flat_map(|&(before, rest)| [before, rest, "\n"]).collect();
        if !ends_last_line && !text.ends_with("\\\n") {
            text.pop();
        }
        let expected = expected_names(&lines);
        for scanner in &scanners {
            let tokens = same_in_all_ways(scanner, text.as_bytes(), read_size);
            let mut names: Vec<&str> =
                tokens.iter().map(|token| scanner.name(token.kind)).collect();
            if let Some(error) = names.iter().position(|&name| name == "ERROR") {
                names.truncate(error + 1);
            }
            assert_eq!(names, expected);
        }
        expected.contains(&"DEDENT")
    });
}

#[test]
fn a_stray_line_is_one_error_and_the_levels_stay_balanced() {
    let names = spelt(&format!("{LAYOUT}{}", TOKENS[0]), "x\n    x\n  x\n  x\n    x\nx").concat();
    let lines = "T:xNEWLINE:\nINDENT:T:xNEWLINE:\nERROR:T:xNEWLINE:\nT:xNEWLINE:\nT:xNEWLINE:\n";
    assert_eq!(names, format!("{lines}DEDENT:T:xNEWLINE:"));
}

#[test]
fn an_error_rule_can_forbid_tabs() {
    let rules = "%indent N I D\n%error /\\t/ \"no tabs\"\n%token X \"x\"";
    assert_eq!(spelt(rules, "x\n\tx"), ["X:x", "N:\n", "ERROR:\t", "X:x", "N:"]);
}
