use std::fmt;

/// A named number that every object of the family `F` has. See [`Family::STATISTICS`].
///
/// [`Family::STATISTICS`]: crate::Family::STATISTICS
pub struct Statistic<F> {
    name: &'static str,
    function: fn(&F) -> u64,
}

impl<F> Statistic<F> {
    /// Names a function.
    pub const fn new(name: &'static str, function: fn(&F) -> u64) -> Self {
        Self { name, function }
    }

    /// Its name on the command line, such as `major-index`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its value on `object`.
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
