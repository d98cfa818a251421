//! Removes left recursion by substitution, one group of mutually left-recursive rules at a time.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Budget};
use super::rules::{Body, Rules};
use crate::diagnostic::{Remark, list};
use crate::grammar::{NonterminalId, Symbol};
use crate::sets::recursion::LeftRecursion;

/// Bringing hidden recursion to light makes new rules, which may need a round of their own.
const ROUNDS: usize = 8;
/// The most orders that are tried for one group.
const ORDERS: usize = 24;

/// For each group, known by its first rule: its size, and the number of the order that it gets.
#[derive(Clone, Default)]
pub struct Orders(BTreeMap<NonterminalId, (usize, usize)>);

impl Orders {
    /// Each group that has been met, with how many orders there are to try.
    pub fn alternatives(&self) -> Vec<(NonterminalId, usize)> {
        self.0
            .iter()
            .map(|(&group, &(size, _))| (group, (1..=size.min(4)).product::<usize>().min(ORDERS)))
            .collect()
    }

    pub fn with(&self, group: NonterminalId, order: usize) -> Self {
        let mut orders = self.clone();
        orders.0.entry(group).or_default().1 = order;
        orders
    }

    /// Order 0 is the textbook's and 1 its reverse. The others differ in which rules come last,
    /// since those take in all the others.
    fn arrange(&mut self, mut group: Vec<NonterminalId>) -> Vec<NonterminalId> {
        let mut number = self.0.entry(group[0]).or_insert((group.len(), 0)).1;
        if number % 2 == 1 {
            group.reverse();
        }
        number /= 2;
        for last in (1..group.len()).rev() {
            let moved = group.remove(last - number % (last + 1));
            group.insert(last, moved);
            number /= last + 1;
        }
        group
    }
}

/// A group whose rewriting would grow too large stays as it is.
pub fn remove(rules: &mut Rules, orders: &mut Orders, budget: &mut Budget) -> Result<(), Remark> {
    let mut solid = FxHashMap::default();
    for _ in 0..ROUNDS {
        let Analysis { grammar, sets, .. } = Analysis::new(rules, budget)?;
        let recursion = LeftRecursion::new(&grammar, &sets);
        let reachable = crate::sets::useless::reachable(&grammar);
        let mut groups: BTreeMap<usize, (Vec<NonterminalId>, bool)> = BTreeMap::new();
        for id in grammar.nonterminals().filter(|id| reachable[id.index()]) {
            let mut links = grammar
                .productions_of(id)
                .flat_map(|production| recursion.links(production))
                .peekable();
            if links.peek().is_some() {
                let (members, is_hidden) = groups.entry(recursion.group(id)).or_default();
                members.push(id);
                *is_hidden |= links.any(|(link, _)| link.position > 0);
            }
        }
        if groups.is_empty() {
            break;
        }
        let mut remover = Remover {
            rules,
            nullable: sets.nullable,
            solid: &mut solid,
            pending: Vec::new(),
            largest: budget.largest,
        };
        let mut has_changed = false;
        let mut groups: Vec<_> = groups.into_values().collect();
        groups.sort();
        for (members, is_hidden) in groups {
            has_changed |= if is_hidden {
                remover.expose(&members)
            } else {
                remover.substitute(&orders.arrange(members))
            };
        }
        if !has_changed {
            break;
        }
    }
    Ok(())
}

struct Remover<'r, 'a> {
    rules: &'r mut Rules<'a>,
    nullable: Vec<bool>,
    /// For a nullable non-terminal, the one that derives all that it does but `ε`, if anything.
    solid: &'r mut FxHashMap<NonterminalId, Option<NonterminalId>>,
    /// The pairs in `solid` whose new rule is still to be written.
    pending: Vec<(NonterminalId, NonterminalId)>,
    largest: usize,
}

impl Remover<'_, '_> {
    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| self.nullable.get(id.index()) == Some(&true))
    }

    /// A new non-terminal, named after `parent`.
    fn add(&mut self, parent: NonterminalId, is_nullable: bool) -> NonterminalId {
        let id = self.rules.add(parent);
        self.nullable.resize(id.index(), false);
        self.nullable.push(is_nullable);
        id
    }

    /// Paull's algorithm. It returns false, with the group as it was, if that would blow up.
    fn substitute(&mut self, order: &[NonterminalId]) -> bool {
        let before = (order.len() > 1)
            .then(|| order.iter().map(|&id| self.rules.bodies(id)).collect::<Vec<_>>());
        let rank: FxHashMap<Symbol, usize> =
            order.iter().map(|&id| Symbol::Nonterminal(id)).zip(0..).collect();
        for (index, &head) in order.iter().enumerate() {
            let earliest = |rules: &Rules| {
                rules.bodies(head).iter().filter_map(|body| rank.get(body.first()?).copied()).min()
            };
            let mut substituted = Vec::new();
            let mut work = 0;
            while let Some(earlier) = earliest(self.rules).filter(|&earlier| earlier < index) {
                let own = self.rules.bodies(head);
                let growth = own.iter().map(|body| body.len() + 1).sum::<usize>()
                    * self.rules.bodies(order[earlier]).len();
                work += growth;
                if self.rules.size() + growth > self.largest || work > 20 * self.largest {
                    before
                        .iter()
                        .flatten()
                        .zip(order)
                        .for_each(|(bodies, &id)| self.rules.set(id, bodies.to_vec()));
                    self.rules.log(
                        format!(
                            "going on would make {} too large, so its group is put back as it was",
                            self.rules.name(head)
                        ),
                        [],
                    );
                    return false;
                }
                self.rules.substitute(head, order[earlier]);
                substituted.push(self.rules.name(order[earlier]).to_owned());
            }
            if !substituted.is_empty() {
                let (name, others) = (self.rules.name(head), list(substituted, "and"));
                self.rules.log(format!("{name} is left-recursive through {others}, so that is substituted where it comes first"), [head]);
            }
            self.split_operands(head);
            self.unroll(head);
        }
        true
    }

    /// `A -> A + A | β` is ambiguous, and would stay so. With `B` for the `β`, `A` is a `B` and any
    /// number of tails, so an `A` at the end of a production may as well be a `B`: the tails that
    /// it loses can follow the whole production instead.
    fn split_operands(&mut self, head: NonterminalId) {
        let (own, symbol) = (self.rules.bodies(head), Symbol::Nonterminal(head));
        let is_recursive = |body: &Body| body.first() == Some(&symbol);
        let ends_so = |body: &Body| body.len() > 1 && body.last() == Some(&symbol);
        if !own.iter().any(is_recursive) || !own.iter().any(ends_so) {
            return;
        }
        let vanishes = own
            .iter()
            .any(|body| !is_recursive(body) && body.iter().all(|&own| self.is_nullable(own)));
        let operand = self.add(head, vanishes);
        let end_with_operand = |body: &Body| {
            if ends_so(body) {
                [&body[..body.len() - 1], &[Symbol::Nonterminal(operand)]].concat()
            } else {
                body.clone()
            }
        };
        let (mut recursive, others): (Vec<Body>, Vec<Body>) =
            own.iter().map(end_with_operand).partition(is_recursive);
        recursive.push(vec![Symbol::Nonterminal(operand)]);
        self.rules.set(head, recursive);
        self.rules.set(operand, others);
        let (name, operand_name) = (self.rules.name(head), self.rules.name(operand));
        let reason = format!(
            "{name} recurs at both ends, which is ambiguous, so its last operands become {operand_name} and all groups from the left"
        );
        self.rules.log(reason, [head, operand]);
    }

    /// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
    fn unroll(&mut self, head: NonterminalId) {
        let own = self.rules.bodies(head);
        let (recursive, others): (Vec<&Body>, Vec<&Body>) =
            own.iter().partition(|body| body.first() == Some(&Symbol::Nonterminal(head)));
        if recursive.is_empty() {
            return;
        }
        // An `α` that could vanish would make `A'` left-recursive in turn.
        let mut tails = Vec::new();
        for tail in recursive.iter().map(|body| &body[1..]) {
            if tail.iter().all(|&symbol| self.is_nullable(symbol)) {
                tails.extend(self.without_empty(tail))
            } else {
                tails.push(tail.to_vec())
            }
        }
        let mut changed = vec![head];
        let name = self.rules.name(head).to_owned();
        let reason = if tails.is_empty() {
            self.rules.set(head, others.into_iter().cloned().collect());
            format!("{name} derives itself, which adds nothing")
        } else if others.iter().all(|body| body.is_empty())
            && tails.iter().all(|tail| !tail.contains(&Symbol::Nonterminal(head)))
        {
            let bodies =
                tails.into_iter().map(|tail| [&tail[..], &[Symbol::Nonterminal(head)]].concat());
            self.rules.set(head, bodies.chain([Vec::new()]).collect());
            format!(
                "{name} is left-recursive; it is a plain list, which may as well grow to the right"
            )
        } else {
            let tail = self.add(head, true);
            let then_tail = |body: &Body| [&body[..], &[Symbol::Nonterminal(tail)]].concat();
            self.rules.set(head, others.into_iter().map(then_tail).collect());
            self.rules.set(tail, tails.iter().map(then_tail).chain([Vec::new()]).collect());
            changed.push(tail);
            format!(
                "{name} is left-recursive, so the repetition moves into {}, which is right-recursive",
                self.rules.name(tail)
            )
        };
        changed.extend(self.write_pending());
        self.rules.log(reason, changed);
    }

    /// Makes every production of the group start with a symbol that cannot vanish.
    fn expose(&mut self, members: &[NonterminalId]) -> bool {
        let growth: usize = members
            .iter()
            .map(|&id| self.rules.bodies(id).iter().map(|body| body.len().pow(2)).sum::<usize>())
            .sum();
        if self.rules.size() + growth > self.largest {
            return false;
        }
        let mut written = Vec::new();
        for &head in members {
            let symbol = Symbol::Nonterminal(head);
            let bodies = if self.is_nullable(symbol) {
                self.without_empty(&[symbol]).into_iter().chain([Vec::new()]).collect()
            } else {
                self.rules.bodies(head).iter().flat_map(|body| self.without_empty(body)).collect()
            };
            written.push((head, bodies));
        }
        let made = self.write_pending();
        written.into_iter().for_each(|(head, bodies)| self.rules.set(head, bodies));
        let reason = format!(
            "the left recursion of {} hides behind nullable symbols, so these are split into ε and the rest",
            self.rules.name(members[0])
        );
        self.rules.log(reason, members.iter().copied().chain(made));
        true
    }

    /// Bodies that derive all that `body` does but `ε`, and start with what cannot vanish.
    fn without_empty(&mut self, body: &[Symbol]) -> Vec<Body> {
        let mut bodies = Vec::new();
        for (at, &symbol) in body.iter().enumerate() {
            let Some(id) = symbol.nonterminal().filter(|_| self.is_nullable(symbol)) else {
                bodies.push(body[at..].to_vec());
                break;
            };
            if !self.solid.contains_key(&id) {
                let made = self.has_terminal(id).then(|| self.rules.add(id));
                self.solid.insert(id, made);
                self.pending.extend(made.map(|made| (id, made)));
            }
            bodies.extend(
                self.solid[&id]
                    .map(|solid| [&[Symbol::Nonterminal(solid)], &body[at + 1..]].concat()),
            );
        }
        bodies
    }

    /// Whether `start` derives anything but `ε`. All rules are productive by now.
    fn has_terminal(&self, start: NonterminalId) -> bool {
        let (mut seen, mut pending) = (rustc_hash::FxHashSet::from_iter([start]), vec![start]);
        while let Some(id) = pending.pop() {
            for &symbol in self.rules.bodies(id).iter().flatten() {
                let Some(inner) = symbol.nonterminal().filter(|_| self.is_nullable(symbol)) else {
                    return true;
                };
                pending.extend(seen.insert(inner).then_some(inner));
            }
        }
        false
    }

    fn write_pending(&mut self) -> Vec<NonterminalId> {
        let mut made = Vec::new();
        while let Some((nullable, solid)) = self.pending.pop() {
            let bodies = self
                .rules
                .bodies(nullable)
                .iter()
                .flat_map(|body| self.without_empty(body))
                .collect();
            self.rules.set(solid, bodies);
            made.push(solid);
        }
        made
    }
}
