//! Says in words why a terminal is in a set, or a production in a cell.

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId, spelling};
use crate::sets::why::{Explainer, Named, Step};
use crate::table::Entry;

/// One link of a reason.
pub struct Line {
    /// Empty where no production is involved.
    pub production: String,
    pub reason: String,
}

impl std::fmt::Display for Line {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let separator = if self.production.is_empty() { "" } else { ": " };
        write!(f, "{}{separator}{}", self.production, self.reason)
    }
}

/// `FIRST(A)` or `FOLLOW(A)`.
pub fn set_name(grammar: &Grammar, set: Named) -> String {
    match set {
        Named::First(symbol) => format!("FIRST({})", grammar.spell(symbol)),
        Named::Follow(id) => format!("FOLLOW({})", grammar[id].name),
    }
}

/// Each member of the FIRST or FOLLOW set `set`, `ε` included, with its reason.
pub fn members<'a>(
    explainer: &'a Explainer,
    set: Named,
) -> impl Iterator<Item = (&'a str, Vec<Line>)> {
    let Explainer { grammar, sets, .. } = *explainer;
    let (terminals, vanishes) = match set {
        Named::First(symbol) => {
            (sets.first_of(&[symbol]), sets.is_nullable(symbol).then_some(symbol))
        }
        Named::Follow(id) => (sets.follow[id.index()].to_vec(), None),
    };
    let chains = explainer.chains(set);
    let terminals = terminals
        .into_iter()
        .map(move |id| (grammar[id].spelling.as_str(), chain(grammar, &chains.to(id))));
    terminals.chain(vanishes.map(|symbol| (spelling::EMPTY, nullable(explainer, &[symbol]))))
}

pub fn chain(grammar: &Grammar, steps: &[Step]) -> Vec<Line> {
    steps.iter().map(|&step| line(grammar, step)).collect()
}

fn line(grammar: &Grammar, step: Step) -> Line {
    let (production, whole, part, skipped) = match step {
        Step::Start => {
            let reason =
                format!("{} is the start symbol, so $ follows it", grammar[Grammar::START].name);
            return Line { production: String::new(), reason };
        }
        Step::Begins { production, at } => {
            let (head, body) = parts(grammar, production);
            (
                production,
                format!("FIRST({})", grammar[head].name),
                Named::First(body[at]),
                &body[..at],
            )
        }
        Step::Precedes { production, at, next } => {
            let (_, body) = parts(grammar, production);
            (
                production,
                format!("FOLLOW({})", grammar.spell(body[at])),
                Named::First(body[next]),
                &body[at + 1..next],
            )
        }
        Step::Ends { production, at } => {
            let (head, body) = parts(grammar, production);
            (
                production,
                format!("FOLLOW({})", grammar.spell(body[at])),
                Named::Follow(head),
                &body[at + 1..],
            )
        }
    };
    let mut reason = match part {
        Named::First(Symbol::Terminal(id)) => format!("{whole} has {}", grammar[id].spelling),
        _ => format!("{whole} includes {}", set_name(grammar, part)),
    };
    if !skipped.is_empty() {
        reason += &format!(", as {} is nullable", grammar.spell_all(skipped));
    }
    Line { production: grammar.spell_production(production), reason }
}

fn parts(grammar: &Grammar, production: ProductionId) -> (NonterminalId, &[Symbol]) {
    (grammar[production].head, &grammar[production].body)
}

/// Why all of `symbols` are nullable.
pub fn nullable(explainer: &Explainer, symbols: &[Symbol]) -> Vec<Line> {
    let grammar = explainer.grammar;
    let line = |production: ProductionId| {
        let (head, body) = parts(grammar, production);
        let cause = if body.is_empty() {
            String::new()
        } else {
            format!(", as {} is", grammar.spell_all(body))
        };
        Line {
            production: grammar.spell_production(production),
            reason: format!("{} is nullable{cause}", grammar[head].name),
        }
    };
    explainer.derivation_of_empty(symbols).into_iter().map(line).collect()
}

/// Why `terminal` is in FIRST of `symbols`.
pub fn begins(explainer: &Explainer, symbols: &[Symbol], terminal: TerminalId) -> Vec<Line> {
    let leading = explainer.sets.leading(symbols).iter();
    let sources = leading.filter(|&&symbol| explainer.sets.begins_with(&[symbol], terminal));
    let shortest = sources
        .map(|&symbol| explainer.chains(Named::First(symbol)).to(terminal))
        .min_by_key(Vec::len);
    chain(explainer.grammar, &shortest.unwrap_or_default())
}

/// Why a production is in its cell: a first line, and then the chain behind it.
pub fn entry(explainer: &Explainer, Entry { terminal, production }: Entry) -> (String, Vec<Line>) {
    let grammar = explainer.grammar;
    let (head, body) = parts(grammar, production);
    let (token, spelt) = (&grammar[terminal].spelling, grammar.spell_all(body));
    if explainer.sets.begins_with(body, terminal) {
        return (format!("{token} is in FIRST({spelt})"), begins(explainer, body, terminal));
    }
    let mut lines = nullable(explainer, body);
    lines.extend(chain(grammar, &explainer.chains(Named::Follow(head)).to(terminal)));
    (format!("its right side can vanish, and {token} is in FOLLOW({})", grammar[head].name), lines)
}
