use proptest::prelude::*;

use super::compare::{Comparison, Extent, compare};
use super::language::Language;
use super::{Difference, Exercise, Languages, sample};
use crate::grammar::{Grammar, builtin};
use crate::notation::write;
use crate::rewrite::rewrite;
use crate::testing::{grammar, grammars, language, names, property};

fn compared(first: &Grammar, second: &Grammar, steps: usize) -> Comparison {
    compare(&Language::first(first).unwrap(), &Language::second(second, first).unwrap(), steps)
}

/// A grammar, and the same with one symbol of a body left out or doubled.
fn near_pairs() -> impl Strategy<Value = (String, String)> {
    (grammars(), any::<prop::sample::Index>(), any::<bool>()).prop_map(|(text, index, doubles)| {
        let mut words: Vec<String> = text.split(' ').map(str::to_owned).collect();
        let is_symbol =
            |word: &str| !word.contains('\n') && !["%notation", "->", "|", "ε"].contains(&word);
        let symbols: Vec<usize> = (0..words.len()).filter(|&at| is_symbol(&words[at])).collect();
        if !symbols.is_empty() {
            let word = &mut words[*index.get(&symbols)];
            *word = if doubles { format!("{word} {word}") } else { "N0".to_owned() };
        }
        (text, words.join(" "))
    })
}

#[test]
fn a_witness_is_a_shortest_sentence_of_just_one_language() {
    property(50, 10, near_pairs(), |(first, second)| {
        let (first, second) = (grammar(&first), grammar(&second));
        let languages = [language(&first, 5), language(&second, 5)];
        let shortest = languages[0].symmetric_difference(&languages[1]).map(Vec::len).min();
        match compared(&first, &second, 5000) {
            Comparison::Differ(witness) if witness.tokens.len() <= 5 => {
                assert_eq!(Some(witness.tokens.len()), shortest);
                let owner = if witness.is_in_first {
                    Language::first(&first).unwrap()
                } else {
                    Language::second(&second, &first).unwrap()
                };
                let sentence = names(owner.grammar, &owner.terminals(&witness.tokens).unwrap());
                assert_eq!(languages[0].contains(&sentence), witness.is_in_first);
                assert_eq!(languages[1].contains(&sentence), !witness.is_in_first);
            }
            Comparison::Agree(Extent::UpTo(length)) => {
                assert!(shortest.is_none_or(|own| own > length))
            }
            Comparison::Unknown => return false,
            Comparison::Differ(_) | Comparison::Agree(Extent::Everywhere) => {
                assert_eq!(shortest, None)
            }
        }
        shortest.is_some()
    });
}

#[test]
fn no_sample_tells_a_grammar_from_its_rewriting() {
    let given = grammar("E -> E + E | E * E | T\nT -> T * T | ( E ) | id");
    let fixed = grammar(&write::grammar(&rewrite(&given, &mut Vec::new()).unwrap().grammar));
    let second = Language::second(&fixed, &given).unwrap();
    assert_eq!(sample::witness(&Language::first(&given).unwrap(), &second), None);
}

#[test]
fn a_sample_finds_what_is_too_deep_to_compare() {
    let text = builtin::named("pl0").unwrap().text;
    let given = grammar(text);
    let answer = grammar(&text.replace("\",\" Expression MoreOutputs | ε", "\",\" Expression | ε"));
    assert!(matches!(compared(&given, &answer, 5000), Comparison::Agree(Extent::UpTo(_))));
    let second = Language::second(&answer, &given).unwrap();
    assert!(sample::witness(&Language::first(&given).unwrap(), &second).unwrap().is_in_first);
}

#[test]
fn terminals_are_matched_by_name_or_by_text_and_the_end_takes_no_token() {
    let languages = |given: &str, answer: &str| {
        Exercise::new(&grammar(given)).unwrap().mark(&grammar(answer)).unwrap().languages
    };
    let same = Languages::Agree(Extent::Everywhere);
    assert_eq!(languages("%token PLUS \"+\"\nE -> E PLUS n | n", "E -> n R\nR -> + n R | ε"), same);
    assert_eq!(languages("L -> L x | x", "Z -> L $\nL -> x R\nR -> x R | ε"), same);
    assert_eq!(languages("L -> L café | ε", "L -> cafe\u{301} L | ε"), same);
    assert!(matches!(languages("S -> a a", "S -> a"), Languages::Differ(Difference::InExcess(_))));
    assert!(matches!(languages("S -> a", "S -> a S"), Languages::Differ(Difference::Missing(_))));
}

#[test]
fn an_answer_that_may_be_misread_gets_no_verdict() {
    let given = grammar("E -> E * id | id");
    let exercise = Exercise::new(&given).unwrap();
    for (answer, cause) in [
        ("E -> ID R\nR -> * ID R | ε", "ID has no rule, and is no terminal of the original"),
        ("E -> id R\nR -> × id R | ε", "is no terminal of the original"),
        ("E -> id R '$'\nR -> * id R | ε", "'$' has no rule"),
        ("R -> * id R | ε\nE -> id R", "put the rule for E first"),
        ("R -> * E | ε\nE -> id R", "put the rule for E first"),
        ("E -> E * id | id\nE -> id R\nR -> * id R | ε", "the whole original stands above"),
        ("E -> id R\nR -> * E\nE -> id R\nR -> * E | ε", "E -> id R is given twice"),
    ] {
        let error = exercise.mark(&grammar(answer)).err().unwrap();
        assert!(error.message.contains(cause), "{answer}: {}", error.message);
    }
    for wrong in ["E -> E * id | id", "Z -> E $\nE -> id R\nR -> * id | ε"] {
        assert!(!exercise.mark(&grammar(wrong)).unwrap().is_right());
    }
}
