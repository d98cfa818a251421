//! Removes `ε` where it hides left recursion.
//!
//! Each nullable `N` that is in the way gets a new rule `N'` for all that it derives but `ε`:
//!
//! ```text
//! S -> N S x | y      becomes      S  -> N' S x | S x | y
//! N -> n | ε                       N' -> n
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{Body, Rules};
use crate::grammar::{NonterminalId, Symbol};

#[derive(Default)]
pub struct NonNullable {
    /// For each non-terminal, whether it is nullable. One past the end is not.
    pub nullable: Vec<bool>,
    /// For each `N`, its `N'`, or `None` if it derives nothing but `ε`.
    parts: FxHashMap<NonterminalId, Option<NonterminalId>>,
    /// Each `N` and `N'` whose new rule is still to be written.
    pending: Vec<(NonterminalId, NonterminalId)>,
}

impl NonNullable {
    pub fn derives_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.as_nullable(symbol).is_some())
    }

    fn as_nullable(&self, symbol: Symbol) -> Option<NonterminalId> {
        symbol.nonterminal().filter(|id| self.nullable.get(id.index()) == Some(&true))
    }

    /// A new non-terminal, named after `parent`.
    pub fn add(
        &mut self,
        rules: &mut Rules,
        parent: NonterminalId,
        is_nullable: bool,
    ) -> NonterminalId {
        let id = rules.add(parent);
        self.nullable.resize(id.index(), false);
        self.nullable.push(is_nullable);
        id
    }

    /// Makes every production of the group start with a symbol that is not nullable. It returns false
    /// if the grammar could grow past `largest`.
    pub fn expose_recursion(
        &mut self,
        rules: &mut Rules,
        group: &[NonterminalId],
        largest: usize,
    ) -> bool {
        // At worst, a body gives a new one for each of its symbols.
        let mut size = rules.size();
        for &head in group {
            for body in rules.bodies(head).iter() {
                size = size.saturating_add(body.len().saturating_pow(2));
            }
        }
        if size > largest {
            return false;
        }

        let mut new_rules = Vec::new();
        for &head in group {
            let itself = [Symbol::Nonterminal(head)];
            let bodies = if self.derives_empty(&itself) {
                [self.without_empty(rules, &itself), vec![Body::new()]].concat()
            } else {
                self.bodies_without_empty(rules, head)
            };
            new_rules.push((head, bodies));
        }
        // The pending rules are made from the old bodies, so those are replaced last.
        let made = self.write_pending(rules);
        for (head, bodies) in new_rules {
            rules.set(head, bodies);
        }
        let reason = format!(
            "the left recursion of {} hides behind nullable symbols, so these are split into ε and the rest",
            rules.name(group[0])
        );
        rules.log(reason, group.iter().copied().chain(made));
        true
    }

    /// Bodies that derive all that `body` does but `ε`, and start with a symbol that is not nullable.
    /// For `M N x` they are `M' N x`, `N' x` and `x`.
    pub fn without_empty(&mut self, rules: &mut Rules, body: &[Symbol]) -> Vec<Body> {
        let mut bodies = Vec::new();
        for (at, &symbol) in body.iter().enumerate() {
            let Some(nullable) = self.as_nullable(symbol) else {
                bodies.push(body[at..].to_vec());
                break;
            };
            if let Some(part) = self.non_nullable_part(rules, nullable) {
                bodies.push([&[Symbol::Nonterminal(part)], &body[at + 1..]].concat());
            }
        }
        bodies
    }

    fn bodies_without_empty(&mut self, rules: &mut Rules, head: NonterminalId) -> Vec<Body> {
        let mut bodies = Vec::new();
        for body in rules.bodies(head).iter() {
            bodies.extend(self.without_empty(rules, body));
        }
        bodies
    }

    fn non_nullable_part(&mut self, rules: &mut Rules, id: NonterminalId) -> Option<NonterminalId> {
        if let Some(&known) = self.parts.get(&id) {
            return known;
        }
        let mut part = None;
        if self.derives_a_token(rules, id) {
            let made = rules.add(id);
            self.pending.push((id, made));
            part = Some(made);
        }
        self.parts.insert(id, part);
        part
    }

    /// Whether `start` derives anything but `ε`. All rules are productive by now.
    fn derives_a_token(&self, rules: &Rules, start: NonterminalId) -> bool {
        let mut seen = FxHashSet::from_iter([start]);
        let mut pending = vec![start];
        while let Some(id) = pending.pop() {
            for &symbol in rules.bodies(id).iter().flatten() {
                let Some(inner) = self.as_nullable(symbol) else { return true };
                if seen.insert(inner) {
                    pending.push(inner);
                }
            }
        }
        false
    }

    /// Writes the rule of each `N'` that has been named, and returns these.
    pub fn write_pending(&mut self, rules: &mut Rules) -> Vec<NonterminalId> {
        let mut made = Vec::new();
        while let Some((nullable, part)) = self.pending.pop() {
            let bodies = self.bodies_without_empty(rules, nullable);
            rules.set(part, bodies);
            made.push(part);
        }
        made
    }
}
