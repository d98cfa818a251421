//! Precedence against a shift-reduce parser, and `%operators` against precedence climbing.

use std::cmp::Ordering;

use proptest::collection::vec;
use proptest::prelude::*;

use super::{derive, planned, sentence, tree};
use crate::testing::property;

const BINARY: [&str; 3] = ["p", "q", "r"];
const PREFIX: &str = "neg";
const SUFFIX: &str = "bang";

/// Operands with their prefixes and suffixes, joined by binary operators.
fn expressions() -> impl Strategy<Value = Vec<&'static str>> {
    vec((0..3_usize, 0..6_usize, 0..5_usize), 2..8).prop_map(|operands| {
        let mut tokens = Vec::new();
        for (operator, prefixes, suffixes) in operands {
            tokens.push(BINARY[operator]);
            tokens.extend(vec![PREFIX; prefixes.saturating_sub(3)]);
            tokens.push("x");
            tokens.extend(vec![SUFFIX; suffixes.saturating_sub(3)]);
        }
        tokens.split_off(1)
    })
}

fn shuffled_operators() -> impl Strategy<Value = Vec<&'static str>> {
    Just([&BINARY[..], &[PREFIX, SUFFIX]].concat()).prop_shuffle()
}

fn body(operator: &str) -> String {
    match operator {
        PREFIX => format!("{PREFIX} E"),
        SUFFIX => format!("E {SUFFIX}"),
        _ => format!("E {operator} E"),
    }
}

/// As yacc does it. Each level is its directive and its operators.
fn shift_reduce(levels: &[(&str, Vec<&str>)], tokens: &[&str]) -> String {
    let level = |operator: &str| levels.iter().position(|(_, own)| own.contains(&operator));
    let (mut operands, mut operators): (Vec<String>, Vec<&str>) = (Vec::new(), Vec::new());
    for &token in tokens.iter().chain(&["$"]) {
        while let Some(&top) = operators.last().filter(|_| token != "x" && token != PREFIX) {
            match (level(top).cmp(&level(token)), levels[level(top).unwrap()].0) {
                (Ordering::Less, _) | (Ordering::Equal, "right") => break,
                (Ordering::Equal, "nonassoc") => return "rejected".to_owned(),
                _ => {}
            }
            operators.pop();
            let right = operands.pop().unwrap();
            let left = if top == PREFIX { String::new() } else { operands.pop().unwrap() + " " };
            operands.push(format!("[{left}{top} {right}]"));
        }
        match token {
            "x" => operands.push(token.to_owned()),
            SUFFIX => {
                *operands.last_mut().unwrap() = format!("[{} {SUFFIX}]", operands.last().unwrap())
            }
            _ => operators.push(token),
        }
    }
    operands.concat()
}

#[test]
fn precedence_gives_the_trees_of_a_shift_reduce_parser() {
    let kinds = vec(prop::sample::select(vec!["left", "left", "right", "right", "nonassoc"]), 5);
    let cases = (shuffled_operators(), kinds, 1..3_usize, 0..4, expressions());
    property(500, 250, cases, |(operators, kinds, together, style, tokens)| {
        let levels: Vec<(&str, Vec<&str>)> =
            kinds.into_iter().zip(operators.chunks(together).map(<[_]>::to_vec)).collect();
        let mut text = String::from("%notation bnf\n");
        for (kind, operators) in &levels {
            text += &format!("%{kind} {}\n", operators.join(" "));
        }
        text += match style {
            0 => "E -> E p E | E q E | E r E | neg E | E bang | x",
            1 => "E -> x | B | U\nB -> E p E | E q E | E r E\nU -> neg E | E bang",
            2 => "E -> x | E O E | E bang | neg E\nO -> p | q | r",
            // Here every operator can also follow a whole expression.
            _ => {
                "S -> E | E T\nT -> p y | q y | r y | bang y\nE -> x | E p E | E q E | E r E | neg E | E bang"
            }
        };
        let wanted = shift_reduce(&levels, &tokens);
        assert_eq!(tree(&text, &tokens.join(" ")), wanted);
        wanted != "rejected"
    });
}

/// As ANTLR does it. `order` has the tightest operator first, and only the first `allowed` may be taken.
fn climb(order: &[&str], right: &str, tokens: &mut &[&str], allowed: usize) -> String {
    let rank = |operator: &str| order.iter().position(|&own| own == operator).unwrap();
    let mut left = "x".to_owned();
    if *tokens.split_off_first().unwrap() == PREFIX {
        left = format!("[{PREFIX} {}]", climb(order, right, tokens, rank(PREFIX)));
    }
    while let Some(&operator) = tokens.first().filter(|&&next| rank(next) < allowed) {
        tokens.split_off_first();
        left = if operator == SUFFIX {
            format!("[{left} {SUFFIX}]")
        } else {
            let allowed = rank(operator) + usize::from(operator == right);
            format!("[{left} {operator} {}]", climb(order, right, tokens, allowed))
        };
    }
    left
}

#[test]
fn operators_give_the_trees_of_precedence_climbing() {
    let cases = (shuffled_operators(), 0..3_usize, any::<bool>(), expressions());
    property(300, 200, cases, |(order, right, can_follow, tokens)| {
        let bodies: Vec<String> = order.iter().map(|operator| body(operator)).collect();
        let text = format!(
            "%notation bnf\n%operators E\n%right R\n%prec R E -> {}\n{}E -> {} | x",
            body(BINARY[right]),
            if can_follow { "S -> E | E p y | E q y | E bang y\n" } else { "" },
            bodies.join(" | ")
        );
        assert_eq!(
            tree(&text, &tokens.join(" ")),
            climb(&order, BINARY[right], &mut &tokens[..], 5)
        );
        tokens.len() > 5
    });
}

#[test]
fn an_operator_without_precedence_goes_by_the_order_of_productions() {
    let text = "%left p\nE -> E p E | E q E | x";
    assert_eq!(tree(text, "x q x p x p x"), "[[[x q x] p x] p x]");
    assert_eq!(tree(text, "x p x q x"), "[x p [x q x]]");
}

#[test]
fn a_long_chain_of_operators_stays_within_its_allowance() {
    for declarations in
        ["%left p\n%right neg\n%right q", "%operators E\n%right R\n%prec R E -> E q E"]
    {
        let (grammar, plan) = planned(&format!("{declarations}\nE -> E q E | neg E | E p E | x"));
        for link in ["x p ", "x q ", "neg x q "] {
            let input = sentence(&grammar, &(link.repeat(5000) + "x"));
            assert_eq!(
                derive(&grammar, &plan, &input).last(),
                Some(&crate::parser::event::Event::Accept)
            );
        }
    }
}
