//! The parser's steps, from the events behind `--trace` and `--tree`.
//!
//! `items` has the tokens before and after each repair. `attempts` parses them, again after each
//! error, and writes the steps into a `history`, from which the page can show any one at once.

mod attempts;
mod history;
mod items;

use serde_json::{Value, json};

use super::sample::Sample;
use super::words::{note, object};
use crate::grammar::Grammar;
use crate::parser::Method;
use attempts::{Attempts, Ending};
use items::Items;

pub fn data(grammar: &Grammar, method: Method, sample: &Sample) -> Value {
    let items = Items::new(sample);
    let mut attempts = Attempts::new(grammar, method, &items);
    // The step at which each error is met.
    let mut met = Vec::new();
    let mut cuts = Vec::new();
    for repairs in 0..=items.repairs {
        let ending = attempts.parse(repairs);
        let last_step = attempts.history.steps() - 1;
        match ending {
            Ending::Rejected => met.push(last_step),
            Ending::Accepted => break,
            Ending::Cut => {
                cuts.push(format!("Only the parser's first {last_step} steps are shown."));
                break;
            }
        }
    }

    let mut errors = Vec::new();
    for (number, error) in sample.errors.iter().enumerate() {
        let span = sample.input.get(error.at).map(|(_, span)| [span.start, span.end]);
        let step = met.get(number);
        errors.push(json!({ "note": note(&error.diagnostic), "step": step, "span": span }));
    }
    let mut history = attempts.history;
    object([
        ("steps", history.steps_data()),
        ("stack", history.stack_data()),
        ("nodes", history.nodes_data()),
        ("items", items.data(grammar, &mut history.pool)),
        ("texts", history.pool.texts.into()),
        ("errors", errors.into()),
        ("cuts", cuts.into()),
    ])
}
