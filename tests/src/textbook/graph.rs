use std::collections::VecDeque;

use itertools::Itertools;

use super::{Binary, Plane, paper};

/// The binary trees of one size, joined by rotations.
#[derive(Debug)]
pub struct RotationGraph {
    /// Their words, sorted.
    pub words: Vec<String>,
    /// For each, those one right rotation away, and those one left rotation away.
    pub covers: [Vec<Vec<usize>>; 2],
}

impl RotationGraph {
    /// The graph of the trees of `nodes` nodes.
    pub fn new(nodes: usize) -> Self {
        let tuples = paper::tuples(&[], nodes + 1, true, usize::MAX);
        let words = tuples.iter().map(|it| Plane::from_tuple(it).contour()).sorted().collect_vec();
        let mut covers = [vec![Vec::new(); words.len()], vec![Vec::new(); words.len()]];
        for (low, word) in words.iter().enumerate() {
            for rotated in Binary::from_word(word).right_rotations() {
                let high = words.binary_search(&rotated.word()).expect("a rotation keeps the size");
                covers[0][low].push(high);
                covers[1][high].push(low);
            }
        }
        Self { words, covers }
    }

    /// The fewest rotations from `start` to each tree, breadth first. `ways` has 0 if they may be to the
    /// right, and 1 if to the left.
    pub fn distances(&self, start: usize, ways: &[usize]) -> Vec<Option<usize>> {
        let (mut distances, mut queue) =
            (vec![None; self.words.len()], VecDeque::from([(start, 0)]));
        while let Some((tree, distance)) = queue.pop_front() {
            if distances[tree].is_none() {
                distances[tree] = Some(distance);
                queue.extend(
                    ways.iter()
                        .flat_map(|&way| &self.covers[way][tree])
                        .map(|&it| (it, distance + 1)),
                );
            }
        }
        distances
    }
}
