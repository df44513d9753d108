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
}

crate::__named!(Order, "order");
