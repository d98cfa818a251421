//! An automaton as circles and labelled arrows, at the places that `layout` finds for them.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::layout::{self, Arrow, Point};
use super::limits;
use super::words::{clipped, object};
use crate::render::automaton::State;

/// Labels are cut to this many characters. The list of states under a drawing has them whole.
const LABEL_CHARACTERS: usize = 22;

/// `None` for an automaton that is too large to draw.
pub fn data(states: &[State]) -> Option<Value> {
    let edges: usize = states.iter().map(|state| state.edges.len()).sum();
    if states.len() > limits::DRAWN_STATES || edges > limits::DRAWN_EDGES {
        return None;
    }
    let (arrows, labels) = labelled_arrows(states);
    // Under an accepting state stands what it accepts.
    let mut captions = Vec::new();
    for state in states {
        captions.push(clipped(state.accepts.as_deref().unwrap_or(""), LABEL_CHARACTERS));
    }
    let caption_widths: Vec<usize> = captions.iter().map(|caption| caption.width()).collect();
    let layout = layout::arrange(&caption_widths, &arrows);

    let mut circles_data = Vec::new();
    for (state, circle) in layout.circles.iter().enumerate() {
        circles_data.push(json!({
            "at": rounded(circle.centre),
            "caption": captions[state],
            "captionAt": rounded(circle.caption),
        }));
    }
    let mut arrows_data = Vec::new();
    for (number, route) in layout.routes.iter().enumerate() {
        let curve: Vec<i64> = route.curve.iter().copied().flat_map(rounded).collect();
        arrows_data.push(json!({
            "from": arrows[number].from,
            "to": arrows[number].to,
            "label": labels[number],
            "at": rounded(route.label),
            "curve": curve,
        }));
    }
    Some(object([
        ("size", json!(rounded(layout.size))),
        ("radius", layout::RADIUS.into()),
        ("circles", circles_data.into()),
        ("arrows", arrows_data.into()),
    ]))
}

/// One arrow for each pair of states with a move between them, and the label of each. So an empty
/// move beside another shares its arrow, as two loops on one state must.
fn labelled_arrows(states: &[State]) -> (Vec<Arrow>, Vec<String>) {
    let mut arrows: Vec<Arrow> = Vec::new();
    let mut labels: Vec<String> = Vec::new();
    for (from, state) in states.iter().enumerate() {
        for (label, to) in &state.edges {
            match arrows.iter().position(|arrow| arrow.from == from && arrow.to == *to) {
                Some(same) => labels[same] += &format!(", {label}"),
                None => {
                    arrows.push(Arrow { from, to: *to, label_width: 0 });
                    labels.push(label.clone());
                }
            }
        }
    }
    for (arrow, label) in arrows.iter_mut().zip(&mut labels) {
        *label = clipped(label, LABEL_CHARACTERS);
        arrow.label_width = label.width();
    }
    (arrows, labels)
}

fn rounded((x, y): Point) -> [i64; 2] {
    [x.round() as i64, y.round() as i64]
}
