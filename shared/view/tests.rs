//! Properties of the page's data. `tests/browser` checks what the page makes of it.

use proptest::prelude::*;
use serde_json::Value;

use super::Subject;
use super::layout::{self, Arrow, RADIUS};
use crate::api;
use crate::testing::seeded;

fn data(language: &str, source: &str) -> Value {
    let mut subject = Subject::new(&api::Grammar::builtin(language).unwrap()).unwrap();
    subject.read("", source.as_bytes(), None).unwrap();
    subject.data()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn lexemes_cover_the_source_and_end_in_the_state_of_their_token(
        source in r#"([ \n,.e"\\é-]|[0-9]|tru|true|\[){0,20}"#,
    ) {
        let lexer = &data("json", &source)["lexer"];
        let mut at = 0;
        for step in list(&lexer["steps"]).iter().filter(|step| step[0] == "emit") {
            let lexeme = &lexer["lexemes"][step[1].as_u64().unwrap() as usize];
            prop_assert_eq!(&lexeme["start"], at);
            at = lexeme["end"].as_u64().unwrap();
            if lexeme["role"] == "token" {
                let state = &lexer["states"][step[3].to_string()];
                prop_assert_eq!(&state["accepts"], &lexeme["record"]["name"]);
            }
        }
        prop_assert_eq!(at as usize, source.chars().count());
    }

    #[test]
    fn the_steps_meet_each_error_where_the_parser_did(source in "([a1+*()@] ){0,25}") {
        let parser = &data("expr", &source)["parser"];
        let (steps, errors) = (list(&parser["steps"]), list(&parser["errors"]));
        let rejections: Vec<&Value> = steps.iter().filter(|step| step[0] == "reject").collect();
        prop_assert!(rejections.len() <= errors.len());
        for (step, error) in rejections.iter().zip(errors) {
            let item = &parser["items"][step[4].as_u64().unwrap() as usize];
            prop_assert_eq!(&item[2], &error["span"][0]);
        }
        let last = &steps[steps.len() - 1][0];
        prop_assert!(last == "reject" || (last == "accept" && rejections.len() == errors.len()));
    }

    #[test]
    fn states_keep_apart_and_arrows_join_them(
        pairs in prop::collection::btree_set((0..9_usize, 0..9_usize), 0..30),
        captions in prop::collection::vec(0..12_usize, 9),
    ) {
        let arrows: Vec<Arrow> =
            pairs.iter().map(|&(from, to)| Arrow { from, to, label_width: from + to }).collect();
        let layout = layout::arrange(&captions, &arrows);
        let distance = |state: usize, (x, y): layout::Point| {
            let centre = layout.circles[state].centre;
            (centre.0 - x).hypot(centre.1 - y)
        };
        for (state, circle) in layout.circles.iter().enumerate() {
            let (x, y) = circle.centre;
            prop_assert!((RADIUS..layout.size.0).contains(&x) && (RADIUS..layout.size.1).contains(&y));
            prop_assert!((0..state).all(|other| distance(other, circle.centre) > 2.0 * RADIUS));
        }
        for (arrow, route) in arrows.iter().zip(&layout.routes) {
            prop_assert!((distance(arrow.from, route.curve[0]) - RADIUS).abs() < 1.0);
            prop_assert!((distance(arrow.to, route.curve[route.curve.len() - 1]) - RADIUS).abs() < 1.0);
            let is_clear = |&knot| (0..captions.len()).all(|state| distance(state, knot) > RADIUS - 1.0);
            prop_assert!(route.curve.iter().step_by(3).all(is_clear));
        }
    }
}
