//! The curve of an arrow through its slots.

use super::measures::{LOOP, Point, RADIUS};

/// How far a label's baseline lies over its arrow, and over its loop.
const LABEL_LIFT: f64 = 6.0;
const LOOP_LABEL_LIFT: f64 = 3.0;

/// Half the width of a loop, where it leaves its state and at its control points.
const LOOP_FOOT: f64 = 8.0;
const LOOP_CREST: f64 = 26.0;

/// A column wider than this, each way from its middle, has labels or captions beside its states.
const WIDE_COLUMN: f64 = 1.3 * RADIUS;

/// An arrow leaves a circle straight for this share of the way to its next knot.
const STRAIGHT_SHARE: f64 = 0.4;

pub struct Route {
    /// A start, and then three points for each cubic Bézier segment.
    pub curve: Vec<Point>,
    /// The middle of the label's baseline.
    pub label: Point,
}

/// A slot of an arrow, once it has its place.
#[derive(Clone, Copy)]
pub struct Stop {
    pub centre: Point,
    /// Half the width of its column.
    pub half_width: f64,
}

/// `stops` run from left to right. A loop has only one.
pub fn route(stops: &[Stop], is_leftward: bool) -> Route {
    let [first, between @ .., last] = stops else { return loop_over(stops[0].centre) };

    // The curve is level across each column, and bends only between them.
    let mut knots: Vec<Point> = Vec::new();
    for &Stop { centre: (x, y), half_width } in between {
        knots.push((x - half_width, y));
        knots.push((x + half_width, y));
    }
    if let Some(entrance) = entrance(last, knots[knots.len() - 1]) {
        knots.push(entrance);
    }
    if let Some(entrance) = entrance(first, knots[0]) {
        knots.insert(0, entrance);
    }
    let (start, start_control) = rim(first.centre, knots[0]);
    let (end, end_control) = rim(last.centre, knots[knots.len() - 1]);
    knots.insert(0, start);
    knots.push(end);

    let mut curve = through(&knots);
    let last_control = curve.len() - 2;
    curve[1] = start_control;
    curve[last_control] = end_control;
    if is_leftward {
        curve.reverse();
    }
    let (x, y) = between[0].centre;
    Route { curve, label: (x, y - LABEL_LIFT) }
}

fn loop_over((x, y): Point) -> Route {
    // The feet stand on the circle. A Bézier curve rises only part of the way to its control points.
    let foot = y - RADIUS * 0.9;
    let crest = y - RADIUS - LOOP * 1.25;
    let curve = vec![
        (x - LOOP_FOOT, foot),
        (x - LOOP_CREST, crest),
        (x + LOOP_CREST, crest),
        (x + LOOP_FOOT, foot),
    ];
    Route { curve, label: (x, y - RADIUS - LOOP - LOOP_LABEL_LIFT) }
}

/// In a wide column an arrow comes level with its state at the column's edge, to stay clear of the
/// text there. This is that point, for an arrow that comes from `from`.
fn entrance(state: &Stop, from: Point) -> Option<Point> {
    if state.half_width <= WIDE_COLUMN {
        return None;
    }
    let (x, y) = state.centre;
    Some((
        x + state.half_width.copysign(from.0 - x),
        from.1.clamp(y - RADIUS / 2.0, y + RADIUS / 2.0),
    ))
}

/// A curve that is level at each knot.
fn through(knots: &[Point]) -> Vec<Point> {
    let mut curve = vec![knots[0]];
    for pair in knots.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        let middle = (from.0 + to.0) / 2.0;
        curve.extend([(middle, from.1), (middle, to.1), to]);
    }
    curve
}

/// Where an arrow that comes from `towards` meets a state's circle, and its control point there.
fn rim((x, y): Point, towards: Point) -> (Point, Point) {
    // The slope is bounded, to stay clear of the loop over the state and the caption under it.
    let reach = towards.0 - x;
    let slope = ((towards.1 - y) / reach.abs()).clamp(-1.0, 1.0);
    let across = reach.signum() * RADIUS / slope.hypot(1.0);
    let at = |dx: f64| (x + dx, y + slope * dx.abs());
    (at(across), at(across + (reach - across) * STRAIGHT_SHARE))
}
