//! Rules that define a token by a regex, as `NUM -> /[0-9]+/` and `NUM -> \d+` do, or in words.

use rustc_hash::FxHashMap;

use super::outline::Rule;
use crate::diagnostic::{Hint, Remark, Setting, Span, shorten};
use crate::grammar::{Draft, Pattern, RuleKind, TokenRule, Word};
use crate::notation::characters::{class_length, is_plainly_class};
use crate::notation::line;
use crate::notation::names::Names;
use crate::notation::prose::is_description;
use crate::notation::quote::quoted;

pub struct Definition<'a> {
    head: &'a Word,
    /// Without its slashes or anchors. A description has none.
    regex: Option<Span>,
    body: Span,
}

/// Parts the definitions from the other rules.
pub fn part<'a>(
    text: &str,
    rules: &'a [Rule],
    names: &Names,
    is_plain: bool,
) -> (Vec<Definition<'a>>, Vec<&'a Rule>) {
    let is_quoted_terminal = |word: &str| {
        let is_whole = quoted(word, true).is_some_and(|(length, _)| length == word.len());
        is_whole && !word.contains("[^")
    };
    let mut pieces = rules.iter().flat_map(|rule| &rule.pieces);
    let has_quotes = pieces.any(|piece| piece.of(text).split_whitespace().any(is_quoted_terminal));
    let (mut definitions, mut others) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let (head, body) = (&rule.start.head, rule.pieces[0]);
        let is_whole = index > 0 && is_only_rule(rules, index);
        let inner = Span::new(body.start + 1, body.end.saturating_sub(1).max(body.start + 1));
        let written = body.of(text);
        let is_anchored =
            written.starts_with('^') && written.ends_with('$') && written.len() > "^$".len();
        if rule.pieces.len() > 1 {
            others.push(rule);
        } else if is_between_slashes(written, names.is_terminal(&head.name))
            || (is_whole && is_anchored && is_token_regex(inner.of(text), names))
        {
            definitions.push(Definition { head, regex: Some(inner), body });
        } else if is_whole
            && looks_like_regex(written, names, has_quotes)
            && is_token_regex(written, names)
        {
            definitions.push(Definition { head, regex: Some(body), body });
        } else if is_whole && !is_plain && is_description(written, |word| names.knows(word)) {
            definitions.push(Definition { head, regex: None, body });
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

/// It has a set such as `[a-z]`, or an escape such as `\d`. Where terminals are quoted, `[0-9]+` is
/// EBNF, so it takes an escape or a set that EBNF would read as an option: `[+-]?`.
fn looks_like_regex(body: &str, names: &Names, has_quotes: bool) -> bool {
    let class = |(at, _): (usize, &str)| {
        Some(&body[at..at + class_length(&body[at..], |name| names.knows(name))?])
    };
    let classes: Vec<&str> = body.match_indices('[').filter_map(class).collect();
    let has_class = classes.iter().any(|class| is_plainly_class(class));
    let has_escape = ["\\d", "\\w", "\\s"].iter().any(|escape| body.contains(escape))
        || (body.starts_with('[') && body.contains('\\'));
    if !has_quotes {
        return has_class || has_escape;
    }
    let has_other_sign =
        body.contains('\\') || classes.iter().any(|class| !is_plainly_class(class));
    let quotes_terminal = outside_sets(body).any(|part| part.contains(['\'', '"']));
    (has_escape || (has_class && has_other_sign)) && !quotes_terminal
}

/// One word that has no non-terminal, and cannot match the empty text.
fn is_token_regex(body: &str, names: &Names) -> bool {
    let is_spaced = outside_sets(body).any(|part| part.contains(char::is_whitespace))
        || (body.contains(char::is_whitespace) && !body.contains('\\'));
    let mut words =
        outside_sets(body).flat_map(|part| part.split(|c: char| "()|?*+{}".contains(c)));
    !is_spaced
        && !words.any(|word| names.is_head(word) || word.contains('<'))
        && regex_syntax::parse(body).is_ok_and(|regex| regex.properties().minimum_len() > Some(0))
}

fn outside_sets(regex: &str) -> impl Iterator<Item = &str> {
    regex.split('[').map(|part| part.rsplit(']').next().unwrap_or_default())
}

pub fn declare(text: &str, definitions: &[Definition], draft: &mut Draft, notes: &mut Vec<Remark>) {
    let is_bare = |own: &&Definition| own.regex.is_some() && !own.body.of(text).starts_with('/');
    if let Some(bare) = definitions.iter().find(is_bare) {
        notes.push(Remark::note(bare.body, "this is read as a regex that defines a token"));
    }
    // Copying from a PDF scatters spaces through a regex, and leaves one after the first slash.
    let scattered = definitions.iter().find(|own| own.body.of(text).starts_with("/ "));
    if let Some(own) = scattered {
        let message = "the spaces in these regexes are dropped; write \\x20 for one that is meant";
        notes.push(Remark::note(own.body, message));
    }
    for Definition { head, regex, body } in definitions {
        let Some(regex) = regex else {
            notes.push(described(head, *body));
            continue;
        };
        let mut regex = regex.of(text).to_owned();
        if scattered.is_some() {
            regex.retain(|c| c != ' ');
        }
        let name = head.terminal_name().to_owned();
        let kind = RuleKind::Token { name, pattern: Pattern::Regex(regex), category: None };
        draft.directives.rules.push(TokenRule::new(kind, *body));
    }
}

/// Drops each rule such as `letter ::= /* any of the letters */`, which would otherwise be `ε`.
pub fn free_described_in_comments(text: &str, draft: &mut Draft, notes: &mut Vec<Remark>) {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    if draft
        .productions
        .iter()
        .any(|own| own.body.is_empty() && comment_after(text, &own.head).is_some())
    {
        for production in draft.productions.iter().skip(1) {
            *counts.entry(production.head.name.clone()).or_default() += 1;
        }
    }
    draft.productions.retain(|production| {
        let is_only_empty =
            production.body.is_empty() && counts.get(&production.head.name) == Some(&1);
        let comment = if is_only_empty { comment_after(text, &production.head) } else { None };
        notes.extend(comment.map(|span| described(&production.head, span)));
        comment.is_none()
    });
}

/// The description in a comment that directly follows the arrow after `head`.
fn comment_after(text: &str, head: &Word) -> Option<Span> {
    let after_head = text.get(head.span.end..)?.trim_start();
    let body = after_head[line::arrow_length(after_head)?..].trim_start_matches([' ', '\t']);
    let opener = ["//", "/*", "(*"].into_iter().find(|opener| body.starts_with(opener))?;
    let comment = body.lines().next()?;
    let words = comment[opener.len()..].trim_matches(['/', '*', ')', ';', ' ']);
    let start = text.len() - body.len();
    is_description(words, |_| false).then_some(Span::new(start, start + comment.len()))
}

fn described(head: &Word, description: Span) -> Remark {
    let message =
        format!("this is read as a description, so {} is a terminal", shorten(&head.name));
    let hint = Hint::new(Setting::Notation, "keeps the rule").with("plain");
    Remark::note(description, message).hint(hint)
}
