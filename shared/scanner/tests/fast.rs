//! No level of the fast scanner, and no way to cut the input into reads, changes the tokens.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::definitions::{Rule, grammar_of, rule_lists};
use super::{same_in_all_ways, scanner};
use crate::automaton::tests::regexes;
use crate::testing::property;

/// A text with this many good tokens has been through a block of the fast scanner.
const MANY: usize = 50;

pub fn rule_sets() -> impl Strategy<Value = String> {
    let extras = [
        "%comment \"{\" \"}\"",
        "%comment \"(*\" \"*)\" nested",
        "%comment \"/*\" \"*/\"",
        "%comment \"//\"",
        "%comment \"ab\" \"aab\"",
        "%token S /\"[^\"\\n]*\"/",
        "%token P \"(\"",
        "%token D \"/\"",
        "%token L \"/**a\"",
        "%error /c+a/ \"bad\"",
        "%skip /[ \\n]+/",
        "%ignore-case",
        "%encoding utf-8",
        "%token W /[a-c]+/",
        "%token Z /a+!/",
        "%token U /<+/ -> until(\"ab\")",
    ];
    (vec(regexes(), 1..4), prop::sample::subsequence(extras.to_vec(), 0..8)).prop_map(
        |(regexes, extras)| {
            let tokens = regexes
                .iter()
                .enumerate()
                .map(|(number, regex)| format!("%token T{number} /{regex}/\n"));
            tokens.collect::<String>() + &extras.join("\n")
        },
    )
}

pub fn texts(most: usize) -> impl Strategy<Value = Vec<u8>> {
    let pieces: Vec<&[u8]> = [
        "a",
        "b",
        "c",
        "ab",
        "é",
        "漢",
        " ",
        " ",
        "\n",
        "\r\n",
        "{",
        "}",
        "(*",
        "*)",
        "/*",
        "*/",
        "//",
        "/",
        "\"",
        "!",
        "<",
        "A",
        "aaaaaaaaaaaaaaaaaaaa",
    ]
    .into_iter()
    .map(str::as_bytes)
    .chain([&b"\xFF"[..], b"\xE6\xBC"])
    .collect();
    prop::sample::subsequence(pieces, 2..16)
        .prop_flat_map(move |pieces| vec(select(pieces), 0..most))
        .prop_map(|pieces| pieces.concat())
}

fn read_sizes() -> impl Strategy<Value = usize> {
    select(vec![1, 7, 300, 2500, usize::MAX])
}

/// Returns whether the case was effective.
fn check(rules: &str, comments: bool, text: &[u8], read_size: usize) -> bool {
    let Some(scanner) = scanner(rules, comments) else { return false };
    let tokens = same_in_all_ways(&scanner, text, read_size);
    tokens.iter().filter(|token| token.error.is_none()).count() >= MANY
}

#[test]
fn with_comments_and_errors() {
    let cases = (rule_sets(), any::<bool>(), texts(1200), read_sizes());
    property(120, 30, cases, |(rules, comments, text, read_size)| {
        check(&rules, comments, &text, read_size)
    });
}

#[test]
fn over_whole_blocks_and_pages() {
    let cases = (rule_sets(), texts(200), select(vec![20_000, usize::MAX]));
    property(16, 6, cases, |(rules, unit, read_size)| {
        check(&rules, true, &unit.repeat(40_000 / (unit.len() + 1)), read_size)
    });
}

#[test]
fn with_context_lazy_operators_until_and_modes() {
    let cases = (rule_lists(), "[aabbcé!]{200,900}", read_sizes());
    property(120, 60, cases, |(rules, text, read_size): (Vec<Rule>, String, usize)| {
        check(&grammar_of(&rules), true, text.as_bytes(), read_size)
    });
}

#[test]
fn with_strings_over_many_lines_that_swap_a_lanes_inside_and_outside() {
    let rules = "%token S /\"[^\"]*\"/\n%token W /[ab]+/";
    property(12, 12, vec("[ab \n]{0,400}", 30), |stretches| {
        let unit = stretches.join("\"") + "\"";
        check(rules, true, unit.repeat(1 + 40_000 / unit.len()).as_bytes(), usize::MAX)
    });
}

#[test]
fn with_more_states_than_permutes_look_up() {
    let keywords: String = (0..400).map(|n| format!("%token K{n} \"k{n}x{n}\"\n")).collect();
    let text: String = (0..800).map(|n| format!("k{0}x{0} ", n * 7 % 400)).collect();
    assert!(check(&keywords, true, text.as_bytes(), usize::MAX));
}
