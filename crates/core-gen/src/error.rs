//! Errors that are the same for every family.

use crate::Family;

/// Why a size is refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// The family has no object this small.
    #[error("size {size} is too small: the size of a {family} counts {unit} and is at least {min}")]
    #[non_exhaustive]
    TooSmall {
        /// The family's name.
        family: &'static str,
        /// What the family's size counts.
        unit: &'static str,
        /// The size asked for.
        size: usize,
        /// The family's smallest size.
        min: usize,
    },
    /// The size is past one of the [`limits`](crate::limits).
    #[error("{} is past the limit of {limit} for {operation}", size_named(*.size))]
    #[non_exhaustive]
    TooLarge {
        /// What was asked for.
        operation: &'static str,
        /// The size asked for.
        size: usize,
        /// The largest size allowed.
        limit: usize,
    },
    /// The size is too large for the tables that some constraints need.
    #[error(
        "{operation} under these constraints takes more than the limit of {limit} steps: \
         drop a constraint or use a smaller size"
    )]
    #[non_exhaustive]
    TooCostly {
        /// What was asked for.
        operation: &'static str,
        /// The most steps allowed.
        limit: u64,
    },
}

/// A front end passes the largest `usize` for any size that does not fit.
fn size_named(size: usize) -> String {
    if size == usize::MAX { "the size".to_owned() } else { format!("size {size}") }
}

impl SizeError {
    #[doc(hidden)]
    #[inline]
    pub fn at_most(size: usize, limit: usize, operation: &'static str) -> Result<(), Self> {
        if size > limit { Err(Self::TooLarge { operation, size, limit }) } else { Ok(()) }
    }
}

/// The semilength of the objects of `size`, if `operation` can take them.
#[inline]
pub(crate) fn checked_semilength<F: Family>(
    size: usize,
    limit: usize,
    operation: &'static str,
) -> Result<usize, SizeError> {
    SizeError::at_most(size, limit, operation)?;
    let (family, unit, min) = (F::NAME, F::SIZE_UNIT, F::MIN_SIZE);
    size.checked_sub(min).ok_or(SizeError::TooSmall { family, unit, size, min })
}

/// Why there is no exact count.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// The size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The count needs more than 128 bits.
    #[error("the count does not fit in a u128: use the `_big` method of the `bigint` feature")]
    Overflow,
    /// No formula covers these constraints, and the recurrence is past its limit.
    #[error(
        "counting under these constraints takes more than the limit of {limit} steps: \
         drop a constraint or use fewer nodes"
    )]
    #[non_exhaustive]
    TooCostly {
        /// The most steps allowed.
        limit: u64,
    },
}

/// Why there is no such rank, object or shard.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RankError {
    /// The size is refused.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The rank needs more than 128 bits.
    #[error(
        "the rank does not fit in a u128: it needs the `bigint` feature and its `_big` methods"
    )]
    Overflow,
    /// The rank is not less than the number of objects.
    #[error("the rank is out of range: ranks of size {size} run from 0 to {}", last_rank(*.semilength))]
    #[non_exhaustive]
    OutOfRange {
        /// The size asked for.
        size: usize,
        /// The size's semilength n: there are C(n) objects.
        semilength: usize,
    },
    /// The shard's index is not less than the number of shards.
    #[error("there is no shard {index}/{shards}: a shard I/M needs 0 <= I < M")]
    #[non_exhaustive]
    NoSuchShard {
        /// The index asked for.
        index: u64,
        /// The number of shards.
        shards: u64,
    },
    /// The object has no rank among the constrained ones.
    #[error("this object is outside the constraints: {reason}")]
    #[non_exhaustive]
    Excluded {
        /// What the object breaks.
        reason: String,
    },
    /// The rank is not less than the number of objects that meet the constraints.
    #[error("the rank is out of range: the objects of size {size} that meet the constraints number {}", .count.map_or("fewer".to_owned(), |it| it.to_string()))]
    #[non_exhaustive]
    BeyondAllowed {
        /// The size asked for.
        size: usize,
        /// Their number, if it fits.
        count: Option<u128>,
    },
}

fn last_rank(semilength: usize) -> String {
    match crate::counting::ballot::paths(semilength, semilength) {
        Some(count) => (count - 1).to_string(),
        None => format!("C({semilength}) - 1"),
    }
}

/// A node, position or vertex that the object does not have.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("there is no {what} {index}: there are {len}, numbered from 0")]
#[non_exhaustive]
pub struct IndexError {
    /// The kind of thing asked for.
    pub what: &'static str,
    /// The index asked for.
    pub index: usize,
    /// How many there are.
    pub len: usize,
}

impl IndexError {
    #[doc(hidden)]
    #[inline]
    pub fn check(what: &'static str, index: usize, len: usize) -> Result<(), Self> {
        if index < len { Ok(()) } else { Err(Self { what, index, len }) }
    }
}

/// A name that is not one of the choices.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} {:?}: choose from {}", shortened(.name), .choices.join(", "))]
#[non_exhaustive]
pub struct NameError {
    /// The kind of thing named.
    pub what: &'static str,
    /// The name given.
    pub name: String,
    /// The names that exist.
    pub choices: Vec<&'static str>,
}

fn shortened(name: &str) -> String {
    name.chars().take(40).collect()
}

impl NameError {
    /// The choice called `name`, in any letter case and with `_` for `-`.
    #[doc(hidden)]
    pub fn find<T>(
        what: &'static str,
        name: &str,
        choices: impl IntoIterator<Item = T>,
        name_of: impl Fn(&T) -> &'static str,
    ) -> Result<T, Self> {
        let wanted = name.replace('_', "-");
        let mut names = Vec::new();
        for choice in choices {
            if name_of(&choice).eq_ignore_ascii_case(&wanted) {
                return Ok(choice);
            }
            names.push(name_of(&choice));
        }
        Err(Self { what, name: name.to_owned(), choices: names })
    }
}
