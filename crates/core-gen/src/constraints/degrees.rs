//! Sets of child counts.

use crate::limits::MAX_SIZE;

/// The child counts of 128 or more that a set may have.
const MOST_LARGE: usize = 8;

/// A set of child counts has too many large ones.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("a set of child counts is limited to {MOST_LARGE} that are 128 or more")]
#[non_exhaustive]
pub struct DegreesError;

/// A set that is `Copy`, as constraints are.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct DegreeSet {
    small: u128,
    /// Falling, and then zeros.
    large: [u32; MOST_LARGE],
}

impl DegreeSet {
    pub(super) fn new(degrees: impl IntoIterator<Item = usize>) -> Result<Self, DegreesError> {
        let mut set = Self::default();
        // No node has more children than that.
        for degree in degrees.into_iter().filter(|&it| it <= MAX_SIZE) {
            if degree < 128 {
                set.small |= 1 << degree;
            } else if !set.contains(degree) {
                *set.large.last_mut().filter(|it| **it == 0).ok_or(DegreesError)? = degree as u32;
                set.large.sort_unstable_by(|one, other| other.cmp(one));
            }
        }
        Ok(set)
    }

    #[inline]
    pub(super) fn contains(&self, degree: usize) -> bool {
        if degree < 128 {
            self.small >> degree & 1 == 1
        } else {
            self.large.contains(&(degree as u32))
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        let large = self.large.iter().rev().filter(|it| **it > 0).map(|&it| it as usize);
        (0..128).filter(|&it| self.contains(it)).chain(large)
    }
}

impl std::fmt::Debug for DegreeSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// The child counts that a parent may have.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Degrees {
    Any,
    UpTo(usize),
    /// Ascending, and not just 1 to the last.
    Only(Vec<usize>),
}

impl Degrees {
    pub(super) fn most(&self) -> usize {
        match self {
            Self::Any => MAX_SIZE,
            Self::UpTo(most) => *most,
            Self::Only(list) => list[list.len() - 1],
        }
    }

    /// The allowed degrees that are `least` or more.
    #[inline]
    pub(super) fn from(&self, least: usize) -> impl Iterator<Item = usize> + Clone {
        let (range, list) = match self {
            Self::Only(list) => (0..0, &list[list.partition_point(|&it| it < least)..]),
            _ => (least..self.most() + 1, &[][..]),
        };
        range.chain(list.iter().copied())
    }

    #[inline]
    pub(super) fn contains(&self, degree: usize) -> bool {
        self.from(degree).next() == Some(degree)
    }

    pub(super) fn len(&self) -> usize {
        self.from(1).size_hint().0
    }
}

/// The fewest of `coins`, which ascend from 1 or more, that add up to `sum`.
pub(super) fn fewest_coins(coins: &[usize], sum: usize) -> Option<usize> {
    let Some((&largest, others)) = coins.split_last() else { return (sum == 0).then_some(0) };
    // Of any `largest` other coins some add up to a multiple of it, so the fewest have fewer.
    let enough = others.last().map_or(0, |it| it.saturating_mul(largest));
    let sure = sum.saturating_sub(enough) / largest;
    let mut fewest = vec![0_u32];
    for sum in 1..=sum - sure * largest {
        let before = coins.iter().filter_map(|&coin| Some(fewest[sum.checked_sub(coin)?]));
        fewest.push(before.min().map_or(u32::MAX, |it| it.saturating_add(1)));
    }
    fewest.pop().filter(|&it| it < u32::MAX).map(|it| it as usize + sure)
}
