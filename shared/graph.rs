//! The strongly connected components of a graph, and what a node reaches. Nothing here recurses.
//!
//! A graph is its `edges`: for each node, the nodes that it points to.

/// Tarjan's algorithm. A component comes after all that it reaches.
///
/// A depth-first search puts each node on a stack, and finds the lowest place on that stack that the
/// node can get back to. A node that gets no lower than its own place is the root of a component,
/// which is all that lies above it on the stack.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    /// Higher than every place, so that an edge into a finished component lowers nothing.
    const FINISHED: usize = usize::MAX;

    let mut lowest = vec![UNSEEN; edges.len()];
    let mut stack = Vec::new();
    let mut components = Vec::new();
    let mut path: Vec<Visit> = Vec::new();
    for root in 0..edges.len() {
        if lowest[root] == UNSEEN {
            path.push(Visit::start(root, &mut stack, &mut lowest));
        }
        while let Some(visit) = path.last_mut() {
            match edges[visit.node].get(visit.edges_done) {
                Some(&next) if lowest[next] == UNSEEN => {
                    path.push(Visit::start(next, &mut stack, &mut lowest));
                }
                Some(&next) => {
                    lowest[visit.node] = lowest[visit.node].min(lowest[next]);
                    visit.edges_done += 1;
                }
                None => {
                    if lowest[visit.node] == visit.place {
                        let component = stack.split_off(visit.place - 1);
                        for &member in &component {
                            lowest[member] = FINISHED;
                        }
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// For each node, the place of its component in [`components`].
pub fn component_numbers(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; edges.len()];
    for (number, component) in components(edges).iter().enumerate() {
        for &node in component {
            numbers[node] = number;
        }
    }
    numbers
}

/// What would be the local variables of a recursive call.
struct Visit {
    node: usize,
    /// Its place on the stack, from 1.
    place: usize,
    edges_done: usize,
}

impl Visit {
    fn start(node: usize, stack: &mut Vec<usize>, lowest: &mut [usize]) -> Self {
        stack.push(node);
        lowest[node] = stack.len();
        Self { node, place: stack.len(), edges_done: 0 }
    }
}

/// Which nodes `start` reaches, itself included.
pub fn reached(edges: &[Vec<usize>], start: usize) -> Vec<bool> {
    let mut seen = vec![false; edges.len()];
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        if !seen[node] {
            seen[node] = true;
            pending.extend(&edges[node]);
        }
    }
    seen
}

#[cfg(test)]
mod tests {
    #[test]
    fn components_come_after_those_they_reach() {
        let edges = [vec![1], vec![2, 3], vec![1], vec![3], vec![0]];
        assert_eq!(super::components(&edges), [vec![3], vec![1, 2], vec![0], vec![4]]);
    }
}
