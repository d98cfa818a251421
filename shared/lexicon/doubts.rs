//! Warnings about directives that are legal, but most likely not what their author meant.
//!
//! They need no automaton, so every program gives them as it reads a grammar. `lex` alone would be
//! too late: a table carries each regex with its slashes escaped.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expand::{Piece, name_in_braces, next_piece};
use crate::diagnostic::{Remark, Span, shorten};
use crate::grammar::{Action, Directives, MAIN_MODE, Pattern, RuleKind};

pub fn warn_of_doubtful_directives(directives: &Directives, remarks: &mut Vec<Remark>) {
    warn_of_unentered_modes(directives, remarks);
    let defined: FxHashSet<&str> =
        directives.definitions.iter().map(|own| own.name.as_str()).collect();
    for definition in &directives.definitions {
        warn_of_misread_regex(&definition.regex, definition.span, &defined, remarks);
    }
    for rule in &directives.rules {
        let (RuleKind::Token { pattern, .. }
        | RuleKind::Skip(pattern)
        | RuleKind::Error { pattern, .. }) = &rule.kind
        else {
            continue;
        };
        if let Pattern::Regex(regex) = pattern {
            warn_of_misread_regex(regex, rule.span, &defined, remarks);
        }
    }
}

fn warn_of_unentered_modes(directives: &Directives, remarks: &mut Vec<Remark>) {
    let mut known = entered_modes(directives);
    for line in &directives.mode_lines {
        for name in &line.names {
            if known.insert(name) {
                let name = shorten(name);
                remarks.push(
                    Remark::warning(line.span, format!("nothing enters the mode {name}"))
                        .detail(format!("write -> push({name}) after the token that starts it")),
                );
            }
        }
    }
}

/// The first mode, and all that its actions lead to, directly or not.
fn entered_modes(directives: &Directives) -> FxHashSet<&str> {
    let mut targets: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for rule in &directives.rules {
        for action in &rule.actions {
            let (Action::Push(target) | Action::Switch(target)) = action else { continue };
            for mode in &rule.modes {
                targets.entry(mode).or_default().push(target);
            }
        }
    }
    let mut entered = FxHashSet::default();
    let mut stack = vec![MAIN_MODE];
    while let Some(mode) = stack.pop() {
        entered.insert(mode);
        stack.extend(targets.remove(mode).unwrap_or_default());
    }
    entered
}

fn warn_of_misread_regex(
    regex: &str,
    span: Span,
    defined: &FxHashSet<&str>,
    remarks: &mut Vec<Remark>,
) {
    let mut slashes = Vec::new();
    let mut depth = 0;
    let mut rest = regex;
    while let Some((piece, text)) = next_piece(&mut rest) {
        if text.starts_with('(') {
            depth += 1;
        } else if text == ")" {
            depth -= 1;
        } else if text == "/" && depth == 0 {
            slashes.push(regex.len() - rest.len() - 1);
        } else if piece == Piece::Class
            && let Some(name) = defined_name_in(text, defined)
        {
            let message = format!("in a class, {{{name}}} is just those characters");
            let advice = format!("write ({{{name}}}|[…]) to use the definition");
            remarks.push(Remark::warning(span, message).detail(advice));
        }
    }
    // flex writes context after one slash, with a whole regex on each side.
    if let [slash] = slashes[..] {
        let (before, after) = (&regex[..slash], &regex[slash + 1..]);
        let is_operand = !after.is_empty() && !after.starts_with(['*', '+', '?', '|']);
        if !before.is_empty() && !before.ends_with('|') && is_operand {
            let (before, after) = (shorten(before), shorten(after));
            remarks.push(
                Remark::warning(span, "the / inside this regex matches a slash")
                    .detail(format!("for flex's trailing context, write /{before}(?={after})/"))
                    .detail(r"for a slash, write \/"),
            );
        }
    }
}

fn defined_name_in<'a>(class: &'a str, defined: &FxHashSet<&str>) -> Option<&'a str> {
    for (at, _) in class.match_indices('{') {
        let is_part_of_escape = class[..at].ends_with(['p', 'P', 'x', 'u', '\\']);
        if let Some(name) = name_in_braces(&class[at..])
            && defined.contains(name)
            && !is_part_of_escape
        {
            return Some(name);
        }
    }
    None
}
