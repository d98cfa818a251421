//! The notes for lines that are no part of a table or of the answers.

use crate::diagnostic::{Remark, Span};

/// One note for each run of `lines` that has nothing but blank lines in it. `what` they are not
/// is `answer` or `part of the table`.
pub fn notes(text: &str, lines: &[Span], what: &str) -> Vec<Remark> {
    let are_adjacent = |above: &Span, below: &Span| {
        text.get(above.end..below.start).is_some_and(|gap| !gap.contains(char::is_alphanumeric))
    };
    let mut notes = Vec::new();
    for run in lines.chunk_by(are_adjacent) {
        let message = match run.len() {
            1 => format!("this line is no {what}, so it is passed over"),
            lines => format!("the {lines} lines from here are no {what}, so they are passed over"),
        };
        notes.push(Remark::note(run[0], message));
    }
    notes
}
