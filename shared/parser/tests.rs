//! The parser against the language itself, and the fast parser against the plain one.

use std::io;
use std::ops::ControlFlow;

use proptest::collection::vec;
use proptest::prelude::*;

use super::event::Event;
use super::ll1::Ll1;
use super::recogniser::{Budget, Recogniser};
use super::steps::Steps;
use super::{ErrorKind, ParseError, Parser};
use crate::diagnostic::Position;
use crate::grammar::{Grammar, TerminalId, builtin};
use crate::render::syntax;
use crate::table::Table;
use crate::testing::{all_inputs, grammar, language, ll1_grammars, names, property, table};
use crate::tokens::{NoTerminal, Stretch, Token, TokenSource};

/// Terminals that arrive `batch` at a time. It forgets what is released, as a stream does.
pub struct Terminals<'a> {
    grammar: &'a Grammar,
    kinds: Vec<u16>,
    terminal_of: Vec<u16>,
    batch: usize,
    released: usize,
}

impl TokenSource for Terminals<'_> {
    fn load(&mut self, number: usize) -> io::Result<bool> {
        Ok(number < self.kinds.len())
    }

    fn stretch(&self, from: usize) -> Stretch<'_> {
        assert!(from >= self.released);
        let rest = self.kinds.get(from..).unwrap_or_default();
        Stretch { kinds: &rest[..rest.len().min(self.batch)], terminal_of: &self.terminal_of }
    }

    fn token(&self, number: usize) -> Option<Token> {
        let terminal = TerminalId::new((*self.kinds.get(number)?).into());
        let name = self.grammar[terminal].name.as_str();
        let position = self.position(number)?;
        Some(Token {
            terminal: Some(terminal),
            name: name.into(),
            lexeme: name.as_bytes().into(),
            position,
        })
    }

    fn position(&self, number: usize) -> Option<Position> {
        Some(Position { line: 1, column: number + 1 })
    }

    fn offset(&self, number: usize) -> u64 {
        // Tokens this far apart shorten the reach, so that short inputs have checkpoints too.
        number as u64 * 10_000
    }

    fn has_positions(&self) -> bool {
        true
    }

    fn release(&mut self, number: usize) {
        self.released = number;
    }
}

pub fn errors(parser: &mut Parser, input: &[TerminalId], batch: usize) -> Vec<ParseError> {
    let mut tokens = Terminals {
        grammar: parser.grammar,
        kinds: input.iter().map(|terminal| terminal.index() as u16).collect(),
        terminal_of: (0..NoTerminal::lookaheads(parser.grammar) as u16).collect(),
        batch,
        released: 0,
    };
    let mut errors = Vec::new();
    let mut report = |_: &mut Terminals, error| {
        errors.push(error);
        Ok(if errors.len() < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    };
    parser.parse(&mut tokens, &mut report).unwrap();
    errors
}

/// Returns how many errors both found.
fn assert_twins_agree(
    grammar: &Grammar,
    table: &Table,
    input: &[TerminalId],
    batch: usize,
) -> usize {
    let messages = |fast: bool, batch: usize| {
        let mut messages = Vec::new();
        for error in errors(&mut Parser::new(grammar, table, fast), input, batch) {
            let ErrorKind::Syntax(syntax_error) = &error.kind else { panic!("no syntax error") };
            let edit = error.repair.map(|repair| repair.edit);
            messages.push((error.at, syntax::message(grammar, syntax_error), edit));
        }
        messages
    };
    let plain = messages(false, usize::MAX);
    assert_eq!(messages(true, batch), plain);
    plain.len()
}

/// A long input that the parser takes. `choices` pick the tokens, among those after which the input
/// can go on.
fn wander(grammar: &Grammar, table: &Table, choices: &[usize]) -> Vec<TerminalId> {
    let mut recogniser = Ll1::new(grammar, table, false);
    recogniser.restart();
    let mut state = recogniser.committed();
    let mut input = Vec::new();
    for choice in choices {
        let mut expected = recogniser.expected(&state, &mut Budget::unlimited());
        let turn = choice % expected.len().max(1);
        expected.rotate_left(turn);
        let step = expected.into_iter().find_map(|terminal| {
            let mut after = state.clone();
            assert!(recogniser.feed(&mut after, terminal));
            let can_go_on = terminal != grammar.end()
                && recogniser.expected(&after, &mut Budget::unlimited()) != [grammar.end()];
            can_go_on.then_some((terminal, after))
        });
        let Some((terminal, after)) = step else { break };
        input.push(terminal);
        state = after;
    }
    input
}

#[test]
fn an_ll1_table_accepts_just_the_language() {
    const LONGEST: usize = 4;
    property(60, 45, ll1_grammars(), |text| {
        let grammar = grammar(&text);
        let (_, table) = table(&grammar);
        let language = language(&grammar, LONGEST);
        let mut parser = Parser::new(&grammar, &table, true);
        for input in all_inputs(&grammar, LONGEST) {
            let is_sentence = language.contains(&names(&grammar, &input));
            assert_eq!(errors(&mut parser, &input, usize::MAX).is_empty(), is_sentence);

            let terminals: Vec<_> = input.iter().copied().map(Some).collect();
            let events: Vec<Event> = Steps::new(&grammar, &table, &terminals).collect();
            assert_eq!(events.last() == Some(&Event::Accept), is_sentence);
        }
        language.len() > 2
    });
}

#[test]
fn the_machine_changes_no_message() {
    let noise = vec((0..900_usize, 0..4_usize), 1..4);
    property(
        50,
        30,
        (ll1_grammars(), vec(0..60_usize, 900), noise, 1..200_usize),
        |(text, choices, noise, batch)| {
            // A list of sentences can always go on.
            let grammar = grammar(&format!("{text}%start List\nList -> N0 ';' List | ε"));
            let (_, table) = table(&grammar);
            let mut input = wander(&grammar, &table, &choices);
            for (at, terminal) in noise {
                input.insert(
                    at % (input.len() + 1),
                    TerminalId::new(terminal % grammar.end().index()),
                );
            }
            assert_twins_agree(&grammar, &table, &input, batch) > 0 && input.len() > choices.len()
        },
    );
}

#[test]
fn nor_for_the_built_in_languages() {
    let cases = (
        prop::sample::select(&["decl", "expr", "json", "let", "minic", "pl0"]),
        vec(0..720_usize, 1500),
        0..1500_usize,
        10..500_usize,
    );
    property(18, 12, cases, |(language, choices, at, batch)| {
        let grammar = grammar(builtin::named(language).unwrap().text);
        let (_, table) = table(&grammar);
        let mut input = wander(&grammar, &table, &choices);
        let is_long = input.len() == choices.len();
        input.remove(at % input.len());
        assert_twins_agree(&grammar, &table, &input, batch) > 0 && is_long
    });
}

#[test]
fn only_what_could_really_come_is_expected() {
    // FOLLOW(A) has both x and y, but after p only x can come.
    let grammar = grammar("S -> p A x | q A y\nA -> a | ε");
    let (_, table) = table(&grammar);
    let named = grammar.terminals_by_name();
    let found =
        errors(&mut Parser::new(&grammar, &table, true), &[named["p"], named["y"]], usize::MAX);
    let [ParseError { kind: ErrorKind::Syntax(error), .. }] = &found[..] else {
        panic!("not one error")
    };
    assert_eq!(error.expected, [named["x"], named["a"]]);
}

#[test]
fn a_machine_that_grows_too_large_hands_over() {
    let text: String = (0..1500).map(|at| format!("R{at} -> t{at} R{}\n", at + 1)).collect();
    let grammar = grammar(&format!("{text}R1500 -> ε"));
    let (_, table) = table(&grammar);
    let input: Vec<TerminalId> = (0..1500).map(TerminalId::new).collect();
    let mut parser = Parser::new(&grammar, &table, true);
    assert_eq!(errors(&mut parser, &input, usize::MAX).len(), 0);
    assert_eq!(errors(&mut parser, &input[..1499], usize::MAX).len(), 1);
}
