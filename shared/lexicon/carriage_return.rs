//! Whether a language needs the carriage returns in its text.
//!
//! Source text usually has its line ends turned into LF, so that a grammar works for files from any
//! system. That would be wrong for a protocol whose lines must end in CRLF. The two are told apart
//! by what the patterns match. A CR is **needed** if some lexeme would be another token, or none,
//! both without that CR and with any other character in its place:
//!
//! | rule | lexeme | the same token | needed |
//! | --- | --- | --- | --- |
//! | `/\r?\n/` | CR LF | LF | no |
//! | `/[^ ]+/` | `a` CR | `ab` | no |
//! | `/[\r][\n]/` | CR LF | nothing | yes |

use rustc_hash::FxHashSet;

use super::pattern::ParsedPattern;
use super::rule::{LexRule, Lexicon, Role};
use crate::automaton::{Dfa, Nfa};
use crate::limits;

/// The search visits about one pair for each state, but could be exponential. Past this many, the
/// line ends are turned into LF, as for most languages.
const MOST_PAIRS: usize = 4 * limits::DFA_STATES;

impl Lexicon {
    /// `dfas` are those of its modes. An ANTLR lexer gets its text unchanged, as it does from ANTLR.
    pub fn needs_cr<'a>(
        &self,
        patterns: &[ParsedPattern],
        mut dfas: impl Iterator<Item = &'a Dfa>,
    ) -> bool {
        let mut contexts = patterns.iter().flat_map(|pattern| &pattern.contexts);
        self.is_antlr
            || self.rules.iter().any(closes_with_cr)
            || dfas.any(|dfa| self.has_token_that_needs_cr(dfa))
            || contexts.any(|context| context_needs_cr(&context.regex))
    }

    fn has_token_that_needs_cr(&self, dfa: &Dfa) -> bool {
        let accepts = |state: usize, rule: &LexRule| {
            // White space that is only a CR is as good as no text at all.
            let is_nothing = state == 0 && rule.role == Role::Skip;
            is_nothing || dfa.candidates(state).any(|other| self.rules[other].name == rule.name)
        };
        any_pair(dfa, |state, others| {
            let mut rules = dfa.candidates(state).map(|rule| &self.rules[rule]);
            rules.any(|rule| !others.iter().any(|&other| accepts(other, rule)))
        })
    }
}

/// The closing text of a comment or an `until` is searched for, and is in no automaton.
fn closes_with_cr(rule: &LexRule) -> bool {
    let closing = match &rule.role {
        Role::Comment(comment) => &comment.close,
        _ => &rule.until,
    };
    closing.as_ref().is_some_and(|text| text.contains('\r'))
}

fn context_needs_cr(regex: &regex_syntax::hir::Hir) -> bool {
    let mut nfa = Nfa::new();
    let Ok(end) = nfa.add_regex(0, regex) else { return false };
    nfa.states[end].accept = Some(0);
    let Ok(dfa) = Dfa::new(&nfa, limits::DFA_STATES) else { return false };
    let accepts = |state: usize| dfa.accept[state].is_some();
    any_pair(&dfa, |state, others| accepts(state) && !others.iter().any(|&other| accepts(other)))
}

/// Whether some text has a pair that `is_wanted`. Its pair is the state that it leads to, and the
/// states that it leads to with its CRs left out or replaced.
fn any_pair(dfa: &Dfa, is_wanted: impl Fn(usize, &[usize]) -> bool) -> bool {
    let Some(cr) = dfa.alphabet.class_of(u32::from('\r')) else { return false };
    let replacements = classes_beside_cr(dfa);
    let after = |states: &[usize], class: usize| {
        let mut next = Vec::new();
        for &state in states {
            if class == cr {
                next.push(state);
                next.extend(replacements.iter().filter_map(|&other| dfa.target(state, other)));
            } else {
                next.extend(dfa.target(state, class));
            }
        }
        next.sort_unstable();
        next.dedup();
        next
    };
    // Where a CR always leads to the same state as some other character, no search is called for.
    let is_like_another = |state: usize| {
        dfa.target(state, cr).is_none_or(|target| after(&[state], cr).contains(&target))
    };
    if (0..dfa.states()).all(is_like_another) {
        return false;
    }

    let mut seen = FxHashSet::default();
    let mut pending = vec![(0, vec![0])];
    while let Some((state, others)) = pending.pop() {
        if is_wanted(state, &others) {
            return true;
        }
        for (class, target) in dfa.moves(state) {
            let mut next_others = after(&others, class);
            if next_others.contains(&target) {
                // That one goes wherever the text itself does, so the rest add nothing.
                next_others = vec![target];
            }
            if seen.len() < MOST_PAIRS && seen.insert((target, next_others.clone())) {
                pending.push((target, next_others));
            }
        }
    }
    false
}

/// The classes that hold a character other than CR.
fn classes_beside_cr(dfa: &Dfa) -> Vec<usize> {
    let cr = u32::from('\r');
    let mut classes = Vec::new();
    for &(low, high, class) in &dfa.alphabet.pieces {
        if (low, high) != (cr, cr) {
            classes.push(class);
        }
    }
    classes.sort_unstable();
    classes.dedup();
    classes
}
