//! Each conflict with what is known of it. The two trees of an ambiguous sentence are data to draw.

use serde_json::{Value, json};

use super::analysis::Analysis;
use super::words::{note, shown};
use crate::advice::{Advice, Tree};
use crate::grammar::{Grammar, Symbol, spelling};
use crate::input::Text;
use crate::render::advice::spell;

pub fn data(text: &Text, grammar: &Grammar, analysis: &Analysis) -> Value {
    let mut all_advice = analysis.advice.clone();
    // What is drawn need not be worded too.
    let drawn: Vec<Value> = all_advice.iter_mut().map(|own| take_ambiguity(grammar, own)).collect();

    let mut list = Vec::new();
    for (index, remark) in analysis.explanations(text, grammar, &all_advice).into_iter().enumerate()
    {
        let (row, column) = analysis.conflicts[index].cells[0];
        let has_cure = all_advice.get(index).is_some_and(|own| own.cure.is_some());
        list.push(json!({
            "note": note(&text.locate(remark)),
            "ambiguity": drawn.get(index),
            "curableCell": has_cure.then_some([&grammar[row].name, &grammar[column].name]),
        }));
    }
    list.into()
}

fn take_ambiguity(grammar: &Grammar, advice: &mut Advice) -> Value {
    let Some(ambiguity) = advice.ambiguity.take() else { return Value::Null };
    let trees: Vec<_> = ambiguity.trees.iter().map(|tree| nodes(grammar, tree)).collect();
    json!({ "sentence": shown(&spell(grammar, &ambiguity.sentence)), "trees": trees })
}

fn nodes(grammar: &Grammar, tree: &Tree) -> Vec<Value> {
    let node = |symbol: &str, kind: &str, depth: usize| json!({ "symbol": shown(symbol), "lexeme": "", "depth": depth, "kind": kind, "item": null });
    let mut nodes = Vec::new();
    for own in &tree.nodes {
        let kind = if let Symbol::Terminal(_) = own.symbol { "leaf" } else { "rule" };
        nodes.push(node(grammar.spell(own.symbol), kind, own.depth));
        if own.production.is_some_and(|id| grammar[id].body.is_empty()) {
            nodes.push(node(spelling::EMPTY, "empty", own.depth + 1));
        }
    }
    nodes
}
