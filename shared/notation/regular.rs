//! Tokens defined by regular grammars: a rule marked `*`, and the rules marked `+` that it reaches.

use rustc_hash::{FxHashMap, FxHashSet};

use super::state_elimination::to_regex;
use crate::diagnostic::Remark;
use crate::grammar::{
    Draft, DraftProduction, Form, Pattern, RegularGrammar, RegularState, RuleKind, TokenRule, Word,
};

type Rules<'a> = FxHashMap<&'a str, Vec<&'a DraftProduction>>;

/// Adds a token rule to `draft` for each of `tokens`, from the productions of all `marked` rules.
pub fn define(
    tokens: &[Word],
    marked: &[DraftProduction],
    draft: &mut Draft,
    remarks: &mut Vec<Remark>,
) -> Result<(), Remark> {
    if marked.is_empty() {
        return Ok(());
    }
    let mut rules = Rules::default();
    for production in marked {
        rules.entry(&production.head.name).or_default().push(production);
    }
    let ordinary: FxHashSet<&str> =
        draft.productions.iter().map(|p| p.head.name.as_str()).collect();
    for production in marked {
        check_right_linear(production, &rules, &ordinary)?;
    }

    let mut defined = FxHashSet::default();
    let mut reached = FxHashSet::default();
    for head in tokens {
        if !defined.insert(head.name.as_str()) {
            continue;
        }
        let states = states(&head.name, &rules);
        reached.extend(states.iter().map(|state| state.name.clone()));
        let regex = to_regex(&states)
            .map_err(|fault| Remark::error(head.span, format!("{} {fault}", head.name)))?;
        let pattern = Pattern::Regular(RegularGrammar { states, regex });
        let kind =
            RuleKind::Token { name: head.terminal_name().to_owned(), pattern, category: None };
        draft.directives.rules.push(TokenRule::new(kind, head.span));
    }
    for DraftProduction { head, .. } in marked {
        if reached.insert(head.name.clone()) {
            let message = format!("no rule marked * reaches {}", head.name);
            remarks.push(Remark::warning(head.span, message));
        }
    }

    // In the ordinary rules, a token's name is a terminal.
    for production in draft.productions.iter_mut().chain(&mut draft.preferred) {
        for word in production.body.iter_mut().filter(|word| is_state(word, &rules)) {
            if !defined.contains(word.name.as_str()) {
                let message =
                    format!("{} is marked +, so it is a state of a token, not a token", word.name);
                return Err(Remark::error(word.span, message));
            }
            *word = Word::new(word.terminal_name(), Form::Quoted, word.span);
        }
    }
    Ok(())
}

fn is_state(word: &Word, rules: &Rules) -> bool {
    word.form != Form::Quoted && rules.contains_key(word.name.as_str())
}

/// In a right-linear production, only the last symbol may be a non-terminal.
fn check_right_linear(
    production: &DraftProduction,
    rules: &Rules,
    ordinary: &FxHashSet<&str>,
) -> Result<(), Remark> {
    let head = &production.head;
    if ordinary.contains(head.name.as_str()) {
        let message = format!("{} has rules both with and without a mark", head.name);
        return Err(Remark::error(head.span, message));
    }
    for (at, word) in production.body.iter().enumerate() {
        let is_last = at + 1 == production.body.len();
        let is_ordinary = word.form == Form::Bare && ordinary.contains(word.name.as_str());
        let fault = match is_state(word, rules) {
            true if !is_last => "must come last",
            false if is_ordinary || word.form == Form::Angled => "has no rule marked * or +",
            _ => continue,
        };
        let message =
            format!("the token rule {} is not right-linear: {} {fault}", head.name, word.name);
        return Err(Remark::error(word.span, message));
    }
    Ok(())
}

/// The rules that `start` reaches, as the states of an automaton, with `start` first.
fn states(start: &str, rules: &Rules) -> Vec<RegularState> {
    let mut names = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut states = Vec::new();
    while let Some(&name) = names.get(states.len()) {
        let mut moves = Vec::new();
        for production in &rules[name] {
            let mut letters = &production.body[..];
            let mut target = None;
            if let Some((last, before)) = letters.split_last()
                && is_state(last, rules)
            {
                let number = *numbers.entry(&last.name).or_insert(names.len());
                if number == names.len() {
                    names.push(&last.name);
                }
                letters = before;
                target = Some(number);
            }
            moves.push((letters.iter().map(|word| word.name.as_str()).collect(), target));
        }
        states.push(RegularState { name: name.to_owned(), moves });
    }
    states
}
