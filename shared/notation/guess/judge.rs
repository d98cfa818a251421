//! Says how unlikely it is that an author meant a reading, as the sum of its flaws.
//!
//! ```text
//! S -> aSb | ab
//! ```
//!
//! Read as words, this has a terminal with a non-terminal in it, which costs 4. Read as characters
//! it has no flaw, so that reading wins.

use rustc_hash::FxHashSet;

use super::attempt::Attempt;
use super::file::{File, is_short_name};
use super::habits::Habits;
use super::weights::{FAULT, GRAVE, MISTAKE, ODD, SLIGHT};
use super::{empty, mark_flaws, oddities, words};
use crate::grammar::{Form, Grammar, Symbol};
use crate::graph;
use crate::notation::token::{Kind, Token};
use crate::sets::{Shortest, useless};

/// One unproductive rule often makes many others so. No more than this many count.
const MOST_UNPRODUCTIVE: usize = 2;

pub fn cost(attempt: &Attempt, file: &File, habits: &Habits) -> usize {
    let mut cost = FAULT * attempt.faults.len() + GRAVE * attempt.stray_operators;
    // A blank alternative keeps a word such as `#` from being taken for `ε`.
    let has_line_each = file.rules.len() > file.names.heads().count();
    let spells_empty = attempt.spells_empty || (habits.spells_empty && has_line_each);
    for (rule, body) in file.rules.iter().zip(&attempt.bodies) {
        cost += alternative_flaws(body, spells_empty);
        cost += mark_flaws::as_terminals(body, attempt, file, habits);
        cost += mark_flaws::as_operators(body, &rule.start.head, attempt, habits);
        cost += quote_flaws(body, attempt.reading.is_compact());
    }
    cost + mark_flaws::of_all_brackets(attempt, habits)
        + terminal_flaws(attempt, file)
        + grammar_flaws(attempt, file)
}

/// An empty alternative is either blank or spelt, and `ε` stands alone.
fn alternative_flaws(body: &[Token], spells_empty: bool) -> usize {
    let mut cost = 0;
    for alternative in body.split(|token| token.kind == Kind::Bar) {
        let holds_epsilon = |token: &Token| token.bare().is_some_and(empty::holds_epsilon);
        let symbols = alternative.iter().filter(|token| token.kind == Kind::Symbol).count();
        if alternative.is_empty() && spells_empty {
            cost += GRAVE;
        }
        if ends_in_slash_and_empty(alternative) {
            cost += MISTAKE;
        }
        if alternative.iter().any(holds_epsilon)
            && (symbols > 1 || !empty::may_spell(&alternative[0].word.name))
            && alternative[0].kind == Kind::Symbol
        {
            cost += MISTAKE;
        }
    }
    // Where each line is an alternative, `|` is a terminal that few languages use more than twice.
    cost + SLIGHT * body.iter().filter(|token| token.is_bare("|")).count()
}

/// `a/@`, in one token or in three.
fn ends_in_slash_and_empty(alternative: &[Token]) -> bool {
    let last = match alternative {
        [.., slash, last] if slash.is_bare("/") => last.bare(),
        [.., last] => last.bare().and_then(|name| Some(name.rsplit_once('/')?.1)),
        [] => None,
    };
    last.is_some_and(|name| name != "e" && empty::may_spell(name))
}

/// `' x '` is more likely three terminals, and `'x'` one.
fn quote_flaws(body: &[Token], is_compact: bool) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        let name = token.word.name.as_str();
        if token.word.form == Form::Quoted {
            let is_padded = name.starts_with(' ') && name.ends_with(' ') && !name.trim().is_empty();
            cost += if is_padded { MISTAKE } else { 0 };
        } else if name.starts_with(['\'', '"']) {
            // A word in quotes, or `' '`. Three marks in a row open one of Python's strings.
            let is_same = |other: &&Token| other.is_bare(name);
            let before = body[..at].iter().rev().take(1).filter(is_same).count();
            let after = body[at + 1..].iter().take(2).take_while(is_same).count();
            let is_word = name.len() > 1 || (before == 0 && after == 1);
            let clings = body.get(at + 1).is_some_and(|next| !next.spaced);
            cost += if is_word { MISTAKE } else { usize::from(clings && !is_compact) * SLIGHT };
        }
    }
    cost
}

/// Terminals recur, and none is made of other symbols or is a non-terminal without a rule.
fn terminal_flaws(attempt: &Attempt, file: &File) -> usize {
    let (mut bare, mut quoted) = (FxHashSet::default(), FxHashSet::default());
    for word in attempt.written.symbols() {
        if word.form == Form::Quoted {
            quoted.insert(word.name.as_str());
        } else if word.form == Form::Bare && !file.names.knows(&word.name) {
            bare.insert(word.name.as_str());
        }
    }
    let has_short_heads = file.has_short_heads();
    // Who leaves out spaces hardly troubles with quotes.
    let both_ways = if attempt.reading.is_compact() { MISTAKE } else { ODD };
    let mut cost = both_ways * bare.intersection(&quoted).count();
    for name in &bare {
        let is_letter = name.chars().count() == 1;
        let is_terminal =
            |c: char| c.is_alphanumeric() && bare.contains(&*c.encode_utf8(&mut [0; 4]));
        if is_letter && name.starts_with(char::is_uppercase) {
            cost += ODD;
        } else if oddities::is_bracket_with_marks(name) && !name.contains(char::is_alphanumeric) {
            cost += MISTAKE;
        } else if words::is_joined(name, &file.names) {
            // Long names are often made of others, as `ifStmt` and `TYPEID` are.
            let mut symbols = file.names.compact_symbols(name);
            let has_short_head = symbols.any(|own| file.names.is_head(own) && is_short_name(own));
            cost += if has_short_head { GRAVE } else { 0 };
        } else if has_short_heads && !is_letter && name.chars().all(is_terminal) {
            cost += ODD;
        }
    }
    cost
}

/// Every rule is reachable and productive, none derives just itself, and none has an alternative
/// twice.
fn grammar_flaws(attempt: &Attempt, file: &File) -> usize {
    let mut written = attempt.written.clone();
    let start = written.rules.iter().find(|rule| Some(rule.head.name.as_str()) == file.start);
    written.draft.start = start.map(|rule| rule.head.clone());
    let draft = written.expand(&mut Vec::new());
    let Ok(grammar) = draft.and_then(|draft| draft.finish(&mut Vec::new())) else { return FAULT };

    let (reachable, shortest) = (useless::reachable(&grammar), Shortest::new(&grammar));
    let (mut unreachable, mut unproductive, mut repeated) = (0, 0, 0);
    for head in grammar.nonterminals() {
        if !grammar[head].helper {
            unreachable += usize::from(!reachable[head.index()]);
            unproductive += usize::from(shortest.production(head).is_none());
        }
        let mut bodies = FxHashSet::default();
        for production in grammar.productions_of(head) {
            repeated += usize::from(!bodies.insert(&grammar[production].body));
        }
    }
    MISTAKE * (unreachable + unproductive.min(MOST_UNPRODUCTIVE) + repeated)
        + GRAVE * cycles(&grammar, &shortest)
}

/// The number of cycles such as `E -> T` with `T -> E`, and of repetitions of what may be empty.
fn cycles(grammar: &Grammar, shortest: &Shortest) -> usize {
    let mut derives_alone: Vec<Vec<usize>> = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions().map(|id| &grammar[id]) {
        let head = production.head;
        let is_repetition =
            grammar[head].helper && production.body.last() == Some(&Symbol::Nonterminal(head));
        let body = &production.body[..production.body.len() - usize::from(is_repetition)];
        if let [Symbol::Nonterminal(only)] = body {
            derives_alone[head.index()].push(only.index());
        }
        if is_repetition && shortest.length(body) == Some(0) {
            derives_alone[head.index()].push(head.index());
        }
    }
    let is_cycle = |component: &&Vec<usize>| {
        component.len() > 1 || derives_alone[component[0]].contains(&component[0])
    };
    graph::components(&derives_alone).iter().filter(is_cycle).count()
}
