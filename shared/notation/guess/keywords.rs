//! Words that many programming languages have, and that a grammar so has as terminals.

use rustc_hash::FxHashSet;

use crate::diagnostic::Remark;
use crate::grammar::{Form, Word, WordClass};
use crate::notation::syntax::{Alternative, Item, Rule};

const KEYWORDS: &str = "if then else elif fi while do for to of in or and not no yes begin end \
    true false int real char bool float void var let def fun func const print read write return \
    case digit letter string other mod div call goto break until repeat array stop exit eof \
    program procedure function class struct switch import";

/// In any case.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split_whitespace().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// In `program -> program id ;` the second `program` is a keyword, as it is in any rule for a
/// keyword's name that would otherwise never end.
pub fn free_from_own_rules(rules: &mut [Rule], notes: &mut Vec<Remark>) {
    let starts_with_head = |rule: &Rule| {
        let is_head = |word: &Word| word.form == Form::Bare && word.name == rule.head.name;
        let starts_so = |alternative: &Alternative| {
            alternative.items.first().and_then(Item::symbol).is_some_and(is_head)
        };
        rule.alternatives.iter().all(starts_so)
    };
    let is_token = |name: &str| is_keyword(name) || WordClass::of(name).is_some();
    let mut endless: FxHashSet<String> = FxHashSet::default();
    for rule in rules.iter().filter(|rule| starts_with_head(rule) && is_token(&rule.head.name)) {
        endless.insert(rule.head.name.clone());
    }
    for rule in rules.iter().filter(|rule| !starts_with_head(rule)) {
        endless.remove(&rule.head.name);
    }
    for rule in rules.iter_mut().filter(|rule| endless.contains(&rule.head.name)) {
        for alternative in &mut rule.alternatives {
            if let Some(Item::Symbol(word)) = alternative.items.first_mut() {
                word.form = Form::Quoted;
                let message = format!(
                    "this {} is read as a terminal, and not as the non-terminal",
                    word.name
                );
                notes.push(Remark::note(word.span, message));
            }
        }
    }
}
