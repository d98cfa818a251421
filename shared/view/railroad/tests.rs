use serde_json::Value;

use crate::api::Grammar;

fn diagrams(text: &str) -> Vec<Value> {
    let grammar = Grammar::new(text).unwrap();
    super::data(grammar.text(), grammar.model())["diagrams"].as_array().unwrap().clone()
}

/// `S: a b`, for a diagram of `S` with the stations `a` and `b`.
fn summary(diagram: &Value) -> String {
    let stations = diagram["stations"].as_array().unwrap();
    let labels: Vec<&str> = stations.iter().map(|station| station[3].as_str().unwrap()).collect();
    format!("{}: {}", diagram["name"].as_str().unwrap(), labels.join(" "))
}

#[test]
fn each_symbol_as_written_is_one_station() {
    let drawn = diagrams("%notation ebnf\nS -> (a | b [c])+ { d T } e+\nT -> f | ε");
    assert_eq!(drawn.iter().map(summary).collect::<Vec<_>>(), ["S: a b c d T e", "T: f"]);
}

fn summaries(text: &str) -> Vec<String> {
    diagrams(text).iter().map(summary).collect()
}

#[test]
fn only_a_repetition_of_at_least_once_is_drawn_as_one() {
    let ebnf = |body: &str| summaries(&format!("%notation ebnf\nS -> {body}"));
    assert_eq!(ebnf("a a* b { b }"), ["S: a a b b"]);
    assert_eq!(ebnf("a+ { b }+ c c+ ((d | e))+"), ["S: a b c c d e"]);
    assert_eq!(summaries("s = { 'a' }-, 'b', { 'b' } ;"), ["s: a b b"]);
    assert_eq!(summaries("grammar G; s : 'a'+? 'b' 'b'*? ;"), ["s: a b b"]);
}

#[test]
fn a_counted_group_and_a_wildcard_have_diagrams_of_their_own() {
    assert_eq!(summaries("s = 2 * ('a' | 'b'), 'c' ;"), ["s: s_alt s_alt c", "s_alt: a b"]);
    assert_eq!(summaries("grammar G; s : 'a' .* 'b' ;"), ["s: a any_token b", "any_token: a b"]);
}

#[test]
fn a_helper_with_a_rule_in_the_text_has_its_own_diagram() {
    let drawn = diagrams("%notation bnf\n%helper R\nS -> a R\nR -> b R | ε");
    assert_eq!(drawn.iter().map(summary).collect::<Vec<_>>(), ["S: a R", "R: b R"]);
}

#[test]
fn deep_nesting_goes_on_in_further_diagrams() {
    let depth = 600;
    let drawn =
        diagrams(&format!("%notation ebnf\nS -> {}{}", "[ a ".repeat(depth), "]".repeat(depth)));
    let summaries: String = drawn.iter().map(summary).collect();
    assert!(drawn.len() > 1);
    assert_eq!(summaries.matches(" a").count(), depth);
}
