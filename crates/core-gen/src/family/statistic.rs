use std::fmt;

/// A named number that every object of the family `F` has. See [`Family::STATISTICS`].
///
/// [`Family::STATISTICS`]: crate::Family::STATISTICS
pub struct Statistic<F> {
    name: &'static str,
    function: fn(&F) -> u64,
    is_on_request: bool,
}

impl<F> Statistic<F> {
    /// Names a function.
    pub const fn new(name: &'static str, function: fn(&F) -> u64) -> Self {
        Self { name, function, is_on_request: false }
    }

    /// The same statistic, left out of a table unless it is asked for. So are all that are added to a
    /// released family, since a program may count on that table's columns.
    #[doc(hidden)]
    #[must_use]
    pub const fn on_request(self) -> Self {
        Self { is_on_request: true, ..self }
    }

    #[doc(hidden)]
    pub const fn is_on_request(&self) -> bool {
        self.is_on_request
    }

    /// The statistic's name on the command line, such as `major-index`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The statistic's value on `object`.
    pub fn of(&self, object: &F) -> u64 {
        (self.function)(object)
    }
}

impl<F> Clone for Statistic<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Statistic<F> {}

impl<F> fmt::Debug for Statistic<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Statistic").field(&self.name).finish()
    }
}
