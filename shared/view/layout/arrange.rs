//! The steps of the layout, in their order.

use super::curves::{Route, Stop, route};
use super::measures::{Arrow, CHARACTER, GAP, LINE, Point, RADIUS};
use super::ranks::ranks;
use super::slots::{self, Slot};

/// The left margin holds the arrow to the start state.
const LEFT_MARGIN: f64 = 40.0;
const MARGIN: f64 = 10.0;

/// An arrow that climbs far needs a longer run, or it would graze its neighbours.
const RUN_FOR_A_CLIMB: f64 = 0.3;
const LONGEST_RUN: f64 = 120.0;

/// Where a caption's baseline lies: from the rim and the centre if it is beside its state, and from
/// the rim if it is under it.
const CAPTION_BESIDE: Point = (6.0, 5.0);
const CAPTION_UNDER: f64 = 16.0;

pub struct Layout {
    pub size: Point,
    pub circles: Vec<Circle>,
    pub routes: Vec<Route>,
}

pub struct Circle {
    pub centre: Point,
    /// The middle of the caption's baseline.
    pub caption: Point,
}

struct Caption {
    width: f64,
    /// The last column has room on its right, where captions make it less tall.
    is_beside: bool,
}

/// Where a column stands.
struct Span {
    middle: f64,
    half_width: f64,
}

/// `caption_widths` are those of the text by each state, in characters. State 0 is the start.
pub fn arrange(caption_widths: &[usize], arrows: &[Arrow]) -> Layout {
    let ranks = ranks(caption_widths.len(), arrows);
    let last_rank = ranks.iter().copied().max().unwrap_or(0);
    let mut captions = Vec::new();
    // The first slots are the states, with their own numbers.
    let mut slots = Vec::new();
    for (&width, &rank) in caption_widths.iter().zip(&ranks) {
        let caption = Caption { width: width as f64 * CHARACTER, is_beside: rank == last_rank };
        slots.push(state_slot(rank, &caption));
        captions.push(caption);
    }
    let chains: Vec<Vec<usize>> =
        arrows.iter().map(|arrow| slots::thread(&mut slots, arrow)).collect();

    let mut columns = vec![Vec::new(); 2 * last_rank + 1];
    for (number, slot) in slots.iter().enumerate() {
        columns[slot.column].push(number);
    }
    let height = place_vertically(&mut slots, &mut columns, &chains);
    let (spans, mut width) = place_horizontally(&slots, &columns);
    let stop = |slot: usize| {
        let span = &spans[slots[slot].column];
        Stop { centre: (span.middle, slots[slot].y), half_width: span.half_width }
    };

    let mut routes = Vec::new();
    for (arrow, chain) in arrows.iter().zip(&chains) {
        let stops: Vec<Stop> = chain.iter().map(|&slot| stop(slot)).collect();
        routes.push(route(&stops, chain[0] != arrow.from));
    }
    let mut circles = Vec::new();
    for (state, caption) in captions.iter().enumerate() {
        let circle = circle(stop(state).centre, caption);
        width = width.max(circle.caption.0 + caption.width / 2.0 + GAP);
        circles.push(circle);
    }
    Layout { size: (width, height), circles, routes }
}

fn state_slot(rank: usize, caption: &Caption) -> Slot {
    let mut slot = Slot {
        column: 2 * rank,
        width: 2.0 * RADIUS,
        above: RADIUS,
        below: RADIUS,
        ..Slot::default()
    };
    if !caption.is_beside && caption.width > 0.0 {
        slot.width = slot.width.max(caption.width);
        slot.below += LINE;
    }
    slot
}

/// Gives each slot its height, and returns that of the drawing.
fn place_vertically(slots: &mut [Slot], columns: &mut [Vec<usize>], chains: &[Vec<usize>]) -> f64 {
    slots::sweep(slots, columns);
    for chain in chains {
        if let [_, between @ .., _] = &chain[..]
            && between.len() > 1
        {
            slots::level(slots, columns, between);
        }
    }
    let top = slots.iter().map(|slot| slot.y - slot.above).fold(f64::INFINITY, f64::min);
    let mut bottom: f64 = 0.0;
    for slot in slots {
        slot.y += MARGIN - top;
        bottom = bottom.max(slot.y + slot.below);
    }
    bottom + MARGIN
}

/// Where each column stands, and the width of them all.
fn place_horizontally(slots: &[Slot], columns: &[Vec<usize>]) -> (Vec<Span>, f64) {
    let mut spans = Vec::new();
    let mut right = LEFT_MARGIN;
    for column in columns {
        let mut half_width: f64 = 0.0;
        let mut steepest_climb: f64 = 0.0;
        for &slot in column {
            half_width = half_width.max(slots[slot].width / 2.0);
            for &neighbour in &slots[slot].left {
                steepest_climb = steepest_climb.max((slots[slot].y - slots[neighbour].y).abs());
            }
        }
        right += LONGEST_RUN.min(steepest_climb * RUN_FOR_A_CLIMB);
        spans.push(Span { middle: right + half_width, half_width });
        right += 2.0 * half_width + GAP;
    }
    (spans, right)
}

fn circle((x, y): Point, caption: &Caption) -> Circle {
    let caption = if caption.is_beside {
        (x + RADIUS + CAPTION_BESIDE.0 + caption.width / 2.0, y + CAPTION_BESIDE.1)
    } else {
        (x, y + RADIUS + CAPTION_UNDER)
    };
    Circle { centre: (x, y), caption }
}
