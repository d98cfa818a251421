//! Makes a grammar with names and directives of the rewritten rules.

use rustc_hash::FxHashSet;

use super::rules::{Body, Rules};
use super::tokens;
use crate::diagnostic::Remark;
use crate::grammar::{Draft, DraftProduction, Form, Grammar, NonterminalId, Symbol, Word};

/// Each new rule comes after the one that it was made from.
pub fn grammar(rules: &Rules, remarks: &mut Vec<Remark>) -> Result<Grammar, Remark> {
    let mut heads: Vec<NonterminalId> = rules.ids().filter(|&id| !rules.is_dropped(id)).collect();
    heads.sort_by_key(|&id| rules.origin(id));
    let mut draft = Draft { directives: rules.original.directives.clone(), ..Draft::default() };
    for head in heads {
        for body in rules.bodies(head).iter() {
            draft.productions.push(production(rules, head, body));
        }
        if rules.is_helper(head) {
            draft.helpers.push(word(rules, Symbol::Nonterminal(head)));
        }
    }
    carry_preferences(rules, &mut draft, remarks);
    carry_precedence(rules, &mut draft, remarks);
    tokens::finish_with_same_tokens(rules.original, draft)
}

fn word(rules: &Rules, symbol: Symbol) -> Word {
    match symbol {
        Symbol::Terminal(_) => rules.original.word(symbol),
        Symbol::Nonterminal(id) => {
            Word::new(rules.name(id), Form::Bare, rules.original[rules.origin(id)].span)
        }
    }
}

fn production(rules: &Rules, head: NonterminalId, body: &[Symbol]) -> DraftProduction {
    let head = word(rules, Symbol::Nonterminal(head));
    let body = body.iter().map(|&symbol| word(rules, symbol)).collect();
    DraftProduction { span: head.span, head, body }
}

fn carry_preferences(rules: &Rules, draft: &mut Draft, remarks: &mut Vec<Remark>) {
    let original = rules.original;
    for id in original.productions().filter(|&id| original[id].preferred) {
        if rules.dropped_preferences.contains(&id) {
            continue;
        }
        let preferred = &original[id];
        if rules.bodies(preferred.head).contains(&preferred.body) {
            draft.preferred.push(production(rules, preferred.head, &preferred.body));
        } else {
            let message = format!(
                "%prefer {} is dropped, since that production is gone",
                original.spell_production(id)
            );
            remarks.push(Remark::warning(preferred.span, message));
        }
    }
}

/// Precedence chooses among the trees of the rules as they were written, so it stays only with those.
fn carry_precedence(rules: &Rules, draft: &mut Draft, remarks: &mut Vec<Remark>) {
    let original = rules.original;
    let with_precedence: FxHashSet<&str> = original
        .directives
        .precedence
        .iter()
        .flat_map(|level| level.names.iter().map(String::as_str))
        .collect();
    let is_operator = |symbol: &Symbol| {
        symbol.terminal().is_some_and(|id| with_precedence.contains(original[id].name.as_str()))
    };
    for head in original.nonterminals().filter(|&head| !rules.is_dropped(head)) {
        let bodies = rules.bodies(head);
        let remaining: FxHashSet<&Body> = bodies.iter().collect();
        let mut is_lost = false;
        for own in original.productions_of(head).map(|id| &original[id]) {
            if !remaining.contains(&own.body) {
                is_lost |= original[head].operators
                    || own.prec.is_some()
                    || own.body.iter().any(is_operator);
            } else if let Some(level) = &own.prec {
                let level = Word::new(level, Form::Quoted, own.span);
                draft.precs.push((production(rules, head, &own.body), level));
            }
        }
        if is_lost && original.directives.general {
            let message = format!(
                "{} is rewritten, so precedence no longer groups its operators or forbids a chain of them",
                original[head].name
            );
            remarks.push(Remark::warning(original[head].span, message));
        } else if original[head].operators {
            draft.operators.push(word(rules, Symbol::Nonterminal(head)));
        }
    }
}
