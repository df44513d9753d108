//! What a family's type knows, asked of its value.

use std::fmt;
use std::str::FromStr;

use core_gen::{BigStatistic, Code, CountError, Family, NameError, Statistic};

use crate::FamilyKind;

impl FamilyKind {
    /// The tree and the five families that the paper names. [`ALL`](Self::ALL) starts with them, and
    /// may grow.
    pub const PAPER: &'static [Self] = Self::ALL.split_at(6).0;

    /// [`Family::NAME`].
    pub const fn name(self) -> &'static str {
        with_family!(self, F => F::NAME)
    }

    /// [`Family::SIZE_UNIT`].
    pub const fn size_unit(self) -> &'static str {
        with_family!(self, F => F::SIZE_UNIT)
    }

    /// [`Family::MIN_SIZE`].
    pub const fn min_size(self) -> usize {
        with_family!(self, F => F::MIN_SIZE)
    }

    /// [`Family::DEFAULT_CODE`].
    pub const fn default_code(self) -> Code {
        with_family!(self, F => F::DEFAULT_CODE)
    }

    /// The names of [`Family::STATISTICS`].
    pub fn statistic_names(self) -> Vec<&'static str> {
        with_family!(self, F => F::STATISTICS.iter().map(Statistic::name).collect())
    }

    /// The names of [`Family::BIG_STATISTICS`].
    ///
    /// ```
    /// assert_eq!(catalan_families::FamilyKind::Tree.big_statistic_names(), ["factorial"]);
    /// ```
    pub fn big_statistic_names(self) -> Vec<&'static str> {
        with_family!(self, F => F::BIG_STATISTICS.iter().map(BigStatistic::name).collect())
    }

    /// [`Family::count`].
    ///
    /// # Errors
    /// As `Family::count`.
    pub fn count(self, size: usize) -> Result<u128, CountError> {
        with_family!(self, F => F::count(size))
    }
}

impl fmt::Display for FamilyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

core_gen::__family!(@serde [] FamilyKind);

impl FromStr for FamilyKind {
    type Err = NameError;

    fn from_str(name: &str) -> Result<Self, NameError> {
        let letters = name.replace(['-', '_', ' ', '\''], "").to_ascii_lowercase();
        let singular = letters.strip_suffix('s').unwrap_or(&letters);
        let is_meant = |known: &&str| {
            let known = known.strip_suffix('s').unwrap_or(known);
            known.bytes().filter(|&it| it != b'-').eq(singular.bytes())
        };
        let is_named = |kind: &&Self| kind.aliases().iter().chain([&kind.name()]).any(is_meant);
        match Self::ALL.iter().find(is_named) {
            Some(&kind) => Ok(kind),
            None => NameError::find("family", name, Self::ALL.iter().copied(), |kind| kind.name()),
        }
    }
}
