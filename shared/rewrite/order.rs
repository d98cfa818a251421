//! The order in which mutually left-recursive rules are substituted into each other. Every order
//! removes the recursion, but only some may leave a grammar that can be made LL(1).

use std::collections::BTreeMap;

use crate::grammar::NonterminalId;

/// A larger group gets only as many orders as one of this size has, which is 24.
const MAX_PERMUTED: usize = 4;

/// For each group that has been met, known by its first rule, the order that it gets.
#[derive(Clone, Default)]
pub struct Orders(BTreeMap<NonterminalId, Order>);

#[derive(Clone, Copy, Default)]
struct Order {
    group_size: usize,
    number: usize,
}

impl Orders {
    /// Each group, with how many orders there are to try.
    pub fn alternatives(&self) -> Vec<(NonterminalId, usize)> {
        let count = |order: &Order| (1..=order.group_size.min(MAX_PERMUTED)).product();
        self.0.iter().map(|(&group, order)| (group, count(order))).collect()
    }

    pub fn with(&self, group: NonterminalId, number: usize) -> Self {
        let mut orders = self.clone();
        orders.0.entry(group).or_default().number = number;
        orders
    }

    /// Order 0 is the textbook's and 1 its reverse. The others differ in which rules come last,
    /// since those take in all the others.
    pub fn arrange(&mut self, mut group: Vec<NonterminalId>) -> Vec<NonterminalId> {
        let first_order = Order { group_size: group.len(), number: 0 };
        let mut number = self.0.entry(group[0]).or_insert(first_order).number;
        if number % 2 == 1 {
            group.reverse();
        }
        number /= 2;
        // Each digit of the number, in the factorial system, picks the rule for one place.
        for last in (1..group.len()).rev() {
            let moved = group.remove(last - number % (last + 1));
            group.insert(last, moved);
            number /= last + 1;
        }
        group
    }
}
