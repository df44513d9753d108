//! Objects that are written with each of the numbers 1 to n once.

/// The numbers of an object in the order in which they are given. A small object's need no allocation.
#[doc(hidden)]
pub type Entries = smallvec::SmallVec<[usize; 64]>;

/// Why some numbers are not 1 to n, each once. An `index` counts all the numbers given, from 0.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EntryError {
    /// A number is 0, or above the count of the numbers.
    #[error("{entry} is out of range: these entries must be 1 to {len}")]
    #[non_exhaustive]
    OutOfRange {
        /// The first such.
        index: usize,
        /// The number.
        entry: usize,
        /// How many numbers there are.
        len: usize,
    },
    /// A number stands twice.
    #[error("{entry} stands twice")]
    #[non_exhaustive]
    Repeated {
        /// Where the entry stands again.
        index: usize,
        /// The number.
        entry: usize,
    },
    /// The object is past [`MAX_SIZE`](crate::limits::MAX_SIZE).
    #[error("there are more entries than the limit of {limit}")]
    #[non_exhaustive]
    TooLong {
        /// The most entries allowed.
        limit: usize,
    },
}

impl EntryError {
    #[doc(hidden)]
    pub fn check(entries: &[usize], limit: usize) -> Result<(), Self> {
        let len = entries.len();
        if len > limit {
            return Err(Self::TooLong { limit });
        }
        let mut seen = crate::__private::Few::from_elem(0_u64, len / 64 + 1);
        for (index, &entry) in entries.iter().enumerate() {
            if !(1..=len).contains(&entry) {
                return Err(Self::OutOfRange { index, entry, len });
            }
            let (word, bit) = (&mut seen[entry / 64], 1 << (entry % 64));
            if *word & bit != 0 {
                return Err(Self::Repeated { index, entry });
            }
            *word |= bit;
        }
        Ok(())
    }

    /// The entry at fault, unless there are too many.
    #[doc(hidden)]
    pub fn index(&self) -> Option<usize> {
        match self {
            Self::OutOfRange { index, .. } | Self::Repeated { index, .. } => Some(*index),
            Self::TooLong { .. } => None,
        }
    }
}
