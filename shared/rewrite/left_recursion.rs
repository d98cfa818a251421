//! Eliminating left recursion (the dragon book, algorithm 4.19). Read `remove_from_group` first.
//!
//! It runs on one group of mutually left-recursive rules at a time, so all others stay as they were
//! written. The book asks for a grammar with no `ε`; here `non_nullable` removes just the `ε` that is
//! in the way.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::{Analysis, Budget};
use super::non_nullable::NonNullable;
use super::order::Orders;
use super::rules::{self, Body, Rules, followed_by, starts_with};
use crate::diagnostic::{Remark, list};
use crate::grammar::{NonterminalId, Symbol};
use crate::sets::recursion::LeftRecursion;
use crate::sets::useless;

/// Bringing hidden recursion to light makes new rules, which may need a round of their own.
const MAX_ROUNDS: usize = 8;
/// The substitutions into one rule may copy the largest grammar allowed this many times.
const MAX_COPIES: usize = 20;

/// Rules that can each begin with the others.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    members: Vec<NonterminalId>,
    /// Some of the recursion is behind nullable symbols.
    is_hidden: bool,
}

/// A group whose rewriting would grow too large stays as it is.
pub fn remove(rules: &mut Rules, orders: &mut Orders, budget: &mut Budget) -> Result<(), Remark> {
    let mut non_nullable = NonNullable::default();
    for _ in 0..MAX_ROUNDS {
        let analysis = Analysis::new(rules, budget)?;
        let mut groups = groups(&analysis);
        if !rules.spared.is_empty() {
            let in_conflict: FxHashSet<_> = analysis.cells.iter().map(|cell| cell.head).collect();
            groups.retain(|group| group.members.iter().any(|id| in_conflict.contains(id)));
        }
        non_nullable.nullable = analysis.sets.nullable;
        let mut changed = false;
        for Group { members, is_hidden } in groups {
            changed |= if is_hidden {
                non_nullable.expose_recursion(rules, &members, budget.largest)
            } else {
                let order = orders.arrange(members);
                remove_from_group(rules, &order, &mut non_nullable, budget.largest)
            };
        }
        if !changed {
            break;
        }
    }
    Ok(())
}

fn groups(analysis: &Analysis) -> Vec<Group> {
    let grammar = &analysis.grammar;
    let recursion = LeftRecursion::new(grammar, &analysis.sets);
    let reachable = useless::reachable(grammar);
    let mut groups: BTreeMap<usize, Group> = BTreeMap::new();
    for head in grammar.nonterminals().filter(|id| reachable[id.index()]) {
        let links: Vec<_> =
            grammar.productions_of(head).flat_map(|id| recursion.links(id)).collect();
        if !links.is_empty() {
            let group = groups.entry(recursion.group(head)).or_default();
            group.members.push(head);
            group.is_hidden |= links.iter().any(|(link, _)| link.position > 0);
        }
    }
    let mut groups: Vec<Group> = groups.into_values().collect();
    groups.sort();
    groups
}

/// ```text
/// for each Ai in order:
///     for each Aj before Ai:
///         substitute Aj into the productions Ai -> Aj γ
///     remove the immediate left recursion of Ai
/// ```
///
/// It returns false, with the group as it was, if the grammar would grow past `largest`.
fn remove_from_group(
    rules: &mut Rules,
    order: &[NonterminalId],
    non_nullable: &mut NonNullable,
    largest: usize,
) -> bool {
    let before: Vec<_> = order.iter().map(|&id| (id, rules.bodies(id))).collect();
    let ranks: FxHashMap<NonterminalId, usize> = order.iter().copied().zip(0..).collect();
    for &a_i in order {
        if !substitute_earlier_rules(rules, a_i, &ranks, largest) {
            for (id, bodies) in before {
                rules.set(id, bodies.to_vec());
            }
            let name = rules.name(a_i);
            let reason =
                format!("going on would make {name} too large, so its group is put back as it was");
            rules.log(reason, []);
            return false;
        }
        split_operands(rules, a_i, non_nullable);
        remove_immediate_left_recursion(rules, a_i, non_nullable);
    }
    true
}

/// The inner loop. It goes straight to each `Aj` that a production starts with, and returns false if
/// the grammar would grow past `largest`.
fn substitute_earlier_rules(
    rules: &mut Rules,
    a_i: NonterminalId,
    ranks: &FxHashMap<NonterminalId, usize>,
    largest: usize,
) -> bool {
    let mut substituted = Vec::new();
    let mut copied: usize = 0;
    loop {
        let bodies = rules.bodies(a_i);
        let leaders = bodies.iter().filter_map(|body| body.first()?.nonterminal());
        let earlier = leaders.filter(|id| ranks.get(id).is_some_and(|&rank| rank < ranks[&a_i]));
        let Some(a_j) = earlier.min_by_key(|id| ranks[id]) else { break };
        let growth = rules::size(&bodies).saturating_mul(rules.bodies(a_j).len());
        copied = copied.saturating_add(growth);
        if rules.size().saturating_add(growth) > largest || copied / MAX_COPIES > largest {
            return false;
        }
        rules.substitute(a_i, a_j);
        substituted.push(rules.name(a_j).to_owned());
    }
    if !substituted.is_empty() {
        let reason = format!(
            "{} is left-recursive through {}, so that is substituted where it comes first",
            rules.name(a_i),
            list(substituted, "and")
        );
        rules.log(reason, [a_i]);
    }
    true
}

/// ```text
/// A -> A α1 | … | A αm | β1 | … | βn      becomes      A  -> β1 A' | … | βn A'
///                                                      A' -> α1 A' | … | αm A' | ε
/// ```
fn remove_immediate_left_recursion(
    rules: &mut Rules,
    a: NonterminalId,
    non_nullable: &mut NonNullable,
) {
    let old_bodies = rules.bodies(a);
    if !old_bodies.iter().any(|body| starts_with(body, a)) {
        return;
    }
    let mut alphas: Vec<Body> = Vec::new();
    let mut betas: Vec<Body> = Vec::new();
    for body in old_bodies.iter() {
        if !starts_with(body, a) {
            betas.push(body.clone());
        } else if non_nullable.derives_empty(&body[1..]) {
            // An `α` that derives `ε` would make `A'` left-recursive in turn.
            alphas.extend(non_nullable.without_empty(rules, &body[1..]));
        } else {
            alphas.push(body[1..].to_vec());
        }
    }
    let each_followed_by = |bodies: &[Body], id: NonterminalId| -> Vec<Body> {
        bodies.iter().map(|body| followed_by(body, id)).collect()
    };
    let or_empty = |bodies: Vec<Body>| [bodies, vec![Body::new()]].concat();

    let name = rules.name(a).to_owned();
    let is_plain_list = betas.iter().all(|beta| beta.is_empty())
        && !alphas.iter().any(|alpha| alpha.contains(&Symbol::Nonterminal(a)));
    let mut changed = vec![a];
    let reason = if alphas.is_empty() {
        rules.set(a, betas);
        format!("{name} derives itself, which adds nothing")
    } else if is_plain_list {
        // `A -> A'` would be all that is left of `A`, so `A` itself serves as `A'`.
        rules.set(a, or_empty(each_followed_by(&alphas, a)));
        format!("{name} is left-recursive; it is a plain list, which may as well grow to the right")
    } else {
        let a_prime = non_nullable.add(rules, a, true);
        rules.set(a, each_followed_by(&betas, a_prime));
        rules.set(a_prime, or_empty(each_followed_by(&alphas, a_prime)));
        changed.push(a_prime);
        format!(
            "{name} is left-recursive, so the repetition moves into {}, which is right-recursive",
            rules.name(a_prime)
        )
    };
    changed.extend(non_nullable.write_pending(rules));
    rules.log(reason, changed);
}

/// Not in the book, whose algorithm leaves a conflict in a rule that recurs at both ends.
///
/// ```text
/// A -> A + A | - A | n      becomes      A -> A + B | B
///                                        B -> - B | n
/// ```
///
/// An `A` is a `B` and any number of tails `+ B`. So an `A` at the end of a production may as well be
/// a `B`: the tails that it loses can follow the whole production instead.
fn split_operands(rules: &mut Rules, a: NonterminalId, non_nullable: &mut NonNullable) {
    let old_bodies = rules.bodies(a);
    let recurs_at_end =
        |body: &Body| body.len() > 1 && body.last() == Some(&Symbol::Nonterminal(a));
    if !old_bodies.iter().any(|body| starts_with(body, a)) || !old_bodies.iter().any(recurs_at_end)
    {
        return;
    }
    let is_nullable =
        old_bodies.iter().any(|body| !starts_with(body, a) && non_nullable.derives_empty(body));
    let b = non_nullable.add(rules, a, is_nullable);
    let mut bodies_of_a = Vec::new();
    let mut bodies_of_b = Vec::new();
    for body in old_bodies.iter() {
        let new_body = if recurs_at_end(body) {
            followed_by(&body[..body.len() - 1], b)
        } else {
            body.clone()
        };
        if starts_with(body, a) {
            bodies_of_a.push(new_body);
        } else {
            bodies_of_b.push(new_body);
        }
    }
    bodies_of_a.push(vec![Symbol::Nonterminal(b)]);
    rules.set(a, bodies_of_a);
    rules.set(b, bodies_of_b);
    let reason = format!(
        "{} recurs at both ends, so its last operands become {} and all groups from the left",
        rules.name(a),
        rules.name(b)
    );
    rules.log(reason, [a, b]);
}
