use core_gen::{CountError, Family};

/// Two objects have different sizes, so no moves lead from one to the other.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the objects must have one size, but theirs are {} and {}", .sizes[0], .sizes[1])]
#[non_exhaustive]
pub struct DifferentSizes {
    /// The two sizes.
    pub sizes: [usize; 2],
}

impl DifferentSizes {
    pub(crate) fn check<F: Family>(one: &F, other: &F) -> Result<(), Self> {
        if one.size() == other.size() {
            Ok(())
        } else {
            Err(Self { sizes: [one.size(), other.size()] })
        }
    }
}

/// Why an interval is not counted.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IntervalError {
    /// The sizes differ.
    #[error(transparent)]
    Sizes(#[from] DifferentSizes),
    /// The count is past a limit.
    #[error(transparent)]
    Count(#[from] CountError),
}

/// Why there is no exact distance.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DistanceError {
    /// The sizes differ.
    #[error(transparent)]
    Sizes(#[from] DifferentSizes),
    /// The search ended at a limit. The bounds are proved.
    #[error(
        "the distance is at least {at_least} and at most {at_most}: the search ended at {limit}"
    )]
    #[non_exhaustive]
    Unsettled {
        /// No shorter path exists.
        at_least: usize,
        /// A path of this length exists.
        at_most: usize,
        /// Which limit, in words.
        limit: &'static str,
    },
}
