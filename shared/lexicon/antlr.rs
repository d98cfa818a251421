//! The automata of a lexicon under `%lexer antlr`.

use std::sync::Arc;

use super::rule::{LAYOUT, LexRule, Lexicon, Role};
use crate::automaton::ordered::{LazyDfa, Mistake, OrderedNfa, Patterns, Place, Source};
use crate::automaton::{Dfa, Nfa};
use crate::diagnostic::{Remark, shorten};
use crate::grammar::Pattern;

impl Lexicon {
    pub(super) fn ordered_nfa(&self) -> Result<OrderedNfa, Remark> {
        self.check_modes()?;
        let mut rules = Vec::new();
        for rule in &self.rules {
            let is_plain = !rule.has_closing() && rule.role != Role::Layout;
            rules.push(match &rule.pattern {
                Pattern::Literal(text) if is_plain => Source::Literal(text),
                Pattern::Regex(regex) if is_plain => Source::Regex(regex),
                _ => {
                    let message =
                        "%lexer antlr has no %comment, %indent, until or regular grammars";
                    return Err(Remark::error(rule.span, message));
                }
            });
        }
        let patterns = Patterns {
            named: self.definitions.iter().map(|own| (&*own.name, &*own.regex)).collect(),
            rules,
            modes: (0..self.modes.len()).map(|mode| self.rules_of(mode).collect()).collect(),
            ignore_case: self.ignore_case,
        };
        OrderedNfa::new(&patterns).map_err(|Mistake { place, why }| {
            let (span, title) = match place {
                Place::Named(index) => {
                    let definition = &self.definitions[index];
                    (definition.span, format!("the rule {}", shorten(&definition.name)))
                }
                Place::Rule(index) => (self.rules[index].span, title(&self.rules[index])),
            };
            Remark::error(span, format!("{title} {why}"))
        })
    }

    /// The DFA, as far as it had to be built to warn of the rules that can never win.
    pub fn lazy_dfa(&self, remarks: &mut Vec<Remark>) -> Result<LazyDfa, Remark> {
        let mut dfa = LazyDfa::new(Arc::new(self.ordered_nfa()?));
        for mode in 0..self.modes.len() {
            for loser in dfa.losers(mode) {
                let rule = &self.rules[loser.rule];
                let why = match loser.winner {
                    Some(winner) => format!("{} takes its text first", title(&self.rules[winner])),
                    None => "it matches no text".to_owned(),
                };
                // A rule of several modes may win in another.
                if rule.modes.len() == 1 {
                    let message = format!("{} can never match: {why}", title(rule));
                    remarks.push(Remark::warning(rule.span, message));
                }
            }
        }
        Ok(dfa)
    }

    /// Gives the tokens that may be empty the one category whose records can be.
    pub fn mark_empty_tokens(&mut self, dfa: &mut LazyDfa) {
        for mode in 0..self.modes.len() {
            for number in dfa.empty_winners(mode) {
                let rule = &mut self.rules[number];
                if rule.role == Role::Token && !rule.is_hidden {
                    rule.category = LAYOUT.to_owned();
                }
            }
        }
    }

    /// A plain NFA and DFA for each mode, to be shown. The scanner does not need them.
    pub(super) fn flattened(&self, remarks: &mut Vec<Remark>) -> Result<Vec<(Nfa, Dfa)>, Remark> {
        let mut lazy = self.lazy_dfa(remarks)?;
        let automata: Result<_, _> =
            (0..self.modes.len()).map(|mode| lazy.flattened(mode)).collect();
        automata.map_err(|_| {
            let span = self.rules.first().map(|rule| rule.span).unwrap_or_default();
            Remark::error(span, "these tokens have no finite automaton, or it is too large to show")
                .detail("a token with no recursive rule can be shown alone")
        })
    }
}

/// A rule whose whole pattern is `{NAME}` goes by that name, which is the one that its author gave it.
fn title(rule: &LexRule) -> String {
    if let Pattern::Regex(regex) = &rule.pattern
        && let Some(name) = regex.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'))
        && !name.contains('}')
        && name != rule.name
    {
        return format!("the rule {}", shorten(name));
    }
    rule.title()
}
