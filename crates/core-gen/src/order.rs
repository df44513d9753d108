use std::cmp::Ordering;

use crate::Step;

/// The direction of a listing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Order {
    /// By rising rank.
    #[default]
    Ascending,
    /// By falling rank.
    Descending,
}

impl Order {
    /// Both orders.
    pub const ALL: &'static [Self] = &[Self::Ascending, Self::Descending];

    /// The order's name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ascending => "ascending",
            Self::Descending => "descending",
        }
    }

    /// The other order.
    #[must_use]
    pub const fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }

    /// The step that comes first in this order.
    #[inline]
    pub(crate) fn first_step(self) -> Step {
        if self == Self::Ascending { Step::Down } else { Step::Up }
    }

    /// How a later object compares with an earlier one.
    #[inline]
    pub(crate) fn ahead(self) -> Ordering {
        if self == Self::Ascending { Ordering::Greater } else { Ordering::Less }
    }
}

crate::__named!(Order, "order");
