//! Spots a file that holds several grammars, each under a title, which must not run together.

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::Rule;
use crate::diagnostic::{Hint, Remark, Setting, Span};
use crate::grammar::Form;
use crate::notation::token::Token;

/// The first and the last rule of one head.
#[derive(Clone, Copy)]
struct Extent {
    first: usize,
    last: usize,
}

/// A new grammar starts at a titled rule with a new head, where neither the rules before nor those
/// from there on need a rule of the other side. That is an error if both sides define some name.
pub fn check(
    rules: &[&Rule],
    bodies: &[Vec<Token>],
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    check_restart(rules, bodies, notes)?;
    if !rules.iter().skip(1).any(|rule| rule.titled) {
        return Ok(());
    }
    let mut extents: FxHashMap<&str, Extent> = FxHashMap::default();
    for (index, rule) in rules.iter().enumerate() {
        let extent = Extent { first: index, last: index };
        extents.entry(&rule.start.head.name).or_insert(extent).last = index;
    }
    // For each rule, the furthest rule that it is tied to by a use, in either direction.
    let mut tied_to: Vec<usize> = (0..rules.len()).collect();
    for (index, body) in bodies.iter().enumerate() {
        let unquoted = body.iter().filter(|token| token.word.form != Form::Quoted);
        for extent in unquoted.filter_map(|token| extents.get(token.word.name.as_str())) {
            tied_to[index] = tied_to[index].max(extent.first);
            tied_to[extent.last] = tied_to[extent.last].max(index);
        }
    }

    // The furthest rule that the rules so far use, and the furthest that has one of their heads.
    let mut furthest_used = 0;
    let mut furthest_defined = 0;
    for (index, rule) in rules.iter().enumerate() {
        let head = &rule.start.head;
        let extent = extents[head.name.as_str()];
        let is_new = extent.first == index && rule.start.mark.is_none();
        if index > furthest_used && rule.titled && is_new {
            if furthest_defined >= index && rules[0].titled {
                return Err(refusal(head.span));
            }
            if furthest_defined < index && tied_to[index] > index {
                let hint = Hint::new(Setting::Start, "chooses it").with(&head.name);
                notes.push(
                    Remark::note(head.span, "another grammar seems to start here").hint(hint),
                );
            }
        }
        furthest_used = furthest_used.max(tied_to[index]);
        furthest_defined = furthest_defined.max(extent.last);
    }
    Ok(())
}

/// A grammar and its next version: the first head comes again, and after it all the others.
fn check_restart(
    rules: &[&Rule],
    bodies: &[Vec<Token>],
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    /// No more heads than this may all get further rules under a title.
    const FEW_HEADS: usize = 3;
    let head = |index: usize| rules[index].start.head.name.as_str();
    let is_restart = |&index: &usize| head(index) == head(0) && head(index - 1) != head(0);
    let Some(restart) = (1..rules.len()).find(is_restart) else { return Ok(()) };
    let later_heads: FxHashSet<&str> = (restart..rules.len()).map(head).collect();
    if !(0..restart).all(|index| later_heads.contains(head(index))) {
        return Ok(());
    }
    let span = rules[restart].start.head.span;
    let whole_rule = |index: usize| {
        (
            head(index),
            bodies[index].iter().map(|token| token.word.name.as_str()).collect::<Vec<_>>(),
        )
    };
    let earlier: FxHashSet<_> = (0..restart).map(whole_rule).collect();
    let repeats_rule = (restart..rules.len()).any(|index| earlier.contains(&whole_rule(index)));
    if rules[restart].titled && (repeats_rule || later_heads.len() > FEW_HEADS) {
        return Err(refusal(span));
    }
    if repeats_rule || rules[restart].titled {
        let message = "another grammar seems to start here, but its rules are added to those above";
        notes.push(Remark::note(span, message));
    }
    Ok(())
}

fn refusal(span: Span) -> Remark {
    let message = "another grammar starts here, and it uses the names of the one above again";
    let hint = Hint::new(Setting::Notation, "reads all as one").with("plain");
    Remark::error(span, message).hint(hint).detail("keep one grammar in a file")
}
