//! Rules that define a token by a regex: `NUM -> /[0-9]+/`, or `NUM -> [0-9]+` in plain BNF.

use super::outline::Rule;
use crate::diagnostic::{Remark, Span};
use crate::grammar::{Draft, Pattern, RuleKind, TokenRule, Word};
use crate::notation::characters::{class_length, is_plainly_class};
use crate::notation::names::Names;
use crate::notation::quote::quoted;

pub struct Definition<'a> {
    head: &'a Word,
    /// Without its slashes.
    regex: Span,
    body: Span,
}

/// Parts the definitions from the other rules.
pub fn part<'a>(
    text: &str,
    rules: &'a [Rule],
    names: &Names,
) -> (Vec<Definition<'a>>, Vec<&'a Rule>) {
    // Where terminals are quoted, `[0-9]+` is EBNF.
    let is_quoted_terminal = |word: &str| {
        let is_whole = quoted(word, true).is_some_and(|(length, _)| length == word.len());
        is_whole && !word.contains("[^")
    };
    let mut pieces = rules.iter().flat_map(|rule| &rule.pieces);
    let has_quotes = pieces.any(|piece| piece.of(text).split_whitespace().any(is_quoted_terminal));
    let (mut definitions, mut others) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let (head, body) = (&rule.start.head, rule.pieces[0]);
        let may_be_bare = index > 0 && !has_quotes && is_only_rule(rules, index);
        if rule.pieces.len() > 1 {
            others.push(rule);
        } else if is_between_slashes(body.of(text), names.is_terminal(&head.name)) {
            definitions.push(Definition {
                head,
                regex: Span::new(body.start + 1, body.end - 1),
                body,
            });
        } else if may_be_bare && is_bare_regex(body.of(text), names) {
            definitions.push(Definition { head, regex: body, body });
        } else {
            others.push(rule);
        }
    }
    (definitions, others)
}

/// The rules for one head stand together.
fn is_only_rule(rules: &[Rule], index: usize) -> bool {
    let has_same_head = |other: &Rule| other.start.head.name == rules[index].start.head.name;
    !rules[..index].last().is_some_and(has_same_head)
        && !rules.get(index + 1).is_some_and(has_same_head)
}

fn is_between_slashes(body: &str, is_declared: bool) -> bool {
    let Some(inner) = body.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')) else {
        return false;
    };
    let is_regex = !inner.contains(char::is_whitespace) && inner.contains(['[', '\\']);
    is_regex || (is_declared && !inner.is_empty())
}

/// One word that has a set such as `[a-z]` and no non-terminal, and cannot match the empty text.
fn is_bare_regex(body: &str, names: &Names) -> bool {
    let starts_class = |(at, _): (usize, &str)| {
        class_length(&body[at..], |name| names.knows(name))
            .is_some_and(|length| is_plainly_class(&body[at..at + length]))
    };
    if body.contains(char::is_whitespace) || !body.match_indices('[').any(starts_class) {
        return false;
    }
    let outside_sets = body.split('[').map(|part| part.rsplit(']').next().unwrap_or_default());
    let mut words = outside_sets.flat_map(|part| part.split(|c: char| "()|?*+{}".contains(c)));
    let is_token =
        regex_syntax::parse(body).is_ok_and(|regex| regex.properties().minimum_len() > Some(0));
    is_token && !words.any(|word| names.is_head(word) || word.contains('<'))
}

pub fn declare(text: &str, definitions: &[Definition], draft: &mut Draft, notes: &mut Vec<Remark>) {
    if let Some(bare) = definitions.iter().find(|own| own.regex == own.body) {
        notes.push(Remark::note(bare.body, "this is read as a regex that defines a token"));
    }
    // Copying from a PDF scatters spaces through a regex, and leaves one after the first slash.
    let scattered = definitions.iter().find(|own| own.regex.of(text).starts_with(' '));
    if let Some(own) = scattered {
        let message = "the spaces in these regexes are dropped; write \\x20 for one that is meant";
        notes.push(Remark::note(own.body, message));
    }
    for Definition { head, regex, body } in definitions {
        let mut regex = regex.of(text).to_owned();
        if scattered.is_some() {
            regex.retain(|c| c != ' ');
        }
        let name = head.terminal_name().to_owned();
        let kind = RuleKind::Token { name, pattern: Pattern::Regex(regex), category: None };
        draft.directives.rules.push(TokenRule::new(kind, *body));
    }
}
