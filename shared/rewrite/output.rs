//! Makes a grammar with names and directives of the rewritten rules.

use rustc_hash::FxHashSet;

use super::rules::Rules;
use crate::diagnostic::Remark;
use crate::grammar::{
    Draft, DraftProduction, Form, Grammar, NonterminalId, Pattern, RuleKind, Symbol, TokenRule,
    Word, spelling,
};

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
    draft.directives.rules.extend(reserved_words(rules));
    draft.finish(&mut Vec::new())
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

/// A keyword that only dropped rules had must stay a token, or it would become an identifier.
fn reserved_words(rules: &Rules) -> Vec<TokenRule> {
    let original = rules.original;
    let mut used: FxHashSet<Symbol> = FxHashSet::default();
    for id in rules.ids() {
        used.extend(rules.bodies(id).iter().flatten());
    }
    let defined: FxHashSet<&str> = original.directives.defined_names().collect();
    let (kept, gone): (Vec<_>, Vec<_>) =
        original.terminals().partition(|&id| used.contains(&Symbol::Terminal(id)));
    let has_words = kept.iter().any(|&id| id != original.end() && original.keyword(id).is_none());
    let mut reserved = Vec::new();
    for id in gone {
        let name = original[id].name.clone();
        if has_words
            && original.keyword(id).is_some_and(spelling::is_identifier)
            && !defined.contains(name.as_str())
        {
            let pattern = Pattern::Literal(name.clone());
            let kind = RuleKind::Token { name, pattern, category: None };
            reserved.push(TokenRule::new(kind, original[id].span));
        }
    }
    reserved
}
