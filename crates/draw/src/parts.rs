//! Which parts of an object stand for which edge of its tree.

use catalan_families::{Code, Object, Step};

/// For each step of the object's word, the number of its edge: one less than the preorder number
/// of the edge's lower end. A step and its match have the same.
pub(crate) fn edges(object: &Object) -> Vec<usize> {
    let steps = object.as_dyck_word().steps();
    let mut edges = vec![0; steps.len()];
    // The contour reaches each node by a U. The degree code starts each node's run after a D.
    let arrival = if object.family().default_code() == Code::Contour { 0 } else { 1 };
    let mut pairs = pairs(steps);
    pairs.sort_unstable_by_key(|pair| pair[arrival]);
    for (edge, pair) in pairs.into_iter().enumerate() {
        pair.into_iter().for_each(|step| edges[step] = edge);
    }
    edges
}

/// The places of each U and its matching D, inner pairs before those around them.
pub(crate) fn pairs(steps: &[Step]) -> Vec<[usize; 2]> {
    let mut open = Vec::new();
    let pairs = steps.iter().enumerate().filter_map(|(at, step)| match step {
        Step::Up => {
            open.push(at);
            None
        }
        Step::Down => Some([open.pop()?, at]),
    });
    pairs.collect()
}
