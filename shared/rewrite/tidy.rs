//! Drops what is of no use, before the rewriting and after it.

use super::rules::{Body, Rules};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::graph;
use crate::sets::{Shortest, useless};

/// Drops the unproductive rules and then the unreachable ones, in the order that the textbook asks.
pub fn drop_useless(rules: &mut Rules, remarks: &mut Vec<Remark>) -> Result<(), Remark> {
    let original = rules.original;
    let shortest = Shortest::new(original);
    if shortest.production(Grammar::START).is_none() {
        let start = &original[Grammar::START];
        let message = format!(
            "the start symbol {} derives no sentence: no derivation from it ever ends",
            start.name
        );
        return Err(Remark::error(start.span, message));
    }
    for id in rules.ids() {
        let mut productive = rules.bodies(id).to_vec();
        productive.retain(|body| shortest.length(body).is_some());
        let count = productive.len();
        // This also drops the repeats.
        rules.set(id, productive);
        if count == 0 {
            let what = "is unproductive, so it is dropped, with the productions that use it";
            report(rules, id, what, remarks);
        } else if rules.bodies(id).len() < count {
            report(rules, id, "has the same production twice, so one is dropped", remarks);
        }
    }
    for id in drop_unreachable(rules, &[]) {
        report(rules, id, "is unreachable, so it is dropped", remarks);
    }
    Ok(())
}

fn report(rules: &mut Rules, id: NonterminalId, what: &str, remarks: &mut Vec<Remark>) {
    let message = format!("{} {what}", rules.name(id));
    if !rules.is_helper(id) {
        remarks.push(Remark::note(rules.original[id].span, &message));
    }
    let changed = if rules.is_dropped(id) { None } else { Some(id) };
    rules.log(message, changed);
}

/// Drops all that neither the start symbol nor one of `other_roots` reaches.
fn drop_unreachable(rules: &mut Rules, other_roots: &[usize]) -> Vec<NonterminalId> {
    let mut uses = useless::uses(&rules.grammar());
    uses[Grammar::START.index()].extend(other_roots);
    let reachable = graph::reached(&uses, Grammar::START.index());
    let mut dropped = Vec::new();
    for id in rules.ids() {
        if !reachable[id.index()] && !rules.is_dropped(id) {
            rules.set(id, Vec::new());
            dropped.push(id);
        }
    }
    dropped
}

/// Drops the rules that substitution left unused, and writes out new ones that offer no choice.
pub fn finish(rules: &mut Rules) {
    // A rewriting of one part leaves alone the rules that were unreachable before.
    let was_reachable = useless::reachable(rules.original);
    let left_alone: Vec<usize> =
        (0..was_reachable.len()).filter(|&id| !was_reachable[id]).collect();
    for id in drop_unreachable(rules, &left_alone) {
        if rules.is_new(id) || !rules.original[id].helper {
            rules.log(format!("{} is no longer used, so it is dropped", rules.name(id)), []);
        }
    }
    // For each non-terminal, the head of each place where it stands.
    let mut users = vec![Vec::new(); rules.ids().len()];
    for id in rules.ids() {
        for used in rules.bodies(id).iter().flatten().filter_map(|symbol| symbol.nonterminal()) {
            users[used.index()].push(id);
        }
    }
    for id in rules.ids() {
        let bodies = rules.bodies(id);
        let [only] = &bodies[..] else { continue };
        let would_be_repeated = only.len() > 1 && users[id.index()].len() > 1;
        if !rules.is_new(id) || would_be_repeated {
            continue;
        }
        let own_users = std::mem::take(&mut users[id.index()]);
        for used in only.iter().filter_map(|symbol| symbol.nonterminal()) {
            users[used.index()].extend(&own_users);
        }
        write_out(rules, id, only, own_users);
    }
}

/// Puts `only`, the one body of `id`, wherever `id` stands.
fn write_out(rules: &mut Rules, id: NonterminalId, only: &Body, mut users: Vec<NonterminalId>) {
    users.sort_unstable();
    users.dedup();
    users.retain(|&user| !rules.is_dropped(user));
    for &user in &users {
        let mut bodies = Vec::new();
        for old_body in rules.bodies(user).iter() {
            let between: Vec<&[Symbol]> =
                old_body.split(|&symbol| symbol == Symbol::Nonterminal(id)).collect();
            bodies.push(between.join(&only[..]));
        }
        rules.set(user, bodies);
    }
    rules.set(id, Vec::new());
    rules.log(format!("{} has one production, so it is written out", rules.name(id)), users);
}
