//! The replies themselves. `tests/browser` checks what the page makes of them.

use serde_json::{Value, json};

use super::session::Session;

const LEFT_RECURSIVE: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const LIST: &str = "S -> a R\nR -> , a R | ε";

fn ask(request: &Value) -> Value {
    ask_in(&mut Session::default(), request)
}

fn ask_in(session: &mut Session, request: &Value) -> Value {
    serde_json::from_str(&session.answer(request.to_string().as_bytes())).unwrap()
}

#[test]
fn a_session_follows_the_grammar_the_settings_and_the_input() {
    let mut session = Session::default();
    let mut verdict = |request: Value| ask_in(&mut session, &request)["verdict"].clone();
    let accepted = "no conflicts; input accepted";
    let rejected = "no conflicts; input rejected: 1 error";
    assert_eq!(verdict(json!({ "grammar": LIST, "input": "a, a" })), accepted);
    assert_eq!(verdict(json!({ "grammar": LIST, "input": ", a" })), rejected);
    let settings = json!({ "start": "R" });
    assert_eq!(verdict(json!({ "grammar": LIST, "input": ", a", "settings": settings })), accepted);
    assert_eq!(
        verdict(json!({ "grammar": "S -> a | a b", "input": "b" })),
        "not LL(1): 1 conflict"
    );
}

#[test]
fn a_problem_has_its_range_and_its_repair() {
    let reply = ask(&json!({ "grammar": "S -> ( id )", "input": "( x ) )" }));
    let problem = &reply["inputProblems"][0];
    assert_eq!(problem["range"], json!([[1, 7], [1, 8]]));
    assert_eq!(problem["edits"][0]["text"], "");
}

#[test]
fn a_malformed_grammar_is_refused_with_its_place() {
    let reply = ask(&json!({ "grammar": "S -> x\n%token x /[/" }));
    assert_eq!(reply["refusal"][0]["range"][0][0], 2);
}

#[test]
fn a_cure_removes_its_conflict_and_rewriting_removes_all() {
    let shown = ask(&json!({ "grammar": LEFT_RECURSIVE, "parts": ["conflicts"] }));
    let cell = &shown["parts"]["conflicts"][0]["curableCell"];
    let cured = ask(
        &json!({ "job": "cure", "grammar": LEFT_RECURSIVE, "row": cell[0], "column": cell[1] }),
    );
    assert_eq!(ask(&json!({ "grammar": cured["grammar"] }))["verdict"], "not LL(1): 1 conflict");

    let rewritten = ask(&json!({ "job": "rewrite", "grammar": LEFT_RECURSIVE }));
    let shown = ask(&json!({ "grammar": rewritten["grammar"], "input": "a + b * c" }));
    assert_eq!(shown["verdict"], "no conflicts; input accepted");
}

#[test]
fn an_ambiguous_sentence_comes_with_two_different_trees() {
    let reply = ask(&json!({ "grammar": "E -> E + E | id", "parts": ["conflicts"] }));
    let ambiguity = &reply["parts"]["conflicts"][0]["ambiguity"];
    assert_eq!(ambiguity["sentence"], "id '+' id '+' id");
    assert_ne!(ambiguity["trees"][0], ambiguity["trees"][1]);
}

fn mark(exercise: &str, grammar: &str, answers: &Value) -> Value {
    ask(&json!({ "job": "mark", "exercise": exercise, "grammar": grammar, "answers": answers }))
}

#[test]
fn each_mistake_names_its_field() {
    let sets = mark("sets", LIST, &json!({ "FIRST(S)": "a", "FOLLOW(R)": "a" }));
    assert_eq!(sets["summary"], "1 of 4 right, 2 left blank");
    assert_eq!(sets["problems"][0]["field"], "FOLLOW(R)");

    let table = mark("table", LIST, &json!({ "M[S, a]": "a R", "M[R, ',']": "R -> , a R" }));
    assert_eq!(table["summary"], "2 of 3 right");
    assert_eq!(table["problems"][0]["field"], "M[R, $]");

    let unreadable = mark("table", LIST, &json!({ "M[S, a]": "a R", "M[R, $]": "zork" }));
    assert_eq!(unreadable["isMarked"], false);
    assert_eq!(unreadable["problems"][0]["field"], "M[R, $]");
}

#[test]
fn a_rewriting_is_marked_without_giving_the_cure_away() {
    let given = "S -> S , a | a";
    assert_eq!(mark("rewrite", given, &json!({ "grammar": LIST }))["isRight"], true);
    let unchanged = mark("rewrite", given, &json!({ "grammar": given }));
    assert_eq!(unchanged["isRight"], false);
    assert!(!unchanged.to_string().contains("cure"));
}

#[test]
fn a_sheet_is_written_in_the_format_asked_for() {
    let request = json!({ "job": "sheet", "sheet": "symbols", "format": "csv", "grammar": "S -> id id", "input": "x x" });
    assert_eq!(ask(&request)["text"], "index,lexeme,name,line,column,count\n0,x,id,1,1,2\n");
}

#[test]
fn a_trace_and_a_derivation_end_at_the_first_error() {
    let text = |sheet: &str| {
        let request = json!({ "job": "sheet", "sheet": sheet, "format": "csv", "grammar": "S -> a b", "input": "a a" });
        ask(&request)["text"].clone()
    };
    let steps = "1,S $,a a $,S -> a b\n2,a b $,a a $,match a\n3,b $,a $,rejected\n";
    assert_eq!(text("trace"), format!("step,stack,input,action\n{steps}"));
    assert_eq!(text("derivation"), "step,production,form\n0,,S\n1,S -> a b,a b\n");
}

#[test]
fn resolved_left_recursion_is_still_a_conflict() {
    let reply = ask(&json!({ "grammar": LEFT_RECURSIVE, "settings": { "resolve": true } }));
    assert_eq!(reply["isInConflict"], true);
}

#[test]
fn a_made_up_sentence_is_accepted_and_depends_on_the_seed() {
    let input = |seed: u64| {
        ask(&json!({ "job": "sentence", "grammar": LEFT_RECURSIVE, "seed": seed }))["input"].clone()
    };
    assert_ne!(input(1), input(2));
    let settings = json!({ "general": true });
    let shown = ask(&json!({ "grammar": LEFT_RECURSIVE, "settings": settings, "input": input(1) }));
    assert_eq!(shown["verdict"], "general grammar; input accepted");
    assert!(ask(&json!({ "job": "sentence", "grammar": "S -> a S" }))["refusal"].is_array());
}
