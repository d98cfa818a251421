//! The general parser against naive references, and its fast paths against the plain ones.

mod operators;
mod reference;
mod trees;
mod verdicts;

use proptest::collection::vec;
use proptest::prelude::*;

use super::Plan;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::parser::Method;
use crate::parser::event::Event;
use crate::parser::steps::Steps;
use crate::testing::grammar;

/// Small grammars over `a`, `b` and `c` with left recursion, cycles and ambiguity. Each rule has one
/// production of terminals alone, so that most of them derive many sentences.
fn any_grammars() -> impl Strategy<Value = String> {
    const SYMBOLS: [&str; 8] = ["a", "b", "c", "S", "A", "B", "S", "A"];
    let rule = (vec(vec(0..SYMBOLS.len(), 1..4), 1..4), vec(0..3_usize, 0..3), 0..4_usize);
    vec(rule, 3).prop_map(|rules| {
        let mut text = String::from("%notation bnf\n");
        for (head, (mut bodies, base, place)) in ["S", "A", "B"].iter().zip(rules) {
            bodies.insert(place.min(bodies.len()), base);
            for body in bodies {
                let symbols: Vec<&str> = body.into_iter().map(|symbol| SYMBOLS[symbol]).collect();
                text += &format!("{head} -> {}\n", symbols.join(" "));
            }
        }
        text
    })
}

fn planned(text: &str) -> (Grammar, Plan) {
    let grammar = grammar(text);
    let plan = Plan::new(&grammar).unwrap();
    (grammar, plan)
}

/// The terminals with these names, which spaces part.
fn sentence(grammar: &Grammar, text: &str) -> Vec<TerminalId> {
    let named = grammar.terminals_by_name();
    text.split_whitespace().map(|name| named[name]).collect()
}

/// The events of `input`, after a check that they are a leftmost derivation of it as far as they go.
fn derive(grammar: &Grammar, plan: &Plan, input: &[TerminalId]) -> Vec<Event> {
    let tokens: Vec<Option<TerminalId>> = input.iter().copied().map(Some).collect();
    let events: Vec<Event> = Steps::new(grammar, Method::General(plan), &tokens).collect();
    let mut stack = vec![Symbol::Nonterminal(Grammar::START)];
    let mut rest = input.iter();
    for &event in &events {
        match event {
            Event::Expand(id) => {
                assert_eq!(stack.pop(), Some(Symbol::Nonterminal(grammar[id].head)));
                stack.extend(grammar[id].body.iter().rev());
            }
            Event::Match(terminal) => {
                assert_eq!(stack.pop(), Some(Symbol::Terminal(terminal)));
                assert_eq!(*rest.next().unwrap_or(&grammar.end()), terminal);
            }
            Event::Accept => assert!(stack.is_empty() && rest.len() == 0),
            Event::Reject => {}
        }
    }
    assert!(matches!(events.last(), Some(Event::Accept | Event::Reject)));
    events
}

/// The input with brackets around each node of several children, or `rejected`.
fn bracketed(grammar: &Grammar, events: &[Event]) -> String {
    let mut open: Vec<(usize, Vec<String>)> = vec![(usize::MAX, Vec::new())];
    for &event in events {
        match event {
            Event::Expand(id) => open.push((grammar[id].body.len(), Vec::new())),
            Event::Match(id) => open.last_mut().unwrap().1.push(grammar[id].name.clone()),
            Event::Accept => return open[0].1.concat(),
            Event::Reject => break,
        }
        while let Some((_, mut children)) =
            open.pop_if(|(length, children)| *length == children.len())
        {
            children.retain(|child| !child.is_empty());
            let text = children.join(" ");
            open.last_mut().unwrap().1.push(if children.len() > 1 {
                format!("[{text}]")
            } else {
                text
            });
        }
    }
    "rejected".to_owned()
}

fn tree(text: &str, input: &str) -> String {
    let (grammar, plan) = planned(text);
    bracketed(&grammar, &derive(&grammar, &plan, &sentence(&grammar, input)))
}
