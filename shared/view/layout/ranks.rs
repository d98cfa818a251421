//! How far to the right each state stands.

use super::measures::Arrow;

/// The length of the longest way to each state, without the arrows that lead back. So the two ends
/// of an arrow differ in rank, unless it is a loop.
pub fn ranks(states: usize, arrows: &[Arrow]) -> Vec<usize> {
    let mut targets = vec![Vec::new(); states];
    for arrow in arrows {
        targets[arrow.from].push(arrow.to);
    }
    let mut ranks = vec![0; states];
    let mut is_ranked = vec![false; states];
    // In reverse postorder, only the arrows that lead back point to an earlier state.
    for state in postorder(&targets).into_iter().rev() {
        is_ranked[state] = true;
        for &target in &targets[state] {
            if !is_ranked[target] {
                ranks[target] = ranks[target].max(ranks[state] + 1);
            }
        }
    }
    ranks
}

/// The states in the order in which a depth-first search finishes them.
fn postorder(targets: &[Vec<usize>]) -> Vec<usize> {
    let mut is_seen = vec![false; targets.len()];
    let mut finished = Vec::new();
    for root in 0..targets.len() {
        if is_seen[root] {
            continue;
        }
        let mut path = vec![root];
        while let Some(&state) = path.last() {
            is_seen[state] = true;
            match targets[state].iter().find(|&&target| !is_seen[target]) {
                Some(&target) => path.push(target),
                None => {
                    path.pop();
                    finished.push(state);
                }
            }
        }
    }
    finished
}
