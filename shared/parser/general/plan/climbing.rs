//! `%operators`: precedence climbing, which is how ANTLR reads a left-recursive rule.
//!
//! The rule becomes a first operand and a loop over operators. An earlier production binds tighter,
//! so the operand to the right of an operator loops only over the operators before that one.
//! `E -> E * E | - E | E + E | id` becomes, where `Ek` and `Lk` have the first k operators:
//!
//! ```text
//! E  -> First L2      L2 -> Times L2 | Plus L2 | ε      First -> - E1 | id
//! E1 -> First L1      L1 -> Times L1 | ε                Times -> * E0
//! E0 -> First L0      L0 -> ε                           Plus  -> + E1
//! ```
//!
//! The roles of the new alternatives say how to nest the tree as it was written.

use super::levels;
use super::rules::{Alternative, Kind, Role, Rules};
use crate::grammar::{Associativity, Grammar, NonterminalId, ProductionId, Symbol};

pub fn rewrite(grammar: &Grammar, rules: &mut Rules) {
    for head in grammar.nonterminals() {
        if grammar[head].operators && rules[head].iter().any(|one| one.starts_with(head)) {
            rewrite_rule(grammar, rules, head);
        }
    }
}

/// The rule of one left-recursive production, without its left operand.
struct Operator {
    rule: NonterminalId,
    is_binary: bool,
    preferred: bool,
}

fn rewrite_rule(grammar: &Grammar, rules: &mut Rules, head: NonterminalId) {
    let written = std::mem::take(&mut rules[head]);
    let count = written.iter().filter(|one| one.starts_with(head)).count();
    // `operands[k]` is `Ek`.
    let mut operands: Vec<NonterminalId> = Vec::new();
    for _ in 0..count {
        operands.push(rules.add(Kind::Plain, Vec::new()));
    }
    operands.push(head);

    let mut firsts = Vec::new();
    let mut operators: Vec<Operator> = Vec::new();
    for mut alternative in written {
        let Role::Written(production) = alternative.role else { continue };
        let is_operator = alternative.starts_with(head);
        let has_right_operand = alternative.ends_with(head);
        if has_right_operand {
            let takes_itself = is_operator && is_right_associative(grammar, production);
            let operand = operands[operators.len() + usize::from(takes_itself)];
            alternative.body.pop();
            alternative.body.push(Symbol::Nonterminal(operand));
        }
        if is_operator {
            alternative.body.remove(0);
            alternative.role = Role::Operator(production);
            let preferred = alternative.preferred;
            let rule = rules.add(Kind::Plain, vec![alternative]);
            operators.push(Operator { rule, is_binary: has_right_operand, preferred });
        } else {
            alternative.role = Role::Operand(production);
            firsts.push(alternative);
        }
    }

    let first = rules.add(Kind::Plain, firsts);
    let widest = rules.next_id();
    for k in (0..=count).rev() {
        let own_loop = add_loop(rules, &operators[..k], widest);
        let body = vec![Symbol::Nonterminal(first), Symbol::Nonterminal(own_loop)];
        rules[operands[k]].push(Alternative::new(body, Role::Silent));
    }
}

/// Like ANTLR, it tries the binary operators, then the suffixes, and leaves the loop last.
fn add_loop(rules: &mut Rules, operators: &[Operator], widest: NonterminalId) -> NonterminalId {
    let id = rules.add(Kind::Loop { widest }, Vec::new());
    let mut in_order: Vec<&Operator> = operators.iter().collect();
    in_order.sort_by_key(|operator| !operator.is_binary);
    for operator in in_order {
        let body = vec![Symbol::Nonterminal(operator.rule), Symbol::Nonterminal(id)];
        let mut again = Alternative::new(body, Role::Silent);
        again.preferred = operator.preferred;
        rules[id].push(again);
    }
    rules[id].push(Alternative::new(Vec::new(), Role::LoopEnd));
    id
}

fn is_right_associative(grammar: &Grammar, production: ProductionId) -> bool {
    let Some(level) = levels::of_production(grammar, production) else { return false };
    grammar.directives.precedence[level].associativity == Associativity::Right
}
