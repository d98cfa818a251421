//! The NFA, the DFA and the minimal DFA of each token, and of all tokens together.

use serde_json::{Value, json};

use super::words::{first_part, object, shown};
use super::{limits, state_diagram};
use crate::grammar::{Pattern, spelling};
use crate::lexicon::{Automata, LexRule, Lexicon, MAIN};
use crate::render::automaton::{Picture, Stage, State};
use crate::scanner::Scanner;

pub fn data(scanner: &Scanner) -> Value {
    let mut cuts = Vec::new();
    let tokens = of_tokens(&scanner.lexicon, &mut cuts);
    let modes = of_modes(scanner);
    object([("tokens", tokens.into()), ("modes", modes.into()), ("cuts", cuts.into())])
}

/// All tokens but those such as INDENT, which are made and not matched.
fn matched_names(lexicon: &Lexicon) -> Vec<&str> {
    let mut names = lexicon.names();
    for rule in &lexicon.rules {
        if rule.modes.is_empty() {
            names.retain(|&name| name != rule.name);
        }
    }
    names
}

/// A family for each of the first tokens. `cuts` gets the sentences that say which have none.
fn of_tokens(lexicon: &Lexicon, cuts: &mut Vec<String>) -> Vec<Value> {
    let names = matched_names(lexicon);
    let mut families = Vec::new();
    let mut without_automata = Vec::new();
    let mut states = 0;
    for name in names.iter().take(limits::TOKENS) {
        if states >= limits::ALL_STATES {
            break;
        }
        let Some(own_rules) = lexicon.only(name) else { continue };
        let Some(automata) = compile(&own_rules) else {
            without_automata.push(*name);
            continue;
        };
        states += size(&automata);
        let patterns = own_rules.rules.iter().take(limits::MESSAGES).map(pattern).collect();
        families.push(family(name, patterns, &own_rules, &automata));
    }
    cuts.extend(first_part(families.len() + without_automata.len(), names.len(), "tokens"));
    if !without_automata.is_empty() {
        let names = shown(&without_automata.join(", "));
        cuts.push(format!("A token that is recursive or very large has no automaton: {names}."));
    }
    families
}

/// Each mode, with the family of all its tokens together if there is room for that.
fn of_modes(scanner: &Scanner) -> Vec<Value> {
    let mut modes = Vec::new();
    let mut states = 0;
    for (number, mode) in scanner.lexicon.modes.iter().enumerate() {
        let mut together = Value::Null;
        if states + scanner.minimal(number).states() <= limits::ALL_STATES {
            let own_rules = scanner.lexicon.part(|rule| rule.modes.contains(&number));
            if let Some(automata) = compile(&own_rules) {
                states += size(&automata);
                together = family("", Vec::new(), &own_rules, &automata);
            }
        }
        modes.push(object([("name", shown(&mode.name).into()), ("together", together)]));
    }
    modes
}

/// The automata of a `lexicon` that has one mode.
fn compile(lexicon: &Lexicon) -> Option<Automata> {
    let mut compiled = lexicon.compile(&mut Vec::new()).ok()?;
    Some(compiled.modes.swap_remove(MAIN))
}

fn size(Automata { nfa, dfa, minimal }: &Automata) -> usize {
    nfa.states.len() + dfa.states() + minimal.states()
}

/// A family is an NFA with its DFA and its minimal DFA.
fn family(name: &str, patterns: Vec<String>, lexicon: &Lexicon, automata: &Automata) -> Value {
    let mut stages = Vec::new();
    for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
        stages.push(automaton(&Picture::new(lexicon, automata, stage).states));
    }
    object([("name", shown(name).into()), ("patterns", patterns.into()), ("stages", stages.into())])
}

fn pattern(rule: &LexRule) -> String {
    shown(&match &rule.pattern {
        Pattern::Literal(text) => spelling::quote(text, '"'),
        Pattern::Regex(regex) => format!("/{regex}/"),
        Pattern::Regular(regular) => format!("/{}/", regular.regex),
    })
}

fn automaton(states: &[State]) -> Value {
    let mut rows = Vec::new();
    for state in states.iter().take(limits::LISTED_STATES) {
        let mut row = listing(state.accepts.as_deref(), &state.edges);
        row["standsFor"] = shown(&state.stands_for.join(" ")).into();
        rows.push(row);
    }
    let drawing = state_diagram::data(states);
    let mut cuts = Vec::new();
    if drawing.is_none() {
        cuts.push(format!(
            "With more than {} states or {} arrows, this automaton is listed but not drawn.",
            limits::DRAWN_STATES,
            limits::DRAWN_EDGES
        ));
    }
    cuts.extend(first_part(rows.len(), states.len(), "states"));
    object([
        ("size", states.len().into()),
        ("states", rows.into()),
        ("drawing", drawing.into()),
        ("cuts", cuts.into()),
    ])
}

/// A state as a row of a list. Each of its `edges` is a label and a target.
pub fn listing(accepts: Option<&str>, edges: &[(String, usize)]) -> Value {
    let mut moves = Vec::new();
    for (label, target) in edges.iter().take(limits::LISTED_MOVES) {
        moves.push(json!([shown(label), target]));
    }
    object([
        ("accepts", accepts.map(shown).into()),
        ("unlisted", (edges.len() - moves.len()).into()),
        ("moves", moves.into()),
    ])
}

/// The drawing of a mode's minimal DFA, if it is small enough for the lexer's steps to follow.
pub fn followed_drawing(scanner: &Scanner, mode: usize) -> Option<Value> {
    if scanner.minimal(mode).states() > limits::FOLLOWED_STATES {
        return None;
    }
    let own_rules = scanner.lexicon.part(|rule| rule.modes.contains(&mode));
    let automata = compile(&own_rules)?;
    state_diagram::data(&Picture::new(&own_rules, &automata, Stage::Minimal).states)
}
