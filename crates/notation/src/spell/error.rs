//! Why an object is not written.

use catalan_families::{FamilyKind, Object, RankError};
use itertools::Itertools;

use crate::Notation;
use crate::excerpt::excerpt;

/// A notation that is not one of the family's.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{family} has no notation `{notation}`: choose from {}", Notation::of(*.family).join(", "))]
#[non_exhaustive]
pub struct NotationError {
    /// The family.
    pub family: FamilyKind,
    /// The notation.
    pub notation: Notation,
}

/// Why an object cannot be written in a notation.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The notation is another family's.
    #[error(transparent)]
    Notation(#[from] NotationError),
    /// A child count has two digits, and nothing would separate it from the next.
    #[error("a node has {children} children, which needs a separator: use the notation `tuple`")]
    #[non_exhaustive]
    WideDigit {
        /// The child count.
        children: u32,
    },
    /// The tree is not of the kind that the notation spells.
    #[error(
        "`{notation}` spells only {}, and a node here has {children}: use the notation `tuple`",
        if *.notation == Notation::Motzkin { "trees with up to 2 children a node" } else { "trees whose parents all have as many children as the root" }
    )]
    #[non_exhaustive]
    Degree {
        /// The notation.
        notation: Notation,
        /// The child count that the notation lacks.
        children: u32,
    },
    /// The 2-gon has no diagonals, and so would read back as the triangle.
    #[error("no list of diagonals tells the 2-gon from the triangle: use the notation `polygon`")]
    TwoGon,
    /// A [`Grammar`](crate::Grammar) has no text that reads back as the object.
    #[error("the grammar cannot spell {}: {reason}", excerpt(&.object.to_string()))]
    #[non_exhaustive]
    Grammar {
        /// The object.
        object: Box<Object>,
        /// What stands in the way.
        reason: String,
    },
    /// The object is too large to rank.
    #[error(transparent)]
    Rank(#[from] RankError),
}
