//! The rules of each mode become one NFA, a DFA and a minimal DFA, whose states accept a rule's
//! number.

use super::pattern::ParsedPattern;
use super::rule::Lexicon;
use crate::automaton::{Dfa, Nfa, Program, TooLarge};
use crate::diagnostic::Remark;
use crate::grammar::{Pattern, RegularGrammar};
use crate::limits;

pub struct Compiled {
    /// For each rule.
    pub patterns: Vec<ParsedPattern>,
    pub modes: Vec<Automata>,
}

pub struct Automata {
    pub nfa: Nfa,
    pub dfa: Dfa,
    pub minimal: Dfa,
}

impl Lexicon {
    /// Finds the mistakes that need no automaton to be seen.
    pub fn check(&self) -> Result<(), Remark> {
        if self.is_antlr {
            return self.ordered_nfa().map(drop);
        }
        self.parse_patterns(|rule| rule.stated)?;
        self.check_directives()
    }

    pub fn compile(&self, remarks: &mut Vec<Remark>) -> Result<Compiled, Remark> {
        if self.is_antlr {
            let automata = |(nfa, dfa): (Nfa, Dfa)| Automata { minimal: dfa.minimal(), nfa, dfa };
            let modes = self.flattened(remarks)?.into_iter().map(automata).collect();
            return Ok(Compiled { patterns: Vec::new(), modes });
        }
        let mut patterns = self.parse_patterns(|_| true)?;
        self.add_other_spellings(&mut patterns);
        self.check_directives()?;
        let mut modes = Vec::new();
        let mut states_left = limits::DFA_STATES;
        for mode in 0..self.modes.len() {
            let rules: Vec<usize> = self.rules_of(mode).collect();
            let Ok((nfa, dfa)) = self.determinise(&rules, &patterns, states_left) else {
                return Err(self.too_large(self.too_large_alone(&rules, &patterns)));
            };
            states_left -= dfa.states();
            modes.push(Automata { minimal: dfa.minimal(), nfa, dfa });
        }
        self.warn_of_losers(modes.iter().map(|mode| (&mode.nfa, &mode.dfa)), remarks);
        self.warn_of_missing_indent(remarks);
        self.warn_of_joined_lines(&modes[0].minimal, remarks);
        Ok(Compiled { patterns, modes })
    }

    /// The error for an automaton past the limit, which names the rule that gets there alone.
    pub fn too_large(&self, culprit: Option<usize>) -> Remark {
        let limit = format!(
            "an automaton of more than {} states, or one too costly to build",
            limits::DFA_STATES
        );
        if let Some(culprit) = culprit {
            let rule = &self.rules[culprit];
            return Remark::error(rule.span, format!("{} needs {limit}", rule.title()));
        }
        let last = self.rules.iter().rfind(|rule| rule.stated).or(self.rules.first());
        let span = last.map(|rule| rule.span).unwrap_or_default();
        Remark::error(span, format!("the tokens together need {limit}"))
    }

    fn too_large_alone(&self, rules: &[usize], patterns: &[ParsedPattern]) -> Option<usize> {
        rules.iter().copied().find(|&rule| {
            patterns[rule].regex.is_some()
                && self.determinise(&[rule], patterns, limits::DFA_STATES).is_err()
        })
    }

    /// The NFA with a branch for each of `rules`, and its DFA.
    fn determinise(
        &self,
        rules: &[usize],
        patterns: &[ParsedPattern],
        most_states: usize,
    ) -> Result<(Nfa, Dfa), TooLarge> {
        let mut nfa = Nfa::new();
        for &rule in rules {
            let start = if rules.len() == 1 { 0 } else { nfa.branch(0)? };
            let end = self.add_rule(&mut nfa, start, rule, &patterns[rule])?;
            if patterns[rule].contexts.is_empty() {
                nfa.states[end].accept = Some(rule);
            } else {
                nfa.states[end].accept_if = Some(rule);
            }
        }
        for &rule in rules {
            if patterns[rule].is_lazy && !patterns[rule].contexts.is_empty() {
                nfa.ignore_signal_elsewhere(rule);
            }
        }
        let dfa = Dfa::new(&nfa, most_states)?;
        Ok((nfa, dfa))
    }

    /// Adds the piece for one rule after `start`, and returns its end.
    fn add_rule(
        &self,
        nfa: &mut Nfa,
        start: usize,
        rule: usize,
        parsed: &ParsedPattern,
    ) -> Result<usize, TooLarge> {
        match (&self.rules[rule].pattern, &parsed.regex) {
            (Pattern::Regular(regular), _) => self.add_regular(nfa, start, regular),
            (_, Some(regex)) if parsed.is_lazy => {
                let rule_with_context = if parsed.contexts.is_empty() { None } else { Some(rule) };
                nfa.add_lazy(start, &Program::new(regex)?, rule_with_context)
            }
            (_, Some(regex)) => nfa.add_regex(start, regex),
            (Pattern::Literal(text) | Pattern::Regex(text), None) => {
                let end = nfa.add_text(start, text, self.ignore_case)?;
                for spelling in &parsed.other_spellings {
                    let other_end = nfa.add_text(start, spelling, self.ignore_case)?;
                    nfa.link(other_end, end);
                }
                Ok(end)
            }
        }
    }

    /// A right-linear grammar is an NFA already: a state for each rule, and one to accept.
    fn add_regular(
        &self,
        nfa: &mut Nfa,
        start: usize,
        regular: &RegularGrammar,
    ) -> Result<usize, TooLarge> {
        let mut states = vec![start];
        for _ in &regular.states {
            states.push(nfa.add_state()?);
        }
        let end = states[regular.states.len()];
        for (state, &from) in regular.states.iter().zip(&states) {
            nfa.states[from].name = Some(state.name.clone());
            for (text, target) in &state.moves {
                let to = target.map_or(end, |target| states[target]);
                match text.char_indices().last() {
                    Some((at, last)) => {
                        let before = nfa.add_text(from, &text[..at], self.ignore_case)?;
                        nfa.add_move(before, &Nfa::character(last, self.ignore_case), to);
                    }
                    None => nfa.link(from, to),
                }
            }
        }
        Ok(end)
    }
}
