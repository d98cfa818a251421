use proptest::collection::vec;
use proptest::prelude::*;

use super::reference::Reference;
use super::{any_grammars, planned, sentence};
use crate::grammar::{Grammar, TerminalId};
use crate::parser::general::{General, Plan};
use crate::parser::recogniser::{Budget, Recogniser};
use crate::parser::tests::errors;
use crate::parser::{Method, Parser};
use crate::testing::{all_inputs, language, names, property};

/// An input with which a sentence begins, and if it can be found, the rest of that sentence.
pub fn wander(grammar: &Grammar, plan: &Plan, choices: &[usize]) -> Vec<TerminalId> {
    let mut recogniser = General::new(plan, false);
    recogniser.restart();
    let mut state = recogniser.committed();
    let mut input = Vec::new();
    for choice in choices {
        let mut expected = recogniser.expected(&state, &mut Budget::unlimited());
        expected.retain(|&terminal| terminal != grammar.end());
        let Some(&terminal) = expected.get(choice % expected.len().max(1)) else { break };
        assert!(recogniser.feed(&mut state, terminal));
        input.push(terminal);
    }
    input.extend(recogniser.completion(&state, choices.len()).unwrap_or_default());
    input
}

/// How many tokens of `input` the recogniser takes, and whether it then accepts.
pub fn recognise(recogniser: &mut General, input: &[TerminalId], end: TerminalId) -> (usize, bool) {
    recogniser.restart();
    let mut state = recogniser.committed();
    let taken = input.iter().take_while(|&&terminal| recogniser.feed(&mut state, terminal)).count();
    (taken, taken == input.len() && recogniser.feed(&mut state, end))
}

fn accepts_just_the_language(text: &str) -> bool {
    let (grammar, plan) = planned(text);
    let sentences = language(&grammar, 4);
    let mut recogniser = General::new(&plan, false);
    for input in all_inputs(&grammar, 4) {
        let (_, is_accepted) = recognise(&mut recogniser, &input, grammar.end());
        assert_eq!(is_accepted, sentences.contains(&names(&grammar, &input)), "{input:?}");
    }
    sentences.len() > 2
}

#[test]
fn any_grammar_accepts_just_its_language() {
    property(150, 90, any_grammars(), |text| accepts_just_the_language(&text));
}

#[test]
fn left_and_right_remove_no_sentence() {
    let declarations = prop::sample::select(vec![
        "%left a\n%left b\n%right c\n",
        "%right c b\n%left a\n",
        "%left b\n",
        "%operators S A\n",
        "%operators A\n%right a c\n%left b\n",
    ]);
    property(200, 120, (any_grammars(), declarations), |(rules, declarations)| {
        accepts_just_the_language(&format!("{declarations}{rules}"))
    });
}

#[test]
fn just_the_terminals_that_can_come_are_expected() {
    property(100, 60, (any_grammars(), vec(0..3_usize, 0..4)), |(text, choices)| {
        let (grammar, plan) = planned(&text);
        let mut input = wander(&grammar, &plan, &choices);
        input.truncate(choices.len());
        let can_come = |&terminal: &TerminalId| {
            if terminal == grammar.end() {
                return Reference::new(&grammar, &input).derivation().is_some();
            }
            Reference::new(&grammar, &[&input[..], &[terminal]].concat()).is_prefix()
        };
        let wanted: Vec<TerminalId> = grammar.terminals().filter(can_come).collect();

        let mut recogniser = General::new(&plan, false);
        recogniser.restart();
        let mut state = recogniser.committed();
        assert!(input.iter().all(|&terminal| recogniser.feed(&mut state, terminal)));
        assert_eq!(recogniser.expected(&state, &mut Budget::unlimited()), wanted);
        wanted.len() < grammar.terminals().len()
    });
}

#[test]
fn the_machine_agrees_with_the_plain_way() {
    let slip = prop::option::of(any::<prop::sample::Index>());
    let cases = (any_grammars(), vec(0..3_usize, 25), slip, 1..6_usize);
    property(100, 50, cases, |(text, choices, slip, batch)| {
        let (grammar, plan) = planned(&text);
        let mut input = wander(&grammar, &plan, &choices);
        if let Some(slip) = slip.filter(|_| !input.is_empty()) {
            input.remove(slip.index(input.len()));
        }
        let found = |fast: bool| {
            let errors =
                errors(&mut Parser::new(&grammar, Method::General(&plan), fast), &input, batch);
            errors
                .into_iter()
                .map(|error| (error.at, error.repair.map(|repair| repair.edit)))
                .collect::<Vec<_>>()
        };
        assert_eq!(found(true), found(false));
        input.len() > 10
    });
}

#[test]
fn a_list_keeps_one_state_however_it_is_written() {
    for rules in
        ["L -> L x | x", "L -> x L | x", "L -> W L | ε\nW -> x R Z\nR -> x R | ε\nZ -> z | ε"]
    {
        let (grammar, plan) = planned(rules);
        let mut recogniser = General::new(&plan, false);
        recogniser.restart();
        let mut state = recogniser.committed();
        let mut states = Vec::new();
        for terminal in sentence(&grammar, "x x x x x x") {
            assert!(recogniser.feed(&mut state, terminal));
            states.push(state);
        }
        assert_eq!(states[4], states[5], "{rules}");
    }
}
