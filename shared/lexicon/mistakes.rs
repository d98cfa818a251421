//! Errors and warnings about rules that are each well formed.

use super::rule::{LexRule, Lexicon, MAIN, Role};
use crate::automaton::{Dfa, Nfa};
use crate::diagnostic::{Remark, list, shorten};
use crate::grammar::Pattern;
use crate::limits;

impl Lexicon {
    pub(super) fn check_directives(&self) -> Result<(), Remark> {
        self.check_modes()?;
        self.check_no_antlr_actions()?;
        self.check_layout_names()
    }

    pub(super) fn check_modes(&self) -> Result<(), Remark> {
        if let Some(mode) = self.modes.get(limits::MODES) {
            let message = format!("the grammar has more than {} modes", limits::MODES);
            return Err(Remark::error(mode.span, message));
        }
        let is_known = |mode: usize| mode == MAIN || self.rules_of(mode).next().is_some();
        let (known, unknown): (Vec<usize>, Vec<usize>) =
            (0..self.modes.len()).partition(|&mode| is_known(mode));
        let Some(&unknown) = unknown.first() else { return Ok(()) };
        let name = shorten(&self.modes[unknown].name);
        let known = list(known.iter().map(|&mode| self.modes[mode].name.as_str()), "and");
        Err(Remark::error(self.modes[unknown].span, format!("unknown mode {name}"))
            .detail(format!("no rule stands under a %mode {name}; the grammar has {known}")))
    }

    fn check_no_antlr_actions(&self) -> Result<(), Remark> {
        match self.rules.iter().find(|rule| rule.more || rule.is_hidden) {
            Some(rule) => Err(Remark::error(rule.span, "more and channel need %lexer antlr")),
            None => Ok(()),
        }
    }

    fn check_layout_names(&self) -> Result<(), Remark> {
        for made in self.rules.iter().take_while(|rule| rule.role == Role::Layout) {
            let is_twin = |rule: &&LexRule| rule.role == Role::Token && rule.name == made.name;
            if let Some(twin) = self.rules.iter().find(is_twin) {
                let name = shorten(&made.name);
                let message = format!("%indent makes the token {name}, so it can have no %token");
                return Err(Remark::error(twin.span, message));
            }
        }
        Ok(())
    }

    /// A warning for each rule that no state of any mode's DFA accepts.
    pub(super) fn warn_of_losers<'a>(
        &self,
        automata: impl Iterator<Item = (&'a Nfa, &'a Dfa)>,
        remarks: &mut Vec<Remark>,
    ) {
        let mut can_win = vec![false; self.rules.len()];
        let mut beaten_by = vec![None; self.rules.len()];
        for (nfa, dfa) in automata {
            for (members, &winner) in dfa.members.iter().zip(&dfa.accept) {
                for &member in members {
                    let member = &nfa.states[member as usize];
                    let Some(rule) = member.accept.or(member.accept_if) else { continue };
                    match winner {
                        Some(winner) if winner < rule => beaten_by[rule] = Some(winner),
                        _ => can_win[rule] = true,
                    }
                }
            }
        }
        for (number, rule) in self.rules.iter().enumerate() {
            let is_default = !rule.stated && !matches!(rule.pattern, Pattern::Literal(_));
            if can_win[number] || is_default || rule.role == Role::Layout {
                continue;
            }
            let why = match beaten_by[number] {
                // A rule that only skips line ends does no harm beside `%indent`.
                Some(winner) if self.rules[winner].role == Role::Layout && is_plain_skip(rule) => {
                    continue;
                }
                Some(winner) => format!("{} takes its text first", self.rules[winner].title()),
                None => "it matches no text".to_owned(),
            };
            let message = format!("{} can never win: {why}", rule.title());
            remarks.push(Remark::warning(rule.span, message));
        }
    }

    pub(super) fn warn_of_missing_indent(&self, remarks: &mut Vec<Remark>) {
        let is_layout_word =
            |rule: &&LexRule| !rule.stated && (rule.name == "INDENT" || rule.name == "DEDENT");
        if let Some(rule) = self.rules.iter().find(is_layout_word) {
            let message = format!("{} matches only its own spelling, not indentation", rule.name);
            remarks.push(
                Remark::warning(rule.span, message)
                    .detail("write %indent NEWLINE INDENT DEDENT to get layout tokens"),
            );
        }
    }

    /// `%skip /#.*\n/` hides its line end from `%indent`, as `%skip /\\\n/` is meant to. It is told
    /// from that by taking any word just before the line end.
    pub(super) fn warn_of_joined_lines(&self, main: &Dfa, remarks: &mut Vec<Remark>) {
        if self.layout.is_none() {
            return;
        }
        let mut joins_lines = vec![false; self.rules.len()];
        for state in (0..main.states()).filter(|&state| main.step(state, 'x') == Some(state)) {
            if let Some(rule) = main.step(state, '\n').and_then(|after| main.accept[after]) {
                joins_lines[rule] = true;
            }
        }
        for (rule, joins_lines) in self.rules.iter().zip(joins_lines) {
            if joins_lines && rule.role == Role::Skip {
                let message = "this %skip takes the line end too, so %indent joins the two lines";
                remarks
                    .push(Remark::warning(rule.span, message).detail(
                        "give comments a rule that stops before the line end, or %comment",
                    ));
            }
        }
    }
}

fn is_plain_skip(rule: &LexRule) -> bool {
    rule.role == Role::Skip && rule.mode_changes.is_empty() && rule.until.is_none()
}
