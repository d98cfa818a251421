//! Finds the start rule, which an ANTLR grammar does not name.

use rustc_hash::FxHashSet;

use super::tree::{EOF, Part, PartKind, Rule};
use crate::notation::syntax::Repeat;

/// The first rule that ends in `EOF`. One that may also end otherwise, as `end : ';' | EOF` does,
/// counts only if no other rule uses it.
pub fn start_rule<'a>(rules: &[&'a Rule<'a>]) -> Option<&'a Rule<'a>> {
    let mut used = FxHashSet::default();
    for rule in rules {
        for part in rule.parts() {
            if let PartKind::Name(name) = part.kind
                && name != rule.name.text
            {
                used.insert(name);
            }
        }
    }
    rules.iter().copied().find(|rule| {
        let ends = last_parts(rule);
        let ends_in_eof = |end: &Option<&Part>| end.is_some_and(|part| part.is_name(EOF));
        if used.contains(rule.name.text) {
            ends.iter().all(ends_in_eof)
        } else {
            ends.iter().any(ends_in_eof)
        }
    })
}

/// The last part of each alternative, or `None` for an empty one. Where that is a group, the last
/// parts of the group's alternatives stand in its place. A `?` at the very end is passed over.
fn last_parts<'a>(rule: &'a Rule) -> Vec<Option<&'a Part<'a>>> {
    let mut ends = Vec::new();
    for alternative in &rule.alternatives {
        // Going backwards: for each group that we are in, whether nothing follows it.
        let mut groups = Vec::new();
        let mut is_last = true;
        for part in alternative.parts.iter().rev() {
            match part.kind {
                PartKind::Close => groups.push(is_last),
                PartKind::Bar | PartKind::Open => {
                    if is_last {
                        ends.push(None);
                    }
                    if let PartKind::Bar = part.kind {
                        is_last = groups.last() == Some(&true);
                    } else {
                        groups.pop();
                        is_last = false;
                    }
                }
                PartKind::Repeat { repeat: Repeat::Optional, .. } if is_last => ends.push(None),
                _ if is_last => {
                    ends.push(Some(part));
                    is_last = false;
                }
                _ => {}
            }
        }
        if is_last {
            ends.push(None);
        }
    }
    ends
}
