//! Says in words why a terminal is in a set, or a production in a cell.

use crate::grammar::{Grammar, Production, ProductionId, Symbol, TerminalId, spelling};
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
    let terminals = match set {
        Named::First(symbol) => sets.first_of(&[symbol]),
        Named::Follow(id) => sets.follow[id.index()].to_vec(),
    };
    let mut empty = None;
    if let Named::First(symbol) = set
        && sets.is_nullable(symbol)
    {
        empty = Some((spelling::EMPTY, nullable(explainer, &[symbol])));
    }
    // A set may be huge, so each reason is worded only when it is asked for.
    let chains = explainer.chains(set);
    let explain =
        move |id: TerminalId| (grammar[id].spelling.as_str(), chain(grammar, &chains.to(id)));
    terminals.into_iter().map(explain).chain(empty)
}

pub fn chain(grammar: &Grammar, steps: &[Step]) -> Vec<Line> {
    steps.iter().map(|&step| line(grammar, step)).collect()
}

fn line(grammar: &Grammar, step: Step) -> Line {
    match step {
        Step::Start => {
            let start = &grammar[Grammar::START].name;
            let reason = format!("{start} is the start symbol, so $ follows it");
            Line { production: String::new(), reason }
        }
        Step::Begins { production, at } => {
            let Production { head, body, .. } = &grammar[production];
            let whole = format!("FIRST({})", grammar[*head].name);
            inclusion(grammar, production, &whole, Named::First(body[at]), &body[..at])
        }
        Step::Precedes { production, at, next } => {
            let body = &grammar[production].body;
            let whole = format!("FOLLOW({})", grammar.spell(body[at]));
            inclusion(grammar, production, &whole, Named::First(body[next]), &body[at + 1..next])
        }
        Step::Ends { production, at } => {
            let Production { head, body, .. } = &grammar[production];
            let whole = format!("FOLLOW({})", grammar.spell(body[at]));
            inclusion(grammar, production, &whole, Named::Follow(*head), &body[at + 1..])
        }
    }
}

/// The set named `whole` includes `part`, by a production in which the nullable `skipped` stand between.
fn inclusion(
    grammar: &Grammar,
    production: ProductionId,
    whole: &str,
    part: Named,
    skipped: &[Symbol],
) -> Line {
    let mut reason = match part {
        Named::First(Symbol::Terminal(id)) => format!("{whole} has {}", grammar[id].spelling),
        _ => format!("{whole} includes {}", set_name(grammar, part)),
    };
    if !skipped.is_empty() {
        reason += &format!(", as {} is nullable", grammar.spell_all(skipped));
    }
    Line { production: grammar.spell_production(production), reason }
}

/// Why all of `symbols` are nullable.
pub fn nullable(explainer: &Explainer, symbols: &[Symbol]) -> Vec<Line> {
    let grammar = explainer.grammar;
    let mut lines = Vec::new();
    for production in explainer.derivation_of_empty(symbols) {
        let Production { head, body, .. } = &grammar[production];
        let mut reason = format!("{} is nullable", grammar[*head].name);
        if !body.is_empty() {
            reason += &format!(", as {} is", grammar.spell_all(body));
        }
        lines.push(Line { production: grammar.spell_production(production), reason });
    }
    lines
}

/// Why `terminal` is in FIRST of `symbols`.
pub fn begins(explainer: &Explainer, symbols: &[Symbol], terminal: TerminalId) -> Vec<Line> {
    chain(explainer.grammar, &explainer.chain_into_first(symbols, terminal))
}

/// Why a production is in its cell: a first line, and then the chain behind it.
pub fn entry(explainer: &Explainer, Entry { terminal, production }: Entry) -> (String, Vec<Line>) {
    let grammar = explainer.grammar;
    let Production { head, body, .. } = &grammar[production];
    let token = &grammar[terminal].spelling;
    if explainer.sets.begins_with(body, terminal) {
        let summary = format!("{token} is in FIRST({})", grammar.spell_all(body));
        return (summary, begins(explainer, body, terminal));
    }
    let summary =
        format!("its body can derive ε, and {token} is in FOLLOW({})", grammar[*head].name);
    let mut lines = nullable(explainer, body);
    lines.extend(chain(grammar, &explainer.chains(Named::Follow(*head)).to(terminal)));
    (summary, lines)
}
