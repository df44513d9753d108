use core_gen::{RankError, SampleError, SizeError};

/// Why a problem has no answer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// No object that meets the constraints can be drawn.
    #[error(transparent)]
    Sample(#[from] SampleError),
    /// The objects that meet the constraints cannot be listed.
    #[error(transparent)]
    Rank(#[from] RankError),
    /// The function gave NaN, minus infinity, or a finite float so large that sums could overflow.
    #[error("the cost of {of} is {cost:?}, but must be a number between -1e300 and 1e300")]
    #[non_exhaustive]
    Cost {
        /// The split, the node or the object.
        of: String,
        /// The function's value.
        cost: f64,
    },
    /// An answer does not fit its type.
    #[error("{what} overflows")]
    #[non_exhaustive]
    Overflow {
        /// The answer.
        what: &'static str,
    },
    /// Every object is forbidden, or no object meets the constraints.
    #[error("there is no allowed object")]
    NoneAllowed,
    /// Every object that a search tried is forbidden, though some other object may be allowed.
    #[error(
        "all {evaluations} objects that were tried are forbidden: give them a cost that falls as they come nearer to being allowed"
    )]
    #[non_exhaustive]
    NoneFound {
        /// The objects that were tried.
        evaluations: u64,
    },
    /// The temperature is negative or NaN.
    #[error("the temperature is {0}, but must be 0 or more")]
    Temperature(f64),
    /// The question is past its limit.
    #[error("this is past the limit of {limit} {what}")]
    #[non_exhaustive]
    TooMany {
        /// What there would be too many of.
        what: &'static str,
        /// The most that there may be.
        limit: u64,
    },
    /// A search was given no evaluations.
    #[error("a search needs at least one evaluation")]
    NoBudget,
}
