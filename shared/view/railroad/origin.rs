//! What a helper was expanded from. Its place in the text is that of its group, option or repetition.

use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::input::Text;

/// What expanding adds to a rule's name. The helper for ANTLR's `.` or `~` has none of these.
const SUFFIXES: [&str; 3] = ["_alt", "_opt", "_rep"];

/// A helper that `%helper` names has a rule in the text, which starts with its name.
pub fn is_from_ebnf(text: &Text, grammar: &Grammar, id: NonterminalId) -> bool {
    let name = &grammar[id].name;
    let (place, _) = place_and_rest(text, grammar, id);
    let has_suffix = SUFFIXES.iter().any(|suffix| name.contains(suffix));
    grammar[id].helper && has_suffix && !place.contains(name)
}

/// Whether it is the helper that repeats `x+`, ANTLR's `x+?`, `{ x }+` or ISO's `{ x }-`.
pub fn is_at_least_once(text: &Text, grammar: &Grammar, id: NonterminalId) -> bool {
    let (place, rest) = place_and_rest(text, grammar, id);
    let has_plus = place.ends_with('+') || place.ends_with("+?");
    let has_mark_after_braces = place.ends_with('}') && rest.trim_start().starts_with(['+', '-']);
    let itself = Some(&Symbol::Nonterminal(id));
    let repeats = grammar.productions_of(id).any(|own| grammar[own].body.last() == itself);
    is_from_ebnf(text, grammar, id) && repeats && (has_plus || has_mark_after_braces)
}

fn place_and_rest<'a>(text: &'a Text, grammar: &Grammar, id: NonterminalId) -> (&'a str, &'a str) {
    let span = grammar[id].span;
    let place = text.content.get(span.start..span.end).unwrap_or_default();
    (place, text.content.get(span.end..).unwrap_or_default())
}
