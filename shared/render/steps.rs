//! The parser's steps, as a trace and as a leftmost derivation.

use std::io::{self, Write};

use super::Format;
use super::sheet::{Cell, Sheet, Style};
use crate::diagnostic::{quoted, visible};
use crate::grammar::{Grammar, Symbol, spelling};
use crate::parser::event::Event;
use crate::parser::steps::Steps;
use crate::tokens::Token;

/// A trace shows this many symbols of the stack and of the input, so that it grows linearly.
pub const TRACED: usize = 12;
/// A derivation shows this many symbols on each side of the one that is expanded; past
/// [`LONG_INPUT`] tokens, as many as a trace.
const DERIVED: usize = 80;
const LONG_INPUT: usize = 10_000;
const CUT: &str = "...";

pub fn trace(
    out: &mut dyn Write,
    style: Style,
    grammar: &Grammar,
    mut walk: Steps,
    tokens: &[Token],
) -> io::Result<()> {
    // Only the general parser can look further than one token.
    let columns = ["step", "stack", "input", "action", "lookahead"];
    let shown = if walk.is_general() { columns.len() } else { columns.len() - 1 };
    let mut sheet = Sheet::new(out, style, &columns[..shown])?;
    for step in 1.. {
        let stack = cut(walk.stack.iter().rev().map(|&symbol| grammar.spell(symbol)));
        let rest = &tokens[walk.at..];
        let rest = rest
            .split_last()
            .filter(|(last, _)| last.terminal == Some(grammar.end()))
            .map_or(rest, |(_, rest)| rest);
        let input = cut(rest
            .iter()
            .map(|token| token.terminal.map_or(&*token.name, |id| &grammar[id].spelling)));
        let token = tokens.get(walk.at);
        let Some(event) = walk.next() else { break };
        let row = [
            Cell::Number(step),
            Cell::text(stack),
            Cell::text(input),
            Cell::text(action(grammar, event, token)),
            match (event, walk.looked_at) {
                (Event::Expand(_), Some(tokens)) => Cell::Number(tokens),
                _ => Cell::Empty,
            },
        ];
        sheet.row(&row[..shown])?;
    }
    sheet.finish()
}

/// The first symbols, and the `$` after all of them.
fn cut<'a>(symbols: impl ExactSizeIterator<Item = &'a str>) -> String {
    let rest = (symbols.len() > TRACED).then_some(CUT);
    symbols.take(TRACED).chain(rest).chain([spelling::END]).collect::<Vec<_>>().join(" ")
}

/// `token` is the lookahead.
pub fn action(grammar: &Grammar, event: Event, token: Option<&Token>) -> String {
    match event {
        Event::Expand(production) => grammar.spell_production(production),
        Event::Match(id) => {
            let lexeme = token
                .map(|token| &*token.lexeme)
                .filter(|lexeme| !lexeme.eq_ignore_ascii_case(grammar[id].name.as_bytes()));
            format!(
                "match {}{}",
                grammar[id].spelling,
                lexeme.map(|lexeme| format!(" {}", quoted(lexeme))).unwrap_or_default()
            )
        }
        Event::Accept => "accepted".to_owned(),
        Event::Reject => "rejected".to_owned(),
    }
}

/// As text, a sentential form on each line; in the other formats, a sheet with the productions.
pub fn derivation(
    out: &mut dyn Write,
    style: Style,
    grammar: &Grammar,
    mut walk: Steps,
) -> io::Result<()> {
    let start = &grammar[Grammar::START].name;
    let mut forms = std::iter::from_fn(|| {
        let production =
            walk.find_map(|event| if let Event::Expand(id) = event { Some(id) } else { None })?;
        Some((production, form(grammar, &walk)))
    });
    if style.format == Format::Text {
        writeln!(out, "{}", visible(start))?;
        return forms.try_for_each(|(_, form)| writeln!(out, "=> {}", visible(&form)));
    }
    let mut sheet = Sheet::new(out, style, &["step", "production", "form"])?;
    sheet.row(&[Cell::Number(0), Cell::Empty, Cell::text(start)])?;
    for (step, (production, form)) in (1..).zip(forms) {
        sheet.row(&[
            Cell::Number(step),
            Cell::text(grammar.spell_production(production)),
            Cell::text(form),
        ])?;
    }
    sheet.finish()
}

fn form(grammar: &Grammar, walk: &Steps) -> String {
    let shown = if walk.input.len() > LONG_INPUT { TRACED } else { DERIVED };
    let matched = walk.input[walk.at.saturating_sub(shown)..walk.at]
        .iter()
        .flatten()
        .map(|&id| Symbol::Terminal(id));
    let symbols: Vec<Symbol> =
        matched.chain(walk.stack.iter().rev().take(shown).copied()).collect();
    let form = grammar.spell_all(&symbols);
    let (before, after) =
        ((walk.at > shown).then_some(CUT), (walk.stack.len() > shown).then_some(CUT));
    [before, Some(&form), after].into_iter().flatten().collect::<Vec<_>>().join(" ")
}
