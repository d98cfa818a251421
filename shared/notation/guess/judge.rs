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
use super::operators::{Pair, looks_postfix, pairs};
use super::reading::Operators;
use super::{empty, words};
use crate::grammar::{Form, Grammar, Symbol, Word};
use crate::graph;
use crate::notation::body::operands_beside;
use crate::notation::token::{Kind, POSTFIXES, Token, operator_kind};
use crate::sets::{Shortest, useless};

/// What many sound grammars have too.
const SLIGHT: usize = 1;
/// What some have.
const ODD: usize = 2;
/// What an author writes only by mistake.
const MISTAKE: usize = 3;
/// What hardly anyone writes, even by mistake.
const GRAVE: usize = 4;
/// What the reading would be refused for.
const FAULT: usize = 6;

/// One unproductive rule often makes many others so. No more than this many count.
const MOST_UNPRODUCTIVE: usize = 2;

pub fn cost(attempt: &Attempt, file: &File, habits: &Habits) -> usize {
    let mut cost = FAULT * attempt.faults.len() + GRAVE * attempt.stray_operators;
    // A blank alternative keeps a word such as `#` from being taken for `ε`.
    let has_line_each = file.rules.len() > file.names.heads().count();
    let spells_empty = attempt.spells_empty || (habits.spells_empty && has_line_each);
    for (rule, body) in file.rules.iter().zip(&attempt.bodies) {
        cost += alternative_flaws(body, spells_empty);
        cost += flaws_of_marks_as_terminals(body, attempt, file, habits);
        cost += flaws_of_marks_as_operators(body, &rule.start.head, attempt, habits);
        cost += quote_flaws(body);
    }
    cost + bracket_flaws(attempt, habits)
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

/// Brackets and `? * +` that are read as terminals, though they stand as operators do.
fn flaws_of_marks_as_terminals(
    body: &[Token],
    attempt: &Attempt,
    file: &File,
    habits: &Habits,
) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        let Some(name) = token.bare() else { continue };
        if operator_kind(name).is_some() {
            if habits.quoted.contains(name) {
                cost += GRAVE;
            } else if habits.quotes_punctuation {
                cost += SLIGHT;
            }
        }
        if !attempt.reading.is_compact() && !token.spaced && looks_postfix(body, at) {
            cost += MISTAKE;
        }
        // `char*` may be one token, but `digit+` and `sign?` hardly are.
        if name.strip_suffix(POSTFIXES).is_some_and(|stem| stem.ends_with(char::is_alphanumeric))
            && !file.names.knows(name)
        {
            cost += if name.ends_with('*') { SLIGHT } else { ODD };
        }
    }
    for pair in pairs(body) {
        if pair.holds_choice || looks_like_list_or_option(body, &pair) {
            cost += GRAVE;
        }
    }
    cost
}

/// `{ , x }`, `{ + x }`, `x { op x }` and `[ else x ]`.
fn looks_like_list_or_option(body: &[Token], pair: &Pair) -> bool {
    let (opener, inner) = (&body[pair.open], &body[pair.open + 1..pair.close]);
    let Some(last) = inner.last() else { return false };
    // The first symbol inside, or of a choice inside.
    let mut symbols =
        inner.iter().take(2).filter(|token| !token.is_bare("(") && token.kind != Kind::Open);
    let leads_on = match symbols.next().and_then(Token::bare) {
        Some(",") => true,
        Some(
            ";" | "." | "=" | ":=" | ":" | "+" | "-" | "*" | "/" | "&&" | "||" | "else" | "ELSE",
        ) => !opener.is_bare("("),
        _ => false,
    };
    let repeats_item =
        body[..pair.open].last().is_some_and(|item| item.word.name == last.word.name)
            && last.word.name.contains(char::is_alphabetic)
            && (opener.is_bare("{") || (opener.is_bare("[") && inner.len() > 1));
    (leads_on && inner.len() > 1) || repeats_item
}

/// Brackets and `? * +` that are read as operators, though they stand as terminals do.
fn flaws_of_marks_as_operators(
    body: &[Token],
    head: &Word,
    attempt: &Attempt,
    habits: &Habits,
) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        if token.kind == Kind::Postfix && at > 0 && body[at - 1].kind == Kind::Symbol {
            let (_, has_right) = operands_beside(body, at);
            // `S -> S S+` is the textbook's grammar of postfix sums.
            let repeats_head = body[at - 1].word.name == head.name && token.word.name != "?";
            if repeats_head && habits.quoted.is_empty() && is_short_name(&head.name) {
                cost += GRAVE;
            } else if attempt.reading.is_compact() || (token.spaced && has_right) {
                cost += MISTAKE;
            } else if token.spaced {
                cost += SLIGHT;
            }
        }
        if token.kind == Kind::Open {
            cost += idle_bracket_flaw(&body[at..]);
        }
    }
    cost
}

/// Brackets around nothing, and parentheses that group nothing.
fn idle_bracket_flaw(tokens: &[Token]) -> usize {
    let is_unquoted =
        |token: &&Token| token.kind == Kind::Symbol && token.word.form != Form::Quoted;
    let inner = tokens[1..].iter().take_while(is_unquoted).count();
    let kind_after = |offset: usize| tokens.get(inner + offset).map(|token| token.kind);
    let is_idle = tokens[0].word.name == "(" && kind_after(2) != Some(Kind::Postfix);
    match inner {
        _ if kind_after(1) != Some(Kind::Close) => 0,
        0 => GRAVE,
        1 if is_idle => GRAVE,
        _ if is_idle => MISTAKE,
        _ => 0,
    }
}

/// `' x '` is more likely three terminals, and `'x'` one.
fn quote_flaws(body: &[Token]) -> usize {
    let mut cost = 0;
    for (at, token) in body.iter().enumerate() {
        let name = token.word.name.as_str();
        if token.word.form == Form::Quoted {
            let is_padded = name.starts_with(' ') && name.ends_with(' ') && !name.trim().is_empty();
            cost += if is_padded { MISTAKE } else { 0 };
        } else if name.starts_with(['\'', '"']) {
            // A word in quotes, or `' '`.
            let is_word = name.len() > 1 || body.get(at + 1).is_some_and(|next| next.is_bare(name));
            let clings = body.get(at + 1).is_some_and(|next| !next.spaced);
            cost += if is_word { MISTAKE } else { usize::from(clings) * SLIGHT };
        }
    }
    cost
}

/// Brackets that are terminals come in pairs. Who spells `ε` has little use for `[ ]` and `{ }`,
/// and who does not can hardly do without them.
fn bracket_flaws(attempt: &Attempt, habits: &Habits) -> usize {
    let tokens = || attempt.bodies.iter().flatten();
    let has = |mark: &str| tokens().any(|token| token.is_bare(mark));
    let mut cost = 0;
    for (opener, closer) in [("(", ")"), ("[", "]"), ("{", "}")] {
        if has(opener) != has(closer) {
            cost += ODD;
        }
    }
    let mut alternatives = attempt.written.rules.iter().flat_map(|rule| &rule.alternatives);
    let has_empty = habits.spells_empty || alternatives.any(|own| own.items.is_empty());
    let has_operators = tokens().any(|token| token.is_operator("[") || token.is_operator("{"));
    if has_empty && has_operators {
        cost += ODD;
    }
    let has_terminals =
        tokens().any(|token| token.spaced && matches!(token.bare(), Some("[" | "{")));
    if !has_empty && has_terminals {
        cost += SLIGHT;
    }
    // Punctuation that is not quoted shows that the author does not always quote.
    let is_punctuation = |token: &Token| matches!(token.bare(), Some("=" | ";" | ":=" | "<" | "/"));
    if attempt.reading.operators == Operators::All && tokens().any(is_punctuation) {
        cost += SLIGHT;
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
    let mut cost = ODD * bare.intersection(&quoted).count();
    for name in &bare {
        let is_letter = name.chars().count() == 1;
        let is_terminal =
            |c: char| c.is_alphanumeric() && bare.contains(&*c.encode_utf8(&mut [0; 4]));
        if is_letter && name.starts_with(char::is_uppercase) {
            cost += ODD;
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
