//! Builds yacc's precedence into the rules, without losing a sentence to it.
//!
//! Take `E -> E + E | E * E | id`, with `%left +` and then `%left *`. Two things must hold.
//!
//! - Where yacc reduces, a right operand takes no such operator. So `E` gets a copy for each level:
//!   `E+`, to the right of `+`, has only `*`, and `E*` has no operator. This loses no sentence, since
//!   an outer `E` can take the operator.
//! - Where yacc shifts, the production does not end before that token. So it ends in a *guard*, a
//!   rule that derives `ε` and loses to the token. A tree in which a guard lost is a last resort.
//!
//! ```text
//! E  -> E + E+ G | E * E* | id        G -> ε, which loses to *
//! E+ -> E+ * E* | id
//! E* -> id
//! ```
//!
//! Guards also settle the dangling `else`, where one production is the beginning of another. Only
//! `%nonassoc` makes a guard refuse a token outright.

use rustc_hash::FxHashMap;

use super::levels::{Levels, Resolution};
use super::rules::{Alternative, Kind, Role, Rules};
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::sets::Sets;
use crate::sets::recursion::LeftRecursion;

pub fn rewrite(grammar: &Grammar, rules: &mut Rules) -> Result<(), Remark> {
    let Some(levels) = Levels::new(grammar) else { return Ok(()) };
    levels.assign(rules);
    let before = rules.to_grammar(grammar);
    let sets = Sets::new(&before)?;
    let recursion = LeftRecursion::new(&before, &sets);
    let expressions = find_expressions(&before, &sets, &recursion, rules);
    let mut rewriting = Rewriting {
        levels,
        sets: &sets,
        recursion,
        original: before.nonterminals().map(|id| rules[id].clone()).collect(),
        rules,
        expressions,
        copies: FxHashMap::default(),
        pending: Vec::new(),
    };
    for id in grammar.nonterminals() {
        let expression = if rewriting.expressions.contains_key(&id) { Some(id) } else { None };
        let place = Place { rule: id, expression, right_of: None, left_of: None };
        rewriting.copies.insert(place, id);
        rewriting.pending.push((place, id));
    }
    while let Some((place, id)) = rewriting.pending.pop() {
        rewriting.rules[id] = rewriting.alternatives(place);
    }
    Ok(())
}

/// A non-terminal `E` that has operators: productions that begin with `E`, in its own rule or in one
/// that it reaches by unit productions, as with `E -> Sum` and `Sum -> E + E`.
#[derive(Default)]
struct Expression {
    /// The terminals that an operator can begin with.
    operators: Vec<TerminalId>,
    /// The rules that it reaches by unit productions, short of other expressions.
    members: Vec<NonterminalId>,
}

fn find_expressions(
    grammar: &Grammar,
    sets: &Sets,
    recursion: &LeftRecursion,
    rules: &Rules,
) -> FxHashMap<NonterminalId, Expression> {
    let mut expressions: FxHashMap<NonterminalId, Expression> = FxHashMap::default();
    for id in grammar.productions() {
        let head = grammar[id].head;
        if let [Symbol::Nonterminal(left), rest @ ..] = &grammar[id].body[..]
            && recursion.group(*left) == recursion.group(head)
            && !sets.all_nullable(rest)
        {
            expressions.entry(*left).or_default().operators.extend(sets.first_of(rest));
        }
    }
    let ids: Vec<NonterminalId> = expressions.keys().copied().collect();
    for (&id, expression) in &mut expressions {
        let mut pending = vec![id];
        while let Some(rule) = pending.pop() {
            for unit in rules[rule].iter().filter_map(Alternative::unit) {
                if !ids.contains(&unit) && !expression.members.contains(&unit) {
                    expression.members.push(unit);
                    pending.push(unit);
                }
            }
        }
    }
    expressions
}

/// Where a rule is used. Each place has its own copy of the rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    rule: NonterminalId,
    /// The expression that it is, or is a member of.
    expression: Option<NonterminalId>,
    /// The level of the production whose right operand that expression is.
    right_of: Option<usize>,
    /// The level of the operator that comes after it, if that matters.
    left_of: Option<usize>,
}

struct Rewriting<'a> {
    levels: Levels<'a>,
    sets: &'a Sets,
    recursion: LeftRecursion<'a>,
    original: Vec<Vec<Alternative>>,
    rules: &'a mut Rules,
    expressions: FxHashMap<NonterminalId, Expression>,
    copies: FxHashMap<Place, NonterminalId>,
    /// The copies that have no alternatives yet.
    pending: Vec<(Place, NonterminalId)>,
}

impl Rewriting<'_> {
    fn copy(&mut self, place: Place) -> Symbol {
        let id = *self.copies.entry(place).or_insert_with(|| {
            let id = self.rules.add(Kind::Plain, Vec::new());
            self.pending.push((place, id));
            id
        });
        Symbol::Nonterminal(id)
    }

    fn alternatives(&mut self, place: Place) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for written in self.original[place.rule.index()].clone() {
            alternatives.extend(self.alternative(place, &written));
        }
        alternatives
    }

    /// `None` for an operator that is not allowed in this place.
    fn alternative(&mut self, place: Place, written: &Alternative) -> Option<Alternative> {
        let mut new = written.clone();
        // Each with the number of symbols before it.
        let mut guards = self.guards_after_shorter_productions(place.rule, written, &mut new);
        let mut ends_operator_of = None;
        if let Some(expression) = place.expression {
            if let Some(unit) = written.unit()
                && self.expressions[&expression].members.contains(&unit)
            {
                new.body[0] = self.copy(Place { rule: unit, ..place });
            }
            if written.ends_with(expression) {
                if self.levels.resolve(written.level, place.left_of) == Resolution::Shift {
                    return None;
                }
                let operand = Place { rule: expression, right_of: written.level, ..place };
                new.body[written.body.len() - 1] = self.copy(operand);
                ends_operator_of = Some(expression);
            }
            if written.starts_with(expression) && !self.sets.all_nullable(&written.body[1..]) {
                let operators = self.sets.first_of(&written.body[1..]);
                let barred = self.barred(place, &operators);
                if barred.len() == operators.len() {
                    return None;
                }
                let left_of = self.left_of(expression, &operators);
                new.body[0] = self.copy(Place { rule: expression, left_of, ..place });
                new.operator_of = Some(expression);
                if let Some(guard) = self.guard(None, barred, Vec::new()) {
                    guards.push((1, guard));
                }
            }
        }

        let goes_on_with = self.continuations(place.rule, written);
        let loses_to = self.levels.those_with(Resolution::Shift, written.level, &goes_on_with);
        if written.body.is_empty() {
            new.loses_to.extend(loses_to);
            return Some(new);
        }
        let refuses = self.levels.those_with(Resolution::Error, written.level, &goes_on_with);
        new.body.extend(self.guard(ends_operator_of, refuses, loses_to));
        guards.sort();
        for &(position, guard) in guards.iter().rev() {
            new.body.insert(position, guard);
        }
        Some(new)
    }

    /// Those of `operators` that an operand in this place leaves to an outer one.
    fn barred(&self, place: Place, operators: &[TerminalId]) -> Vec<TerminalId> {
        let mut barred = self.levels.those_with(Resolution::Reduce, place.right_of, operators);
        barred.extend(self.levels.those_with(Resolution::Error, place.right_of, operators));
        barred
    }

    /// A last resort must not make a sentence of `a < b + c < d`, by way of `((a < b) + c) < d`. So
    /// where there is a `%nonassoc` operator, left operands get copies too, which have no production
    /// that loses to the operator after them.
    fn left_of(&self, expression: NonterminalId, operators: &[TerminalId]) -> Option<usize> {
        let all = &self.expressions[&expression].operators;
        if all.iter().any(|&operator| self.levels.is_nonassoc(operator)) {
            self.levels.shared_by(operators)
        } else {
            None
        }
    }

    /// The terminals that yacc could shift where `short` is complete: an operator after its last
    /// symbol, or the next terminal of a production that begins with it.
    fn continuations(&self, head: NonterminalId, short: &Alternative) -> Vec<TerminalId> {
        let mut terminals = Vec::new();
        if short.level.is_none() {
            return terminals;
        }
        if let Some(&Symbol::Nonterminal(last)) = short.body.last() {
            let group = self.recursion.group(last);
            // A unit production within a left recursion is on the way to the operator, not against it.
            let leads_on = short.unit().is_some() && self.recursion.group(head) == group;
            for (&id, expression) in &self.expressions {
                if self.recursion.group(id) == group && !leads_on {
                    terminals.extend(&expression.operators);
                }
            }
        }
        for (other, long) in self.all_alternatives() {
            if begins(head, short, other, long) {
                terminals.extend(self.sets.first_of(&long.body[short.body.len()..]));
            }
        }
        terminals.sort();
        terminals.dedup();
        terminals
    }

    /// Where a production is the beginning of `long` and yacc reduces it, `long` loses.
    fn guards_after_shorter_productions(
        &mut self,
        head: NonterminalId,
        long: &Alternative,
        new: &mut Alternative,
    ) -> Vec<(usize, Symbol)> {
        let mut losses = Vec::new();
        for short in &self.original[head.index()] {
            if short.level.is_some() && begins(head, short, head, long) {
                let next = self.sets.first_of(&long.body[short.body.len()..]);
                let loses_to = self.levels.those_with(Resolution::Reduce, short.level, &next);
                losses.push((short.body.len(), loses_to));
            }
        }
        let mut guards = Vec::new();
        for (position, loses_to) in losses {
            if position == 0 {
                new.loses_to.extend(loses_to);
            } else if let Some(guard) = self.guard(None, Vec::new(), loses_to) {
                guards.push((position, guard));
                // If one of two nested statements must take the `else`, it is the outer.
                new.preferred = true;
            }
        }
        guards
    }

    fn all_alternatives(&self) -> impl Iterator<Item = (NonterminalId, &Alternative)> {
        let rules = self.original.iter().enumerate();
        rules.flat_map(|(head, rule)| rule.iter().map(move |one| (NonterminalId::new(head), one)))
    }

    /// `None` if it would have nothing to test.
    fn guard(
        &mut self,
        ends_operator_of: Option<NonterminalId>,
        refuses: Vec<TerminalId>,
        loses_to: Vec<TerminalId>,
    ) -> Option<Symbol> {
        if refuses.is_empty() && loses_to.is_empty() {
            return None;
        }
        let empty = Alternative { refuses, loses_to, ..Alternative::new(Vec::new(), Role::Silent) };
        Some(Symbol::Nonterminal(self.rules.add(Kind::Guard { ends_operator_of }, vec![empty])))
    }
}

/// Whether `short` is the beginning of `long`. `ε` counts as that only within its own rule, and a
/// lone terminal too, since it may well begin productions that have nothing to do with it.
fn begins(
    short_head: NonterminalId,
    short: &Alternative,
    long_head: NonterminalId,
    long: &Alternative,
) -> bool {
    long.body.len() > short.body.len()
        && long.body.starts_with(&short.body)
        && (short.body.len() > 1 || short_head == long_head)
}
