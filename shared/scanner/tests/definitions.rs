//! The plain scanner against one that follows the manual word for word, with `regex_lite`.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use regex_lite::Regex;

use super::{plain_tokens, scanner, spelt_by};
use crate::automaton::tests::regexes;
use crate::testing::property;

const MODES: [&str; 3] = ["main", "M", "N"];

#[derive(Clone, Debug)]
pub struct Rule {
    regex: String,
    /// Whether it must be present, and its regex.
    context: Option<(bool, &'static str)>,
    until: Option<&'static str>,
    changes: Vec<&'static str>,
    modes: Vec<&'static str>,
    is_skipped: bool,
}

fn lazy_regexes() -> impl Strategy<Value = String> {
    let operator = select(vec!["*?", "+?", "??", "{1,3}?"]);
    let middle = prop_oneof![regexes(), Just(".".to_owned())];
    (regexes(), middle, operator, option::of(regexes())).prop_map(
        |(first, middle, operator, last)| {
            format!("{first}({middle}){operator}{}", last.unwrap_or_default())
        },
    )
}

fn rules() -> impl Strategy<Value = Rule> {
    let regex = prop_oneof![2 => regexes(), 1 => lazy_regexes()];
    let context = prop_oneof![
        (Just(true), select(vec!["a", "[bé]", "ab", "[ab]*c", "[^!]*!"])),
        (Just(false), select(vec!["a", "[bé]", "ab", "[^!]*!"])),
    ];
    let until = select(vec!["c", "ab", "$1", "b$1"]);
    let changes = select(vec![
        vec!["push(M)"],
        vec!["push(N)"],
        vec!["push(main)"],
        vec!["pop"],
        vec!["pop"],
        vec!["mode(M)"],
        vec!["mode(main)"],
        vec!["pop", "push(N)"],
        vec!["pop", "pop"],
    ]);
    let parts = (
        regex,
        option::weighted(0.4, context),
        option::weighted(0.15, until),
        option::weighted(0.5, changes),
        prop::sample::subsequence(MODES.to_vec(), 1..=3),
        prop::bool::weighted(0.2),
    );
    parts.prop_map(|(regex, mut context, until, changes, modes, is_skipped)| {
        // A `.` first keeps a rule from matching the empty text. `$1` needs a group.
        let is_nullable = Regex::new(&format!("^(?:{regex})$")).unwrap().is_match("");
        let regex = format!("{}({regex})", if is_nullable { "." } else { "" });
        // `regex_lite` has no look-ahead, and only that of one character can be spelt without it.
        if is_lazy(&regex) && context.is_some_and(|(is_present, _)| !is_present) {
            context = Some((false, "a"));
        }
        Rule { regex, context, until, changes: changes.unwrap_or_default(), modes, is_skipped }
    })
}

pub fn rule_lists() -> impl Strategy<Value = Vec<Rule>> {
    vec(rules(), 1..5).prop_map(|mut rules| {
        let (regex, modes) = ("(.)".to_owned(), MODES.to_vec());
        rules.push(Rule {
            regex,
            context: None,
            until: None,
            changes: Vec::new(),
            modes,
            is_skipped: false,
        });
        rules
    })
}

fn is_lazy(regex: &str) -> bool {
    ["*?", "+?", "??", "}?"].iter().any(|operator| regex.contains(operator))
}

pub fn grammar_of(rules: &[Rule]) -> String {
    let mut text = String::new();
    for (number, rule) in rules.iter().enumerate() {
        let directive =
            if rule.is_skipped { "%skip".to_owned() } else { format!("%token T{number}") };
        let context = match rule.context {
            Some((true, regex)) => format!("(?={regex})"),
            Some((false, regex)) => format!("(?!{regex})"),
            None => String::new(),
        };
        let mut actions: Vec<String> =
            rule.changes.iter().map(|&change| change.to_owned()).collect();
        actions.extend(rule.until.map(|until| format!("until(\"{until}\")")));
        let arrow = if actions.is_empty() { "" } else { "->" };
        text += &format!("%mode {}\n", rule.modes.join(" "));
        text += &format!("{directive} /{}{context}/ {arrow} {}\n", rule.regex, actions.join(", "));
    }
    text
}

/// A rule with its regexes compiled.
struct Reference<'a> {
    rule: &'a Rule,
    whole: Regex,
    context: Regex,
    /// For a lazy rule: its lexeme as the first group, and then its context.
    lazy: Regex,
}

impl<'a> Reference<'a> {
    fn new(rule: &'a Rule) -> Self {
        let after = match rule.context {
            Some((true, regex)) => regex,
            Some((false, _)) => "[^a]|$",
            None => "",
        };
        Self {
            rule,
            whole: Regex::new(&format!("^(?:{})$", rule.regex)).unwrap(),
            context: Regex::new(&format!("^(?:{})", rule.context.unwrap_or_default().1)).unwrap(),
            lazy: Regex::new(&format!("^({})(?:{after})", rule.regex)).unwrap(),
        }
    }

    /// The length of its match at the start of `text`.
    fn length(&self, text: &str) -> Option<usize> {
        if is_lazy(&self.rule.regex) {
            return Some(self.lazy.captures(text)?[1].len());
        }
        let is_present = self.rule.context.is_none_or(|(is_present, _)| is_present);
        (1..=text.len()).rfind(|&length| {
            text.is_char_boundary(length)
                && self.whole.is_match(&text[..length])
                && self.context.is_match(&text[length..]) == is_present
        })
    }
}

/// The stack, with the present mode last, after `changes`. `None` if there is nothing to pop.
fn changed<'a>(stack: &[&'a str], changes: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut stack = stack.to_vec();
    for change in changes {
        if !change.starts_with("push") {
            stack.pop();
        }
        match change.split(['(', ')']).nth(1) {
            Some(mode) => stack.push(mode),
            None if stack.is_empty() => return None,
            None => {}
        }
    }
    Some(stack)
}

fn expected_tokens(rules: &[Rule], text: &str) -> Vec<String> {
    let references: Vec<Reference> = rules.iter().map(Reference::new).collect();
    let mut tokens = Vec::new();
    let mut stack = vec!["main"];
    let mut rest = text;
    while !rest.is_empty() {
        let (mut winner, mut length) = (0, 0);
        for (number, reference) in references.iter().enumerate() {
            let own = reference.length(rest).unwrap_or(0);
            if reference.rule.modes.contains(&stack[stack.len() - 1]) && own > length {
                (winner, length) = (number, own);
            }
        }
        let Reference { rule, whole, .. } = &references[winner];
        if let Some(until) = rule.until {
            let close = until.replace("$1", &whole.captures(&rest[..length]).unwrap()[1]);
            let Some(distance) = rest[length..].find(&close) else {
                tokens.push(format!("ERROR:{rest}"));
                break;
            };
            length += distance + close.len();
        }
        let lexeme = &rest[..length];
        match changed(&stack, &rule.changes) {
            None => tokens.push(format!("ERROR:{lexeme}")),
            Some(after) => {
                stack = after;
                if !rule.is_skipped {
                    tokens.push(format!("T{winner}:{lexeme}"));
                }
            }
        }
        rest = &rest[length..];
    }
    if stack.len() > 1 {
        tokens.push("ERROR:".to_owned());
    }
    tokens
}

/// Holds the scanner to the reference. A case is effective if a rule that `has_feature` wins in it.
fn check_feature(has_feature: fn(&Rule) -> bool, least_effective: u32) {
    // The long run of two letters takes the scanner past the stride of its memos.
    let texts = "[abcé!]{0,12}[aab]{0,40}[abcé!]{0,12}";
    let first = rules().prop_filter("it lacks the feature", has_feature);
    property(100, least_effective, (first, rule_lists(), texts), |(first, mut rules, text)| {
        rules.insert(0, Rule { modes: MODES.to_vec(), is_skipped: false, ..first });
        let expected = expected_tokens(&rules, &text);
        assert_eq!(spelt_by(&scanner(&grammar_of(&rules), true).unwrap(), &text), expected);
        expected.iter().any(|token| token.starts_with("T0:"))
    });
}

#[test]
fn context_is_tested_but_not_counted() {
    check_feature(|rule| rule.context.is_some() && !is_lazy(&rule.regex), 20);
}

#[test]
fn a_lazy_rule_matches_what_the_regex_crate_does() {
    check_feature(|rule| is_lazy(&rule.regex) && rule.context.is_none(), 20);
}

#[test]
fn a_lazy_rule_goes_on_until_its_context_holds() {
    check_feature(|rule| is_lazy(&rule.regex) && rule.context.is_some(), 20);
}

#[test]
fn until_goes_through_the_first_closing_text() {
    check_feature(|rule| rule.until.is_some(), 20);
}

#[test]
fn modes_are_a_stack() {
    check_feature(|rule| rule.changes.iter().any(|change| change.starts_with("push")), 20);
}

#[test]
fn a_definition_matches_as_its_regex_in_parentheses() {
    property(100, 40, (regexes(), regexes(), "[aabbcé]{150}"), |(first, second, text)| {
        let named =
            format!("%define A /{first}|c/\n%define B /{{A}}+{second}/\n%token T /b{{B}}?/");
        let written_out = format!("%token T /b(({first}|c)+{second})?/");
        let expected = spelt_by(&scanner(&written_out, true).unwrap(), &text);
        assert_eq!(spelt_by(&scanner(&named, true).unwrap(), &text), expected);
        expected.iter().any(|token| token.starts_with("T:b") && token != "T:b")
    });
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    property(200, 100, (vec(regexes(), 1..4), "[aab]{0,60}[abcé]{0,20}"), |(regexes, text)| {
        let plain_rule = |regex: String| Rule {
            regex,
            context: None,
            until: None,
            changes: Vec::new(),
            modes: vec!["main"],
            is_skipped: false,
        };
        let mut rules: Vec<Rule> =
            regexes.iter().map(|regex| plain_rule(format!("({regex})c|({regex})a"))).collect();
        rules.push(plain_rule(".".to_owned()));
        let expected = expected_tokens(&rules, &text);
        assert_eq!(spelt_by(&scanner(&grammar_of(&rules), true).unwrap(), &text), expected);
        expected.len() < text.chars().count()
    });
}

#[test]
fn bytes_are_read_as_their_characters() {
    let cases = (any::<char>(), any::<char>(), vec(any::<char>(), 20));
    property(300, 150, cases, |(one, other, mut probes)| {
        let (low, high) = (u32::from(one.min(other)), u32::from(one.max(other)));
        let rules = format!("%skip /x/\n%token T /<[\\x{{{low:X}}}-\\x{{{high:X}}}]/");
        let scanner = scanner(&rules, false).unwrap();
        probes.extend(
            [low.wrapping_sub(1), low, high, high + 1].into_iter().filter_map(char::from_u32),
        );
        // The scanner sees a CR as a line feed.
        probes.retain(|&probe| probe != '\r');
        for probe in probes {
            let first = plain_tokens(&scanner, format!("<{probe}").as_bytes()).remove(0);
            assert_eq!(scanner.name(first.kind) == "T", (low..=high).contains(&probe.into()));
        }
        !one.is_ascii() || !other.is_ascii()
    });
}
