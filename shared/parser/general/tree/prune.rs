//! Takes out of an Earley set the links that no chosen tree uses.
//!
//! Precedence decides first. So an alternative that loses to its lookahead has a cost, and only the
//! cheapest ways to each item are kept. And a cycle such as `A -> A` gives endless trees, so the
//! links that close one are dropped.

use crate::grammar::TerminalId;
use crate::graph;
use crate::parser::general::earley::{Cause, ItemNumber, Link};
use crate::parser::general::plan::Plan;

/// `links` lead to the items from `first` on, whose `costs` are filled in.
pub fn keep_cheapest(
    plan: &Plan,
    lookahead: Option<TerminalId>,
    links: &mut Vec<Link>,
    costs: &mut [u32],
    first: ItemNumber,
) {
    // Matching `$` uses no input up, so there any grammar may come round in a cycle.
    let may_cycle = plan.has_cycle || lookahead == Some(plan.end());
    let may_cost = plan.has_precedence || lookahead.is_none();
    if !may_cycle && !may_cost {
        return;
    }

    let cost_by = |link: &Link, costs: &[u32]| {
        let own = match (link.cause, lookahead) {
            (Cause::Return(exit), _) => costs[exit as usize],
            (Cause::Expand(id), Some(next)) => plan.alternative(id).loses_to.contains(&next).into(),
            // An input that is cut off gets as few unfinished productions as can be.
            (Cause::Abandon, _) => 1,
            _ => 0,
        };
        own.saturating_add(costs[link.from as usize])
    };

    // The usual case: each link made a new item, out of earlier ones.
    if links.is_sorted_by(|a, b| a.to < b.to) && links.iter().all(|link| link.from < link.to) {
        for link in links.iter() {
            costs[link.to as usize] = cost_by(link, costs);
        }
        return;
    }

    // Bellman and Ford's algorithm. `settled` numbers the items as they get their last costs. An item
    // that no link made is the start of a call, and is settled from the beginning.
    let local = |item: ItemNumber| (item - first) as usize;
    let mut settled = vec![0; costs.len() - first as usize];
    let mut is_made = vec![false; settled.len()];
    for link in links.iter() {
        if !is_made[local(link.to)] && needs(link).all(|needed| needed < link.to) {
            is_made[local(link.to)] = true;
            costs[link.to as usize] = u32::MAX;
        }
    }
    let mut clock = 0_usize;
    loop {
        let before = clock;
        for link in links.iter() {
            let cost = cost_by(link, costs);
            if cost < costs[link.to as usize] {
                clock += 1;
                costs[link.to as usize] = cost;
                settled[local(link.to)] = clock;
            }
        }
        if clock == before {
            break;
        }
    }
    links.retain(|link| cost_by(link, costs) == costs[link.to as usize]);
    let is_later = |link: &Link, item: ItemNumber| {
        item >= first && settled[local(item)] >= settled[local(link.to)]
    };
    if may_cycle && links.iter().any(|link| needs(link).any(|item| is_later(link, item))) {
        drop_cycles(links, &settled, first);
    }
}

/// The items without which a link cannot be followed.
fn needs(link: &Link) -> impl Iterator<Item = ItemNumber> {
    let exit = if let Cause::Return(exit) = link.cause { Some(exit) } else { None };
    exit.into_iter().chain([link.from])
}

/// Within a cycle, an item may need only those that were settled before it. The link that settled
/// it is such a one, so every item keeps a derivation.
fn drop_cycles(links: &mut Vec<Link>, settled: &[usize], first: ItemNumber) {
    let local = |item: ItemNumber| item.checked_sub(first).map(|index| index as usize);
    let mut edges = vec![Vec::new(); settled.len()];
    for link in links.iter() {
        edges[(link.to - first) as usize].extend(needs(link).filter_map(local));
    }
    let mut cycle_of = vec![0; settled.len()];
    for (number, component) in graph::components(&edges).iter().enumerate() {
        for &item in component {
            cycle_of[item] = number;
        }
    }
    links.retain(|link| {
        let to = (link.to - first) as usize;
        let mut needed = needs(link).filter_map(local);
        needed.all(|item| cycle_of[item] != cycle_of[to] || settled[item] < settled[to])
    });
}
