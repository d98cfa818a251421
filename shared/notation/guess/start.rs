//! Finds the start symbol of a file that defines its small parts first.
//!
//! ```text
//! sign    -> + | -
//! digit   -> 0 | 1
//! …
//! program -> statement program | ε
//! ```
//!
//! `sign` reaches hardly any rule, and `program` reaches most, `sign` among them.

use rustc_hash::FxHashMap;

use super::file::is_short_name;
use crate::diagnostic::{Hint, Remark, Setting};
use crate::grammar::{Form, Word, spelling};
use crate::graph;
use crate::notation::written::Written;

/// A smaller grammar may be an exercise on unreachable rules, as may one whose first head is `S`.
const FEWEST_HEADS: usize = 6;

/// The first rule stays the start symbol if it reaches more than this share of all heads.
const MAX_PERCENT_REACHED: usize = 25;

/// How many rules are tried. Each try walks the whole grammar.
const MOST_TRIED: usize = 31;

pub fn choose(written: &mut Written, notes: &mut Vec<Remark>) {
    if written.draft.start.is_some() {
        return;
    }
    let (heads, uses) = heads_and_uses(written);
    let Some(start) = augmented(written, &heads, &uses).or_else(|| whole(&heads, &uses)) else {
        return;
    };
    let message = "this is taken as the start symbol, since the first rule is only a part of it";
    notes.push(Remark::note(start.span, message).hint(Hint::new(Setting::Start, "overrides")));
    written.draft.start = Some(start.clone());
}

/// The head of a last rule such as `goal -> program $`, where `program` is the first.
fn augmented<'a>(written: &'a Written, heads: &[&Word], uses: &[Vec<usize>]) -> Option<&'a Word> {
    let last = written.rules.last()?;
    let [alternative] = &last.alternatives[..] else { return None };
    let names: Vec<&str> = alternative.symbols().map(|word| word.name.as_str()).collect();
    let is_unused = heads.last()?.span == last.head.span
        && !uses.iter().flatten().any(|&used| used + 1 == heads.len());
    (is_unused && names == [heads[0].name.as_str(), spelling::END]).then_some(&last.head)
}

/// The head that reaches most others and the first among them, if the first reaches few.
fn whole<'a>(heads: &[&'a Word], uses: &[Vec<usize>]) -> Option<&'a Word> {
    if heads.len() < FEWEST_HEADS || is_short_name(&heads[0].name) {
        return None;
    }
    let count = |reached: &[bool]| reached.iter().filter(|&&is_reached| is_reached).count();
    if 100 * count(&graph::reached(uses, 0)) > MAX_PERCENT_REACHED * heads.len() {
        return None;
    }
    let (mut best, mut most) = (None, heads.len() / 2);
    for root in roots(uses).take(MOST_TRIED) {
        let reached = graph::reached(uses, root);
        if reached[0] && count(&reached) > most {
            (best, most) = (Some(heads[root]), count(&reached));
        }
    }
    best
}

/// Each head once, and for each the indices of the heads in its bodies.
fn heads_and_uses(written: &Written) -> (Vec<&Word>, Vec<Vec<usize>>) {
    let mut heads: Vec<&Word> = Vec::new();
    let mut indices: FxHashMap<&str, usize> = FxHashMap::default();
    for rule in &written.rules {
        if *indices.entry(&rule.head.name).or_insert(heads.len()) == heads.len() {
            heads.push(&rule.head);
        }
    }
    let mut uses = vec![Vec::new(); heads.len()];
    for rule in &written.rules {
        let unquoted = rule.symbols().filter(|word| word.form != Form::Quoted);
        let used = unquoted.filter_map(|word| indices.get(word.name.as_str()));
        uses[indices[rule.head.name.as_str()]].extend(used);
    }
    (heads, uses)
}

/// The heads that nothing uses from outside their own cycle.
fn roots(uses: &[Vec<usize>]) -> impl Iterator<Item = usize> {
    let components = graph::component_numbers(uses);
    let mut is_used = vec![false; uses.len()];
    for (head, used) in uses.iter().enumerate() {
        for &other in used {
            is_used[components[other]] |= components[other] != components[head];
        }
    }
    (0..uses.len()).filter(move |&head| !is_used[components[head]])
}
