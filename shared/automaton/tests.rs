use proptest::prelude::*;

use super::*;
use crate::testing::property;

fn automata(regexes: &[&str]) -> (Dfa, Dfa) {
    let mut nfa = Nfa::new();
    for (rule, regex) in regexes.iter().enumerate() {
        let start = nfa.branch(0).unwrap();
        let end = nfa.add_regex(start, &regex_syntax::parse(regex).unwrap()).unwrap();
        nfa.states[end].accept = Some(rule);
    }
    let dfa = Dfa::new(&nfa, 10_000).unwrap();
    (dfa.minimal(), dfa)
}

pub fn regexes() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["a", "b", "c", "é", "[ab]", "[^a]", "[b-é]", "ab", "漢"])
        .prop_map(str::to_owned);
    leaf.prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, prop::sample::select(vec!["*", "+", "?", "{2}", "{1,3}", "{2,}"]))
                .prop_map(|(a, operator)| format!("({a}){operator}")),
        ]
    })
}

/// How many states Moore's refinement leaves, not counting a dead one.
fn distinct_states(dfa: &Dfa) -> usize {
    let mut blocks: Vec<usize> =
        dfa.accept.iter().map(|accept| accept.map_or(0, |rule| rule + 1)).collect();
    for _ in 0..dfa.states() {
        let signature = |state: usize| {
            (
                blocks[state],
                dfa.moves(state).map(|(class, to)| (class, blocks[to])).collect::<Vec<_>>(),
            )
        };
        let signatures: Vec<_> = (0..dfa.states()).map(signature).collect();
        blocks = signatures
            .iter()
            .map(|own| signatures.iter().position(|other| other == own).unwrap())
            .collect();
    }
    blocks.iter().enumerate().filter(|(state, block)| state == *block).count()
}

#[test]
fn both_dfas_match_as_the_regex_crate_does() {
    let texts = prop::collection::vec("[abcé漢]{0,4}", 40);
    property(300, 200, (regexes(), regexes(), texts), |(first, second, texts)| {
        let (minimal, dfa) = automata(&[&first, &second]);
        let references =
            [first, second].map(|regex| regex_lite::Regex::new(&format!("^(?:{regex})$")).unwrap());
        let mut some_match = false;
        for text in texts {
            let expected = references.iter().position(|regex| regex.is_match(&text));
            assert_eq!(dfa.run(&text).and_then(|state| dfa.accept[state]), expected);
            assert_eq!(minimal.run(&text).and_then(|state| minimal.accept[state]), expected);
            some_match |= expected.is_some();
        }
        some_match
    });
}

#[test]
fn hopcroft_leaves_as_many_states_as_moore() {
    // Moore's refinement, as written above, takes cubic time.
    const MOST_STATES: usize = 60;
    property(300, 100, (regexes(), regexes()), |(first, second)| {
        let (minimal, dfa) = automata(&[&first, &second]);
        if dfa.states() > MOST_STATES {
            return false;
        }
        assert_eq!(minimal.states(), distinct_states(&dfa));
        minimal.states() < dfa.states()
    });
}

#[test]
fn the_textbooks_example_has_four_states() {
    assert_eq!(automata(&["(a|b)*abb"]).0.states(), 4);
}

#[test]
fn a_state_that_leads_nowhere_is_dropped() {
    assert_eq!(automata(&["a", r"bc[^\x00-\x{10FFFF}]"]).0.states(), 2);
}
