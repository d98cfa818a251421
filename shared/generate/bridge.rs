//! Finds skipped text that leads from one mode into another, such as the line end that a rule
//! `%skip /\n/ -> pop` asks for.

use std::collections::VecDeque;

use crate::lexicon::{Lexicon, Role};
use crate::scanner::ModeStack;

/// Modes can be pushed without end, so the search gives up after this many stacks.
const MAX_STACKS_TRIED: usize = 200;

/// The fewest rules that give the parser no token, and lead from `modes` to a stack that `is_goal`.
/// `can_win` says whether a rule can match in a mode.
pub fn rules(
    lexicon: &Lexicon,
    modes: &ModeStack,
    can_win: impl Fn(usize, usize) -> bool,
    is_goal: impl Fn(&ModeStack) -> bool,
) -> Option<Vec<usize>> {
    if is_goal(modes) {
        return Some(Vec::new());
    }
    let mut queue = VecDeque::from([(modes.clone(), Vec::new())]);
    for _ in 0..MAX_STACKS_TRIED {
        let (modes, path) = queue.pop_front()?;
        for (number, rule) in lexicon.rules.iter().enumerate() {
            let is_unseen = rule.role == Role::Skip || rule.is_hidden || rule.more;
            if !is_unseen || rule.mode_changes.is_empty() || !can_win(number, modes.mode) {
                continue;
            }
            let mut after = modes.clone();
            if after.apply(&rule.mode_changes, 0..0).is_err() {
                continue;
            }
            let path = [&path[..], &[number]].concat();
            if is_goal(&after) {
                return Some(path);
            }
            queue.push_back((after, path));
        }
    }
    None
}
