//! The warnings for the places where an input has several trees.

use super::table::Table;
use crate::diagnostic::Diagnostic;
use crate::grammar::TerminalId;
use crate::parser::general::{self, Plan, TooMuchWork};
use crate::render::ambiguity;
use crate::tokens::Token;

/// `tokens` are all those of an accepted input, which is called `name`.
pub fn warnings(
    table: &Table,
    tokens: &[Token],
    name: &str,
) -> Result<Vec<Diagnostic>, TooMuchWork> {
    let grammar = table.grammar().model();
    let is_resolved = table.analysis.as_ref().is_some_and(|analysis| analysis.unresolved.is_some());
    let own_plan;
    let plan = match &table.plan {
        Some(plan) => plan,
        None if is_resolved => {
            // It fails only where the sets pass their limit.
            own_plan = Plan::new(grammar).map_err(|_| TooMuchWork)?;
            &own_plan
        }
        // Where the table has no conflict, the order of the productions decides nothing.
        None => return Ok(Vec::new()),
    };

    let mut terminals: Vec<TerminalId> = tokens.iter().filter_map(|token| token.terminal).collect();
    terminals.push(grammar.end());
    let found = general::ambiguities(grammar, plan, &terminals)?;

    let mut warnings = Vec::new();
    for mut place in found {
        // Resolving lets a production that consumes the token beat an earlier one.
        if is_resolved
            && let Some(other) = place.other.production
            && table.cells.production(grammar[other].head, terminals[place.at]) == Some(other)
        {
            std::mem::swap(&mut place.taken, &mut place.other);
        }
        let mut warning = ambiguity::warning(grammar, &place, tokens).in_file(name);
        warning.position = tokens.get(place.at).or(tokens.last()).map(|token| token.position);
        warnings.push(warning);
    }
    Ok(warnings)
}
