//! The number of objects in an interval, as a product over the pieces in which its ends differ.

#[cfg(feature = "bigint")]
use core_gen::UBig;
use core_gen::{CountError, Family, SizeError};

use super::both;
use super::interval::is_ordered;
use crate::IntervalError;
use crate::ends::ends_of;
use crate::pieces::Piece;

/// The most nodes of a part in which the two ends of a counted interval share no subtree.
pub const MAX_COUNTED_PIECE: usize = 600;

/// The number of objects in the [`interval`](super::interval) from `low` up to `high`, with no
/// listing. It takes cubic time in the size of each part in which the two share no subtree.
///
/// ```
/// use catalan_neighbours::{Family, OrderedTree, tamari};
///
/// let [path, star] = [OrderedTree::all(31)?.next().unwrap(), OrderedTree::all(31)?.last().unwrap()];
/// assert_eq!(tamari::interval_count(&path, &star)?, 3_814_986_502_092_304);
/// assert_eq!(tamari::interval_count(&star, &path)?, 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If their sizes differ, the number outgrows a `u128`, or such a part is above
/// [`MAX_COUNTED_PIECE`].
pub fn interval_count<F: Family>(low: &F, high: &F) -> Result<u128, IntervalError> {
    let Some(pieces) = pieces(low, high)? else { return Ok(0) };
    let count = |piece: &Piece| {
        between(&piece.ends, |sum: &mut u128, left, right| {
            *sum = sum.saturating_add(left.saturating_mul(*right))
        })
    };
    Some(pieces.iter().map(count).fold(1, u128::saturating_mul))
        .filter(|&it| it < u128::MAX)
        .ok_or(CountError::Overflow.into())
}

/// [`interval_count`] with no bound on the number. Needs the `bigint` feature.
///
/// # Errors
/// If their sizes differ, or a part is above [`MAX_COUNTED_PIECE`].
#[cfg(feature = "bigint")]
pub fn interval_count_big<F: Family>(low: &F, high: &F) -> Result<UBig, IntervalError> {
    let Some(pieces) = pieces(low, high)? else { return Ok(UBig::ZERO) };
    let count =
        |piece: &Piece| between(&piece.ends, |sum: &mut UBig, left, right| *sum += left * right);
    Ok(core_gen::__private::product(&Vec::from_iter(pieces.iter().map(count))))
}

/// `None` if the interval is empty.
fn pieces<F: Family>(low: &F, high: &F) -> Result<Option<Vec<Piece>>, IntervalError> {
    let bounds = both(low, high)?.each_ref().map(ends_of);
    let pieces = is_ordered(&bounds).then(|| Piece::whole(bounds).cut());
    let largest = pieces.iter().flatten().map(|it| it.ends[0].len()).max().unwrap_or(0);
    let operation = "counting an interval, in a part where its ends share no subtree";
    SizeError::at_most(largest, MAX_COUNTED_PIECE, operation).map_err(CountError::from)?;
    Ok(pieces)
}

/// The trees between the two of a piece. Those on the nodes from i up to j are counted by the end e
/// of node i: it has a tree on those up to e below it, and one on the rest above.
fn between<T: Clone + From<u8>>(
    [low, high]: &[Vec<u32>; 2],
    add_product: impl Fn(&mut T, &T, &T),
) -> T {
    let nodes = low.len();
    let mut trees = vec![vec![T::from(1)]; nodes + 1];
    for first in (0..nodes).rev() {
        for stop in first + 1..=nodes {
            let mut sum = T::from(0);
            for end in low[first] as usize..stop.min(high[first] as usize + 1) {
                add_product(
                    &mut sum,
                    &trees[first + 1][end - first],
                    &trees[end + 1][stop - end - 1],
                );
            }
            trees[first].push(sum);
        }
    }
    trees[0][nodes].clone()
}
