//! Properties of the page's data. `tests/browser` checks what the page makes of it.

use proptest::prelude::*;
use serde_json::Value;

use super::Subject;
use super::layout::{self, Arrow, RADIUS};
use crate::api;
use crate::testing::property;

fn data(language: &str, source: &str) -> Value {
    let mut subject = Subject::new(&api::Grammar::builtin(language).unwrap()).unwrap();
    subject.read("", source.as_bytes(), None).unwrap();
    subject.data()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

#[test]
fn lexemes_cover_the_source_and_end_in_the_state_of_their_token() {
    property(100, 70, r#"([ \n,.e"\\é-]|[0-9]|tru|true|\[){0,20}"#, |source| {
        let lexer = &data("json", &source)["lexer"];
        let mut at = 0;
        let mut has_token = false;
        for step in list(&lexer["steps"]).iter().filter(|step| step[0] == "emit") {
            let lexeme = &lexer["lexemes"][number(&step[1])];
            assert_eq!(number(&lexeme["start"]), at);
            at = number(&lexeme["end"]);
            if lexeme["role"] == "token" {
                let state = &lexer["modes"][0]["states"][step[3].to_string()];
                assert_eq!(state["accepts"], lexeme["record"]["name"]);
                has_token = true;
            }
        }
        assert_eq!(at, source.chars().count());
        has_token
    });
}

#[test]
fn the_steps_meet_each_error_where_the_parser_did() {
    property(100, 70, "([a1+*()@] ){0,25}", |source| {
        let parser = &data("expr", &source)["parser"];
        let steps = list(&parser["steps"]);
        let errors = list(&parser["errors"]);
        let rejections: Vec<&Value> = steps.iter().filter(|step| step[0] == "reject").collect();
        assert!(rejections.len() <= errors.len());
        for (step, error) in rejections.iter().zip(errors) {
            let item = &parser["items"][number(&step[4])];
            assert_eq!(item[2], error["span"][0]);
        }
        let last = &steps[steps.len() - 1][0];
        assert!(last == "reject" || (last == "accept" && rejections.len() == errors.len()));
        !rejections.is_empty()
    });
}

#[test]
fn a_recursive_token_has_no_automaton_and_its_end_is_searched_for() {
    let grammar = api::Grammar::new("grammar G; s : C ; C : '(*' (C | .)*? '*)' ;").unwrap();
    let mut subject = Subject::new(&grammar).unwrap();
    subject.read("", b"(* a (* b (* c *) *) *)", None).unwrap();
    assert!(subject.part("automata")["cuts"][0].as_str().unwrap().ends_with("no automaton: C."));
    let lexer = subject.part("lexer");
    let kinds: Vec<&Value> = list(&lexer["steps"]).iter().map(|step| &step[0]).collect();
    assert_eq!(kinds[kinds.len() - 3..], ["stop", "search", "emit"]);
}

#[test]
fn states_keep_apart_and_arrows_join_them() {
    const STATES: usize = 9;
    let pairs = prop::collection::btree_set((0..STATES, 0..STATES), 0..30);
    let captions = prop::collection::vec(0..12_usize, STATES);
    property(100, 70, (pairs, captions), |(pairs, captions)| {
        let arrows: Vec<Arrow> =
            pairs.iter().map(|&(from, to)| Arrow { from, to, label_width: from + to }).collect();
        let layout = layout::arrange(&captions, &arrows);
        let distance = |state: usize, (x, y): layout::Point| {
            let centre = layout.circles[state].centre;
            (centre.0 - x).hypot(centre.1 - y)
        };
        for (state, circle) in layout.circles.iter().enumerate() {
            let (x, y) = circle.centre;
            assert!((RADIUS..layout.size.0).contains(&x) && (RADIUS..layout.size.1).contains(&y));
            assert!((0..state).all(|other| distance(other, circle.centre) > 2.0 * RADIUS));
        }
        for (arrow, route) in arrows.iter().zip(&layout.routes) {
            assert!((distance(arrow.from, route.curve[0]) - RADIUS).abs() < 1.0);
            assert!((distance(arrow.to, route.curve[route.curve.len() - 1]) - RADIUS).abs() < 1.0);
            let is_clear = |&knot| (0..STATES).all(|state| distance(state, knot) > RADIUS - 1.0);
            assert!(route.curve.iter().step_by(3).all(is_clear));
        }
        arrows.len() > 2
    });
}
