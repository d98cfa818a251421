//! The NFA, the DFA and the minimal DFA of each token, and of all tokens together.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::layout::{self, Arrow, Layout};
use super::limits;
use super::words::{clipped, first_part, shown};
use crate::grammar::{Pattern, spelling};
use crate::lexicon::{Automata, LexRule, Lexicon, MAIN};
use crate::render::automaton::{Picture, Stage, State};
use crate::scanner::Scanner;

/// A drawing cuts its labels to this many characters. The listing under it has them whole.
const LABEL: usize = 22;

pub fn data(scanner: &Scanner) -> Value {
    let lexicon = &scanner.lexicon;
    let mut modes = Vec::new();
    let mut room = limits::ALL_STATES;
    for mode in 0..lexicon.modes.len() {
        let fits = scanner.minimal(mode).states() <= room;
        let own_rules = || lexicon.part(|rule| rule.modes.contains(&mode));
        let family = if fits { family("", &own_rules(), &mut room) } else { None };
        modes.push(json!({ "name": shown(&lexicon.modes[mode].name), "together": family }));
    }

    let mut names = lexicon.names();
    // INDENT and DEDENT are made, not matched.
    for made in lexicon.rules.iter().filter(|rule| rule.modes.is_empty()) {
        names.retain(|&name| name != made.name);
    }
    let mut tokens = Vec::new();
    let mut room = limits::ALL_STATES;
    for name in names.iter().take(limits::TOKENS) {
        if room > 0 {
            tokens.extend(lexicon.only(name).and_then(|own| family(name, &own, &mut room)));
        }
    }
    let cut = first_part(tokens.len(), names.len(), "tokens", "lex --min-dfa --token NAME");
    json!({ "tokens": tokens, "modes": modes, "cuts": cut.as_slice() })
}

/// The three automata of a `lexicon` of one mode, whose states are taken from `room`.
fn family(name: &str, lexicon: &Lexicon, room: &mut usize) -> Option<Value> {
    let automata = &lexicon.compile(&mut Vec::new()).ok()?.modes[MAIN];
    let Automata { nfa, dfa, minimal } = automata;
    *room = room.saturating_sub(nfa.states.len() + dfa.states() + minimal.states());
    let stages = [(Stage::Nfa, "--nfa"), (Stage::Dfa, "--dfa"), (Stage::Minimal, "--min-dfa")]
        .map(|(stage, flag)| automaton(&Picture::new(lexicon, automata, stage), flag));
    let rules = lexicon.rules.iter().take(if name.is_empty() { 0 } else { limits::MESSAGES });
    let patterns: Vec<String> = rules.map(pattern).collect();
    Some(json!({ "name": shown(name), "patterns": patterns, "stages": stages }))
}

fn pattern(rule: &LexRule) -> String {
    shown(&match &rule.pattern {
        Pattern::Literal(text) => spelling::quote(text, '"'),
        Pattern::Regex(regex) => format!("/{regex}/"),
        Pattern::Regular(regular) => format!("/{}/", regular.regex),
    })
}

fn automaton(Picture { states, .. }: &Picture, flag: &str) -> Value {
    let listed = states.iter().take(limits::LISTED_STATES).map(|state| {
        let mut listed = listing(state.accepts.as_deref(), state.edges.iter().cloned());
        listed["standsFor"] = shown(&state.stands_for.join(" ")).into();
        listed
    });
    let edges: usize = states.iter().map(|state| state.edges.len()).sum();
    let is_drawn = states.len() <= limits::DRAWN_STATES && edges <= limits::DRAWN_EDGES;
    let mut cuts = Vec::new();
    if !is_drawn {
        cuts.push(format!(
            "With more than {} states or {} arrows, this automaton is listed but not drawn.",
            limits::DRAWN_STATES,
            limits::DRAWN_EDGES
        ));
    }
    cuts.extend(first_part(limits::LISTED_STATES, states.len(), "states", &format!("lex {flag}")));
    json!({
        "size": states.len(),
        "states": listed.collect::<Vec<_>>(),
        "drawing": is_drawn.then(|| drawing(states)),
        "cuts": cuts,
    })
}

/// A state as a row of a list.
pub fn listing(
    accepts: Option<&str>,
    edges: impl ExactSizeIterator<Item = (String, usize)>,
) -> Value {
    let unlisted = edges.len().saturating_sub(limits::LISTED_MOVES);
    let moves = edges.take(limits::LISTED_MOVES).map(|(label, target)| (shown(&label), target));
    json!({ "accepts": accepts.map(shown), "moves": moves.collect::<Vec<_>>(), "unlisted": unlisted })
}

fn drawing(states: &[State]) -> Value {
    let mut arrows: Vec<Arrow> = Vec::new();
    let mut labels: Vec<String> = Vec::new();
    for (from, state) in states.iter().enumerate() {
        for (label, to) in &state.edges {
            // An empty move beside another shares its arrow, as two loops on one state must.
            match arrows.iter().position(|arrow| (arrow.from, arrow.to) == (from, *to)) {
                Some(same) => labels[same] = format!("{}, {label}", labels[same]),
                None => {
                    arrows.push(Arrow { from, to: *to, label_width: 0 });
                    labels.push(label.clone());
                }
            }
        }
    }
    for (arrow, label) in arrows.iter_mut().zip(&mut labels) {
        *label = clipped(label, LABEL);
        arrow.label_width = label.width();
    }
    let captions: Vec<String> =
        states.iter().map(|state| clipped(state.accepts.as_deref().unwrap_or(""), LABEL)).collect();
    let widths: Vec<usize> = captions.iter().map(|caption| caption.width()).collect();
    let Layout { size, circles, routes } = layout::arrange(&widths, &arrows);

    let whole = |(x, y): layout::Point| [x.round() as i64, y.round() as i64];
    let circles = circles.into_iter().zip(captions).map(|(circle, caption)| {
        json!({ "at": whole(circle.centre), "caption": caption, "captionAt": whole(circle.caption) })
    });
    let arrows = arrows.iter().zip(routes).zip(labels).map(|((arrow, route), label)| {
        let curve: Vec<i64> = route.curve.into_iter().flat_map(whole).collect();
        json!({ "from": arrow.from, "to": arrow.to, "label": label, "at": whole(route.label), "curve": curve })
    });
    json!({
        "size": whole(size),
        "radius": layout::RADIUS,
        "circles": circles.collect::<Vec<_>>(),
        "arrows": arrows.collect::<Vec<_>>(),
    })
}
