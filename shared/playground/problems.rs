//! Diagnostics as an editor needs them: with their range, their repair, and the settings that help.

use serde_json::{Value, json};

use crate::api::Error;
use crate::diagnostic::{Diagnostic, Hint, Position, Setting};
use crate::view;

pub fn list(diagnostics: &[Diagnostic]) -> Vec<Value> {
    diagnostics.iter().map(problem).collect()
}

pub fn of_error(error: &Error) -> Vec<Value> {
    let mut problems = list(error.earlier());
    problems.push(problem(error.diagnostic()));
    problems
}

pub fn problem(diagnostic: &Diagnostic) -> Value {
    let mut edits = Vec::new();
    for edit in &diagnostic.edits {
        edits.push(json!({ "range": range(edit.start, edit.end), "text": edit.text }));
    }
    let mut problem = view::note(diagnostic);
    problem["range"] =
        diagnostic.position.map(|start| range(start, diagnostic.end.unwrap_or(start))).into();
    problem["edits"] = edits.into();
    problem["hints"] = diagnostic.hints.iter().filter_map(hint).collect();
    problem
}

fn range(start: Position, end: Position) -> Value {
    json!([[start.line, start.column], [end.line, end.column]])
}

/// `None` for a setting that the page does not have.
fn hint(hint: &Hint) -> Option<Value> {
    let setting = match hint.setting {
        Setting::Start => "start",
        Setting::Notation => "notation",
        Setting::Arrow => "arrow",
        Setting::Epsilon => "epsilon",
        Setting::General => "general",
        Setting::Resolve => "resolve",
        Setting::IgnorePredicates => "ignorePredicates",
        _ => return None,
    };
    Some(json!({ "setting": setting, "value": hint.value, "effect": hint.effect }))
}
