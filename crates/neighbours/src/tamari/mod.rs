//! The Tamari lattice, as in Sage: a right rotation goes up, and the left comb is least.
//!
//! A family other than the binary trees has it through its binary tree, under the default codes. Only
//! the count of an interval takes more than linear time.
//!
//! ```
//! use catalan_neighbours::{OrderedTree, tamari};
//!
//! let [one, other]: [OrderedTree; 2] = ["(1,2,0,0)".parse()?, "(2,1,0,0)".parse()?];
//! assert_eq!(tamari::compare(&one, &other)?, None);
//! assert_eq!(tamari::meet(&one, &other)?.to_string(), "(1,1,1,0)");
//! assert_eq!(tamari::join(&one, &other)?.to_string(), "(3,0,0,0)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod count;
mod interval;

use std::cmp::Ordering;

use core_gen::__private::pair_len;
use core_gen::{DyckWord, Family, Map, Step};
#[cfg(feature = "bigint")]
pub use count::interval_count_big;
pub use count::{MAX_COUNTED_PIECE, interval_count};
pub use interval::Interval;

use crate::DifferentSizes;
use crate::ends::{balanced, ends_of, object_of, word_of, word_of_ends};

/// The objects one right rotation above `object`. Each takes linear time.
pub fn upper_covers<F: Family>(object: &F) -> impl Iterator<Item = F> + use<F> {
    // U (U A D) becomes (U A D) U.
    rewritten(word_of(object), Step::Up, |at, steps| {
        let len = pair_len(&steps[at + 1..]);
        steps[at..=at + len].rotate_left(1);
    })
    .map(object_of)
}

/// The objects one left rotation below `object`. Each takes linear time.
pub fn lower_covers<F: Family>(object: &F) -> impl Iterator<Item = F> + use<F> {
    rewritten(word_of(object), Step::Down, |at, steps| {
        let len = pair_len(steps[..=at].iter().rev());
        steps[at + 1 - len..=at + 1].rotate_right(1);
    })
    .map(object_of)
}

/// A copy of `word` for each place at which `step` stands before a U, changed there by `rewrite`.
fn rewritten(
    word: DyckWord,
    step: Step,
    rewrite: fn(usize, &mut [Step]),
) -> impl Iterator<Item = DyckWord> {
    (1..word.steps().len()).filter_map(move |next| {
        let mut steps =
            (word.steps()[next - 1..=next] == [step, Step::Up]).then(|| word.steps().to_vec())?;
        rewrite(next - 1, &mut steps);
        Some(balanced(steps))
    })
}

fn both<F: Family>(one: &F, other: &F) -> Result<[DyckWord; 2], DifferentSizes> {
    DifferentSizes::check(one, other).map(|()| [one, other].map(word_of))
}

/// How `one` stands to `other`, or `None` if neither is below the other.
///
/// # Errors
/// If their sizes differ.
pub fn compare<F: Family>(one: &F, other: &F) -> Result<Option<Ordering>, DifferentSizes> {
    let [one, other] = both(one, other)?.each_ref().map(ends_of);
    let mut differences = one.iter().zip(&other).map(|it| it.0.cmp(it.1)).filter(|it| it.is_ne());
    let first = differences.next().unwrap_or(Ordering::Equal);
    Ok(differences.all(|it| it == first).then_some(first))
}

/// The greatest object that is below both or equal to them.
///
/// # Errors
/// If their sizes differ.
pub fn meet<F: Family>(one: &F, other: &F) -> Result<F, DifferentSizes> {
    both(one, other).map(|words| object_of(lesser(words)))
}

/// The least object that is above both or equal to them.
///
/// # Errors
/// If their sizes differ.
pub fn join<F: Family>(one: &F, other: &F) -> Result<F, DifferentSizes> {
    // The mirror image turns the order upside down.
    let mirrored = both(one, other)?.map(|word| Map::Swap.apply(&word));
    Ok(object_of(Map::Swap.apply(&lesser(mirrored))))
}

fn lesser(words: [DyckWord; 2]) -> DyckWord {
    let [mut ends, other] = words.each_ref().map(ends_of);
    ends.iter_mut().zip(other).for_each(|(end, other)| *end = other.min(*end));
    word_of_ends(&ends)
}

/// The objects from `low` up to `high`. There are none unless `low` is below `high` or equal to it.
///
/// # Errors
/// If their sizes differ.
pub fn interval<F: Family>(low: &F, high: &F) -> Result<Interval<F>, DifferentSizes> {
    Ok(Interval::new(both(low, high)?.each_ref().map(ends_of)))
}
