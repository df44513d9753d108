//! The distributions of [`catalan_formulas`] for built-in statistics, with this crate's error type.
#![allow(clippy::missing_errors_doc, reason = "the types that these wrap list the errors")]

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use catalan_families::{Constraints, Family, FamilyKind, Measure, UBig, with_family};
use catalan_formulas::{IBig, Progress, Stage};

use crate::CheckError;

/// A [`catalan_formulas::Distribution`] of one statistic whose values fit a `u64`.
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

/// A [`catalan_formulas::Distribution`] of built-in statistics at one size.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct JointDistribution(catalan_formulas::Distribution, usize);

impl JointDistribution {
    /// The joint distribution of the family's statistics with these names.
    pub fn new(family: FamilyKind, size: usize, statistics: &[&str]) -> Result<Self, CheckError> {
        crate::error::semilength(family, size)?;
        statistics.iter().try_for_each(|it| Measure::find(family, it).map(drop))?;
        Ok(Self(catalan_formulas::Distribution::parse(family, statistics)?, size))
    }

    /// Counts only one shard of the listing.
    pub fn shard(self, index: u64, shards: u64) -> Self {
        Self(self.0.shard(index, shards), self.1)
    }

    /// Counts only the objects that meet `constraints`.
    pub fn with_constraints(self, constraints: Constraints) -> Self {
        Self(self.0.with_filter(constraints), self.1)
    }

    /// The count for each combination that occurs, whose values are in the order of the names.
    pub fn counts(&self) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        self.counts_with_progress(|_, _| ())
    }

    /// The counts, with the size of each listed batch and the number of objects told to `progress`.
    pub fn counts_with_progress(
        &self,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<BTreeMap<Vec<UBig>, UBig>, CheckError> {
        let told = AtomicU64::new(0);
        let watch = |now: Progress| {
            if now.stage == Stage::Listing {
                let before = told.fetch_max(now.done, Ordering::Relaxed);
                (now.done > before).then(|| progress(now.done - before, now.total.unwrap_or(0)));
            }
            ControlFlow::Continue(())
        };
        let counts = self.0.counts_by_size(self.1..=self.1, &watch)?.next().transpose()?;
        let unsigned = |values: Vec<IBig>| values.into_iter().map(|it| it.into_parts().1).collect();
        Ok(counts.into_iter().flat_map(|it| it.1).map(|it| (unsigned(it.0), it.1)).collect())
    }
}
