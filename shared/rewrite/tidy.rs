//! Drops what is of no use, before the rewriting and after it.

use super::rules::{Body, Rules};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::sets::{Shortest, useless};

pub fn drop_useless(rules: &mut Rules, remarks: &mut Vec<Remark>) -> Result<(), Remark> {
    let original = rules.original;
    let shortest = Shortest::new(original);
    if shortest.production(Grammar::START).is_none() {
        let start = &original[Grammar::START];
        return Err(Remark::error(
            start.span,
            format!(
                "the start symbol {} derives no sentence: no derivation from it ever ends",
                start.name
            ),
        ));
    }
    let mut say = |rules: &mut Rules, id: NonterminalId, what: String| {
        remarks.extend((!original[id].helper).then(|| Remark::note(original[id].span, &what)));
        let is_left = !rules.bodies(id).is_empty();
        rules.log(what, is_left.then_some(id));
    };
    for id in rules.ids() {
        let (name, before) = (&original[id].name, rules.bodies(id));
        let productive: Vec<Body> =
            before.iter().filter(|body| shortest.length(body).is_some()).cloned().collect();
        let (is_dead, has_repeats) = (productive.is_empty(), {
            let count = productive.len();
            rules.set(id, productive);
            rules.bodies(id).len() < count
        });
        if is_dead {
            say(
                rules,
                id,
                format!(
                    "{name} is unproductive, so it is dropped, with the productions that use it"
                ),
            );
        } else if has_repeats {
            say(rules, id, format!("{name} has the same production twice, so one is dropped"));
        }
    }
    for id in drop_unreachable(rules) {
        say(rules, id, format!("{} is unreachable, so it is dropped", original[id].name));
    }
    Ok(())
}

fn drop_unreachable(rules: &mut Rules) -> Vec<NonterminalId> {
    let reachable = useless::reachable(&rules.grammar());
    let dropped: Vec<NonterminalId> =
        rules.ids().filter(|&id| !reachable[id.index()] && !rules.bodies(id).is_empty()).collect();
    dropped.iter().for_each(|&id| rules.set(id, Vec::new()));
    dropped
}

/// Drops the rules that substitution left unused, and writes out new ones that offer no choice.
pub fn finish(rules: &mut Rules) {
    for id in drop_unreachable(rules) {
        if rules.is_new(id) || !rules.original[id].helper {
            rules.log(format!("{} is no longer used, so it is dropped", rules.name(id)), []);
        }
    }
    let mut users = vec![Vec::new(); rules.ids().len()];
    for id in rules.ids() {
        rules
            .bodies(id)
            .iter()
            .flatten()
            .filter_map(|symbol| symbol.nonterminal())
            .for_each(|used| users[used.index()].push(id));
    }
    for id in rules.ids() {
        let own = rules.bodies(id);
        let [only] = &own[..] else { continue };
        if !rules.is_new(id) || (only.len() > 1 && users[id.index()].len() > 1) {
            continue;
        }
        let mut changed = std::mem::take(&mut users[id.index()]);
        only.iter()
            .filter_map(|symbol| symbol.nonterminal())
            .for_each(|used| users[used.index()].extend(&changed));
        changed.sort_unstable();
        changed.dedup();
        changed.retain(|&user| !rules.bodies(user).is_empty());
        let write_out = |body: &Body| {
            body.iter()
                .flat_map(|symbol| {
                    if *symbol == Symbol::Nonterminal(id) {
                        &only[..]
                    } else {
                        std::slice::from_ref(symbol)
                    }
                })
                .copied()
                .collect()
        };
        for &user in &changed {
            rules.set(user, rules.bodies(user).iter().map(write_out).collect());
        }
        rules.set(id, Vec::new());
        rules.log(format!("{} has one production, so it is written out", rules.name(id)), changed);
    }
}
