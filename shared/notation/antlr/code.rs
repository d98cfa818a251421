//! What becomes of the target language's code, which we cannot run.

use super::imports::Merged;
use super::tree::find_setting;
use crate::diagnostic::{Hint, Remark, Setting, Span, count};

/// Refuses the code that may change the language, unless told to ignore it, and notes the rest.
pub fn check_code(
    grammars: &[&Merged],
    ignore_predicates: bool,
    remarks: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let mut actions: Vec<Span> = Vec::new();
    let mut obstacles: Vec<(Span, String)> = Vec::new();
    for grammar in grammars {
        if let Some(setting) = find_setting(&grammar.files[0].options, "superClass") {
            obstacles.push((setting.name.span, format!("the superClass {}", setting.value.text)));
        }
        for file in &grammar.files {
            actions.extend(&file.actions);
        }
        for rule in &grammar.rules {
            actions.extend(&rule.actions);
            for &span in &rule.predicates {
                obstacles.push((span, format!("this semantic predicate of {}", rule.name.text)));
            }
        }
    }

    if let Some((span, what)) = obstacles.iter().min()
        && !ignore_predicates
    {
        let message =
            format!("{what} is code that ll1kit cannot run, and it may change the language");
        let effect =
            "runs the grammar anyway, with every predicate taken as true and no superClass";
        return Err(
            Remark::error(*span, message).hint(Hint::new(Setting::IgnorePredicates, effect))
        );
    }
    if let Some(&first) = actions.iter().min() {
        let message = match actions.len() - 1 {
            0 => "this action is passed over".to_owned(),
            others => format!("this action and {} are passed over", count(others, "other")),
        };
        remarks.push(Remark::note(first, message));
    }
    Ok(())
}
