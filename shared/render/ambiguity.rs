//! The warning for a place where the input has two trees, with both readings.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Severity, readable, shorten};
use crate::grammar::Grammar;
use crate::parser::general::{Ambiguity, Reading};
use crate::tokens::Token;

/// Of a longer run of tokens with no bracket of a reading in it, only the ends are shown.
const LONGEST_RUN: usize = 8;

/// A reading of more tokens than this shows only the nodes that the other reading lacks.
const LONGEST_IN_FULL: usize = 24;

/// The warning has no place yet.
pub fn warning(grammar: &Grammar, ambiguity: &Ambiguity, tokens: &[Token]) -> Diagnostic {
    let Ambiguity { taken, other, .. } = ambiguity;
    let choice = |reading: &Reading| match reading.production {
        Some(id) => grammar.spell_production(id),
        None => "no further operator".to_owned(),
    };
    let message = if taken.production == other.production {
        format!("ambiguous: {} fits here in two ways", choice(taken))
    } else {
        format!("ambiguous: both {} and {} fit here", choice(taken), choice(other))
    };
    let warning = Diagnostic::new(Severity::Warning, message);
    let Some(span) = &ambiguity.tokens else {
        return warning.detail("the first is taken");
    };
    let show = |one: &Reading, rival: &Reading| bracketed(grammar, one, rival, span, tokens);
    warning
        .detail(format!("taken: {}", show(taken, other)))
        .detail(format!("other: {}", show(other, taken)))
}

/// `[E: [E: a + b] + c]`. A node with one child is left out, unless the rival reading lacks it.
fn bracketed(
    grammar: &Grammar,
    reading: &Reading,
    rival: &Reading,
    span: &Range<usize>,
    tokens: &[Token],
) -> String {
    let mut opens = vec![String::new(); span.len()];
    let mut closes = vec![0; span.len()];
    let mut last_shown = &(0..0);
    // Inner nodes come first.
    for phrase @ (head, covered) in &reading.phrases {
        let has_branches = covered.len() > 1 && covered != last_shown;
        let is_own = !rival.phrases.contains(phrase);
        if is_own || (has_branches && span.len() <= LONGEST_IN_FULL) {
            opens[covered.start - span.start].insert_str(0, &format!("[{}: ", grammar[*head].name));
            closes[covered.end - 1 - span.start] += 1;
            last_shown = covered;
        }
    }

    let is_bare = |index: usize| opens[index].is_empty() && closes[index] == 0;
    let mut words = Vec::new();
    let mut index = 0;
    while index < span.len() {
        let run = (index..span.len()).take_while(|&later| is_bare(later)).count();
        if run > LONGEST_RUN {
            words.extend([word(&tokens[span.start + index]), "...".to_owned()]);
            index += run - 1;
        }
        let text = word(&tokens[span.start + index]);
        words.push(format!("{}{text}{}", opens[index], "]".repeat(closes[index])));
        index += 1;
    }
    words.join(" ")
}

fn word(token: &Token) -> String {
    if token.lexeme.is_empty() {
        return token.name.to_string();
    }
    shorten(&readable(&token.lexeme)).to_string()
}
