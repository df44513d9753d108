//! The fewest rotations between two binary trees, which are flips between two triangulations.
//!
//! Two facts of Sleator, Tarjan and Thurston make the problem smaller. A shortest path never flips a
//! diagonal that both triangulations have, so the polygon is cut along those into independent pieces.
//! And a flip that makes a diagonal of the other triangulation is on some shortest path, so it is taken
//! at once, which cuts the piece again. `settle` does both, on a `Mesh` of any size. What is left has no
//! such flip, and `search` finds its distance by trying flips, within limits of time and memory.

mod mesh;
mod pair;
mod search;

use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::time::{Duration, Instant};

use core_gen::Family;
use mesh::{Flip, Mesh};
use search::Search;

use crate::ends::{Chord, bases, ends_of, object_of, word_of, word_of_ends};
use crate::pieces::Piece;
use crate::{DifferentSizes, DistanceError};

/// How long [`distance`] searches.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// The fewest rotations that lead from `from` to `to`, or flips if they are triangulations.
///
/// ```
/// use catalan_neighbours::{Family, OrderedTree, distance};
///
/// let [path, star] = [OrderedTree::all(1000)?.next(), OrderedTree::all(1000)?.last()];
/// assert_eq!(distance(&path.unwrap(), &star.unwrap())?, 998);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`shortest_path`] with the [`DEFAULT_TIMEOUT`].
pub fn distance<F: Family>(from: &F, to: &F) -> Result<usize, DistanceError> {
    shortest_path(from, to, DEFAULT_TIMEOUT).map(|path| path.distance())
}

/// A shortest way from `from` to `to` by rotations.
///
/// The problem is NP-complete. The two are cut along their shared diagonals, the flips that lie on
/// some shortest path are taken, and only the pieces that are then left are searched.
///
/// # Errors
/// If the sizes differ. With the bounds that it has proved, if the search takes longer than
/// `timeout` or about half a gigabyte, or a piece of more than 62 nodes is left.
pub fn shortest_path<F: Family>(
    from: &F,
    to: &F,
    timeout: Duration,
) -> Result<ShortestPath<F>, DistanceError> {
    let start = Instant::now();
    shortest_path_until(from, to, &|| start.elapsed() >= timeout)
}

/// [`shortest_path`], for a caller that may end the search at any time.
#[doc(hidden)]
#[allow(clippy::missing_errors_doc)]
pub fn shortest_path_until<F: Family>(
    from: &F,
    to: &F,
    is_late: &dyn Fn() -> bool,
) -> Result<ShortestPath<F>, DistanceError> {
    DifferentSizes::check(from, to)?;
    let whole = Piece::whole([from, to].map(|it| ends_of(&word_of(it))));
    // The flips from the start, and those from the goal.
    let mut flips = [Vec::new(), Vec::new()];
    let mut pieces: Vec<Piece> =
        whole.cut().iter().flat_map(|it| settle(it, None, &mut flips)).collect();
    pieces.sort_by_key(|it| it.vertices.len());
    let mut search = Search::new(is_late);
    let outcomes: Vec<_> = pieces.iter().map(|it| search.bounds(it)).collect();
    if let Some(limit) = outcomes.iter().find_map(|it| it.1) {
        let sum = |at: usize| {
            flips[0].len() + flips[1].len() + outcomes.iter().map(|it| it.0[at]).sum::<usize>()
        };
        return Err(DistanceError::Unsettled { at_least: sum(0), at_most: sum(1), limit });
    }
    while let Some(piece) = pieces.pop() {
        let first = search.first_flip(&piece);
        pieces.extend(settle(&piece, Some(first), &mut flips));
    }
    let [mut flips, back] = flips;
    flips.extend(back.into_iter().rev().map(|[removed, added]| [added, removed]));
    let [ends, _] = whole.ends;
    Ok(ShortestPath { ends, flips, taken: 0, family: PhantomData })
}

/// Takes `first`, and then each flip that makes a diagonal of the other triangulation. Such a flip
/// is on a shortest path (Sleator, Tarjan and Thurston). It gives the pieces that are left.
fn settle(piece: &Piece, first: Option<(usize, Chord)>, flips: &mut [Vec<Flip>; 2]) -> Vec<Piece> {
    let mut meshes = piece.ends.each_ref().map(|it| Mesh::new(it));
    let mut note = |side: usize, flip: Flip| {
        flips[side].push(
            flip.map(|(low, high)| (piece.vertices[low as usize], piece.vertices[high as usize])),
        );
    };
    if let Some((side, diagonal)) = first {
        note(side, meshes[side].flip(diagonal));
    }
    for side in [0, 1] {
        let mut pending = bases(&meshes[side].ends());
        while let Some(chord) = pending.pop() {
            let Some(other) = meshes[side].flipped(chord).filter(|&it| meshes[1 - side].has(it))
            else {
                continue;
            };
            note(side, meshes[side].flip(chord));
            pending.extend(mesh::sides([chord, other]));
        }
    }
    Piece { vertices: piece.vertices.clone(), ends: meshes.map(|it| it.ends()) }.cut()
}

/// The objects on a [`shortest_path`], both ends included. Each takes linear time.
#[derive(Debug, Clone)]
pub struct ShortestPath<F> {
    ends: Vec<u32>,
    flips: Vec<Flip>,
    taken: usize,
    family: PhantomData<fn() -> F>,
}

impl<F> ShortestPath<F> {
    /// The number of rotations on the whole path.
    pub fn distance(&self) -> usize {
        self.flips.len()
    }
}

impl<F: Family> Iterator for ShortestPath<F> {
    type Item = F;

    fn next(&mut self) -> Option<F> {
        let object = (self.len() > 0).then(|| object_of(word_of_ends(&self.ends)))?;
        if let Some(&[removed, added]) = self.flips.get(self.taken) {
            // Of the four corners, only the second changes its highest neighbour.
            let (second, highest) = if added.0 > removed.0 { added } else { (removed.0, added.1) };
            self.ends[second as usize - 1] = highest - 2;
        }
        self.taken += 1;
        Some(object)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.flips.len() + 1 - self.taken;
        (left, Some(left))
    }
}

impl<F: Family> ExactSizeIterator for ShortestPath<F> {}

impl<F: Family> FusedIterator for ShortestPath<F> {}
