use std::sync::Arc;

use proptest::prelude::*;

use super::explore::{Explored, Loser};
use super::threads::{Stepper, accepted};
use super::*;
use crate::testing::property;

fn build(named: &[(&str, &str)], regexes: &[&str]) -> Result<Arc<OrderedNfa>, Mistake> {
    let patterns = Patterns {
        named: named.to_vec(),
        rules: regexes.iter().map(|regex| Source::Regex(regex)).collect(),
        modes: vec![(0..regexes.len()).collect()],
        ignore_case: false,
    };
    OrderedNfa::new(&patterns).map(Arc::new)
}

/// The class of each character up to the first that has none, or else of the end of input too.
fn classes(nfa: &OrderedNfa, text: &str) -> Vec<usize> {
    let classes = text.chars().map(|c| nfa.class_of(c)).chain([Some(nfa.end_class())]);
    classes.map_while(|class| class).collect()
}

/// The rule and the length of the longest match in an ASCII text.
fn longest(dfa: &mut LazyDfa, text: &str) -> Option<(usize, usize)> {
    let mut state = dfa.start(0);
    let mut longest = dfa.accept(state).map(|rule| (rule, 0));
    for (index, class) in classes(&dfa.nfa, text).into_iter().enumerate() {
        state = dfa.next(state, class);
        if state == DEAD {
            break;
        }
        if let Some(rule) = dfa.accept(state) {
            longest = Some((rule, text.len().min(index + 1)));
        }
    }
    longest
}

/// The plain twin of [`longest`]: it simulates the NFA, and remembers nothing.
fn simulated(nfa: &OrderedNfa, text: &str) -> Option<(usize, usize)> {
    let mut stepper = Stepper::default();
    let mut threads = stepper.start(nfa, 0).unwrap();
    let mut longest = accepted(nfa, &threads).map(|rule| (rule, 0));
    for (index, class) in classes(nfa, text).into_iter().enumerate() {
        threads = stepper.step(nfa, &threads, class).unwrap();
        if let Some(rule) = accepted(nfa, &threads) {
            longest = Some((rule, text.len().min(index + 1)));
        }
    }
    longest
}

fn matched<'a>(
    named: &[(&str, &str)],
    regexes: &[&str],
    text: &'a str,
) -> Option<(usize, &'a str)> {
    let (rule, length) = longest(&mut LazyDfa::new(build(named, regexes).unwrap()), text)?;
    Some((rule, &text[..length]))
}

#[test]
fn a_lazy_loop_ends_its_own_rule_and_no_other() {
    assert_eq!(matched(&[], &["<.*?>"], "<a>b>"), Some((0, "<a>")));
    assert_eq!(matched(&[], &["<.*?>", "<.*>"], "<a>b>"), Some((1, "<a>b>")));
}

#[test]
fn the_first_match_wins_only_after_a_lazy_choice() {
    assert_eq!(matched(&[], &["(a|ab)"], "ab"), Some((0, "ab")));
    assert_eq!(matched(&[], &["x*?(a|ab)"], "ab"), Some((0, "a")));
    assert_eq!(matched(&[], &["x*?(ab|a)"], "ab"), Some((0, "ab")));
}

#[test]
fn a_pattern_can_call_itself() {
    let block = [("B", r"\(({B}|[^()])*\)")];
    assert_eq!(matched(&block, &["{B}"], "(a(b)())c)"), Some((0, "(a(b)())")));
    assert_eq!(matched(&block, &["{B}"], "(a(b)"), None);
}

#[test]
fn a_match_through_the_end_of_input_beats_an_earlier_rule() {
    assert_eq!(matched(&[], &["a", r"a\z"], "a"), Some((1, "a")));
    assert_eq!(matched(&[], &["a", r"a\z"], "aa"), Some((0, "a")));
    assert_eq!(matched(&[], &[r"a\z*\z"], "a"), Some((0, "a")));
}

#[test]
fn mistakes_name_their_pattern() {
    let mistake = |named: &[(&str, &str)], regex| build(named, &[regex]).unwrap_err();
    let through_nullable = mistake(&[("N", "n?"), ("A", "{N}{B}"), ("B", "b|{A}")], "a");
    assert_eq!(through_nullable.place, Place::Named(1));
    assert!(through_nullable.why.starts_with("is left-recursive"));
    assert_eq!(mistake(&[], "{X}").why, "uses {X}, which is not defined");
    assert_eq!(mistake(&[], "(a").why, "has a ( that is never closed");
    assert_eq!(mistake(&[], "a**").why, "has * where a character should be");
    assert_eq!(mistake(&[], "^a").why, "has ^ where a character should be");
}

#[test]
fn rules_that_never_win_are_found() {
    let nfa = build(&[], &["[a-z]+", "if", "[a-z0-9]", r"[^\s\S]", r"b\z"]).unwrap();
    let losers = [Loser { rule: 1, winner: Some(0) }, Loser { rule: 3, winner: None }];
    assert_eq!(LazyDfa::new(nfa).losers(0), losers);
}

#[test]
fn case_is_ignored_by_the_ends_of_a_range() {
    let cases = |first: char, last: char| both_cases(first.into(), last.into());
    assert_eq!(cases('a', 'c'), [(0x41, 0x43), (0x61, 0x63)]);
    assert_eq!(cases('A', 'z'), [(0x41, 0x7A)]);
    assert_eq!(cases('ß', 'ß'), [(0xDF, 0xDF)]);
    assert_eq!(cases('\u{80}', '\u{FFFE}'), [(0x80, 0xFFFE)]);
}

fn regexes(atoms: &'static [&str], marks: &'static [&str]) -> impl Strategy<Value = String> {
    let atom = prop::sample::select(atoms).prop_map(str::to_owned);
    atom.prop_recursive(3, 12, 2, move |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, prop::sample::select(marks)).prop_map(|(a, mark)| format!("({a}){mark}")),
        ]
    })
}

#[test]
fn greedy_patterns_match_what_a_regex_library_does() {
    let rules = prop::collection::vec(regexes(&["a", "b", "[ab]", "."], &["?", "*", "+"]), 1..4);
    property(200, 120, (rules, "[abc]{1,7}"), |(rules, text)| {
        let whole = |rule: &String| regex_lite::Regex::new(&format!("^({rule})$")).unwrap();
        let references: Vec<_> = rules.iter().map(whole).collect();
        let expected = (0..=text.len()).rev().find_map(|length| {
            Some((references.iter().position(|regex| regex.is_match(&text[..length]))?, length))
        });
        let rules: Vec<&str> = rules.iter().map(String::as_str).collect();
        let mut lazy = LazyDfa::new(build(&[], &rules).unwrap());
        assert_eq!(longest(&mut lazy, &text), expected);

        let Explored { dfa, is_whole, .. } = lazy.explore(0, u64::MAX);
        assert!(is_whole);
        let accepted = |length| Some((dfa.accept[dfa.run(&text[..length])?]?, length));
        assert_eq!((0..=text.len()).rev().find_map(accepted), expected);
        expected.is_some_and(|(_, length)| length > 0)
    });
}

#[test]
fn a_table_that_is_thrown_away_again_and_again_changes_no_match() {
    let regex = || regexes(&["a", "b", ".", "{R}", r"\z"], &["?", "*", "+", "??", "*?", "+?"]);
    let texts = prop::collection::vec("[ab]{1,8}", 4);
    property(200, 120, (regex(), regex(), regex(), texts), |(inner, first, second, texts)| {
        let nfa = build(&[("R", &format!("a({inner})?"))], &[&first, &second]).unwrap();
        let (mut roomy, mut cramped) = (LazyDfa::new(nfa.clone()), LazyDfa::new(nfa.clone()));
        cramped.most_bytes = 200;
        for text in &texts {
            let expected = simulated(&nfa, text);
            assert_eq!(longest(&mut roomy, text), expected);
            assert_eq!(longest(&mut cramped, text), expected);
        }
        cramped.clearings > 0
    });
}
