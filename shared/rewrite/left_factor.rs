//! Left factoring (the dragon book, algorithm 4.21).
//!
//! ```text
//! A -> α β1 | … | α βn | γ      becomes      A  -> α A' | γ
//!                                            A' -> β1 | … | βn
//! ```
//!
//! The book takes the longest prefix of any two bodies first. This takes the prefix of all that start
//! alike, and then factors `A'` in turn, which gives the same rules.

use rustc_hash::FxHashMap;

use super::rules::{Body, Rules, followed_by};
use crate::diagnostic::list;
use crate::grammar::{NonterminalId, Symbol};

pub fn left_factor(rules: &mut Rules, head: NonterminalId) {
    let mut pending = vec![head];
    while let Some(a) = pending.pop() {
        let old_bodies = rules.bodies(a);
        let mut bodies = Vec::new();
        let mut prefixes = Vec::new();
        let mut made = Vec::new();
        for group in group_by_first_symbol(&old_bodies) {
            if let [only] = group[..] {
                bodies.push(only.clone());
                continue;
            }
            let alpha = common_prefix(&group);
            let betas = group.iter().map(|body| body[alpha.len()..].to_vec()).collect();
            let (a_prime, is_new) = rules.helper(a, betas);
            bodies.push(followed_by(alpha, a_prime));
            prefixes.push(rules.spell(alpha));
            if is_new {
                made.push(a_prime);
            }
        }
        if prefixes.is_empty() {
            continue;
        }
        rules.set(a, bodies);
        pending.extend(made.iter().rev());
        let reason = format!(
            "several productions of {} start with {}, so that is factored out",
            rules.name(a),
            list(prefixes, "or")
        );
        rules.log(reason, [a].into_iter().chain(made));
    }
}

/// The groups are in the order of their first bodies.
fn group_by_first_symbol(bodies: &[Body]) -> Vec<Vec<&Body>> {
    let mut groups: Vec<Vec<&Body>> = Vec::new();
    let mut numbers: FxHashMap<Option<&Symbol>, usize> = FxHashMap::default();
    for body in bodies {
        let number = *numbers.entry(body.first()).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Vec::new());
        }
        groups[number].push(body);
    }
    groups
}

fn common_prefix<'b>(bodies: &[&'b Body]) -> &'b [Symbol] {
    let mut prefix = &bodies[0][..];
    for body in bodies {
        let length = prefix.iter().zip(*body).take_while(|(a, b)| a == b).count();
        prefix = &prefix[..length];
    }
    prefix
}
