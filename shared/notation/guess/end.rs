//! Finds a word such as `EOF` that stands for the end of input.

use crate::diagnostic::Remark;
use crate::grammar::{Form, Word, spelling};
use crate::notation::written::Written;

/// Such a word is the end marker if it only ever ends a production of the start symbol. `start` is
/// the one that the user names.
pub fn find_marker(written: &mut Written, start: Option<&str>, notes: &mut Vec<Remark>) {
    let directives = &written.draft.directives;
    let is_declared = !directives.ends.is_empty() || directives.defined_names().any(is_end_word);
    if is_declared {
        return;
    }
    if let Some(word) = marker(written, start).cloned() {
        let message = format!("{} is read as the end of input; quote it for a terminal", word.name);
        notes.push(Remark::note(word.span, message));
        written.draft.directives.ends.push(word.terminal_name().to_owned());
    }
}

fn is_end_word(word: &str) -> bool {
    spelling::END_WORDS.iter().any(|end| end.eq_ignore_ascii_case(word))
}

fn marker<'a>(written: &'a Written, start: Option<&str>) -> Option<&'a Word> {
    let own_start = written.draft.start.as_ref().or(written.rules.first().map(|rule| &rule.head));
    let start_names = spelling::readings(start.unwrap_or(&own_start?.name));
    let heads = written.heads();
    let is_marker = |word: &&Word| {
        word.form != Form::Quoted
            && is_end_word(word.terminal_name())
            && !heads.contains(word.name.as_str())
    };
    let mut at_ends = Vec::new();
    for rule in written.rules.iter().filter(|rule| start_names.contains(&rule.head.name)) {
        for alternative in &rule.alternatives {
            let last = alternative.items.last().and_then(|item| item.symbol()).filter(is_marker);
            // A `#` that is a whole alternative is an operator.
            at_ends.extend(last.filter(|word| word.name != "#" || alternative.items.len() > 1));
        }
    }
    let is_only_there = at_ends.len() == written.symbols().filter(is_marker).count();
    if is_only_there { at_ends.first().copied() } else { None }
}
