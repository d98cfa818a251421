//! Turns EBNF into plain productions. In a rule for `A`:
//!
//! | written     | becomes       | with the helpers                                  |
//! | ----------- | ------------- | ------------------------------------------------- |
//! | `(x \| y)`  | `A_alt`       | `A_alt -> x \| y`                                 |
//! | `(x \| y)?` | `A_opt`       | `A_opt -> x \| y \| ε`                            |
//! | `(x \| y)*` | `A_rep`       | `A_rep -> x A_rep \| y A_rep \| ε`                |
//! | `(x \| y)+` | `A_alt A_rep` | `A_alt -> x \| y` and `A_rep -> A_alt A_rep \| ε` |
//!
//! Alternatives keep their order. `ε` comes last, or first where the operator is not greedy.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Alternative, Group, Item, Repeat, Rule};
use crate::diagnostic::Span;
use crate::grammar::{Draft, DraftProduction, Form, Word};

/// Adds each rule's productions to `draft`, and after them those of its helpers.
pub fn expand(rules: Vec<Rule>, draft: &mut Draft) {
    let mut names = HelperNames::new(&rules);
    for rule in rules {
        let mut expansion = Expansion {
            head: &rule.head,
            names: &mut names,
            stand_ins: Vec::new(),
            helpers: Vec::new(),
            helper_productions: Vec::new(),
        };
        for group in rule.groups {
            expansion.add_group(group);
        }
        for mut alternative in rule.alternatives {
            let precedence = alternative.precedence.take();
            let production = expansion.production(alternative);
            if let Some(name) = precedence {
                draft.precs.push((production.clone(), name));
            }
            draft.productions.push(production);
        }
        draft.productions.append(&mut expansion.helper_productions);
        draft.helpers.append(&mut expansion.helpers);
    }
}

/// The expansion of one rule.
struct Expansion<'a> {
    head: &'a Word,
    names: &'a mut HelperNames,
    /// For each group so far, the one or two symbols that take its place.
    stand_ins: Vec<Vec<Word>>,
    helpers: Vec<Word>,
    helper_productions: Vec<DraftProduction>,
}

impl Expansion<'_> {
    fn production(&self, alternative: Alternative) -> DraftProduction {
        let mut body = Vec::with_capacity(alternative.items.len());
        for item in alternative.items {
            match item {
                Item::Symbol(word) => body.push(word),
                Item::Group(index) => body.extend_from_slice(&self.stand_ins[index]),
            }
        }
        self.with_body(body, alternative.span)
    }

    fn with_body(&self, body: Vec<Word>, span: Span) -> DraftProduction {
        DraftProduction { head: self.head.clone(), body, span }
    }

    fn add_group(&mut self, group: Group) {
        let Group { alternatives, repeat, greedy, span } = group;
        let choices: Vec<DraftProduction> =
            alternatives.into_iter().map(|alternative| self.production(alternative)).collect();
        let stand_in = if repeat == Repeat::OneOrMore {
            // Naming the operand keeps nested `+` from doubling at each level.
            let once = match &choices[..] {
                [only] if only.body.len() == 1 => only.body[0].clone(),
                _ => self.add_helper(choices, Repeat::Once, greedy, span),
            };
            let again = vec![self.with_body(vec![once.clone()], span)];
            vec![once, self.add_helper(again, Repeat::ZeroOrMore, greedy, span)]
        } else {
            vec![self.add_helper(choices, repeat, greedy, span)]
        };
        self.stand_ins.push(stand_in);
    }

    fn add_helper(
        &mut self,
        mut choices: Vec<DraftProduction>,
        repeat: Repeat,
        greedy: bool,
        span: Span,
    ) -> Word {
        let helper = Word::new(self.names.fresh(&self.head.name, repeat), Form::Bare, span);
        if repeat != Repeat::Once {
            choices.retain(|choice| !choice.body.is_empty());
            if repeat == Repeat::ZeroOrMore {
                for choice in &mut choices {
                    choice.body.push(helper.clone());
                }
            }
            let place = if greedy { choices.len() } else { 0 };
            choices.insert(place, self.with_body(Vec::new(), span));
        }
        for choice in choices {
            self.helper_productions.push(DraftProduction { head: helper.clone(), ..choice });
        }
        self.helpers.push(helper.clone());
        helper
    }
}

/// Gives out names that the grammar does not use.
#[derive(Default)]
struct HelperNames {
    /// The grammar's names with a `_` in them. No other could be a helper's.
    taken: FxHashSet<String>,
    /// For each stem, the last number that a helper got.
    numbers: FxHashMap<String, usize>,
}

impl HelperNames {
    fn new(rules: &[Rule]) -> Self {
        let mut names = Self::default();
        if rules.iter().any(|rule| !rule.groups.is_empty()) {
            for word in rules.iter().flat_map(|rule| rule.symbols().chain([&rule.head])) {
                if word.name.contains('_') {
                    names.taken.insert(word.name.clone());
                }
            }
        }
        names
    }

    /// `term_rep`, `term_rep2`, and so on; in angle brackets if the head is.
    fn fresh(&mut self, head: &str, repeat: Repeat) -> String {
        let suffix = match repeat {
            Repeat::Once => "alt",
            Repeat::Optional => "opt",
            Repeat::ZeroOrMore | Repeat::OneOrMore => "rep",
        };
        let (stem, close) = head.strip_suffix('>').map_or((head, ""), |stem| (stem, ">"));
        let stem = format!("{}_{suffix}", stem.trim_end_matches(['*', '+', '?']));
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let name = match number {
                1 => format!("{stem}{close}"),
                _ => format!("{stem}{number}{close}"),
            };
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::syntax::RuleBuilder;

    #[test]
    fn a_loop_that_is_not_greedy_stops_first() {
        let span = Span::default();
        let mut builder = RuleBuilder::new(Word::new("s", Form::Bare, span));
        builder.symbol(Word::new("a", Form::Bare, span));
        builder.repeat_non_greedy(Repeat::OneOrMore, span).unwrap();
        let mut draft = Draft::default();
        expand(vec![builder.finish().unwrap()], &mut draft);
        let grammar = draft.finish(&mut Vec::new()).unwrap();
        let productions: Vec<_> =
            grammar.productions().map(|p| grammar.spell_production(p)).collect();
        assert_eq!(productions, ["s -> a s_rep", "s_rep -> ε", "s_rep -> a s_rep"]);
    }
}
