//! A `%prefer` hides its conflict from the rewriting. That is right for the dangling else, but not
//! where the parser would then reject a sentence of the grammar, or expand for ever.

use super::rules::Rules;
use crate::advice::loss::losses;
use crate::diagnostic::Remark;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::sets::Sets;
use crate::sets::recursion::LeftRecursion;
use crate::table::Table;

/// A `%prefer` of the original grammar that must go, and the warning that says why.
pub struct Harm {
    pub preferred: ProductionId,
    pub warning: Remark,
}

/// The table of `grammar`, which is `rules` as they stand, with the preferences that still count.
pub fn table(rules: &Rules, grammar: &Grammar, sets: &Sets) -> Result<Table, Remark> {
    if rules.dropped_preferences.is_empty() {
        return Table::new(grammar, sets);
    }
    let all = Table::with_all_candidates(grammar, sets)?;
    let counts = |id: ProductionId| preference(rules, grammar, id).is_some();
    let mut rows = vec![None; grammar.nonterminals().len()];
    for head in all.heads() {
        let mut row = Vec::new();
        for cell in all.cells(head) {
            let has_winner = cell.iter().any(|entry| counts(entry.production));
            row.extend(cell.iter().filter(|entry| !has_winner || counts(entry.production)));
        }
        rows[head.index()] = Some(row);
    }
    Ok(Table::from_rows(rows))
}

/// The preferences that are found to do harm in the rules as they stand.
pub fn harms(rules: &Rules) -> Result<Vec<Harm>, Remark> {
    let original = rules.original;
    // With `%general`, a `%prefer` only chooses among trees.
    if original.directives.general || !original.productions().any(|id| original[id].preferred) {
        return Ok(Vec::new());
    }
    let grammar = rules.grammar();
    let sets = Sets::new(&grammar)?;
    let mut harms: Vec<Harm> = Vec::new();
    let mut blame = |id: ProductionId, reason: &str| {
        let Some(preferred) = preference(rules, &grammar, id) else { return };
        if harms.iter().all(|harm| harm.preferred != preferred) {
            let production = original.spell_production(preferred);
            let message = format!("%prefer {production} is dropped, since {reason}");
            let warning = Remark::warning(original[preferred].span, message);
            harms.push(Harm { preferred, warning });
        }
    };

    let recursion = LeftRecursion::new(&grammar, &sets);
    for head in grammar.nonterminals() {
        if grammar.productions_of(head).any(|id| recursion.is_recursive(id)) {
            for id in grammar.productions_of(head) {
                blame(id, "no choice cures left recursion");
            }
        }
    }
    let table = table(rules, &grammar, &sets)?;
    if table.endless_cell(&grammar).is_none() {
        for loss in losses(&grammar, &sets, &table) {
            let sentence: Vec<Symbol> = loss.sentence.into_iter().map(Symbol::Terminal).collect();
            let sentence = rules.spell(&sentence);
            blame(loss.chosen, &format!("it makes the parser reject this sentence: {sentence}"));
        }
    }
    Ok(harms)
}

/// The original's production that `id` still is, if it has a `%prefer` that is not dropped.
fn preference(rules: &Rules, grammar: &Grammar, id: ProductionId) -> Option<ProductionId> {
    let (original, production) = (rules.original, &grammar[id]);
    if !production.preferred {
        return None;
    }
    original.productions_of(production.head).find(|own| {
        original[*own].preferred
            && original[*own].body == production.body
            && !rules.dropped_preferences.contains(own)
    })
}
