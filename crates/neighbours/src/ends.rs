//! A binary tree as the end of each node's subtree, with the nodes numbered in inorder.
//!
//! A right rotation raises one end, and the Tamari order compares them one by one (Huang and Tamari).
//! In the triangulation, node i is the triangle with its apex at the vertex i + 1, and the vertex
//! two past its end is the higher of the other two.

use core_gen::__private::{Steps, checked};
use core_gen::{Code, DyckWord, Family, Step};

/// A side or a diagonal, with its lower vertex first.
pub(crate) type Chord = (u32, u32);

/// The word of the object's binary tree.
#[inline]
pub(crate) fn word_of<F: Family>(object: &F) -> DyckWord {
    match F::DEFAULT_CODE {
        Code::Contour => object.to_dyck_word(),
        _ => Code::Contour.encode(&object.to_tree()),
    }
}

/// The inverse of [`word_of`].
#[inline]
pub(crate) fn object_of<F: Family>(word: DyckWord) -> F {
    match F::DEFAULT_CODE {
        Code::Contour => F::from_dyck_word(word),
        _ => F::from_tree(&Code::Contour.decode(&word)),
    }
}

pub(crate) fn balanced(steps: impl Into<Steps>) -> DyckWord {
    checked(steps.into()).expect("a move keeps a word balanced")
}

/// Each D is a node, whose subtree ends before the next D that comes down lower.
pub(crate) fn ends_of(word: &DyckWord) -> Vec<u32> {
    let (mut ends, mut open) =
        (vec![word.semilength().saturating_sub(1) as u32; word.semilength()], Vec::new());
    let downs = word.steps().iter().zip(word.heights()).filter(|it| *it.0 == Step::Down);
    for (node, (_, height)) in (0..).zip(downs) {
        while let Some((earlier, _)) = open.pop_if(|it: &mut (u32, usize)| it.1 > height) {
            ends[earlier as usize] = node - 1;
        }
        open.push((node, height));
    }
    ends
}

/// The inverse of [`ends_of`].
pub(crate) fn word_of_ends(ends: &[u32]) -> DyckWord {
    let (mut heights, mut steps) = (vec![0; ends.len()], vec![Step::Up; 2 * ends.len()]);
    for (node, &end) in ends.iter().enumerate().rev() {
        heights[node] = heights.get(end as usize + 1).map_or(0, |height| height + 1);
        steps[2 * node + 1 + heights[node]] = Step::Down;
    }
    balanced(steps)
}

/// The base of each node's triangle. The root's is the side from the first vertex to the last.
pub(crate) fn bases(ends: &[u32]) -> Vec<Chord> {
    let mut above: Vec<u32> = Vec::new();
    let base = |(node, &end): (u32, &u32)| {
        while above.pop_if(|it| ends[*it as usize] < node).is_some() {}
        let low = above.last().map_or(0, |it| it + 1);
        above.push(node);
        (low, end + 2)
    };
    (0..).zip(ends).map(base).collect()
}
