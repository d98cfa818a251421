//! Signs that an answer was not read as it was meant. Such an answer is not called wrong.

use rustc_hash::FxHashSet;

use super::language::Language;
use crate::diagnostic::{Remark, shorten};
use crate::grammar::Grammar;
use crate::graph;
use crate::sets::useless;

/// A terminal that the original lacks may be another spelling of a terminal, of a rule's name or of ε.
pub fn check_terminals(given: &Language, answer: &Language) -> Result<(), Remark> {
    let grammar = answer.grammar;
    for id in grammar.productions() {
        for terminal in grammar[id].body.iter().filter_map(|symbol| symbol.terminal()) {
            if given.terminals(&[answer.token(terminal)]).is_none() {
                let name = shorten(&grammar[terminal].spelling);
                let message = format!("{name} has no rule, and is no terminal of the original");
                return Err(Remark::error(grammar[terminal].span, message));
            }
        }
    }
    Ok(())
}

/// An answer may put a new start symbol above the old one. Any other first rule may be first by chance.
pub fn check_start(given: &Grammar, answer: &Grammar) -> Result<(), Remark> {
    let old_name = &given[Grammar::START].name;
    let Some(old) = answer.find_nonterminal(old_name) else { return Ok(()) };
    let start = &answer[Grammar::START];
    let is_above = useless::reachable(answer)[old.index()]
        && !graph::reached(&useless::uses(answer), old.index())[Grammar::START.index()];
    if old == Grammar::START || is_above {
        return Ok(());
    }
    let message = format!(
        "the start symbol here is {}, but the original's is {old_name}; put the rule for {old_name} first",
        start.name
    );
    Err(Remark::error(start.span, message))
}

/// The question, copied above the answer, would be read as more alternatives of its rules.
pub fn check_not_copied(given: &Grammar, answer: &Grammar) -> Result<(), Remark> {
    let (question, all) = (given.productions_as_written(), answer.productions_as_written());
    let starts_with_question = question
        .iter()
        .zip(&all)
        .all(|(&asked, &own)| given.spell_production(asked) == answer.spell_production(own));
    if !starts_with_question || all.len() <= question.len() {
        return Ok(());
    }
    let message = "the whole original stands above this rule; keep only the rewritten grammar";
    Err(Remark::error(answer[all[question.len()]].span, message))
}

/// So would the steps of the working, which repeat the productions that they leave alone.
pub fn check_one_version(answer: &Grammar) -> Result<(), Remark> {
    let mut seen = FxHashSet::default();
    for id in answer.productions_as_written() {
        if !seen.insert((answer[id].head, &answer[id].body)) {
            let production = answer.spell_production(id);
            let message = format!("{production} is given twice; keep only the final grammar");
            return Err(Remark::error(answer[id].span, message));
        }
    }
    Ok(())
}
