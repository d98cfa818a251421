//! The lines that say what a conflict means and what cures it, and the warning of a lost sentence.

use crate::advice::{Advice, Ambiguity, Cure, Lookahead, Loss, MAX_LOOKAHEAD, Tree};
use crate::diagnostic::{Remark, list};
use crate::grammar::{Grammar, Symbol, TerminalId, spelling};
use crate::table::cell_name;

/// A larger tree no longer fits a line or two, so what it shares with the other is cut short.
const MAX_NODES_IN_FULL: usize = 40;
/// Nobody would paste more rules than this by hand.
const MAX_RULES_SHOWN: usize = 40;

pub fn lines(grammar: &Grammar, advice: &Advice) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(example) = &advice.example {
        let read: String =
            example.read.iter().map(|&id| format!("{} ", grammar[id].spelling)).collect();
        lines.push(format!("example: {read}• {}", grammar[example.next].spelling));
    }
    if let Some(Ambiguity { sentence, trees: [first, second] }) = &advice.ambiguity {
        lines.push(format!("ambiguous: this sentence has two trees: {}", spell(grammar, sentence)));
        lines.push(format!("  {}", tree(grammar, first, second)));
        lines.push(format!("  {}", tree(grammar, second, first)));
    }
    if let Some(found) = &advice.lookahead {
        lines.push(lookahead(grammar, found));
    }
    if let Some(found) = &advice.cure {
        lines.extend(cure(found));
    }
    if let Some(loss) = &advice.loss {
        lines.push(format!(
            "always choosing {} would lose this sentence: {}",
            grammar.spell_production(loss.chosen),
            spell(grammar, &loss.sentence)
        ));
    }
    lines
}

/// For a `%prefer` that the user wrote, or a conflict that was resolved on request.
pub fn loss_warning(grammar: &Grammar, loss: &Loss) -> Remark {
    let chosen = grammar.spell_production(loss.chosen);
    let cause = if grammar[loss.chosen].preferred {
        format!("%prefer {chosen}")
    } else {
        format!("resolving {} to {chosen}", cell_name(grammar, loss.head, loss.terminal))
    };
    let sentence = spell(grammar, &loss.sentence);
    let message = format!("{cause} makes the parser reject a sentence of the grammar: {sentence}");
    Remark::warning(grammar[loss.chosen].span, message)
}

pub fn spell(grammar: &Grammar, tokens: &[TerminalId]) -> String {
    grammar.spell_all(&tokens.iter().copied().map(Symbol::Terminal).collect::<Vec<_>>())
}

fn lookahead(grammar: &Grammar, lookahead: &Lookahead) -> String {
    let shared = spell(grammar, &lookahead.shared);
    match lookahead.tokens_needed() {
        Some(k) => format!("needs {k} tokens of lookahead: two productions fit {shared}"),
        None => {
            format!("no lookahead up to {MAX_LOOKAHEAD} decides it: two productions fit {shared}")
        }
    }
}

fn cure(cure: &Cure) -> Vec<String> {
    let grammar = &cure.grammar;
    if cure.changed.len() > MAX_RULES_SHOWN {
        return vec![format!(
            "cure: a rewriting into {} rules, too many to show",
            cure.changed.len()
        )];
    }
    let heading = if cure.changed.is_empty() {
        "cure: add this line, for which no lost sentence was found:".to_owned()
    } else if cure.dropped.is_empty() {
        "cure: rewrite with these rules:".to_owned()
    } else {
        format!("cure: drop {}, and rewrite with these rules:", list(&cure.dropped, "and"))
    };
    let mut lines = vec![heading];
    for &head in &cure.changed {
        let bodies: Vec<String> =
            grammar.productions_of(head).map(|id| grammar.spell_all(&grammar[id].body)).collect();
        lines.push(format!("  {} -> {}", grammar[head].name, bodies.join(" | ")));
    }
    lines.extend(cure.preference_lines().map(|line| format!("  {line}")));
    lines
}

/// `(E (E n) '+' (T n))`. In a large tree, a subtree that `other` has too is just `(E … n)`.
fn tree(grammar: &Grammar, tree: &Tree, other: &Tree) -> String {
    let is_large = tree.nodes.len().max(other.nodes.len()) > MAX_NODES_IN_FULL;
    let is_shared = tree.shared_with(other);
    let mut text = String::new();
    let mut at = 0;
    while let Some(node) = tree.nodes.get(at) {
        let name = grammar.spell(node.symbol);
        let subtree = tree.subtree(at);
        let has_grandchildren = subtree.iter().any(|own| own.depth > node.depth + 1);
        // The depth of the innermost bracket that is open after this node.
        let mut open = node.depth;
        if node.production.is_none() {
            text += name;
        } else if subtree.len() == 1 {
            text += &format!("({name} {})", spelling::EMPTY);
        } else if is_large && is_shared[at] && has_grandchildren {
            let tokens: Vec<TerminalId> =
                subtree.iter().filter_map(|own| own.symbol.terminal()).collect();
            text += &format!("({name} … {})", spell(grammar, &tokens));
            at += subtree.len() - 1;
        } else {
            text += &format!("({name}");
            open += 1;
        }
        at += 1;
        let next_depth = tree.nodes.get(at).map_or(0, |next| next.depth);
        text += &")".repeat(open - next_depth);
        text.push(' ');
    }
    text.pop();
    text
}
