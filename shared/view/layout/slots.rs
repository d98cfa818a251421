//! The order and the height of what stands in each column.

use super::measures::{Arrow, CHARACTER, GAP, LINE, LOOP, RADIUS};

/// A fixed number of sweeps keeps the time predictable. Small automata settle in far fewer.
const UNTANGLING_SWEEPS: usize = 13;
const STRAIGHTENING_SWEEPS: usize = 12;

/// The room that a label needs over and under its arrow.
const LABEL_ABOVE: f64 = 16.0;
const LABEL_BELOW: f64 = 2.0;

/// A state, or the place where an arrow crosses a column.
#[derive(Default)]
pub struct Slot {
    pub column: usize,
    pub width: f64,
    /// The room that it needs over and under `y`.
    pub above: f64,
    pub below: f64,
    pub y: f64,
    /// The slots that it is joined to, in the columns on each side.
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

/// Makes room for an arrow. Returns its slots from left to right, with the states at its ends.
pub fn thread(slots: &mut Vec<Slot>, arrow: &Arrow) -> Vec<usize> {
    let label_width = arrow.label_width as f64 * CHARACTER;
    if arrow.from == arrow.to {
        let state = &mut slots[arrow.from];
        state.above = RADIUS + LOOP + LINE;
        state.width = state.width.max(label_width);
        return vec![arrow.from];
    }
    let mut ends = [arrow.from, arrow.to];
    ends.sort_by_key(|&state| slots[state].column);
    let [left_end, right_end] = ends;

    let mut chain = vec![left_end];
    for column in slots[left_end].column + 1..slots[right_end].column {
        // Only the first has the label. All are as tall, so that arrows side by side stay parallel.
        let width = if chain.len() == 1 { label_width } else { 0.0 };
        chain.push(slots.len());
        slots.push(Slot {
            column,
            width,
            above: LABEL_ABOVE,
            below: LABEL_BELOW,
            ..Slot::default()
        });
    }
    chain.push(right_end);
    for pair in chain.windows(2) {
        slots[pair[0]].right.push(pair[1]);
        slots[pair[1]].left.push(pair[0]);
    }
    chain
}

/// The barycentre method: sweeps to and fro, and moves each slot towards the mean height of its
/// neighbours. Heeding only the side that a sweep comes from untangles the arrows; heeding both
/// sides then straightens them.
pub fn sweep(slots: &mut [Slot], columns: &mut [Vec<usize>]) {
    for sweep in 0..UNTANGLING_SWEEPS + STRAIGHTENING_SWEEPS {
        let is_rightward = sweep % 2 == 0;
        let heeds_left = is_rightward || sweep >= UNTANGLING_SWEEPS;
        let heeds_right = !is_rightward || sweep >= UNTANGLING_SWEEPS;
        for step in 0..columns.len() {
            let column = if is_rightward { step } else { columns.len() - 1 - step };
            let mut wishes = Vec::new();
            for &slot in &columns[column] {
                wishes.push((slot, wished_height(slots, slot, heeds_left, heeds_right)));
            }
            wishes.sort_by(|(_, a), (_, b)| a.total_cmp(b));
            columns[column] = wishes.iter().map(|&(slot, _)| slot).collect();
            spread(slots, &wishes);
        }
    }
}

fn wished_height(slots: &[Slot], slot: usize, heeds_left: bool, heeds_right: bool) -> f64 {
    let mut neighbours: Vec<usize> = Vec::new();
    if heeds_left {
        neighbours.extend(&slots[slot].left);
    }
    if heeds_right {
        neighbours.extend(&slots[slot].right);
    }
    if neighbours.is_empty() {
        return slots[slot].y;
    }
    neighbours.iter().map(|&other| slots[other].y).sum::<f64>() / neighbours.len() as f64
}

/// Slots that touch, and so move as one.
struct Block {
    slots: usize,
    sum_of_wished_shifts: f64,
}

impl Block {
    fn shift(&self) -> f64 {
        self.sum_of_wished_shifts / self.slots as f64
    }
}

/// Puts a column's slots, in order, as near their wishes as they fit. They are first packed tightly,
/// and each then wishes to be shifted. A block that would run into the one below is joined with it.
fn spread(slots: &mut [Slot], wishes: &[(usize, f64)]) {
    let mut blocks: Vec<Block> = Vec::new();
    let mut packed = 0.0;
    for &(slot, wish) in wishes {
        let slot = &mut slots[slot];
        slot.y = packed + slot.above;
        packed = slot.y + slot.below + GAP;
        let mut block = Block { slots: 1, sum_of_wished_shifts: wish - slot.y };
        while let Some(above) = blocks.pop_if(|above| above.shift() > block.shift()) {
            block.slots += above.slots;
            block.sum_of_wished_shifts += above.sum_of_wished_shifts;
        }
        blocks.push(block);
    }
    let mut in_order = wishes.iter();
    for block in blocks {
        for &(slot, _) in in_order.by_ref().take(block.slots) {
            slots[slot].y += block.shift();
        }
    }
}

/// Puts a long arrow's slots at one height, in as few stretches as their neighbours allow.
pub fn level(slots: &mut [Slot], columns: &[Vec<usize>], mut rest: &[usize]) {
    while let Some(&first) = rest.first() {
        // The heights that all of the first `length` slots are free to take.
        let (mut least, mut most) = free_heights(slots, columns, first);
        let mut length = 1;
        for &next in &rest[1..] {
            let (own_least, own_most) = free_heights(slots, columns, next);
            if least.max(own_least) > most.min(own_most) {
                break;
            }
            least = least.max(own_least);
            most = most.min(own_most);
            length += 1;
        }
        let y = slots[first].y.max(least).min(most);
        for &slot in &rest[..length] {
            slots[slot].y = y;
        }
        rest = &rest[length..];
    }
}

/// The least and the greatest height at which a slot stays clear of the others in its column.
fn free_heights(slots: &[Slot], columns: &[Vec<usize>], slot: usize) -> (f64, f64) {
    let slot = &slots[slot];
    let (mut least, mut most) = (f64::NEG_INFINITY, f64::INFINITY);
    for &other in &columns[slot.column] {
        let other = &slots[other];
        if other.y < slot.y {
            least = least.max(other.y + other.below + GAP / 2.0 + slot.above);
        } else if other.y > slot.y {
            most = most.min(other.y - other.above - GAP / 2.0 - slot.below);
        }
    }
    (least, most)
}
