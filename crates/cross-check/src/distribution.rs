//! The distributions of [`catalan_distributions`], with this crate's error type.
#![allow(clippy::missing_errors_doc, reason = "the types that these wrap list the errors")]

use std::collections::BTreeMap;

use catalan_families::{Constraints, Family, FamilyKind, UBig, with_family};

use crate::CheckError;

/// A [`catalan_distributions::Distribution`] of one statistic whose values fit a `u64`.
///
/// ```
/// use catalan_cross_check::Distribution;
/// use catalan_cross_check::families::FamilyKind;
///
/// let counts = Distribution::new(FamilyKind::Parentheses, 4, "peaks")?.counts()?;
/// assert_eq!(format!("{counts:?}"), "{1: 1, 2: 6, 3: 6, 4: 1}");
/// # Ok::<(), catalan_cross_check::CheckError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Distribution(JointDistribution);

impl Distribution {
    /// The distribution of the family's statistic called `statistic`.
    ///
    /// # Errors
    /// If the size is refused, or the name is unknown or a big statistic's, such as `factorial`.
    pub fn new(family: FamilyKind, size: usize, statistic: &str) -> Result<Self, CheckError> {
        crate::error::semilength(family, size)?;
        let statistic = with_family!(family, F => F::statistic(statistic)?.name());
        JointDistribution::new(family, size, &[statistic]).map(Self)
    }

    /// Counts only one shard of the listing.
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self(self.0.shard(index, shards))
    }

    /// Counts only the objects that meet `constraints`.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self(self.0.with_constraints(constraints))
    }

    /// The count for each value that occurs.
    pub fn counts(&self) -> Result<BTreeMap<u64, UBig>, CheckError> {
        self.counts_with_progress(|_, _| ())
    }

    /// As [`JointDistribution::counts_with_progress`].
    pub fn counts_with_progress(
        &self,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<BTreeMap<u64, UBig>, CheckError> {
        let value =
            |values: Vec<UBig>| u64::try_from(&values[0]).expect("the statistic is not big");
        let counts = self.0.counts_with_progress(progress)?;
        Ok(counts.into_iter().map(|it| (value(it.0), it.1)).collect())
    }
}

/// A [`catalan_distributions::Distribution`], whose methods say when they fail.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct JointDistribution(catalan_distributions::Distribution);

impl JointDistribution {
    /// The joint distribution of the family's statistics with these names.
    pub fn new(family: FamilyKind, size: usize, statistics: &[&str]) -> Result<Self, CheckError> {
        Ok(Self(catalan_distributions::Distribution::new(family, size, statistics)?))
    }

    /// Counts only one shard of the listing.
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self(self.0.shard(index, shards))
    }

    /// Counts only the objects that meet `constraints`.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self(self.0.with_constraints(constraints))
    }

    /// The count for each combination that occurs, whose values are in the order of the names.
    pub fn counts(&self) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        Ok(self.0.counts()?)
    }

    /// The counts, with the size of each listed batch and the number of objects told to `progress`.
    pub fn counts_with_progress(
        &self,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        Ok(self.0.counts_with_progress(&progress)?)
    }
}
